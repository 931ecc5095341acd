//! The stop at the end of a field, which Czech records leave out.

use isbd_describe::Convention;

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

/// A Czech abbreviation is cut after a consonant, so a word that ends in one of these is whole.
const VOWELS: &str = "aáeéěiíoóuúůyý";

pub(super) fn closing_stop(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let (Some(convention), Some(last)) = (checked.convention, checked.texts().last()) else { return };
    let tag = checked.field.tag;
    // Unformatted numbering is a note, and a subject from an American or Canadian list follows that list.
    let is_foreign_subject = tag.bytes()[0] == b'6' && tag != 653 && b"012356".contains(&checked.field.ind2);
    if tag == 362 && checked.field.ind1 == b'1' || is_foreign_subject {
        return;
    }
    let is_series = tag == 440 || tag == 490;
    let is_abbreviated = convention.is_abbreviated() && !is_series || tag == 310 || tag == 321;
    let Some(text) = last.value.strip_suffix('.') else { return };
    if Convention::ends_in_abbreviation(last.value) || !is_whole_word(text, is_abbreviated, is_series) {
        return;
    }
    if tag != 245 {
        examined.report(CLOSING_STOP, checked.position, &[]);
    } else if examined.is_whole() {
        // The course states the rule, yet two of its excerpts end a 245 with a stop.
        examined.report(TITLE_CLOSING_STOP, checked.position, &[]);
    }
}

/// Whether the last word needs no stop of its own. No list has every abbreviation, so a doubtful word passes.
fn is_whole_word(text: &str, is_abbreviated: bool, is_series: bool) -> bool {
    let word = &text[text.trim_end_matches(char::is_alphanumeric).len()..];
    let Some(last) = word.chars().next_back() else { return text.ends_with([')', ']']) };
    match last {
        // A stop makes a number an ordinal, but not a year or the number in a series.
        '0'..='9' => word.len() >= 4 || is_series,
        _ if word.chars().all(|letter| "IVXLC".contains(letter)) => false,
        _ if VOWELS.contains(last) || word == "cm" || word == "mm" => true,
        _ if is_abbreviated => false,
        _ => word.chars().count() > if word.starts_with(char::is_uppercase) { 2 } else { 4 },
    }
}
