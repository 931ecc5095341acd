//! A display loses no access point, and puts together no imprint that the record does not have.

#![cfg(test)]

use isbd::{Format, Record, Renderer, View};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::Value;

/// `@` becomes a word that no other field has.
const ACCESS_POINTS: &[&str] = &[
    "100 1# $a@,$e@.",
    "600 10 $a@,$e@.",
    "610 27 $a@$2gnd",
    "648 #7 $a@$2fast",
    "650 #0 $aRivers$x@.",
    "650 #6 $a@",
    "650 #7 $a@$2yso/fin",
    "650 07 $a@$2czenas",
    "650 #7 $aRivers$x@$2fast",
    "651 #7 $a@$2fast",
    "651 #9 $a@$2eczenas",
    "653 ## $a@$a@",
    "655 #7 $aRivers @$2fast",
    "700 1# $aLee, Ann,$e@",
    "700 1# $a@$4@",
    "700 12 $a@,$e@.$t@",
    "710 2# $a@$B@",
    "050 #4 $a@",
    "080 ## $a@",
    "082 04 $a@",
    "084 ## $a@$a@$2xyz",
];

/// Each statement has its number in its place, its name and its year.
fn statement() -> impl Strategy<Value = String> {
    let parts =
        ["$aPlace@$bName@$c200@", "$aPlace@$bName@", "$3Span$aPlace@$bName@", "$aPlace@", "$bName@$c200@"];
    let tags = ["260 ##", "260 2#", "260 3#", "264 #1", "264 21", "264 31"];
    (select(tags.to_vec()), select(parts.to_vec())).prop_map(|(tag, parts)| format!("{tag} {parts}"))
}

fn renderer(view: View, format: Format, language: &str) -> Renderer {
    Renderer::builder().view(view).format(format).language(language).build().unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(22), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_subject_name_role_and_class_number_is_shown(
        fields in prop::collection::vec(select(ACCESS_POINTS), 1..12),
        cataloguing in select(&["", "040 ## $beng\n", "040 ## $bcze\n", "040 ## $bfin\n"][..]),
        language in select(&["en", "cs", "auto"][..]),
    ) {
        let (mut notation, mut wanted) = (format!("{cataloguing}245 00 $aRivers\n"), Vec::new());
        let has_czech = fields.iter().any(|field| field.ends_with("$2czenas"));
        for (at, field) in fields.iter().enumerate() {
            let mut line = (*field).to_owned();
            for count in 0..field.matches('@').count() {
                let word = format!("word{at}x{count}y");
                line = line.replacen('@', &word, 1);
                // The one rule that proves a heading with words of its own to be a repeat.
                wanted.extend((!(has_czech && field.ends_with("eczenas"))).then_some(word));
            }
            notation += &(line + "\n");
        }
        let page = renderer(View::Labelled, Format::Text, language).render(&Record::parse(&notation).unwrap());
        for word in wanted {
            prop_assert!(page.contains(&word), "{word} is not in\n{page}");
        }
    }

    #[test]
    fn what_stands_together_in_an_imprint_does_so_in_the_record(
        statements in prop::collection::vec(statement(), 1..5),
        level in select(&['m', 's', 'i'][..]),
        view in select(&[View::Isbd, View::Labelled, View::Brief][..]),
    ) {
        let numbered = statements.iter().enumerate().map(|(at, it)| it.replace('@', &at.to_string()) + "\n");
        let notation = format!("LDR 00000na{level}#a2200000#c#4500\n245 00 $aRivers\n{}", numbered.collect::<String>());
        let json = renderer(view, Format::Json, "en").render(&Record::parse(&notation).unwrap());
        let json: Value = serde_json::from_str(&json).unwrap();
        let areas = json["paragraphs"].as_array().unwrap().iter().flat_map(|it| it["areas"].as_array().unwrap());
        for area in areas.filter(|area| area["tag"] != "245") {
            let elements = area["elements"].as_array().unwrap();
            let texts = elements.iter().filter(|it| it["code"] != "3").map(|it| it["text"].as_str().unwrap());
            let numbers: Vec<char> = texts.map(|text| text.chars().next_back().unwrap()).collect();
            prop_assert!(numbers.iter().all(|number| *number == numbers[0]), "{}", json["text"]);
            prop_assert!(view == View::Labelled || area["kind"] == "note" || elements[0]["code"] != "3", "{}", json["text"]);
        }
        for at in (0..statements.len()).filter(|at| view != View::Brief && statements[*at].contains("$a")) {
            prop_assert!(json["text"].as_str().unwrap().contains(&format!("Place{at}")), "{}", json["text"]);
        }
    }
}
