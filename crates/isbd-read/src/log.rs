//! The diagnostics of one record.
//!
//! A parser notes only an offset. Lines, columns and excerpts are worked out afterwards, for the few
//! diagnostics that are kept. Each costs a pass over the record, and a damaged record may have a fault in every byte.

use isbd_record::{Diagnostic, Fault, Place, Record, RecordBuf};

use crate::{Format, batch::Position, limits, lines, structure};

/// The longest line that is shown whole, in bytes.
const EXCERPT_BYTES: usize = 2000;

/// The most characters of input that a message quotes.
const QUOTE_CHARACTERS: usize = 40;

pub(crate) struct Log<'a> {
    found: &'a mut Vec<Diagnostic>,
    /// The first diagnostic of this record.
    first: usize,
    /// The first one whose offset has not yet been turned into a line and a column.
    unplaced: usize,
    start: &'a Position,
    format: Format,
    /// The offset of the last field, and the line ends before it.
    counted: (usize, u64),
    /// The position of the field that is being read, in the formats whose lines do not tell it.
    field: Option<usize>,
}

impl<'a> Log<'a> {
    pub fn new(found: &'a mut Vec<Diagnostic>, start: &'a Position, format: Format) -> Log<'a> {
        Log { first: found.len(), unplaced: found.len(), found, start, format, counted: (0, 0), field: None }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    /// The line of the input on which a field starts. The fields of a record must be asked about in order.
    pub fn line(&mut self, text: &str, offset: usize) -> Option<u64> {
        let (counted, ends) = self.counted;
        if let Some(passed) = text.as_bytes().get(counted..offset).filter(|_| self.has_lines()) {
            self.counted = (offset, ends + lines::count_in(self.format, passed));
        }
        Some(self.start.line? + self.counted.1)
    }

    /// Whether the line ends of the record are those of the input.
    pub fn has_lines(&self) -> bool {
        !self.start.is_held
    }

    /// Learns the line at an offset from a parser that has counted by itself.
    pub fn reach_line(&mut self, offset: usize, line: u64) {
        self.counted = (offset, line - self.start.line.unwrap_or(0));
    }

    /// Learns that the faults to come are in the field that this record gets next.
    pub fn enter_field(&mut self, record: &RecordBuf) {
        self.field = Some(record.as_record().directory().len());
    }

    /// Notes a fault of the record as a whole.
    #[cold]
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if self.count(diagnostic.fault) < limits::REPEATS {
            self.found.push(diagnostic);
        }
    }

    /// Notes a fault at an offset into what the next call of [`Log::place`] is given.
    #[cold]
    pub fn at(&mut self, offset: usize, mut diagnostic: Diagnostic) {
        diagnostic.place.byte = Some(offset as u64);
        diagnostic.place.position = self.field;
        self.add(diagnostic);
    }

    /// Notes why the record is refused, and drops its other faults, which no longer matter.
    pub fn replace_all(&mut self, diagnostic: Diagnostic) {
        self.found.truncate(self.first);
        self.unplaced = self.first;
        self.add(diagnostic);
    }

    /// How often this record has had the fault so far.
    pub fn count(&self, fault: &Fault) -> usize {
        self.found[self.first..].iter().filter(|found| found.fault == fault).count()
    }

    pub fn has_error(&self) -> bool {
        self.found[self.first..].iter().any(Diagnostic::is_error)
    }

    /// Turns offsets into places. `verbatim` says that `text` has the bytes of the input.
    pub fn place(&mut self, text: &[u8], verbatim: bool) {
        for diagnostic in &mut self.found[self.unplaced..] {
            let place = &mut diagnostic.place;
            let offset =
                place.byte.filter(|_| !self.start.is_held).map(|offset| text.len().min(offset as usize));
            place.member = self.start.member.as_deref().map(str::to_owned);
            place.record = Some(self.start.ordinal);
            place.byte = Some(self.start.byte + offset.filter(|_| verbatim).unwrap_or(0) as u64);
            place.line = self.start.line;
            let (Some(offset), Some(first_line)) = (offset, self.start.line) else { continue };
            place.line = Some(first_line + lines::count(&text[..offset]));

            let from = memchr::memrchr2(b'\n', b'\r', &text[..offset]).map_or(0, |at| at + 1);
            let to = memchr::memchr2(b'\n', b'\r', &text[offset..]).map_or(text.len(), |at| offset + at);
            // XML and JSON records can start in the middle of a line, whose beginning is gone.
            if from > 0 || !matches!(self.format, Format::Xml | Format::Json) {
                place.column = Some(String::from_utf8_lossy(&text[from..offset]).chars().count() as u64 + 1);
                if offset - from < EXCERPT_BYTES {
                    diagnostic.excerpt = Some(excerpt(&text[from..to]));
                }
            }
        }
        self.unplaced = self.found.len();
    }

    /// Places what is left, and names the record by its control number.
    pub fn finish(mut self, record: Record<'_>) {
        if self.found.len() > self.first {
            self.place(&[], false);
            let id: Option<String> =
                structure::control_number(record).map(|id| id.chars().take(QUOTE_CHARACTERS).collect());
            for diagnostic in &mut self.found[self.first..] {
                diagnostic.place.position = position(&diagnostic.place, record);
                diagnostic.place.id.clone_from(&id);
            }
        }
    }
}

/// A line of input that is safe on a terminal, with every character in its column.
pub(crate) fn excerpt(line: &[u8]) -> String {
    let line = String::from_utf8_lossy(&line[..line.len().min(EXCERPT_BYTES)]);
    line.chars().map(printable).collect()
}

/// Some input for a message: short, on one line and in backticks.
pub(crate) fn quote(text: impl AsRef<[u8]>) -> String {
    quote_up_to(text.as_ref(), QUOTE_CHARACTERS)
}

pub(crate) fn quote_up_to(text: &[u8], most: usize) -> String {
    let text = String::from_utf8_lossy(&text[..text.len().min(4 * (most + 1))]);
    let mut characters = text.chars().map(printable);
    let shown: String = characters.by_ref().take(most).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

fn printable(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{1f}' => '$',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// The position of the field that a fault is in: as the parser knew it, else by its line, else if no other has its tag.
fn position(place: &Place, record: Record<'_>) -> Option<usize> {
    let tag = place.tag?;
    let tags = record.directory().iter().map(|entry| entry.tag);
    let mut positions = tags.enumerate().filter(|(_, own)| *own == tag).map(|(position, _)| position);
    let starts_before =
        |position: &usize| record.line(*position).is_some_and(|line| Some(line) <= place.line);
    let known = positions.clone().find(|position| Some(*position) == place.position);
    known
        .or_else(|| place.column.and_then(|_| positions.clone().rfind(starts_before)))
        .or_else(|| positions.next().filter(|_| positions.next().is_none()))
}
