//! The filing rules for punctuation and numbers.
//!
//! Folded text holds only what files: words, numbers, single spaces and breaks. It is UTF-8.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use crate::form::is_word;
use crate::numbers::{self, split_digits, split_grouped};
use crate::numerals;

/// ICU's lowest character: what ends here files before anything that goes on after a space.
const BREAK: &[u8] = "\u{fffe}".as_bytes();

/// ICU's highest character, which takes the number after it behind all letters.
const AFTER_LETTERS: &[u8] = "\u{ffff}".as_bytes();

/// Whose rules apply.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Code {
    /// The ALA filing rules of 1980.
    Ala,
    /// ČSN 97 6030.
    Csn,
    /// The common ground, for other alphabets.
    General,
}

/// What a text is, as far as folding cares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Running text.
    Words,
    /// A personal name, in which capitals are initials and the first comma ends the surname.
    Name,
    /// The number of a part or a ruler.
    Numbering,
    /// Dates and series numbers, whose caption (`b.`, `ca.`, `vol.`) does not file.
    Figures,
}

/// The rules of one catalogue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub(crate) code: Code,
    pub(crate) digits_last: bool,
}

impl Rules {
    /// Appends one element of a part.
    pub(crate) fn fold(self, text: &str, kind: Kind, folded: &mut Vec<u8>) {
        if kind == Kind::Name
            && let Some((surname, forenames)) = text.split_once(',')
        {
            self.fold_element(surname, kind, folded);
            return self.fold_element(forenames, kind, folded);
        }
        let caption = if kind == Kind::Figures { text.find(|c: char| c.is_ascii_digit()) } else { None };
        self.fold_element(&text[caption.unwrap_or(0)..], kind, folded);
    }

    fn fold_element(self, text: &str, kind: Kind, folded: &mut Vec<u8>) {
        // Latin letters are common, and need not be looked up.
        let is_respelled = |character: char| {
            !matches!(character, '\0'..='\u{7f}' | 'À'..='\u{2ff}') && character.is_numeric()
        };
        let respelled = (!text.is_ascii() && text.contains(is_respelled)).then(|| with_ascii_digits(text));
        let text = respelled.as_deref().unwrap_or(text);
        // The ALA rules read straight through a heading; the others take it element by element.
        let mut gap = if self.code == Code::Ala { b" " } else { BREAK };
        let mut rest = text;
        while let Some(character) = rest.chars().next() {
            let before = &text[..text.len() - rest.len()];
            let is_number = character.is_ascii_digit() || (character == '.' && is_bare_decimal(before, rest));
            if is_number || is_letter(character, gap.is_empty()) {
                if !folded.is_empty() {
                    folded.extend_from_slice(gap);
                }
                gap = b"";
                let plain = if matches!(kind, Kind::Words | Kind::Name) { plain_words(rest) } else { 0 };
                folded.extend_from_slice(&rest.as_bytes()[..plain]);
                rest = match plain {
                    1.. => &rest[plain..],
                    0 if is_number => self.number(rest, folded),
                    0 => self.word(before, rest, kind, folded),
                };
            } else {
                rest = &rest[character.len_utf8()..];
                if gap.is_empty() && self.is_space(character, before, rest) {
                    gap = b" ";
                }
            }
        }
    }

    fn is_space(self, mark: char, before: &str, after: &str) -> bool {
        let is_digit = |character: char| character.is_ascii_digit();
        match mark {
            // ČSN files `Z-2` after `ZZ`.
            '-' | '‐' | '‑' if self.code == Code::Csn => {
                before.ends_with(is_digit) || !after.starts_with(is_digit)
            }
            ' ' | '-' | '/' | '.' | '‐'..='―' | '−' | '⁄' | '…' | '־' | '。' | '・' => true,
            // No mark may run two numbers together.
            _ => {
                before.ends_with(is_digit) && after.trim_start_matches(|c| !is_word(c)).starts_with(is_digit)
            }
        }
    }

