//! Universal Decimal Classification: digits are decimals, and the signs have an order of their own.

use super::tokens::is_letter;
use crate::alphabet::Alphabet;
use crate::key::{END, Key};

/// The filing order of what may follow a number. The values are bytes of a key.
#[derive(Clone, Copy)]
enum Sign {
    /// `+`
    Addition = 2,
    /// `/`
    Extension,
    /// The number ends, or its bracket closes.
    Nothing,
    /// `:`
    Relation,
    /// `::`
    FixedRelation,
    /// `=`
    Language,
    /// `(0…)`
    Form,
    /// `(1/9)`
    Place,
    /// `(=…)`
    People,
    /// `"…"`
    Time,
    /// `*`
    Foreign,
    /// A/Z
    Name,
    /// `.00`
    Viewpoint,
    /// `-0` and `-1/-9`
    Hyphen,
    /// `.0`
    PointNought,
    /// `'`
    Apostrophe,
}

/// Characters that file. Real numbers are far shorter.
const LONGEST: usize = 200;

pub(super) fn write(number: &str, alphabet: &Alphabet, key: &mut Key) {
    let mut rest = &number[..number.floor_char_boundary(LONGEST)];
    let mut in_time = false;
    while let Some(character) = rest.chars().next() {
        let mut after = &rest[character.len_utf8()..];
        let sign = match (character, after.as_bytes()) {
            ('0'..='9', _) => {
                key.bytes.push(character as u8);
                None
            }
            ('+', _) => Some(Sign::Addition),
            ('/', _) => Some(Sign::Extension),
            (':', [b':', ..]) => Some(Sign::FixedRelation),
            (':', _) => Some(Sign::Relation),
            ('=', _) => Some(Sign::Language),
            ('(', [b'0', ..]) => Some(Sign::Form),
            ('(', [b'=', ..]) => Some(Sign::People),
            ('(', _) => Some(Sign::Place),
            (')', _) => Some(Sign::Nothing),
            ('"' | '„' | '“' | '”', _) => {
                in_time = !in_time;
                Some(if in_time { Sign::Time } else { Sign::Nothing })
            }
            ('*', _) => Some(Sign::Foreign),
            ('.', [b'0', b'0', ..]) if !in_time => Some(Sign::Viewpoint),
            ('.', [b'0', ..]) if !in_time => Some(Sign::PointNought),
            ('-' | '–', _) => Some(Sign::Hyphen),
            ('\'' | '’' | '`', _) => Some(Sign::Apostrophe),
            _ if is_letter(character) => {
                let name;
                let is_in_name = |character| is_letter(character) || " ,.-".contains(character);
                (name, after) =
                    rest.split_at(rest.find(|character| !is_in_name(character)).unwrap_or(rest.len()));
                key.bytes.push(Sign::Name as u8);
                super::local::fold(name, &mut key.folded);
                key.end_letters(alphabet);
                key.bytes.push(END);
                None
            }
            _ => None,
        };
        key.bytes.extend(sign.map(|sign| sign as u8));
        rest = after;
    }
    key.bytes.extend([Sign::Nothing as u8, END]);
}
