//! Fields and subfields.

use crate::Tag;

/// The character before each subfield code, as in ISO 2709.
pub const DELIMITER: char = '\u{1f}';

/// One field of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    /// The tag.
    pub tag: Tag,
    /// The first indicator; a space is a blank.
    pub ind1: u8,
    /// The second indicator; a space is a blank.
    pub ind2: u8,
    /// A control field's value, or the subfields, each led by [`DELIMITER`] and its code.
    pub data: &'a str,
}

impl<'a> Field<'a> {
    /// The subfields in recorded order. They are split on demand, so an unused field costs nothing.
    #[inline(always)]
    pub fn subfields(&self) -> Subfields<'a> {
        Subfields(self.data.strip_prefix(DELIMITER).unwrap_or_else(|| split(self.data).1))
    }

    /// The first subfield with this code.
    pub fn get(&self, code: u8) -> Option<&'a str> {
        self.subfields().find(|subfield| subfield.code == code).map(|subfield| subfield.value)
    }
}

/// One subfield, as recorded: not trimmed and not normalised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subfield<'a> {
    /// The code; `?` where the record has a character outside ASCII.
    pub code: u8,
    /// The text.
    pub value: &'a str,
}

/// An iterator over a field's subfields.
#[derive(Clone, Debug)]
pub struct Subfields<'a>(&'a str);

impl<'a> Iterator for Subfields<'a> {
    type Item = Subfield<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Subfield<'a>> {
        loop {
            let code = *self.0.as_bytes().first()?;
            let subfield;
            (subfield, self.0) = split(self.0);
            match subfield.get(1..) {
                Some(value) => return Some(Subfield { code, value }),
                None if subfield.is_empty() => {}
                None => {
                    return Some(Subfield { code: b'?', value: &subfield[subfield.ceil_char_boundary(1)..] });
                }
            }
        }
    }
}

/// The text before the first delimiter and the text after it.
#[inline(always)]
fn split(text: &str) -> (&str, &str) {
    match find_delimiter(text.as_bytes()) {
        Some(at) => (&text[..at], &text[at + 1..]),
        None => (text, ""),
    }
}

/// The position of the first delimiter, sought eight bytes at a time.
///
/// Subfields are so short that a call to `memchr` costs more than it saves.
#[inline]
pub(crate) fn find_delimiter(bytes: &[u8]) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let find_in = |word: &[u8; 8]| {
        let differences = u64::from_le_bytes(*word) ^ (ONES * DELIMITER as u64);
        // The lowest bit that this sets lies in the first byte that is zero.
        let zeros = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        (zeros != 0).then(|| zeros.trailing_zeros() as usize / 8)
    };
    let Some(last) = bytes.last_chunk() else {
        return bytes.iter().position(|byte| *byte == DELIMITER as u8);
    };
    let mut words = bytes.as_chunks().0.iter().enumerate();
    words
        .find_map(|(index, word)| Some(index * 8 + find_in(word)?))
        .or_else(|| Some(bytes.len() - 8 + find_in(last)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_delimiter_is_found_at_any_offset() {
        for length in 0..40 {
            let text =
                ["ž\u{1e} ".repeat(10)[..].chars().take(length).collect(), "\u{1f}\u{1e}\u{1f}".to_owned()]
                    .concat();
            assert_eq!(find_delimiter(text.as_bytes()), text.find(DELIMITER));
            assert_eq!(find_delimiter(&text.as_bytes()[..text.len() - 3]), None);
        }
    }

    #[test]
    fn subfields_survive_doubled_delimiters_and_foreign_codes() {
        let data = "\u{1f}aRivers\u{1f}\u{1f}b\u{1f}čx\u{1f}";
        let field = Field { tag: Tag::new(245), ind1: b'1', ind2: b'0', data };
        let found: Vec<_> = field.subfields().map(|subfield| (subfield.code, subfield.value)).collect();
        assert_eq!(found, [(b'a', "Rivers"), (b'b', ""), (b'?', "x")]);
    }
}
