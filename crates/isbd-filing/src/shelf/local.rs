//! Local shelf marks, such as the Czech `II 820.729` and `54 D 12345/2`: run by run, numbers by value.

use super::tokens::{self, separate};
use crate::numbers::{push_whole, split_grouped};
use crate::numerals::roman;

pub(super) fn fold(mark: &str, folded: &mut Vec<u8>) {
    let mut rest = mark;
    let mut follows_letters = false;
    while let Some(token) = tokens::next(&mut rest) {
        separate(folded);
        if token.is_number {
            // In `A 1 000` the space groups thousands; in `2 999` it follows the size class.
            let separators: &[char] =
                if follows_letters && token.text.len() <= 3 { &['.', ' '] } else { &['.'] };
            let number;
            (number, rest) = split_grouped(&mark[mark.len() - rest.len() - token.text.len()..], separators);
            push_whole(folded, number);
        } else if let Some(tens) = token.text.strip_suffix("IX").filter(|_| roman(token.text).is_some()) {
            // Size classes may be letters or Roman numerals. Spelled so, the numerals are alphabetical too.
            folded.extend_from_slice(tens.as_bytes());
            folded.extend_from_slice(b"VIIII");
        } else {
            folded.extend_from_slice(token.text.as_bytes());
        }
        follows_letters = !token.is_number;
    }
}
