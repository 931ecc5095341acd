//! What the printed products share: the sheets of cards and labels, their test sheet, and the end of a file.

use std::io::Write;

use isbd_marc::Reading;
use isbd_print::{Document, Finished, Fonts, HanForms, SheetLayout, Sortable, UnitGroup};
use isbd_record::Diagnostic;

use super::{Binder, DocumentContext, HTML, Product, ProductInfo, RecordContext, write};
use crate::run::{Chunk, Chunks};
use crate::{CardFormat, Error};

pub(super) const PDF: &str = "application/pdf";

/// The sheets that cards or labels are placed on.
#[derive(Clone)]
pub(super) struct Sheets {
    /// For the first file of a run, which may start on a part-used sheet.
    first: SheetLayout,
    whole: SheetLayout,
    format: CardFormat,
    pub fonts: Fonts,
}

impl Sheets {
    pub fn new(whole: SheetLayout, skip: usize, format: CardFormat, fonts: &Fonts) -> Result<Sheets, Error> {
        let first = whole.clone().skipping(skip).map_err(|cause| Error::parameter("skip", cause))?;
        Ok(Sheets { first, whole, format, fonts: fonts.clone() })
    }

    pub fn info(&self) -> ProductInfo {
        let media_type = if self.format == CardFormat::Pdf { PDF } else { HTML };
        ProductInfo {
            media_type,
            extension: self.format.inner().name(),
            is_typeset: true,
            ..ProductInfo::TEXT
        }
    }

    pub fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        let layout = if context.is_first { &self.first } else { &self.whole };
        Box::new(Document::on(layout.clone(), &self.fonts, self.format.inner()))
    }
}

/// Adds a group of cards or labels as the chunk that a [`Document`] takes.
pub(super) fn push_group(group: &UnitGroup, chunks: &mut Chunks) {
    chunks.push_counted(group.key(), group.cards(), |bytes| Sortable::write_bytes(group, bytes));
}

impl Binder for Document {
    fn put(&mut self, chunk: Chunk<'_>, out: &mut dyn Write) -> Result<(), Error> {
        self.add(&Sortable::from_bytes(chunk.bytes).ok_or_else(Error::damaged_by_sort)?);
        write(&self.drain(), out)
    }

    #[cfg(feature = "unstable")]
    fn sheets(&self, units: u64) -> Option<u64> {
        Some(self.sheets_for(units))
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<Option<u64>, Error> {
        write_end(Document::finish(*self), out)
    }
}

/// A page of outlines, with which a librarian aligns the printer to the stock. It is the same for any input.
#[derive(Clone)]
pub(super) struct TestSheet(pub Sheets);

impl Product for TestSheet {
    fn info(&self) -> ProductInfo {
        ProductInfo { needs_records: false, may_skip_records: true, keeps_suppressed: true, ..self.0.info() }
    }

    fn make(&self, _: &RecordContext<'_>, _: &mut Chunks, _: &mut Vec<Diagnostic>) {}

    fn binder(&self, _: &DocumentContext<'_>) -> Box<dyn Binder> {
        Box::new(self.clone())
    }
}

impl Binder for TestSheet {
    fn put(&mut self, _: Chunk<'_>, _: &mut dyn Write) -> Result<(), Error> {
        Ok(())
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<Option<u64>, Error> {
        write_end(isbd_print::test_sheet(self.0.whole, self.0.format.inner()), out)
    }
}

/// Writes the rest of a file, and gives the count of its pages.
pub(super) fn write_end(finished: Finished, out: &mut dyn Write) -> Result<Option<u64>, Error> {
    write(&finished.bytes, out).map(|()| finished.pages)
}

/// By the language of the resource, 008/35-37.
pub(super) fn han_forms(reading: &Reading<'_>) -> HanForms {
    match reading.coded_language() {
        Some("jpn") => HanForms::Japanese,
        Some("kor") => HanForms::Korean,
        _ => HanForms::Chinese,
    }
}
