//! The nom parsers that the line formats share.

use isbd_record::{Diagnostic, Tag};
use nom::{
    IResult, Parser,
    branch::alt,
    bytes::complete::{tag as literal, tag_no_case, take, take_while, take_while_m_n, take_while1},
    character::complete::{char, one_of, satisfy},
    combinator::{eof, map_opt, opt, peek, rest, value, verify},
    sequence::preceded,
};

use crate::{faults, log::Log, structure};

pub(super) type Parsed<'a, T> = IResult<&'a str, T, ()>;

/// Where a part of `whole` starts. Unlike nom's `Offset`, this also accepts an empty part that lies elsewhere.
pub(super) fn offset(whole: &str, part: &str) -> usize {
    part.as_ptr().addr().wrapping_sub(whole.as_ptr().addr()).min(whole.len())
}

/// A space, or what pasting makes of one.
pub(super) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}')
}

/// What may stand before a tag: spaces, a page break, marks of direction, those that start and end a file.
pub(super) fn is_indentation(character: char) -> bool {
    is_space(character)
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{c}' | '\u{1a}')
        || matches!(character, '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A blank indicator that can be seen.
pub(super) fn is_blank_sign(character: char) -> bool {
    matches!(character, '#' | '\\' | '_' | '^' | '␣' | '␢')
}

pub(super) fn spaces(input: &str) -> Parsed<'_, &str> {
    take_while(is_space).parse(input)
}

pub(super) fn gap(input: &str) -> Parsed<'_, &str> {
    alt((take_while1(is_space), eof)).parse(input)
}

/// Three letters or digits.
pub(super) fn tag(input: &str) -> Parsed<'_, Tag> {
    map_opt(take(3usize), |text: &str| Tag::parse(text.as_bytes())).parse(input)
}

pub(super) fn indicator(character: char) -> u8 {
    u8::try_from(character).map_or(b' ', structure::unblank)
}

/// The text of a leader after `LDR`, `LEADER` or `000`.
pub(super) fn labelled_leader(input: &str) -> Parsed<'_, &str> {
    let colon = || (opt(char(':')), spaces);
    let capitals = (alt((literal("LEADER"), literal("LDR"))), colon());
    let is_hinted = |text: &str| text.len() < 64 && (text.contains("22") || text.contains("450"));
    // A wrapped line may start so too: `Leader of 22 men`, `000 copies at 450`.
    let word = (alt((tag_no_case("LEADER"), tag_no_case("LDR"))), colon());
    let is_certain = |text: &str| {
        let has_length = text.bytes().take_while(u8::is_ascii_digit).count() == 5;
        is_hinted(text) && (has_length || text.contains("450") && has_leader_codes(text))
    };
    alt((
        preceded((literal("LDR"), gap), rest),
        preceded(capitals, verify(rest, is_hinted)),
        preceded(word, verify(rest, is_certain)),
        preceded((literal("000"), gap), verify(rest, |text: &str| is_certain(text) && text.contains("450"))),
    ))
    .parse(input)
}

/// A leader alone on its line, as YAZ prints it.
pub(super) fn bare_leader(input: &str) -> Parsed<'_, &str> {
    let length = take_while_m_n(0, 5, |c: char| c.is_ascii_digit() || c == '-' || is_blank_sign(c));
    let codes = (satisfy(|c| c.is_ascii_graphic() || c == ' '), satisfy(|c| c.is_ascii_lowercase()));
    let shaped = |text: &str| {
        let numbered = text.len() == 24 && text.bytes().take(5).all(|byte| byte.is_ascii_digit());
        text.len() <= 26
            && (text.trim_end().ends_with("4500") && has_leader_codes(text)
                || numbered && text.get(10..12) == Some("22"))
    };
    verify(preceded(peek((length, codes)), rest), shaped).parse(input)
}

/// Whether a text opens as a leader does, even one with its blanks collapsed: a length or none, a few codes, and `22`.
///
/// A field or a number that only has `22` and `4500` in it, such as `001 nkc20221034500`, does not.
fn has_leader_codes(text: &str) -> bool {
    let is_blank = |c: char| is_space(c) || is_blank_sign(c) || "-*|".contains(c);
    let codes = text.trim_start_matches(|c: char| c.is_ascii_digit() || is_blank(c));
    let digits = text[..text.len() - codes.len()].bytes().filter(u8::is_ascii_digit).count();
    codes.split_once("22").is_some_and(|(codes, _)| {
        matches!(digits, 0 | 5)
            && (2..=5).contains(&codes.chars().count())
            && codes.chars().all(|c| c.is_ascii_alphabetic() || is_blank(c))
            && codes.ends_with(|c| c == 'a' || is_blank(c))
    })
}

