//! The words that stand where a call number has not been given.

use isbd_record::Tag;

use crate::text::words;

/// What any field may have. A remark may follow, as in `IN PROCESS (ONLINE)`.
const PHRASES: [&str; 9] = [
    "issn record",
    "in process",
    "on order",
    "not in lc",
    "no call number",
    "current issues only",
    "classed separately",
    "uncataloged",
    "uncatalogued",
];

/// The Library of Congress's placeholders that are as short as one of its classes.
const LIKE_LC_CLASSES: [&str; 4] = ["LAW", "PAR", "UNC", "CPS"];

/// Whether the text that a call number opens with, in a field with this tag, leads to no shelf.
pub fn is_placeholder(tag: Tag, text: &str) -> bool {
    let text = text.trim();
    // Nearly every real number has a digit early on.
    if text.bytes().take(8).any(|byte| byte.is_ascii_digit()) {
        return false;
    }
    let opens = |phrase: &&str| {
        let mut own = words(text);
        phrase.split(' ').all(|word| own.next().is_some_and(|own| own.eq_ignore_ascii_case(word)))
    };
    // In 050, several words without a digit are a remark, however they are spelt.
    let is_remark = || {
        !text.contains(|c: char| c.is_ascii_digit())
            && (text.contains(' ') || LIKE_LC_CLASSES.contains(&text))
    };
    PHRASES.iter().any(opens) || tag == 50 && is_remark()
}
