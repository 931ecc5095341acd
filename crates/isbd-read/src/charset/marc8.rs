//! MARC-8: ASCII and ANSEL, with escape sequences to the other scripts, and marks before their letters.

use isbd_record::Diagnostic;

use super::references;
use crate::faults;

/// Written by `tools/marc8_tables.py`, which describes it, from pymarc's tables (see `LICENSE-PYMARC`).
static TABLE: &[u8] = include_bytes!("marc8.bin");

pub(crate) const ESCAPE: u8 = 0x1b;

/// Each set goes by the final byte of the escape sequence that selects it.
const ASCII: u8 = b'B';
const ANSEL: u8 = b'E';
const EACC: u8 = b'1';

fn set_name(set: u8) -> Option<&'static str> {
    Some(match set {
        ASCII => "ASCII",
        ANSEL => "extended Latin",
        EACC => "East Asian",
        b'2' => "Hebrew",
        b'3' | b'4' => "Arabic",
        b'N' | b'Q' => "Cyrillic",
        b'S' | b'g' => "Greek",
        b'b' => "subscript",
        b'p' => "superscript",
        _ => return None,
    })
}

/// The character with this code, and whether it is a combining mark.
fn look_up(code: [u8; 3]) -> Option<(char, bool)> {
    let (entries, _) = TABLE.as_chunks::<6>();
    let at = entries.binary_search_by_key(&code, |&[a, b, c, ..]| [a, b, c]).ok()?;
    let [.., high, middle, low] = entries[at];
    Some((char::from_u32(u32::from_be_bytes([0, high & 0x7f, middle, low]))?, high >= 0x80))
}

/// Whether some escape sequence selects a set of MARC-8.
pub(super) fn has_shift(bytes: &[u8]) -> bool {
    memchr::memchr_iter(ESCAPE, bytes).any(|at| Marc8::default().escape(&bytes[at..]).is_some())
}

/// A decoder. A field starts in ASCII and ANSEL.
pub(crate) struct Marc8 {
    /// The sets of the bytes without and with the high bit.
    sets: [u8; 2],
    /// The marks that wait for their letter.
    marks: String,
    /// Whether bytes with the high bit are UTF-8, in a record that a conversion left its escapes in.
    amid_utf8: bool,
}

impl Default for Marc8 {
    fn default() -> Marc8 {
        Marc8 { sets: [ASCII, ANSEL], marks: String::new(), amid_utf8: false }
    }
}

impl Marc8 {
    /// Whether a byte is a character where no escape sequence has changed the sets.
    pub fn knows(byte: u8) -> bool {
        byte >= b' ' && Marc8::default().character(&[byte]).0.is_some()
    }

    pub fn amid_utf8() -> Marc8 {
        Marc8 { amid_utf8: true, ..Marc8::default() }
    }

    /// Appends the text of `bytes`. What cannot be decoded becomes U+FFFD, and is reported with its offset.
    pub fn decode(mut self, bytes: &[u8], out: &mut String, report: &mut dyn FnMut(usize, Diagnostic)) {
        let mut at = 0;
        while let Some(&byte) = bytes.get(at) {
            let rest = &bytes[at..];
            at += match byte {
                ESCAPE => self.escape(rest).unwrap_or_else(|| {
                    let cause = "an escape sequence selects no character set of MARC-8, and is left out";
                    report(at, faults::BAD_ESCAPE.because(cause));
                    // By ISO 2022, a sequence has any number of bytes 21 to 2F, and then its final byte.
                    let middle =
                        rest[1..].iter().take(3).take_while(|byte| matches!(byte, 0x21..=0x2f)).count();
                    1 + middle
                        + usize::from(middle > 0 && rest.get(1 + middle).is_some_and(u8::is_ascii_graphic))
                }),
                ..b' ' => {
                    self.end_value(at, out, report);
                    if byte != crate::iso2709::SUBFIELD {
                        self.sets[1] = ANSEL;
                    }
                    out.push(char::from(byte));
                    1
                }
                _ => {
                    let (found, length) = self.character(rest);
                    let (character, is_mark) = found.unwrap_or_else(|| {
                        report(at, self.undefined(&rest[..length]));
                        (char::REPLACEMENT_CHARACTER, false)
                    });
                    if is_mark {
                        self.hold(character);
                    } else {
                        out.push(character);
                        out.extend(self.marks.drain(..));
                    }
                    length
                }
            };
        }
        self.end_value(at, out, report);
    }

