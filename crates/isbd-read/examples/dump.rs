//! Prints what the reader makes of a file: `dump [--count] FILE [ENCODING]`.
//!
//! Each record is one line, with the separators of ISO 2709 between its fields and subfields. Diagnostics
//! go to standard error. The corpus checks and the reading benchmark are built on this.

use std::{
    error::Error,
    fs::File,
    io::{self, BufWriter, Write},
};

use isbd_read::{Batch, BatchReader, Options, Parser};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1).peekable();
    let count_only = arguments.next_if_eq("--count").is_some();
    let file = File::open(arguments.next().ok_or("usage: dump [--count] FILE [ENCODING]")?)?;
    let encoding = arguments.next().map(|name| name.parse()).transpose()?;
    let mut reader = BatchReader::new(file, &Options { encoding, ..Options::default() });
    let (mut batch, mut parser, mut diagnostics) = (Batch::default(), Parser::default(), Vec::new());
    let (mut out, mut errors) = (BufWriter::new(io::stdout().lock()), BufWriter::new(io::stderr().lock()));
    let mut count = 0;
    while reader.fill(&mut batch) {
        for item in batch.items() {
            let record = parser.parse(item, &mut diagnostics);
            count += u64::from(record.is_some());
            if let Some(record) = record.filter(|_| !count_only) {
                out.write_all(&record.leader().0)?;
                for field in record.fields() {
                    let (ind1, ind2) = (char::from(field.ind1), char::from(field.ind2));
                    write!(out, "\u{1e}{}{ind1}{ind2}{}", field.tag, field.data.replace('\n', " "))?;
                }
                writeln!(out)?;
            }
            for diagnostic in diagnostics.drain(..).map(|diagnostic| diagnostic.disclosed(|_| true)) {
                writeln!(errors, "{}: {diagnostic}", diagnostic.fault.code)?;
            }
        }
    }
    if count_only {
        writeln!(out, "{count}")?;
    }
    Ok(out.flush()?)
}
