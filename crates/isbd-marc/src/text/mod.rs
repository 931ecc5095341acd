//! Recorded text, and what systems leave in it.

mod clean;
pub mod non_sort;
mod words;

pub use clean::clean_value;
pub(crate) use clean::{clean_field, is_plain_ascii};
pub(crate) use words::unqualified;
pub use words::{Words, are_same_words, is_same, words};

use unicode_normalization::char::is_combining_mark;

/// Whether this is part of a word. Alif, ayn and the soft sign of romanised text are not.
#[inline]
pub fn is_word(character: char) -> bool {
    match character {
        ..='\u{7f}' => character.is_ascii_alphanumeric(),
        '×' | '÷' | '\u{2b9}'..='\u{2ff}' => false,
        'À'..='\u{2b8}' => true,
        _ => character.is_alphanumeric() || is_combining_mark(character),
    }
}
