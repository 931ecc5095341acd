//! What holds for any bytes. The property tests and the fuzz targets share this.

use std::io::{self, Read};

use isbd_read::{Batch, BatchReader, Options, Parser, Source};
use isbd_record::{Diagnostic, Field, Record, RecordBuf};

/// A pipe that gives a few bytes at a time.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

/// A record in one canonical notation, with `‡` as the delimiter and `#` for a blank indicator.
pub fn spell(record: Record<'_>) -> String {
    let lines = record.fields().map(|field| {
        let indicators =
            [field.ind1, field.ind2].map(|byte| if byte == b' ' { '#' } else { char::from(byte) });
        match field.subfields().next() {
            None => format!("{} {}", field.tag, field.data),
            Some(_) => format!(
                "{} {} {}",
                field.tag,
                String::from_iter(indicators),
                field.data.replace('\u{1f}', "‡")
            ),
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}

pub fn read_stream(input: impl Read, options: &Options) -> (Vec<String>, Vec<Diagnostic>) {
    let (records, diagnostics) = read_source(Source::new(input, options));
    (records.iter().map(|record| spell(record.as_record())).collect(), diagnostics)
}

/// The records, and the diagnostics as staff see them.
pub fn read_source(source: Source<impl Read>) -> (Vec<RecordBuf>, Vec<Diagnostic>) {
    let (mut reader, mut batch, mut parser) =
        (BatchReader::from(source), Batch::default(), Parser::default());
    let (mut records, mut diagnostics) = (Vec::new(), Vec::new());
    while reader.fill(&mut batch) {
        for item in batch.items() {
            let before = diagnostics.len();
            let record = parser.parse(item, &mut diagnostics).map(RecordBuf::from);
            let is_explained = diagnostics[before..].iter().any(Diagnostic::is_error);
            assert!(record.is_some() || !item.is_record() || is_explained, "a record is lost in silence");
            records.extend(record);
        }
    }
    (records, diagnostics.into_iter().map(|found| found.disclosed(|_| true)).collect())
}

/// Nothing panics, nothing is lost in silence, and any other size of the reads changes no record or holdings record.
pub fn check(bytes: &[u8], options: &Options, read_size: Option<usize>) {
    let (whole, diagnostics) = read_source(Source::new(bytes, options));
    let is_reason = |found: &Diagnostic| found.is_error() || found.fault.code == "deleted-record";
    assert!(!whole.is_empty() || diagnostics.iter().any(is_reason), "no record and no reason");
    for diagnostic in &diagnostics {
        let shown = format!("{diagnostic}{}", diagnostic.excerpt.as_deref().unwrap_or_default());
        assert!(!shown.contains(char::is_control), "a message could drive a terminal: {shown:?}");
    }
    let Some(read_size) = read_size else { return };
    let (trickled, _) = read_source(Source::new(Trickle(bytes, read_size), options));
    // How much of damaged compressed data comes out before the error is the decompressor's affair.
    let is_unpacked_badly =
        diagnostics.iter().any(|found| matches!(found.fault.code, "bad-gzip" | "bad-archive"));
    assert!(fields(&whole).eq(fields(&trickled)) || is_unpacked_badly, "{whole:?} became {trickled:?}");
}

/// The fields of each record and of its holdings records, each with the number of its record.
fn fields(records: &[RecordBuf]) -> impl Iterator<Item = (usize, Field<'_>)> {
    records.iter().map(RecordBuf::as_record).enumerate().flat_map(|(number, record)| {
        record.holdings().chain([record]).flat_map(|part| part.fields()).map(move |field| (number, field))
    })
}
