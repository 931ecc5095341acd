//! What is known about a stretch of input in one format: the whole of it, or one member of an archive.

use std::sync::Arc;

use isbd_record::{Diagnostic, Place};

use super::{Cutter, members};
use crate::{
    Format,
    batch::{Position, Slot},
    faults,
    gather::Page,
    limits, lines,
};

#[derive(Default)]
pub(super) struct Part {
    /// `None` until the format is known.
    pub cutter: Option<(Format, Box<dyn Cutter>)>,
    /// How often the format was sought in vain.
    pub attempts: usize,
    /// The UTF-16 that is being turned into UTF-8, and whether nothing named it.
    pub wide: Option<(&'static encoding_rs::Encoding, bool)>,
    pub position: Position,
    /// While a record that is too large is being skipped: how many of its bytes have been.
    pub skipped: Option<usize>,
    /// An error of the stream, which is due after the bytes before it.
    pub failure: Option<Diagnostic>,
    pub has_records: bool,
    /// Whether an error has been reported, which then explains a part without records.
    pub is_explained: bool,
    pub at_end: bool,
    pub is_done: bool,
}

impl Part {
    pub fn of_member(name: &str) -> Part {
        Part {
            position: Position { member: Some(Arc::from(name)), ..Position::default() },
            ..Part::default()
        }
    }

    pub fn advance(&mut self, bytes: &[u8], format: Format) {
        self.position.byte += bytes.len() as u64;
        if let Some(line) = &mut self.position.line {
            *line += lines::count_in(format, bytes);
        }
    }

    /// Refuses a record or string that is past its limit, of which `dropped` more bytes are skipped and `kept` must still be held.
    pub fn refuse(&mut self, is_string: bool, dropped: usize, kept: usize, slots: &mut Vec<Slot>) {
        if self.skipped.is_none() {
            let (what, limit) = match is_string {
                true => ("string that holds records", limits::STRING_BYTES),
                false => ("record", limits::RECORD_BYTES),
            };
            let cause = format!("the {what} is larger than the limit of {} MiB", limit >> 20);
            self.report(faults::in_place_of_record(faults::RECORD_TOO_LARGE.because(cause)), slots);
        }
        let skipped = self.skipped.unwrap_or(0) + dropped;
        self.skipped = Some(skipped);
        if skipped > limits::SKIPPED_BYTES || kept > limits::RECORD_BYTES {
            let cause = "the end of that record was not found; the rest of the input is not read";
            self.report(faults::RECORD_TOO_LARGE.because(cause), slots);
            self.is_done = true;
        }
    }

    /// Places a page that ends here.
    pub fn end_page(&mut self, page: Page) -> Page {
        self.is_explained |= page.why_empty.is_some();
        Page { place: Place { record: None, ..self.position.place() }, ..page }
    }

    pub fn finish(&mut self, cutter: &dyn Cutter, slots: &mut Vec<Slot>) {
        self.is_done = true;
        if let Some(failure) = self.failure.take() {
            self.report(failure, slots);
        } else if !self.has_records && !self.is_explained {
            (self.position.byte, self.position.line) = (0, None);
            let empty = || faults::EMPTY_INPUT.because("the input is empty");
            self.report(cutter.why_empty().unwrap_or_else(empty), slots);
        }
    }

    pub fn report(&mut self, mut diagnostic: Diagnostic, slots: &mut Vec<Slot>) {
        if let Some(member) = &self.position.member {
            if !self.has_records {
                diagnostic = members::as_warning(member, diagnostic);
            }
            diagnostic.place.member = Some(member.to_string());
        }
        self.is_explained |= diagnostic.is_error();
        diagnostic.place.line = self.position.line;
        diagnostic.place.byte = Some(self.position.byte).filter(|&byte| byte > 0 || !self.is_done);
        slots.push(Slot::Fault(Box::new(diagnostic)));
    }
}
