//! The diagnostics of one record.
//!
//! A parser notes only an offset. Lines, columns and excerpts are worked out afterwards, for the few
//! diagnostics that are kept. Each costs a pass over the record, and a damaged record may have a fault in every byte.

use isbd_record::{Diagnostic, Fault, Place, Record, RecordBuf};

use crate::{Format, batch::Position, charset, faults, limits, lines, structure};

/// The longest line that is shown whole, in bytes.
const EXCERPT_BYTES: usize = 2000;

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
        // In the other formats a line runs across fields, so nothing is known of what it holds.
        let has_a_field_a_line = !matches!(self.format, Format::Iso2709 | Format::Xml | Format::Json);
        for diagnostic in &mut self.found[self.unplaced..] {
            let offset = diagnostic.place.byte.map(|offset| text.len().min(offset as usize));
            let line_tags = offset.filter(|_| has_a_field_a_line).map(|offset| lines::tags_at(text, offset));
            let tag = diagnostic.place.tag;
            diagnostic.attribute_to(line_tags.as_deref().unwrap_or(tag.as_slice()));

            let (place, offset) = (&mut diagnostic.place, offset.filter(|_| !self.start.is_held));
            place.member = self.start.member.as_deref().map(str::to_owned);
            place.record = Some(self.start.ordinal);
            place.byte = Some(self.start.byte + offset.filter(|_| verbatim).unwrap_or(0) as u64);
            place.line = self.start.line;
            let (Some(offset), Some(first_line)) = (offset, self.start.line) else { continue };
            place.line = Some(first_line + lines::count(&text[..offset]));

            let from = memchr::memrchr2(b'\n', b'\r', &text[..offset]).map_or(0, |at| at + 1);
            let to = memchr::memchr2(b'\n', b'\r', &text[offset..]).map_or(text.len(), |at| offset + at);
            // XML and JSON records can start in the middle of a line, whose beginning is gone.
            if from > 0 || has_a_field_a_line {
                place.column = Some(String::from_utf8_lossy(&text[from..offset]).chars().count() as u64 + 1);
                if offset - from < EXCERPT_BYTES {
                    diagnostic.quote_line(&text[from..to.min(from + EXCERPT_BYTES)]);
                    if let Some(tags) = &line_tags {
                        diagnostic.attribute_to(tags);
                    }
                }
            }
        }
        self.unplaced = self.found.len();
    }

    /// Gives the warning of a guessed encoding some words of the record, by which to judge the guess.
    fn add_sample(&mut self, record: Record<'_>) {
        // In a damaged record, text may have strayed into another field.
        if self.has_error() {
            return;
        }
        let mut found = self.found[self.first..].iter_mut();
        if let Some(guess) = found.find(|found| found.fault == &faults::ENCODING_GUESSED)
            && let Some((tag, words)) = charset::sample(record)
        {
            *guess = guess.clone().quoting(words).in_field(tag);
            guess.attribute_to(&[tag]);
        }
    }

    /// Places what is left, and names the record by its control number.
    pub fn finish(mut self, record: Record<'_>) {
        if self.found.len() > self.first {
            self.place(&[], false);
            self.add_sample(record);
            for diagnostic in &mut self.found[self.first..] {
                diagnostic.place.position = position(&diagnostic.place, record);
                diagnostic.place.set_id(structure::control_number(record));
            }
        }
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
