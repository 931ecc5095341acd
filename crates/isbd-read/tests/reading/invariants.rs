//! What holds for any bytes. The property tests and the fuzz targets share this.

use std::io::{self, Read};

use isbd_read::{Batch, BatchReader, Options, Parser, read_all};
use isbd_record::{Diagnostic, Record};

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
    read_batches(BatchReader::new(input, options))
}

pub fn read_batches(mut reader: BatchReader<impl Read>) -> (Vec<String>, Vec<Diagnostic>) {
    let (mut batch, mut parser) = (Batch::default(), Parser::default());
    let (mut records, mut diagnostics) = (Vec::new(), Vec::new());
    while reader.fill(&mut batch) {
        for item in batch.items() {
            let before = diagnostics.len();
            let record = parser.parse(item, &mut diagnostics).map(spell);
            let is_explained = diagnostics[before..].iter().any(Diagnostic::is_error);
            assert!(record.is_some() || !item.is_record() || is_explained, "a record is lost in silence");
            records.extend(record);
        }
    }
    (records, diagnostics)
}

/// Nothing panics, nothing is lost in silence, and the size of the reads does not change the records.
pub fn check(bytes: &[u8], options: &Options, read_size: usize) {
    let (records, diagnostics) = read_all(bytes, options);
    assert!(!records.is_empty() || diagnostics.iter().any(Diagnostic::is_error), "no record and no reason");
    for diagnostic in &diagnostics {
        let shown = format!("{diagnostic}{}", diagnostic.excerpt.as_deref().unwrap_or_default());
        assert!(!shown.contains(char::is_control), "a message could drive a terminal: {shown:?}");
    }
    let whole: Vec<String> = records.iter().map(|record| spell(record.as_record())).collect();
    let (trickled, _) = read_stream(Trickle(bytes, read_size), options);
    // How much of damaged compressed data comes out before the error is the decompressor's affair.
    let is_unpacked_badly =
        diagnostics.iter().any(|found| matches!(found.fault.code, "bad-gzip" | "bad-archive"));
    // The name that a tar archive starts with can pass for a format before its header has come whole.
    let is_tar = bytes.get(257..262) == Some(b"ustar");
    assert!(whole == trickled || is_unpacked_badly || is_tar, "{whole:?} became {trickled:?}");
}
