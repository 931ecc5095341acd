//! The reader, from outside.
#![allow(clippy::unwrap_used, reason = "a helper of tests fails as a test does")]

mod archives;
mod conformance;
mod encodings;
mod faults;
mod flags;
mod formats;
mod holdings;
mod invariants;
mod limits;
mod notation;
mod pack;
mod pages;
mod properties;
mod wrappers;

use std::{fs, path::Path};

use isbd_read::{Batch, Gatherer, Options, Parser, Source};
use isbd_record::{Diagnostic, RecordBuf};
use unicode_normalization::UnicodeNormalization;

/// What an input gave: each record in canonical notation and NFC, and the diagnostics.
struct Reading {
    records: Vec<String>,
    diagnostics: Vec<Diagnostic>,
}

impl Reading {
    fn codes(&self) -> Vec<&'static str> {
        self.diagnostics.iter().map(|diagnostic| diagnostic.fault.code).collect()
    }
}

fn read_with(input: impl AsRef<[u8]>, options: &Options) -> Reading {
    let (records, diagnostics) = invariants::read_stream(input.as_ref(), options);
    Reading { records: records.iter().map(|record| record.nfc().collect()).collect(), diagnostics }
}

fn read(input: impl AsRef<[u8]>) -> Reading {
    read_with(input, &Options::default())
}

/// Reads the inputs of one run, each with its name.
fn read_run(inputs: &[(&str, &str)]) -> (Vec<RecordBuf>, Vec<Diagnostic>) {
    let (mut gatherer, mut batch, mut parser) = (Gatherer::default(), Batch::default(), Parser::default());
    let (mut records, mut diagnostics) = (Vec::new(), Vec::new());
    let mut parse = |batch: &Batch| {
        batch
            .items()
            .for_each(|item| records.extend(parser.parse(item, &mut diagnostics).map(RecordBuf::from)));
    };
    for (name, text) in inputs {
        gatherer.start_input(name, 0);
        let mut source = Source::new(text.as_bytes(), &Options::default());
        while gatherer.fill(&mut source, &mut batch) {
            parse(&batch);
        }
    }
    while gatherer.finish(&mut batch) {
        parse(&batch);
    }
    (records, diagnostics)
}

fn project_file(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// The names and contents of the files in a folder of `testdata/input`.
fn inputs(folder: &str) -> Vec<(String, Vec<u8>)> {
    let entries = fs::read_dir(project_file("testdata/input").join(folder)).unwrap().map(Result::unwrap);
    let mut files: Vec<_> = entries
        .map(|entry| (entry.file_name().into_string().unwrap(), fs::read(entry.path()).unwrap()))
        .collect();
    files.sort();
    files
}

/// A record in ISO 2709. Numbers too large for their places lose their first digits, as in real exports.
fn iso2709<T: AsRef<[u8]>>(position_09: char, fields: &[(&str, T)]) -> Vec<u8> {
    let (mut directory, mut data) = (String::new(), Vec::new());
    for (tag, field) in fields {
        directory += &format!("{tag}{:04}{:05}", (field.as_ref().len() + 1) % 10_000, data.len() % 100_000);
        data.extend(field.as_ref().iter().chain(b"\x1e"));
    }
    let base = 25 + directory.len();
    let leader =
        format!("{:05}nam {position_09}22{:05} i 4500", (base + data.len() + 1) % 100_000, base % 100_000);
    [leader.as_bytes(), directory.as_bytes(), b"\x1e", &data, b"\x1d"].concat()
}

/// A record in ISO 2709 that has only a title.
fn titled(position_09: char, title: &[u8]) -> Vec<u8> {
    iso2709(position_09, &[("245", [b"00\x1fa", title].concat())])
}
