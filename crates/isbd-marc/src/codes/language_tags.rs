//! The BCP 47 tags of the languages that libraries commonly catalogue in.

/// With the codes that people take for them.
const TAGS: &str = "cze:cs ces:cs cz:cs eng:en slo:sk slk:sk ger:de deu:de pol:pl hun:hu fre:fr fra:fr spa:es \
    ita:it por:pt dut:nl rus:ru ukr:uk bul:bg srp:sr rum:ro swe:sv dan:da nor:no fin:fi slv:sl hrv:hr gre:el \
    tur:tr lit:lt lav:lv est:et cat:ca heb:he ara:ar chi:zh jpn:ja kor:ko";

/// The BCP 47 tag for the MARC code of a common cataloguing language.
pub fn language_tag(marc_code: &str) -> Option<&'static str> {
    pairs().find(|pair| pair.0 == marc_code).map(|pair| pair.1)
}

/// The MARC code for the BCP 47 tag of such a language.
pub fn marc_language_code(tag: &str) -> Option<&'static str> {
    pairs().find(|pair| pair.1 == tag).map(|pair| pair.0)
}

fn pairs() -> impl Iterator<Item = (&'static str, &'static str)> {
    TAGS.split_ascii_whitespace().filter_map(|pair| pair.split_once(':'))
}
