//! From a raw record to a record.

use isbd_record::{Diagnostic, Record, RecordBuf};

use crate::{
    Format, Item,
    batch::{Dialect, Slot},
    charset, iso2709, json, kind,
    lines::{exports, notation, staff_views},
    log::Log,
    mend, xml,
};

/// Turns raw records into records. It holds only reusable buffers: keep one for each thread.
#[derive(Debug, Default)]
pub struct Parser {
    bibliographic: Buffers,
    /// For each holdings record in turn.
    scratch: Buffers,
    holdings: Vec<RecordBuf>,
}

impl Parser {
    /// The item's record, unless it has none that can be displayed. What is wrong goes to `diagnostics`.
    pub fn parse<'a>(&'a mut self, item: Item<'a>, diagnostics: &mut Vec<Diagnostic>) -> Option<Record<'a>> {
        let raw = match item.slot {
            Slot::Record(raw) => raw,
            Slot::Fault(diagnostic, _) => {
                diagnostics.push(Diagnostic::clone(diagnostic));
                return None;
            }
        };
        let bytes = item.store.get(raw);
        let mut log = Log::new(diagnostics, &raw.position, raw.dialect.format);
        let (record, readable) = self.bibliographic.read(bytes, raw.dialect, &mut log);
        let record = record.with_flags(raw.flags.get());
        let shown = readable && kind::is_bibliographic(record, bytes, &mut log);
        log.finish(record);

        self.holdings.clear();
        for raw in &raw.holdings {
            let mut log = Log::new(diagnostics, &raw.position, raw.dialect.format);
            let (holdings, readable) = self.scratch.read(item.store.get(raw), raw.dialect, &mut log);
            let holdings = holdings.with_flags(raw.flags.get());
            if readable && kind::is_current_holdings(holdings, &mut log) {
                self.holdings.push(holdings.into());
            }
            log.finish(holdings);
        }
        shown.then_some(record.with_holdings(&self.holdings))
    }
}

/// What one record is built in, where it cannot be borrowed from the input.
#[derive(Debug, Default)]
pub(crate) struct Buffers {
    iso2709: iso2709::Buffers,
    built: RecordBuf,
    mended: RecordBuf,
    decoded: String,
}

impl Buffers {
    /// The record, and whether it is readable. An unreadable one may still tell its control number.
    pub fn read<'a>(
        &'a mut self,
        bytes: &'a [u8],
        dialect: Dialect,
        log: &mut Log<'_>,
    ) -> (Record<'a>, bool) {
        let Buffers { iso2709, built, mended, decoded } = self;
        built.clear();
        let label = dialect.label.or_charset(dialect.charset, bytes);
        let (record, readable) = if dialect.format == Format::Iso2709 {
            let record = iso2709::parse(bytes, label, iso2709, built, log);
            log.place(bytes, true);
            (record, true)
        } else {
            let text = charset::decode_text(bytes, label, decoded, log);
            log.place(bytes, true);
            let outcome = match dialect.format {
                Format::Xml => xml::parse(text, built, log),
                Format::Json => json::parse(text, built, log),
                Format::Notation => match staff_views::StaffView::of(text) {
                    Some(view) => view.parse(text, built, log),
                    None if exports::is_yaz(text) => exports::parse(text, Format::Yaz, built, log),
                    None => notation::parse(text, dialect, built, log),
                },
                format => exports::parse(text, format, built, log),
            };
            log.place(text.as_bytes(), text.len() == bytes.len());
            (built.as_record(), outcome.is_some())
        };
        if mend::is_needed(record) {
            mend::copy(record, mended, log);
            return (mended.as_record(), readable);
        }
        (record, readable)
    }
}
