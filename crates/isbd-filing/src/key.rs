//! A sort key and its layout.
//!
//! ```text
//! title        version  part…                               [END cases]
//! heading      version  part… [SUBJECT] part…  END year     [END cases]
//! call number  version  scheme  weights
//! part         letters [END accents] END
//! ```
//!
//! A part is one line of a card: a name, a title proper, other title information. Each is weighed
//! whole, accents included, so that Novák's works never mix with Novak's. Case is weighed last of all.
//! No byte is zero.

use std::ops::Range;

use crate::alphabet::Alphabet;

/// The version of the keys, which is also their first byte. Keys of different versions do not compare.
pub const KEY_VERSION: u32 = 1;

/// Lower than any weight, so nothing files before something. ICU ends its levels with the same byte.
pub(crate) const END: u8 = 1;

/// In place of what a record lacks. Higher than any text: ICU's highest weight is `FF FF`, and folded
/// text has it only before a digit.
pub(crate) const MISSING: [u8; 3] = [0xff, 0xff, 0xfe];

/// After a heading, puts the works about it behind the works by it.
pub(crate) const SUBJECT: [u8; 3] = [0xff, 0xff, 0xff];

/// Between the lines of a card in a form.
const LINE_MARK: &str = " | ";

/// Bytes of folded text that file in one part. Databases limit the length of what they index.
const LONGEST_PART: usize = 500;

/// A record's place in one order. Reuse it: filing then allocates nothing.
#[derive(Clone, Debug, Default)]
pub struct Key {
    /// The text that files, in NFC, for people to read. Empty if the record has none.
    pub form: String,
    /// Compared as bytes, these give the filing order.
    pub bytes: Vec<u8>,
    /// The folded text of the part being written.
    pub(crate) folded: Vec<u8>,
    /// The case weights of the parts so far.
    cases: Vec<u8>,
}

/// How far a key has been written.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    form: usize,
    bytes: usize,
    cases: usize,
}

impl Key {
    pub(crate) fn start(&mut self) {
        self.form.clear();
        self.bytes.clear();
        self.folded.clear();
        self.cases.clear();
        self.bytes.push(KEY_VERSION as u8);
    }

    /// Sets the next line of the card apart in the form.
    pub(crate) fn start_line(&mut self) {
        if !self.form.is_empty() {
            self.form.push_str(LINE_MARK);
        }
    }

    /// Weighs the folded text as one part.
    pub(crate) fn end_part(&mut self, alphabet: &Alphabet) {
        alphabet.weigh(shortened(&self.folded), &mut self.bytes, &mut self.cases);
        self.bytes.push(END);
        self.folded.clear();
    }

    /// Weighs the letters of the folded text, without accents or case.
    pub(crate) fn end_letters(&mut self, alphabet: &Alphabet) {
        alphabet.weigh_letters(shortened(&self.folded), &mut self.bytes);
        self.folded.clear();
    }

    /// Takes the folded text as its own weights.
    pub(crate) fn end_verbatim(&mut self) {
        self.bytes.extend_from_slice(shortened(&self.folded));
        self.folded.clear();
    }

    /// Adds the parts of a key that is not yet finished.
    pub(crate) fn append(&mut self, other: &Key) {
        if !other.form.is_empty() {
            self.start_line();
        }
        self.form.push_str(&other.form);
        self.bytes.extend_from_slice(other.bytes.get(1..).unwrap_or_default());
        self.cases.extend_from_slice(&other.cases);
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { form: self.form.len(), bytes: self.bytes.len(), cases: self.cases.len() }
    }

    /// Removes the line between two marks if the line after it begins with the same parts.
    pub(crate) fn drop_if_repeated(&mut self, Range { start, end }: Range<Mark>) {
        if self.bytes[end.bytes..].starts_with(&self.bytes[start.bytes..end.bytes]) {
            // The first line has no mark before it, so the line that becomes first loses its own.
            let mark = if start.form == 0 { LINE_MARK.len() } else { 0 };
            self.form.drain(start.form..self.form.len().min(end.form + mark));
            self.bytes.drain(start.bytes..end.bytes);
            self.cases.drain(start.cases..end.cases);
        }
    }

    /// Ends the parts and adds the year, a byte for each two digits. No year files first.
    pub(crate) fn push_year(&mut self, year: Option<[u8; 4]>) {
        self.bytes.push(END);
        let Some(year) = year else { return };
        let [a, b, c, d] = year.map(|digit| digit & 0xf);
        self.bytes.extend([END + 1 + a * 10 + b, END + 1 + c * 10 + d]);
        if !self.form.is_empty() {
            self.start_line();
            self.form.extend(year.map(char::from));
        }
    }

    pub(crate) fn finish(&mut self) {
        self.bytes.extend_from_slice(&self.cases);
    }
}

fn shortened(folded: &[u8]) -> &[u8] {
    let is_boundary = |at: &usize| folded.get(*at).is_none_or(|byte| byte & 0xc0 != 0x80);
    &folded[..(0..=folded.len().min(LONGEST_PART)).rfind(is_boundary).unwrap_or(0)]
}
