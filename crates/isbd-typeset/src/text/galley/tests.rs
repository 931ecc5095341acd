use super::*;

const SIZE: f32 = 3.0;

fn set(prose: &Prose) -> (Galley, BTreeSet<char>) {
    let mut shaper = Shaper::default();
    let mut typesetter = Typesetter::new(&mut shaper, &Fonts::embedded(), HanForms::default());
    (typesetter.set(prose, SIZE), typesetter.missing)
}

fn galley(text: &str) -> Galley {
    set(&Prose::of(text, Direction::LeftToRight)).0
}

/// The lines of `text` where a line has just the room for `fitting`.
fn lines(text: &str, fitting: &str) -> Vec<String> {
    let room = galley(fitting).width() + 0.2;
    galley(text).lines(room, room).into_iter().map(|slug| slug.text).collect()
}

fn left_to_right(prose: &Prose) -> String {
    set(prose).0.whole.visual_clusters().iter().map(|cluster| cluster.text).collect()
}

#[test]
fn a_line_takes_the_words_that_fit() {
    assert_eq!(lines("one two three four", "one two three"), ["one two three", "four"]);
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
fn a_no_break_space_ties_and_is_a_space() {
    assert_eq!(lines("Fiction. II.\u{A0}Title.", "Fiction. II."), ["Fiction.", "II. Title."]);
}

#[test]
fn an_address_is_broken_only_if_no_line_holds_it() {
    assert_eq!(lines("See http://example.org/a", "http://example.org/a"), ["See", "http://example.org/a"]);
    assert_eq!(
        lines("See http://example.org/reports/annual", "See http://example.org/re"),
        ["See http://example.org/", "reports/annual"]
    );
    assert_eq!(lines("0000000000", "0000"), ["0000", "0000", "00"]);
}

#[test]
fn chinese_breaks_between_characters_but_not_before_a_stop() {
    assert_eq!(lines("中國文學史。上", "中國文學史"), ["中國文學", "史。上"]);
}

#[test]
fn right_to_left_text_is_reversed_and_its_numbers_are_not() {
    assert_eq!(left_to_right(&Prose::of("אבג 1984 דה", Direction::RightToLeft)), "הד 1984 גבא");
    let mut prose = Prose::of("I. ", Direction::LeftToRight);
    prose.nest(Direction::RightToLeft, Direction::LeftToRight, |prose| prose.push("אב."));
    prose.push(" 2. x");
    assert_eq!(left_to_right(&prose), "I. .בא 2. x");
}

#[test]
fn only_visible_characters_can_be_missing() {
    let text = "\u{200F}a\u{202B}b\u{202C}\u{61C}\u{2067}c\u{2069}\u{200D}\u{FE0F}\u{E0101}\u{9C} t\u{FE20}s\u{FE21} 書";
    assert_eq!(set(&Prose::of(text, Direction::LeftToRight)).1, BTreeSet::from(['書']));
}

#[test]
fn an_elided_line_ends_after_a_word_and_without_its_mark() {
    let mut shaper = Shaper::default();
    let mut typesetter = Typesetter::new(&mut shaper, &Fonts::embedded(), HanForms::default());
    let prose = Prose::of("United States. Congress. Senate", Direction::LeftToRight);
    let room = galley("United States. Congress. Sen").width();
    assert_eq!(typesetter.line(&prose, SIZE, room).text, "United States. Congress…");
}

#[test]
fn any_part_of_a_paragraph_can_be_bold() {
    let mut prose = Prose::of("12  ", Direction::LeftToRight);
    for (bold, text) in [(true, "Marsh"), (false, ", Ada. "), (true, "Salt")] {
        prose.set_bold(bold);
        prose.push(text);
    }
    let slug = set(&prose).0.whole;
    let bold = slug.clusters().filter(|cluster| cluster.font != crate::fonts::FontId::TEXT);
    assert_eq!(bold.map(|cluster| cluster.text).collect::<String>(), "MarshSalt");
}

#[test]
fn a_part_of_a_line_is_found_in_either_direction() {
    let near = |one: f32, other: f32| (one - other).abs() < 0.001;
    let (digits, latin) = (galley("12").width(), galley("Marsh 12").whole);
    let [left, right] = latin.extent(6..8);
    assert!(near(right, latin.width()) && near(right - left, digits));
    let [left, right] = set(&Prose::plain("אב 12")).0.whole.extent(5..7);
    assert!(near(left, 0.0) && near(right, digits));
}
