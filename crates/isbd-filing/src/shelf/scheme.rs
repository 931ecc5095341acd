//! The shelving schemes, and how to tell which a call number follows.

use isbd_record::Field;
use serde::Deserialize;

use crate::fold::Code;
use crate::numbers::split_digits;

/// Each scheme has its own run of shelves. The value is its byte in a key.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Scheme {
    Dewey = 0x10,
    Udc = 0x20,
    Lc = 0x30,
    Sudoc = 0x40,
    Local = 0x50,
}

impl Scheme {
    pub(super) fn of(field: &Field, number: &str, code: Code) -> Scheme {
        let source = || field.get(b'2').map(str::trim);
        match (field.tag.number().unwrap_or(0), field.ind1) {
            (50 | 51 | 55 | 60 | 70 | 90 | 96, _) | (852, b'0' | b'2') => Scheme::Lc,
            (82 | 83 | 92, _) | (852, b'1') => Scheme::Dewey,
            (80, _) => Scheme::Udc,
            (86, b'0') | (852, b'3') => Scheme::Sudoc,
            (86, b' ') if source().is_none() => Scheme::Sudoc,
            (910, _) | (852, b'4'..=b'6') => Scheme::Local,
            (tag, _) => match source() {
                Some("lcc") => Scheme::Lc,
                Some("ddc") => Scheme::Dewey,
                Some("udc") => Scheme::Udc,
                Some("sudocs") => Scheme::Sudoc,
                _ => {
                    let is_class_field = tag == 99 || (tag == 852 && field.get(b'h').is_some());
                    Scheme::by_shape(number, is_class_field || code == Code::Ala)
                }
            },
        }
    }

    /// Outside English `123.456` and `K3725` are as often running numbers, unless the field is one for classes.
    fn by_shape(number: &str, is_classed: bool) -> Scheme {
        let after_letters = number.trim_start_matches(|character: char| character.is_ascii_uppercase());
        let letters = number.len() - after_letters.len();
        let (digits, rest) = split_digits(after_letters.trim_start());
        let after_decimals =
            rest.trim_start_matches(|character: char| matches!(character, '0'..='9' | '.' | ' '));
        let has_cutter = matches!(after_decimals.as_bytes(), [b'A'..=b'Z', b'0'..=b'9', ..]);
        match (letters, digits.len()) {
            (1..=4, 1..=3) if rest.starts_with(['.', '/']) && rest.contains(':') => Scheme::Sudoc,
            (1..=3, 1..=4) if has_cutter || (is_classed && !after_letters.starts_with(' ')) => Scheme::Lc,
            (0, 3) if is_classed && (rest.is_empty() || rest.starts_with(['.', ' '])) => Scheme::Dewey,
            _ => Scheme::Local,
        }
    }
}
