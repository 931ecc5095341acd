//! The syntax of numbers of the Universal Decimal Classification (080).

use crate::examination::{CheckedField, Examination, MOST_SUBFIELDS};
use crate::rules::*;

/// What word processors and converters make of the `"` round a time.
const QUOTATION_MARKS: [&str; 7] = ["''", "“", "”", "„", "«", "»", "&quot;"];

/// Likewise of the `'` that opens a special auxiliary.
const APOSTROPHES: [&str; 7] = ["’", "‘", "`", "´", "′", "ʼ", "&apos;"];

/// The signs that end a name, which may follow a number and has its own spaces and stops.
const AFTER_NAME: [char; 7] = ['(', ')', '[', ']', ':', '+', '"'];

pub(super) fn check(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    for number in
        checked.field.subfields().take(MOST_SUBFIELDS).filter(|subfield| b"ax".contains(&subfield.code))
    {
        // An empty subfield has a finding of its own.
        if let Some((case, found)) = flaw(number.value).filter(|_| !number.value.trim().is_empty()) {
            let text = examined.quote(checked.position, number.value);
            examined.report_case(
                UDC_SYNTAX,
                case,
                Some(checked.position),
                &[("text", &text), ("found", &found)],
            );
        }
    }
}

/// The first thing that is wrong with a number, and the sign at fault.
fn flaw(number: &str) -> Option<(&'static str, &'static str)> {
    let after_digit = |signs: &[&'static str]| {
        let follows_number = |(at, _)| !number[..at].ends_with(char::is_alphabetic);
        signs.iter().copied().find(|sign| number.match_indices(sign).any(follows_number))
    };
    if !number.contains(|it: char| it.is_ascii_digit()) || number.starts_with(char::is_alphabetic) {
        Some(("words", ""))
    } else if let Some(mark) = after_digit(&QUOTATION_MARKS) {
        Some(("quotation", mark))
    } else if let Some(mark) = after_digit(&APOSTROPHES) {
        Some(("apostrophe", mark))
    } else if !is_paired(number) {
        Some(("", ""))
    } else {
        stray_sign(number)
    }
}

/// Whether every bracket and quotation mark is closed, and in the right order.
fn is_paired(number: &str) -> bool {
    let mut open = Vec::new();
    for sign in number.bytes() {
        match sign {
            b')' | b']' | b'"' if open.last() == Some(&sign) => drop(open.pop()),
            b')' | b']' => return false,
            b'(' => open.push(b')'),
            b'[' => open.push(b']'),
            b'"' => open.push(b'"'),
            _ => {}
        }
    }
    open.is_empty()
}

fn stray_sign(number: &str) -> Option<(&'static str, &'static str)> {
    let mut is_in_name = false;
    for (at, character) in number.char_indices() {
        is_in_name = character.is_alphabetic() || is_in_name && !AFTER_NAME.contains(&character);
        let rest = &number[at + character.len_utf8()..];
        // Three stops stand for any digits, as in `".../1918"`.
        let is_ellipsis =
            || (at.saturating_sub(2)..=at).any(|from| number.get(from..from + 3) == Some("..."));
        match character {
            _ if is_in_name => {}
            ' ' if !rest.starts_with(char::is_alphabetic) => return Some(("space", "")),
            ',' => return Some(("stop", ",")),
            '.' if !rest.starts_with(|next: char| next.is_ascii_digit()) && !is_ellipsis() => {
                return Some(("stop", "."));
            }
            _ => {}
        }
    }
    None
}
