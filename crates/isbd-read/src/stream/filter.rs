//! The wrappers that spell bytes as other bytes: Base64, escapes and UTF-16.

use std::io::{self, BufRead, Read};

use super::Stream;
use crate::{faults, json, xml};

/// No escape is longer.
const ESCAPE_BYTES: usize = 32;

/// A way to write a character that may not stand as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Escaping {
    /// `\u001e`
    Json,
    /// `&#30;` and `&lt;`
    Xml,
    /// `#30;`, as Solr writes the separators of ISO 2709.
    Solr,
}

impl Escaping {
    /// Appends `input` with its escapes undone, and returns how much of it that took.
    ///
    /// Unless the input is at its end, what may be the start of an escape is left for the next call.
    pub fn undo(self, input: &[u8], at_end: bool, out: &mut Vec<u8>) -> usize {
        let lead = match self {
            Escaping::Json => b'\\',
            Escaping::Xml => b'&',
            Escaping::Solr => b'#',
        };
        let mut rest = input;
        while let Some(at) = memchr::memchr(lead, rest) {
            out.extend_from_slice(&rest[..at]);
            rest = &rest[at..];
            let length = match self.character(rest) {
                Some((character, length)) => {
                    out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
                    length
                }
                None if !at_end && rest.len() < ESCAPE_BYTES => return input.len() - rest.len(),
                None => {
                    out.push(lead);
                    1
                }
            };
            rest = &rest[length..];
        }
        out.extend_from_slice(rest);
        input.len()
    }

    fn character(self, escape: &[u8]) -> Option<(char, usize)> {
        match (self, escape) {
            (Escaping::Json, _) => json::escape(escape),
            (Escaping::Xml, _) => xml::reference(&escape[1..]).map(|(found, length)| (found, length + 1)),
            (Escaping::Solr, [_, b'2', b'9', b';', ..]) => Some(('\u{1d}', 4)),
            (Escaping::Solr, [_, b'3', b'0', b';', ..]) => Some(('\u{1e}', 4)),
            (Escaping::Solr, [_, b'3', b'1', b';', ..]) => Some(('\u{1f}', 4)),
            (Escaping::Solr, _) => None,
        }
    }
}

/// A decoder for both alphabets of Base64 that takes white space anywhere, and more text after the padding.
#[derive(Default)]
pub(crate) struct Base64 {
    bits: u32,
    /// How many of the low bits are not yet written.
    count: u32,
}

impl Base64 {
    /// Appends what `input` spells, and returns how much of it is Base64.
    pub fn decode(&mut self, input: &[u8], out: &mut Vec<u8>) -> usize {
        for (at, &byte) in input.iter().enumerate() {
            let digit = match byte {
                b'A'..=b'Z' => byte - b'A',
                b'a'..=b'z' => byte - b'a' + 26,
                b'0'..=b'9' => byte - b'0' + 52,
                b'+' | b'-' => 62,
                b'/' | b'_' => 63,
                b'=' => {
                    self.count = 0;
                    continue;
                }
                _ if byte.is_ascii_whitespace() => continue,
                _ => return at,
            };
            (self.bits, self.count) = (self.bits << 6 | u32::from(digit), self.count + 6);
            if self.count >= 8 {
                self.count -= 8;
                out.push((self.bits >> self.count) as u8);
            }
        }
        input.len()
    }
}

pub(super) enum Filter {
    Base64(Base64),
    Escaped(Escaping),
    Utf16(encoding_rs::Decoder),
}

/// A stream with a filter over it.
pub(super) struct Filtered<R> {
    pub below: Stream<R>,
    filter: Filter,
    ready: io::Cursor<Vec<u8>>,
    at_end: bool,
}

impl<R: Read> Filtered<R> {
    pub fn new(below: Stream<R>, filter: Filter) -> Filtered<R> {
        Filtered { below, filter, ready: io::Cursor::default(), at_end: false }
    }

    pub fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let mut wanted = 1;
        loop {
            let length = self.ready.read(out)?;
            if length > 0 {
                return Ok(length);
            }
            if self.at_end {
                // An error may have ended the stream below.
                return self.below.fill_buf().map(|_| 0);
            }
            self.ready.set_position(0);
            let ready = self.ready.get_mut();
            ready.clear();
            let input = self.below.peek(wanted)?;
            self.at_end = input.len() < wanted;
            let used = self.filter.convert(input, self.at_end, ready)?;
            wanted = if used == 0 { input.len() + 1 } else { 1 };
            self.below.consume(used);
        }
    }
}

impl Filter {
    /// Appends what `input` stands for, and returns how much of it that took.
    fn convert(&mut self, input: &[u8], at_end: bool, out: &mut Vec<u8>) -> io::Result<usize> {
        match self {
            Filter::Escaped(escaping) => Ok(escaping.undo(input, at_end, out)),
            Filter::Base64(decoder) => match decoder.decode(input, out) {
                0 if !input.is_empty() => {
                    let cause = "the Base64 is broken by another character";
                    Err(io::Error::other(faults::BAD_BASE64.because(cause).quoting(&input[..1])))
                }
                used => Ok(used),
            },
            Filter::Utf16(decoder) => {
                out.resize(decoder.max_utf8_buffer_length(input.len()).unwrap_or(0), 0);
                let (_, used, written, _) = decoder.decode_to_utf8(input, out, at_end);
                out.truncate(written);
                Ok(used)
            }
        }
    }
}
