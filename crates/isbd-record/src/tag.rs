//! Field tags.

use std::fmt;

/// A field's three-character tag. Systems add letter tags, such as Aleph's `FMT`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Padded to four bytes, tags compare in one instruction. Directories are searched all the time.
#[repr(align(4))]
pub struct Tag([u8; 4]);

impl Tag {
    /// The tag that `bytes` spell, if they are three ASCII letters or digits.
    #[inline]
    pub fn parse(bytes: &[u8]) -> Option<Tag> {
        let bytes: [u8; 3] = bytes.try_into().ok()?;
        bytes.iter().all(u8::is_ascii_alphanumeric).then_some(Tag::of(bytes))
    }

    /// The tag with this number's last three digits.
    #[inline]
    pub const fn new(number: u16) -> Tag {
        Tag::of([
            b'0' + (number / 100 % 10) as u8,
            b'0' + (number / 10 % 10) as u8,
            b'0' + (number % 10) as u8,
        ])
    }

    #[inline]
    const fn of([first, second, third]: [u8; 3]) -> Tag {
        Tag([first, second, third, 0])
    }

    /// The tag as a number, unless it has a letter.
    #[inline]
    pub fn number(self) -> Option<u16> {
        let digit = |at: usize| u16::from(self.0[at].wrapping_sub(b'0'));
        let (hundreds, tens, units) = (digit(0), digit(1), digit(2));
        (hundreds < 10 && tens < 10 && units < 10).then_some(hundreds * 100 + tens * 10 + units)
    }

    /// Whether MARC makes this a control field (00X), which has no indicators or subfields.
    #[inline]
    pub fn is_control(self) -> bool {
        self.0.starts_with(b"00")
    }

    /// The three characters as bytes.
    #[inline]
    pub fn bytes(self) -> [u8; 3] {
        let [bytes @ .., _] = self.0;
        bytes
    }

    /// The three characters.
    #[inline]
    pub fn as_str(&self) -> &str {
        let at = self.number().map(|number| 3 * usize::from(number));
        at.and_then(|at| NUMBERED.get(at..at + 3))
            .unwrap_or_else(|| str::from_utf8(&self.0[..3]).unwrap_or_default())
    }
}

/// `000001002…999`. HTML has a tag in every row, and a slice of this needs no check that it is UTF-8.
const NUMBERED: &str = {
    const DIGITS: [[u8; 3]; 1000] = {
        let (mut all, mut number) = ([[0; 3]; 1000], 0);
        while number < 1000 {
            let Tag([hundreds, tens, units, _]) = Tag::new(number);
            all[number as usize] = [hundreds, tens, units];
            number += 1;
        }
        all
    };
    match str::from_utf8(DIGITS.as_flattened()) {
        Ok(text) => text,
        Err(_) => "",
    }
};

impl PartialEq<u16> for Tag {
    #[inline]
    fn eq(&self, number: &u16) -> bool {
        *self == Tag::new(*number)
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
