//! Characters that a system wrote by their number, since its own character set lacked them.

use std::borrow::Cow;

/// How a reference starts and ends, the base of its number, and the fewest digits.
const SPELLINGS: [(&[u8], u8, u32, usize); 5] = [
    (b"&#x", b';', 16, 1),
    (b"&#X", b';', 16, 1),
    (b"&#", b';', 10, 1),
    // Sierra and Millennium.
    (b"{u", b'}', 16, 4),
    // MarcEdit.
    (b"{U+", b'}', 16, 4),
];

/// The number of the reference that `bytes` start with, and the reference's length.
fn number(bytes: &[u8]) -> Option<(u32, usize)> {
    SPELLINGS.iter().find_map(|&(start, end, radix, fewest)| {
        let rest = bytes.strip_prefix(start)?;
        let digits = || rest.iter().take(7).map_while(|&byte| char::from(byte).to_digit(radix));
        let count = digits().count();
        (count >= fewest && rest.get(count) == Some(&end))
            .then(|| (digits().fold(0, |number, digit| number * radix + digit), start.len() + count + 1))
    })
}

/// The character that `bytes` start by referring to, and the length of the reference.
///
/// A control character is not resolved, apart from white space and the non-sort marks.
pub(crate) fn character(bytes: &[u8]) -> Option<(char, usize)> {
    let (code, length) = match number(bytes)? {
        // A system that counts in UTF-16 writes two references for a rare character.
        (high @ 0xd800..0xdc00, first) => {
            let (low, second) = number(&bytes[first..]).filter(|(low, _)| (0xdc00..0xe000).contains(low))?;
            (0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00), first + second)
        }
        found => found,
    };
    match char::from_u32(code)? {
        '\t' | '\n' | '\r' => Some((' ', length)),
        character if character.is_control() && !matches!(character, '\u{98}' | '\u{9c}') => None,
        character => Some((character, length)),
    }
}

/// The text with its references replaced.
pub(crate) fn resolve(text: &str) -> Cow<'_, str> {
    let (mut resolved, mut done) = (Cow::Borrowed(""), 0);
    for at in memchr::memchr2_iter(b'&', b'{', text.as_bytes()) {
        if let Some((character, length)) = character(&text.as_bytes()[at..]).filter(|_| at >= done) {
            resolved += &text[done..at];
            resolved.to_mut().push(character);
            done = at + length;
        }
    }
    resolved + &text[done..]
}
