//! Field tags.

use std::fmt;

/// A field's three-character tag. Systems add letter tags, such as Aleph's `FMT`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Directories are searched all the time. In four bytes, tags compare in one instruction, and the spare byte
// holds the value of the last two digits, or `LETTERED`, so that the number is quick to find.
#[repr(align(4))]
pub struct Tag([u8; 4]);

const LETTERED: u8 = u8::MAX;

impl Tag {
    /// The tag that `bytes` spell, if they are three ASCII letters or digits.
    pub fn parse(bytes: &[u8]) -> Option<Tag> {
        let bytes @ [first, second, third]: [u8; 3] = bytes.try_into().ok()?;
        let [hundreds, tens, units] = bytes.map(|byte| byte.wrapping_sub(b'0'));
        if hundreds < 10 && tens < 10 && units < 10 {
            return Some(Tag([first, second, third, tens * 10 + units]));
        }
        bytes.iter().all(u8::is_ascii_alphanumeric).then_some(Tag([first, second, third, LETTERED]))
    }

    /// The tag with this number's last three digits.
    pub const fn new(number: u16) -> Tag {
        let (hundreds, rest) = ((number / 100 % 10) as u8, (number % 100) as u8);
        Tag([b'0' + hundreds, b'0' + rest / 10, b'0' + rest % 10, rest])
    }

    /// The tag as a number, unless it has a letter.
    pub fn number(self) -> Option<u16> {
        let [hundreds, _, _, rest] = self.0;
        (rest != LETTERED).then(|| u16::from(hundreds & 0xf) * 100 + u16::from(rest))
    }

    /// Whether MARC makes this a control field (00X), which has no indicators or subfields.
    pub fn is_control(self) -> bool {
        self.0.starts_with(b"00")
    }

    /// The three characters as bytes.
    pub fn bytes(self) -> [u8; 3] {
        let [bytes @ .., _] = self.0;
        bytes
    }

    /// The three characters.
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
