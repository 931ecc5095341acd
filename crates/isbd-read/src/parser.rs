//! From a raw record to a record.

use isbd_record::{DELIMITER, Diagnostic, Record, RecordBuf};

use crate::{
    Format, Item,
    batch::{Dialect, Raw, Slot, Store},
    charset, faults, iso2709, json, kind, limits,
    lines::{
        exports::{self, Export},
        notation, staff_views,
    },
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
            Slot::Fault(diagnostic) => {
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
        let mut size = Size::default();
        let mut excess = size.add(record).or_else(|| raw.has_too_many_holdings().then(too_many_holdings));
        let (first, mut found) = (diagnostics.len(), Vec::new());
        for raw in &raw.holdings {
            if excess.is_some() {
                break;
            }
            if let Some(holdings) = self.scratch.read_holdings(raw, item.store, &mut found) {
                excess = size.add(holdings);
                self.holdings.push(holdings.into());
            }
            for fault in found.drain(..).filter(|_| !raw.is_reported) {
                let listed = &diagnostics[first..];
                let is_first_error = || fault.is_error() && !listed.iter().rev().any(Diagnostic::is_error);
                if listed.len() < limits::HOLDINGS_FAULTS || is_first_error() {
                    diagnostics.push(fault);
                }
            }
        }
        if let Some(cause) = excess {
            let mut log = Log::new(diagnostics, &raw.position, raw.dialect.format);
            log.add(faults::RECORD_TOO_LARGE.because(cause));
            log.finish(record);
            return None;
        }
        shown.then_some(record.with_holdings(&self.holdings))
    }
}

/// What a record and its holdings records have so far. The work on a record grows with these, more than with its bytes.
#[derive(Default)]
struct Size {
    fields: usize,
    subfields: usize,
}

impl Size {
    /// Counts one more record, and names the limit that is now passed, if any.
    fn add(&mut self, record: Record<'_>) -> Option<String> {
        self.fields += record.directory().len();
        self.subfields += memchr::memchr_iter(DELIMITER as u8, record.text()).count();
        let counts =
            [(self.fields, limits::FIELDS, "fields"), (self.subfields, limits::SUBFIELDS, "subfields")];
        let (_, limit, what) = counts.into_iter().find(|(count, limit, _)| count > limit)?;
        Some(format!("the record and its holdings records have more than the limit of {limit} {what}"))
    }
}

fn too_many_holdings() -> String {
    let (mebibytes, records) = (limits::HOLDINGS_BYTES >> 20, limits::FIELDS);
    format!("the record's holdings records are past the limit of {mebibytes} MiB or {records} records")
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
    /// A holdings record, if it is readable and still tells of copies.
    pub fn read_holdings<'a>(
        &'a mut self,
        raw: &Raw,
        store: &'a Store,
        found: &mut Vec<Diagnostic>,
    ) -> Option<Record<'a>> {
        let mut log = Log::new(found, &raw.position, raw.dialect.format);
        let (holdings, readable) = self.read(store.get(raw), raw.dialect, &mut log);
        let holdings = holdings.with_flags(raw.flags.get());
        let is_current = readable && kind::is_current_holdings(holdings, &mut log);
        log.finish(holdings);
        is_current.then_some(holdings)
    }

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
                Format::Notation if exports::is_arl(text) => exports::parse(text, Export::Arl, built, log),
                Format::Notation => match staff_views::StaffView::of(text) {
                    Some(view) => view.parse(text, built, log),
                    None if exports::is_yaz(text) => exports::parse(text, Export::Yaz, built, log),
                    None => notation::parse(text, dialect, built, log),
                },
                Format::Mrk => exports::parse(text, Export::Mrk, built, log),
                Format::Aleph => exports::parse(text, Export::Aleph, built, log),
                _ => exports::parse(text, Export::Yaz, built, log),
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
