//! Where a line of catalogue text may not end.

use isbd_typeset::{Fonts, HanForms, LineRules, Shaper, Typesetter};

/// No line starts with one of these: ISBD's marks, their Arabic and East Asian forms, and closing brackets.
const MARKS: &str = ".,:;/=+-–—…)]!?،؛؟。、，：；／＝）";

/// Czech prepositions and conjunctions of one letter. They stay with the next word in any language, since
/// an English record may quote a Czech title.
const ONE_LETTER_WORDS: &str = "aikosuvzAIKOSUVZ";

/// These stay with the number before them.
const UNITS: &[&str] = &[
    "cm", "mm", "m", "km", "in", "ft", "x", "×", "°", "%", "g", "kg", "rpm", "ips", "fps", "hr", "hod",
    "min", "sec", "kb", "mb", "gb", "kč", "kčs", "p", "pp", "page", "pages", "l", "leaves", "v", "vol",
    "vols", "volume", "volumes", "s", "str", "stran", "strany", "strana", "listů", "listy", "sv", "svazky",
    "svazků",
];

/// These stay with the ordinal number before them, which ends in a stop: `2. vyd.`
const AFTER_ORDINALS: &[&str] =
    &["vyd", "vydání", "vydanie", "ed", "aufl", "auflage", "díl", "část", "sv", "svazek", "stol", "století"];

/// These stay with the number after them.
const CAPTIONS: &[&str] = &[
    "isbn", "issn", "issn-l", "ismn", "x", "×", "§", "no.", "nos.", "nr.", "v.", "vol.", "pt.", "p.", "pp.",
    "op.", "fol.", "bd.", "č.", "čís.", "sv.", "roč.", "s.", "str.",
];

/// A shortened line drops these from its end, because what they introduce is cut off.
const DROPPED_BEFORE_ELLIPSIS: [char; 11] = [' ', ',', '.', ':', ';', '/', '=', '+', '–', '(', '['];

static RULES: LineRules = LineRules {
    never_first: MARKS,
    belong_together,
    trim_before_ellipsis: |text| text.trim_end_matches("--").trim_end_matches(DROPPED_BEFORE_ELLIPSIS),
};

/// A typesetter that follows these rules.
pub(crate) fn typesetter(shaper: Shaper, fonts: &Fonts, han: HanForms) -> Typesetter {
    Typesetter::new(shaper, fonts, han, &RULES)
}

fn belong_together(last: &str, next: &str) -> bool {
    let is_listed = |list: &[&str], word: &str| list.contains(&word.to_lowercase().as_str());
    let last = last.trim_start_matches(['(', '[', '"', '„', '“', '‚', '»', '«']);
    let next_word = next.trim_end_matches(|one| MARKS.contains(one));
    let is_ordinal =
        last.strip_suffix('.').is_some_and(|number| number.len() <= 2 && number.ends_with(char::is_numeric));
    let is_mixed_fraction =
        last.ends_with(char::is_numeric) && next.starts_with(char::is_numeric) && next.contains('/');
    (last.len() == 1 && ONE_LETTER_WORDS.contains(last))
        || (last.trim_end_matches(']').ends_with(char::is_numeric) && is_listed(UNITS, next_word))
        || (is_ordinal && is_listed(AFTER_ORDINALS, next_word))
        || is_mixed_fraction
        || is_initial(last)
        || (next.starts_with(char::is_numeric) && is_listed(CAPTIONS, last.trim_end_matches(':')))
}

/// Whether a word is `K.`, `Ch.`, `J.R.R.` or `J.-P.`, or an abbreviation of one letter such as `s.`
fn is_initial(word: &str) -> bool {
    let is_letter = |part: &str| {
        let mut letters = part.chars();
        let is_cased = letters.next().is_some_and(|one| one.is_uppercase() || one.is_lowercase());
        is_cased && letters.next().is_none() || matches!(part, "Ch" | "Th" | "Ph")
    };
    word.strip_suffix('.')
        .is_some_and(|word| word.split('.').all(|part| is_letter(part.trim_start_matches('-'))))
}

#[cfg(test)]
mod tests {
    use isbd_typeset::StyledText;

    use super::*;

    const SIZE: f32 = 3.0;

    /// The lines of `text` where a line has just the room for `fitting`.
    fn lines(text: &str, fitting: &str) -> Vec<String> {
        let mut typesetter = typesetter(Shaper::default(), &Fonts::embedded(), HanForms::default());
        let room = typesetter.whole(&StyledText::plain(fitting), SIZE).width() + 0.2;
        let lines = typesetter.set(&StyledText::plain(text), SIZE).lines(room, room);
        lines.into_iter().map(|line| line.text).collect()
    }

    #[test]
    fn a_mark_takes_its_word_to_the_next_line() {
        for mark in [":", ";", "/", "=", "+", "–", "--", "..."] {
            let text = format!("Mluvený text {mark} b");
            assert_eq!(lines(&text, "Mluvený text"), ["Mluvený".into(), format!("text {mark} b")]);
        }
    }

    #[test]
    fn a_number_keeps_its_unit_and_its_caption() {
        assert_eq!(lines("145 stran ; 24 cm.", "145 stran ; 24"), ["145 stran ;", "24 cm."]);
        assert_eq!(
            lines("coloured map ; 23 x 30 cm", "coloured map ; 23 x 30"),
            ["coloured map ;", "23 x 30 cm"]
        );
        assert_eq!(
            lines("(Studie a práce, ISSN 0585-5675", "(Studie a práce, ISSN 0585-"),
            ["(Studie a práce,", "ISSN 0585-5675"]
        );
        assert_eq!(lines("digital disc ; 4 3/4 in.", "digital disc ; 4"), ["digital disc ;", "4 3/4 in."]);
        assert_eq!(lines("Povídky. – [2. vyd.]", "Povídky. – [2."), ["Povídky. –", "[2. vyd.]"]);
        assert_eq!(lines("Studie ; sv. 27", "Studie ; sv."), ["Studie ;", "sv. 27"]);
    }

    #[test]
    fn a_one_letter_preposition_ends_no_line() {
        assert_eq!(lines("Život a smrt v Praze", "Život a smrt v"), ["Život a smrt", "v Praze"]);
        assert_eq!(lines("Povídky dětí (a o nich)", "Povídky dětí (a o"), ["Povídky dětí", "(a o nich)"]);
    }

    #[test]
    fn an_initial_or_a_one_letter_abbreviation_ends_no_line() {
        for (short, word) in [
            ("K.", "Čapek"),
            ("Č.", "Zíbrt"),
            ("J.R.R.", "Tolkien"),
            ("J.-P.", "Sartre"),
            ("Ch.", "Dickens"),
            ("s.", "[5]-7"),
            ("s.", "xii"),
        ] {
            let start = format!("Napsal a vydal {short}");
            assert_eq!(
                lines(&format!("{start} {word}"), &start),
                ["Napsal a vydal".into(), format!("{short} {word}")]
            );
        }
        assert_eq!(lines("Napsal a vydal on. Praha", "Napsal a vydal on."), ["Napsal a vydal on.", "Praha"]);
    }

    #[test]
    fn an_elided_line_ends_after_a_word_and_without_its_mark() {
        let mut typesetter = typesetter(Shaper::default(), &Fonts::embedded(), HanForms::default());
        let styled = StyledText::plain("United States. Congress. Senate");
        let room = typesetter.whole(&StyledText::plain("United States. Congress. Sen"), SIZE).width();
        assert_eq!(typesetter.line(&styled, SIZE, room).text, "United States. Congress…");
    }
}
