use std::collections::BTreeSet;

use super::*;
use crate::{Fonts, HanForms};

const SIZE: f32 = 3.0;

static RULES: LineRules = LineRules {
    never_first: ":",
    belong_together: |last, next| (last, next) == ("New", "York"),
    trim_before_ellipsis: |text| text.trim_end_matches(','),
};

fn set(styled: &StyledText) -> (ShapedText, BTreeSet<char>) {
    let mut typesetter = Typesetter::new(Shaper::default(), &Fonts::embedded(), HanForms::default(), &RULES);
    (typesetter.set(styled, SIZE), typesetter.missing)
}

fn shaped_text(text: &str) -> ShapedText {
    set(&StyledText::of(text, Direction::LeftToRight)).0
}

/// The lines of `text` where a line has just the room for `fitting`.
fn lines(text: &str, fitting: &str) -> Vec<String> {
    let room = shaped_text(fitting).width() + 0.2;
    shaped_text(text).lines(room, room).into_iter().map(|shaped| shaped.text).collect()
}

fn left_to_right(styled: &StyledText) -> String {
    set(styled).0.whole.visual_clusters().iter().map(|cluster| cluster.text).collect()
}

#[test]
fn a_line_takes_the_words_that_fit() {
    assert_eq!(lines("one two three four", "one two three"), ["one two three", "four"]);
}

#[test]
fn the_caller_s_rules_keep_words_together() {
    assert_eq!(lines("one two : three", "one two"), ["one", "two :", "three"]);
    assert_eq!(lines("Back to New York", "Back to New"), ["Back to", "New York"]);
    assert_eq!(lines("Back to Old York", "Back to Old"), ["Back to Old", "York"]);
}

#[test]
fn an_elided_line_ends_after_a_word_and_is_trimmed_by_the_rules() {
    let mut typesetter = Typesetter::new(Shaper::default(), &Fonts::embedded(), HanForms::default(), &RULES);
    let room = shaped_text("one, two, three, fou").width();
    assert_eq!(
        typesetter.line(&StyledText::plain("one, two, three, fourteen"), SIZE, room).text,
        "one, two, three…"
    );
}

#[test]
fn a_no_break_space_ties_and_is_a_space() {
    assert_eq!(lines("Ask for Dr.\u{A0}Reed", "Ask for Dr."), ["Ask for", "Dr. Reed"]);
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
    assert_eq!(left_to_right(&StyledText::of("אבג 1984 דה", Direction::RightToLeft)), "הד 1984 גבא");
    let mut styled = StyledText::of("I. ", Direction::LeftToRight);
    styled.nest(Direction::RightToLeft, Direction::LeftToRight, |styled| styled.push("אב."));
    styled.push(" 2. x");
    assert_eq!(left_to_right(&styled), "I. .בא 2. x");
}

#[test]
fn only_visible_characters_can_be_missing() {
    let text = "\u{200F}a\u{202B}b\u{202C}\u{61C}\u{2067}c\u{2069}\u{200D}\u{FE0F}\u{E0101}\u{9C} t\u{FE20}s\u{FE21} 書";
    assert_eq!(set(&StyledText::of(text, Direction::LeftToRight)).1, BTreeSet::from(['書']));
}

#[test]
fn any_part_of_a_paragraph_can_be_bold() {
    let mut styled = StyledText::of("12  ", Direction::LeftToRight);
    for (bold, text) in [(true, "Marsh"), (false, ", Ada. "), (true, "Salt")] {
        styled.set_bold(bold);
        styled.push(text);
    }
    let shaped = set(&styled).0.whole;
    let bold = shaped.clusters().filter(|cluster| cluster.font != crate::fonts::FontId::TEXT);
    assert_eq!(bold.map(|cluster| cluster.text).collect::<String>(), "MarshSalt");
}

#[test]
fn a_part_of_a_line_is_found_in_either_direction() {
    let near = |one: f32, other: f32| (one - other).abs() < 0.001;
    let (digits, latin) = (shaped_text("12").width(), shaped_text("Marsh 12").whole);
    let [left, right] = latin.extent(6..8);
    assert!(near(right, latin.width()) && near(right - left, digits));
    let [left, right] = set(&StyledText::plain("אב 12")).0.whole.extent(5..7);
    assert!(near(left, 0.0) && near(right, digits));
}