    /// Writes the letters that open `text` and returns the rest.
    fn word<'a>(self, before: &str, text: &'a str, kind: Kind, folded: &mut Vec<u8>) -> &'a str {
        let ascii = text.bytes().position(|byte| !byte.is_ascii_alphabetic()).unwrap_or(text.len());
        let is_ascii = text.as_bytes().get(ascii).is_none_or(u8::is_ascii);
        let others = if is_ascii { Some(0) } else { text[ascii..].find(|c| !is_letter(c, true)) };
        let (word, rest) = text.split_at(others.map_or(text.len(), |others| ascii + others));
        if let Some(value) = self.numeral(before, word, rest, kind) {
            self.start_number(folded);
            numbers::push_small(folded, value);
        } else if is_ascii || self.code != Code::Ala {
            folded.extend_from_slice(word.as_bytes());
        } else {
            word.chars().for_each(|letter| push_as_english(folded, letter));
        }
        rest
    }

    /// The value of a word that files as a number.
    fn numeral(self, before: &str, word: &str, after: &str, kind: Kind) -> Option<u8> {
        let is_numbering = matches!(kind, Kind::Numbering | Kind::Figures);
        if !word.bytes().next().is_some_and(numerals::is_roman_digit) {
            return if is_numbering && self.code == Code::Csn { numerals::czech_ordinal(word) } else { None };
        }
        let value = numerals::roman(word).filter(|_| kind != Kind::Name)?;
        // From XL on, running text has more sizes and names (XL, LI) than numerals.
        (is_numbering || (value < 40 && (word.len() > 1 || numerals::is_lone_numeral(word, before, after))))
            .then_some(value)
    }

    /// Writes the number that opens `text` and returns the rest. Decimals compare digit by digit.
    fn number<'a>(self, text: &'a str, folded: &mut Vec<u8>) -> &'a str {
        let (separators, point): (&[char], _) = match self.code {
            Code::Ala => (&[','], '.'),
            Code::Csn | Code::General => (&[',', '.', ' '], ','),
        };
        let (mut whole, mut rest) = split_digits(text);
        if (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
            (whole, rest) = split_grouped(text, separators);
        }
        self.start_number(folded);
        numbers::push_whole(folded, whole);
        let point = if whole.is_empty() { '.' } else { point };
        match rest.strip_prefix(point).map(split_digits) {
            // `1918,1938` is a list and `1.2.3` a numbering.
            Some((decimals, after)) if is_fraction(whole, decimals, after, point) => {
                folded.extend_from_slice(decimals.as_bytes());
                after
            }
            _ => rest,
        }
    }

    fn start_number(self, folded: &mut Vec<u8>) {
        if self.digits_last {
            folded.extend_from_slice(AFTER_LETTERS);
        }
    }
}

/// Ends the text so far more firmly than a space does, whatever the rules.
pub(crate) fn push_break(folded: &mut Vec<u8>) {
    folded.extend_from_slice(BREAK);
}

/// The length of the opening words that file as they stand: ASCII letters, parted by single spaces, and
/// no numeral among them. Most of a title is such a run, and copying it whole is quicker than word by word.
fn plain_words(text: &str) -> usize {
    let bytes = text.as_bytes();
    // As tables, the tests have no branch that each space would mislead.
    const fn table(after_space: bool) -> [bool; 256] {
        let (mut goes_on, mut byte) = ([false; 256], 0_u8);
        while byte < 128 {
            goes_on[byte as usize] = match after_space {
                true => byte.is_ascii_alphabetic() && !numerals::is_roman_digit(byte),
                false => byte.is_ascii_alphabetic() || byte == b' ',
            };
            byte += 1;
        }
        goes_on
    }
    static GOES_ON: [[bool; 256]; 2] = [table(false), table(true)];
    let mut previous = b' ';
    let end = bytes.iter().position(|&byte| {
        !GOES_ON[usize::from(std::mem::replace(&mut previous, byte) == b' ')][usize::from(byte)]
    });
    let run = &bytes[..end.unwrap_or(bytes.len())];
    match bytes.get(run.len()) {
        // The last word goes on in other letters.
        Some(0x80..) => run.iter().rposition(|&byte| byte == b' ').unwrap_or(0),
        _ => run.trim_ascii_end().len(),
    }
}

/// A diacritic files only on a letter.
fn is_letter(character: char, in_word: bool) -> bool {
    match character {
        ..='\u{7f}' => character.is_ascii_alphabetic(),
        _ => is_word(character) && (in_word || !is_combining_mark(character)),
    }
}

fn is_bare_decimal(before: &str, text: &str) -> bool {
    (before.is_empty() || before.ends_with(' ')) && text.as_bytes().get(1).is_some_and(u8::is_ascii_digit)
}

fn is_fraction(whole: &str, decimals: &str, after: &str, point: char) -> bool {
    let goes_on = after.strip_prefix(point).is_some_and(|next| !split_digits(next).0.is_empty());
    let are_years = whole.len() == 4 && decimals.len() == 4;
    whole.is_empty() || !(decimals.is_empty() || goes_on || are_years)
}

/// ICU gives these letters places of their own; English catalogues do not.
fn push_as_english(folded: &mut Vec<u8>, letter: char) {
    match letter {
        'þ' | 'Þ' => folded.extend_from_slice(b"th"),
        'ı' => folded.push(b'i'),
        _ => folded.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

/// Respells the digits of other scripts. A fraction or a raised digit is a number of its own.
fn with_ascii_digits(text: &str) -> String {
    let mut respelled = String::with_capacity(text.len());
    let mut previous = ' ';
    for character in text.chars() {
        if let Some(digit) = numbers::ascii_digit(character) {
            respelled.push(digit);
        } else if character.is_numeric() {
            if previous.is_ascii_digit() && !character.is_ascii() {
                respelled.push(' ');
            }
            decompose_compatible(character, |part| respelled.push(part));
        } else {
            respelled.push(character);
        }
        previous = character;
    }
    respelled
}
