//! The runs of letters and of digits in a call number.

use crate::form::is_word;
use crate::numbers::split_digits;

/// A run of letters or of digits.
pub(super) struct Token<'a> {
    /// The marks and spaces between it and the run before.
    pub(super) lead: &'a str,
    pub(super) text: &'a str,
    pub(super) is_number: bool,
}

pub(super) fn is_letter(character: char) -> bool {
    is_word(character) && !character.is_ascii_digit()
}

/// Takes the next run off `rest`.
pub(super) fn next<'a>(rest: &mut &'a str) -> Option<Token<'a>> {
    let (lead, run) = rest.split_at(rest.find(is_word)?);
    let is_number = run.starts_with(|character: char| character.is_ascii_digit());
    let (text, after) = match is_number {
        true => split_digits(run),
        false => run.split_at(run.find(|character| !is_letter(character)).unwrap_or(run.len())),
    };
    *rest = after;
    Some(Token { lead, text, is_number })
}

/// Starts a word of folded text.
pub(super) fn separate(folded: &mut Vec<u8>) {
    if !folded.is_empty() {
        folded.push(b' ');
    }
}
