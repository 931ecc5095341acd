//! Records that JSON or XML holds as a string. The string is read as an input of its own.

use std::io::Cursor;

use isbd_record::{Diagnostic, Place};

use super::{
    Cutter,
    cutting::{BATCH_BYTES, Cutting},
    part::Part,
};
use crate::{
    Batch, Encoding, Options,
    batch::{Dialect, Position, Relation, Slot},
    charset::{self, Label},
    faults,
    gather::Page,
    options::Codec,
    stream::{Allowance, Stream},
};

/// The most items that strings add to one batch.
const BATCH_ITEMS: usize = 1024;

pub(super) struct HeldString {
    cutting: Cutting<Cursor<Vec<u8>>>,
    batch: Batch,
    /// Where the string starts.
    position: Position,
    has_records: bool,
}

/// A string as its document has it.
pub(super) struct Written<'a> {
    pub bytes: &'a [u8],
    pub unescape: fn(&[u8]) -> Vec<u8>,
    pub dialect: Dialect,
    pub position: Position,
}

impl HeldString {
    /// `depth` is the number of wrappers around the string's content.
    pub fn new(string: Written<'_>, allowance: &Allowance, depth: usize) -> HeldString {
        let Written { bytes, unescape, dialect, position } = string;
        let (mut decoded, label) = (String::new(), dialect.label.or_charset(dialect.charset, bytes));
        let (bytes, encoding) = match label {
            // Escapes give Unicode, so the text around them must be in it too.
            Label::Named(codec @ Codec::Other(_)) | Label::Declared(codec @ Codec::Other(_))
                if std::str::from_utf8(bytes).is_err() =>
            {
                charset::decode(bytes, codec, &mut decoded, &mut |_, _| {});
                (decoded.as_bytes(), None)
            }
            Label::Named(codec) => (bytes, Some(Encoding(codec))),
            _ => (bytes, None),
        };
        let text = unescape(bytes);
        // A named encoding is still of use for Base64, and for MARC-8 that keeps to ASCII.
        let encoding = encoding.filter(|_| text.is_ascii() || std::str::from_utf8(&text).is_err());
        let options = Options { format: None, encoding, blank: dialect.blank };
        let mut cutting =
            Cutting::new(Stream::new(Cursor::new(text), allowance.for_string()), options, depth);
        // A declaration or leader in the string speaks of the bytes that the record once was.
        cutting.charset = Some(Codec::Utf8);
        let position = Position { is_held: true, ..position };
        HeldString { cutting, batch: Batch::default(), position, has_records: false }
    }

    /// Moves records to the outer batch until that is full. Returns whether the string is used up.
    pub fn move_records(
        &mut self,
        part: &mut Part,
        cutter: &mut dyn Cutter,
        slots: &mut Vec<Slot>,
        copied: &mut Vec<u8>,
        pages: &mut Vec<Page>,
    ) -> bool {
        while !self.cutting.is_done() {
            if copied.len() > BATCH_BYTES || slots.len() + pages.len() > BATCH_ITEMS {
                return false;
            }
            self.cutting.fill(&mut self.batch);
            // The document around the string says for itself whether it has records.
            let place = || Place { record: None, ..self.position.place() };
            pages.extend(self.cutting.pages.drain(..).map(|page| Page {
                place: place(),
                why_empty: None,
                ..page
            }));
            let is_marc = self.has_records || self.batch.items().any(|item| item.is_record());
            for slot in self.batch.slots.drain(..) {
                match slot {
                    Slot::Record(mut raw) => {
                        raw.move_to(self.batch.store.get(&raw), copied);
                        raw.position = self.position.clone();
                        raw.relation = match raw.relation {
                            _ if !self.has_records => cutter.found(),
                            Relation::NextInList => Relation::SameString,
                            relation => relation,
                        };
                        raw.flags.extend(cutter.flags());
                        (self.has_records, part.has_records) = (true, true);
                        slots.push(Slot::Record(raw));
                    }
                    Slot::Fault(mut diagnostic) if is_marc || is_loss(&diagnostic) => {
                        diagnostic.place = Place { record: diagnostic.place.record, ..self.position.place() };
                        part.is_explained |= diagnostic.is_error();
                        slots.push(Slot::Fault(diagnostic));
                    }
                    Slot::Fault(..) => {}
                }
            }
        }
        true
    }
}

/// Whether a fault of a string without records may have cost one. Most such strings are a snippet of HTML.
fn is_loss(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_error() && !faults::says_no_marc(diagnostic) && diagnostic.fault != &faults::CUT_OFF
}
