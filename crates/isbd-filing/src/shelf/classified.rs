//! LC and Dewey call numbers: a class number with decimals, Cutter numbers, then dates and volumes.

use super::tokens::{self, separate};
use crate::numbers::{push_whole, split_digits};

pub(super) fn fold(number: &str, folded: &mut Vec<u8>) {
    let mut rest = number;
    while let Some(token) = tokens::next(&mut rest) {
        separate(folded);
        if token.is_number {
            push_whole(folded, token.text);
            break;
        }
        folded.extend_from_slice(token.text.as_bytes());
    }
    // Dewey's prime marks show where a number may be shortened: 690/.08, 621.37'4.
    const PRIMES: [char; 3] = ['/', '\'', '′'];
    let mut decimals = rest.trim_start_matches(PRIMES).strip_prefix('.');
    while let Some((digits, after)) = decimals.map(|text| split_digits(text.trim_start_matches(PRIMES))) {
        folded.extend_from_slice(digits.as_bytes());
        rest = after;
        decimals = after.strip_prefix(PRIMES);
    }
    fold_item(rest, folded);
}

/// The digits of a Cutter number are decimals (.A45 precedes .A5); all other numbers are whole.
pub(super) fn fold_item(mut rest: &str, folded: &mut Vec<u8>) {
    let mut may_be_cutter = false;
    let mut has_cutter = false;
    while let Some(token) = tokens::next(&mut rest) {
        if token.is_number && may_be_cutter && token.lead.is_empty() {
            folded.extend_from_slice(token.text.as_bytes());
            has_cutter = true;
        } else {
            separate(folded);
            match token.is_number {
                true => push_whole(folded, token.text),
                false => folded.extend_from_slice(token.text.as_bytes()),
            }
        }
        // In `v2` and `no12` the letters are a caption, as they are in the `s100` of a map's scale.
        let is_capital =
            token.text.starts_with(char::is_uppercase) || (!has_cutter && token.lead.ends_with('.'));
        let is_caption =
            || has_cutter && ["no", "vol", "pt"].iter().any(|word| token.text.eq_ignore_ascii_case(word));
        may_be_cutter = !token.is_number && is_capital && !is_caption();
    }
}