pub(super) fn is_leader(line: &str) -> bool {
    line.starts_with("=LDR")
        || line.starts_with("=000")
        || labelled_leader(line).is_ok()
        || bare_leader(line).is_ok()
}

/// What stands before a subfield code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Delimiter {
    Dollar,
    TwoDollars,
    /// `‡`, `ǂ` or `|`. The systems that show these leave out a first `a`.
    Sign(char),
}

impl Delimiter {
    pub fn first_character(self) -> char {
        match self {
            Delimiter::Sign(sign) => sign,
            _ => '$',
        }
    }

    pub fn parse(self, input: &str) -> Parsed<'_, ()> {
        match self {
            Delimiter::Dollar => value((), dollar).parse(input),
            Delimiter::TwoDollars => value((), (dollar, dollar)).parse(input),
            Delimiter::Sign(sign) => value((), char(sign)).parse(input),
        }
    }

    /// This delimiter and its code.
    pub fn code(self, input: &str) -> Parsed<'_, u8> {
        preceded(|input| self.parse(input), code).parse(input)
    }
}

impl std::fmt::Display for Delimiter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let times = if *self == Delimiter::TwoDollars { 2 } else { 1 };
        (0..times).try_for_each(|_| write!(f, "{}", self.first_character()))
    }
}

/// A dollar, perhaps with the backslash that Markdown puts before it.
fn dollar(input: &str) -> Parsed<'_, char> {
    preceded(opt(char('\\')), char('$')).parse(input)
}

pub(super) fn any_delimiter(input: &str) -> Parsed<'_, Delimiter> {
    alt((
        value(Delimiter::TwoDollars, (dollar, dollar)),
        value(Delimiter::Dollar, dollar),
        one_of("‡ǂ|").map(Delimiter::Sign),
    ))
    .parse(input)
}

pub(super) fn code(input: &str) -> Parsed<'_, u8> {
    satisfy(|c| c.is_ascii_alphanumeric()).map(|c| c as u8).parse(input)
}

/// What was expected where a line went wrong.
#[derive(Debug)]
pub(super) struct Mistake<'a> {
    /// The rest of the line.
    pub at: &'a str,
    pub expected: String,
}

impl<'a> Mistake<'a> {
    pub fn new(at: &'a str, expected: impl Into<String>) -> Mistake<'a> {
        Mistake { at, expected: expected.into() }
    }

    /// Where a digit was expected: names the letter that was typed for it.
    pub fn for_digit(at: &'a str, expected: &str) -> Mistake<'a> {
        match at.chars().next().filter(|c| c.is_alphabetic()).and_then(digit_typed) {
            Some(digit) => {
                Mistake::new(at, format!("{expected}; this letter may be meant as the digit {digit}"))
            }
            None => Mistake::new(at, expected),
        }
    }

    pub fn report(self, record: &str, log: &mut Log<'_>) {
        log.at(offset(record, self.at), self.diagnostic());
    }

    fn diagnostic(&self) -> Diagnostic {
        let expected = |found: &str| faults::SYNTAX.because(format!("expected {}{found}", self.expected));
        match self.at.split(is_space).next().unwrap_or_default() {
            "" if self.at.is_empty() => expected(" before the end of the line"),
            "" => expected(" in place of a space"),
            word => expected("").quoting(word),
        }
    }
}

/// The digit that a letter is mistaken for.
pub(super) fn digit_meant(letter: char) -> Option<char> {
    match letter {
        'O' | 'o' => Some('0'),
        'l' | 'I' => Some('1'),
        _ => None,
    }
}

/// The digit that a character is or was typed for: a letter like it, its wide form, or its key without Shift on a
/// Czech or Slovak keyboard.
pub(super) fn digit_typed(character: char) -> Option<char> {
    const ROWS: [&str; 4] = ["0123456789", "é+ěščřžýáí", "é+ľščťžýáí", "０１２３４５６７８９"];
    let in_row = |row: &&str| row.chars().zip('0'..='9').find(|(key, _)| *key == character);
    ROWS.iter().find_map(in_row).map(|(_, digit)| digit).or_else(|| digit_meant(character))
}
