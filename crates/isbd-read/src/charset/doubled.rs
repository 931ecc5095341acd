//! UTF-8 that was taken for Latin-1 and encoded again: `Ã¼` for `ü`.

use encoding_rs::WINDOWS_1252;
use isbd_record::Tag;

use crate::{faults, log::Log};

/// Whether text has `Â`, `Ã`, `Ä`, `Å`, `Ì`, `Ð`, `Ñ` or `â` before a character that cannot follow it in a word.
pub(crate) fn is_suspected(text: &[u8]) -> bool {
    memchr::memchr_iter(0xc3, text).any(|at| {
        matches!(
            text[at + 1..],
            [0x82..=0x85 | 0x8c | 0x90 | 0x91 | 0xa2, 0xc2 | 0xc5 | 0xc6 | 0xcb | 0xe2, ..]
        )
    })
}

/// A subfield without its extra encoding, if it has one.
pub(crate) fn mend(value: &str, tag: Tag, log: &mut Log<'_>) -> Option<String> {
    let text = std::iter::successors(undo(value), |text| undo(text)).take(4).last()?;
    if log.count(&faults::DOUBLE_ENCODING) == 0 {
        let word = text.split(' ').find(|word| !word.is_ascii()).unwrap_or(&text);
        let cause = "the text was encoded as UTF-8 more than once; that is undone";
        log.add(faults::DOUBLE_ENCODING.because(cause).quoting(word).in_field(tag));
    }
    Some(text)
}

/// The text one encoding earlier, if all of it spells UTF-8 in Latin-1 or Windows-1252.
fn undo(text: &str) -> Option<String> {
    let byte = |character: char| {
        u8::try_from(character).ok().or_else(|| {
            match WINDOWS_1252.encode(character.encode_utf8(&mut [0; 4])) {
                (bytes, _, false) => bytes.first().copied(),
                _ => None,
            }
        })
    };
    let bytes =
        is_suspected(text.as_bytes()).then(|| text.chars().map(byte).collect::<Option<Vec<u8>>>())??;
    String::from_utf8(bytes).ok()
}
