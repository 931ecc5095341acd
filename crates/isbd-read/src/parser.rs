//! From a raw record to a record.

use isbd_record::{Diagnostic, Record, RecordBuf};

use crate::{
    Format, Item,
    batch::{Content, Dialect},
    charset::{self, doubled},
    iso2709, json, kind,
    lines::{exports, notation},
    log::Log,
    xml,
};

/// Turns raw records into records. It holds only reusable buffers: keep one for each thread.
#[derive(Debug, Default)]
pub struct Parser {
    iso2709: iso2709::Buffers,
    built: RecordBuf,
    mended: RecordBuf,
    decoded: String,
}

impl Parser {
    /// The item's record, unless it has none that can be displayed. What is wrong goes to `diagnostics`.
    pub fn parse<'a>(&'a mut self, item: Item<'a>, diagnostics: &mut Vec<Diagnostic>) -> Option<Record<'a>> {
        let (bytes, dialect) = match &item.slot.content {
            Content::Record(range, dialect) => (item.bytes.get(range.clone())?, *dialect),
            Content::Fault(diagnostic) => {
                diagnostics.push(Diagnostic::clone(diagnostic));
                return None;
            }
        };
        let mut log = Log::new(diagnostics, item.slot.position, dialect.format);
        let (record, readable) = self.read(bytes, dialect, &mut log);
        let shown = readable && kind::is_bibliographic(record, &mut log);
        log.finish(|| record.control_number());
        shown.then_some(record)
    }

    /// The record, and whether it is readable. An unreadable one may still tell its control number.
    fn read<'a>(&'a mut self, bytes: &'a [u8], dialect: Dialect, log: &mut Log<'_>) -> (Record<'a>, bool) {
        let Parser { iso2709, built, mended, decoded } = self;
        built.clear();
        let (record, readable) = if dialect.format == Format::Iso2709 {
            let record = iso2709::parse(bytes, dialect.label, iso2709, built, log);
            log.place(bytes, true);
            (record, true)
        } else {
            let text = charset::decode_text(bytes, dialect.label, decoded, log);
            log.place(bytes, true);
            let outcome = match dialect.format {
                Format::Xml => xml::parse(text, built, log),
                Format::Json => json::parse(text, built, log),
                Format::Notation if exports::is_yaz(text) => exports::parse(text, Format::Yaz, built, log),
                Format::Notation => notation::parse(text, dialect, built, log),
                format => exports::parse(text, format, built, log),
            };
            log.place(text.as_bytes(), text.len() == bytes.len());
            (built.as_record(), outcome.is_some())
        };
        let is_doubled = match dialect.format {
            // Escapes hide the characters from a look at the input.
            Format::Json => record.fields().any(|field| doubled::is_suspected(field.data.as_bytes())),
            _ => doubled::is_suspected(bytes),
        };
        if is_doubled {
            doubled::mend(record, mended, log);
            return (mended.as_record(), readable);
        }
        (record, readable)
    }
}