    /// Keeps a mark for the next letter, in the form and order that Unicode editions of records have.
    fn hold(&mut self, mark: char) {
        match mark {
            // One mark spans both letters, where MARC-8 has a half over each.
            '\u{fe20}' => self.marks.push('\u{361}'),
            '\u{fe22}' => self.marks.push('\u{360}'),
            '\u{fe21}' | '\u{fe23}' => {}
            // A Vietnamese tone is often keyed first, but goes above the circumflex or breve.
            '\u{302}' | '\u{306}'
                if matches!(&*self.marks, "\u{300}" | "\u{301}" | "\u{303}" | "\u{309}") =>
            {
                self.marks.insert(0, mark)
            }
            _ => self.marks.push(mark),
        }
    }

    /// Follows an escape sequence, and returns its length.
    fn escape(&mut self, sequence: &[u8]) -> Option<usize> {
        let (half, set, length) = match sequence[1..] {
            [b's', ..] => (0, ASCII, 2),
            [set @ (b'g' | b'b' | b'p'), ..] => (0, set, 2),
            [b'(' | b',', b'!', set, ..] | [b'$', b'(' | b',', set, ..] => (0, set, 4),
            [b')' | b'-', b'!', set, ..] | [b'$', b')' | b'-', set, ..] => (1, set, 4),
            [b'(' | b',' | b'$', set, ..] => (0, set, 3),
            [b')' | b'-', set, ..] => (1, set, 3),
            _ => return None,
        };
        set_name(set)?;
        self.sets[half] = set;
        Some(length)
    }

    /// The character that `bytes` start with, whether it is a mark, and its length.
    fn character(&self, bytes: &[u8]) -> (Option<(char, bool)>, usize) {
        let byte = bytes[0];
        let spacing = |character: char, length| (Some((character, false)), length);
        if self.amid_utf8 && !byte.is_ascii() {
            let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next();
            let character = chunk.and_then(|chunk| chunk.valid().chars().next());
            return character.map_or((None, 1), |character| spacing(character, character.len_utf8()));
        }
        // A reference is spelt in ASCII, even where the system has not shifted back to it.
        if matches!(byte, b'&' | b'{')
            && let Some((character, length)) = references::character(bytes)
        {
            return spacing(character, length);
        }
        match (self.sets[usize::from(byte >> 7)], byte) {
            (_, b' ') => spacing(' ', 1),
            (ASCII, ..=b'~') => spacing(char::from(byte), 1),
            // The non-sort marks and the joiners are there in every set.
            (_, 0x80..0xa0) => (look_up([0, ANSEL, byte & 0x7f]), 1),
            (EACC, _) => {
                let length =
                    bytes.iter().take(3).take_while(|&&next| next >= b' ' && next >> 7 == byte >> 7).count();
                let code = <[u8; 3]>::try_from(&bytes[..length]).ok();
                (code.and_then(|code| look_up(code.map(|byte| byte & 0x7f))), length)
            }
            (set, _) => (look_up([0, set, byte & 0x7f]), 1),
        }
    }

    fn undefined(&self, code: &[u8]) -> Diagnostic {
        let set = set_name(self.sets[usize::from(code[0] >> 7)]).unwrap_or_default();
        faults::BAD_BYTE
            .because(format!("a code is no character of MARC-8's {set} set"))
            .quoting(super::hexadecimal(code))
    }

    /// Ends a subfield or field, which must be back in ASCII and have no mark left over.
    fn end_value(&mut self, at: usize, out: &mut String, report: &mut dyn FnMut(usize, Diagnostic)) {
        if !self.marks.is_empty() {
            report(at, faults::BAD_BYTE.because("a diacritic has no letter after it"));
            out.push(' ');
            out.extend(self.marks.drain(..));
        }
        if self.sets[0] != ASCII {
            let set = set_name(self.sets[0]).unwrap_or_default();
            let cause =
                format!("no escape sequence ends the {set} text, so its last words may be meant as Latin");
            report(at, faults::BAD_ESCAPE.because(cause));
            self.sets[0] = ASCII;
        }
    }
}
