//! Superintendent of Documents numbers: every number is whole, and the stem ends at the colon.

use super::tokens;
use crate::numbers::push_whole;

/// What leads each run, in filing order. Letters precede numbers.
const END_OF_STEM: u8 = 2;
const LETTERS: u8 = 3;
const NUMBER: u8 = 4;

pub(super) fn fold(mut rest: &str, folded: &mut Vec<u8>) {
    while let Some(token) = tokens::next(&mut rest) {
        if token.lead.contains(':') {
            folded.push(END_OF_STEM);
        }
        if token.is_number {
            folded.push(NUMBER);
            push_whole(folded, token.text);
        } else {
            folded.push(LETTERS);
            folded.extend_from_slice(token.text.as_bytes());
        }
    }
}
