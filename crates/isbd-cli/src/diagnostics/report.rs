//! `--report`: every diagnostic as a line of JSON.

use std::io::{self, Write};

use isbd_record::Diagnostic;
use serde::Serialize;

/// Every key is always there; what is not known is null.
#[derive(Serialize)]
struct Line<'a> {
    code: &'a str,
    severity: &'a str,
    file: &'a str,
    record: Option<u64>,
    id: Option<&'a str>,
    tag: Option<String>,
    line: Option<u64>,
    column: Option<u64>,
    byte: Option<u64>,
    cause: &'a str,
    remedy: &'a str,
}

pub fn write_line(out: &mut dyn Write, file: &str, diagnostic: &Diagnostic) -> io::Result<()> {
    let Diagnostic { fault, cause, place, .. } = diagnostic;
    let line = Line {
        code: fault.code,
        severity: fault.severity.name(),
        file,
        record: place.record,
        id: place.id.as_deref(),
        tag: place.tag.map(|tag| tag.to_string()),
        line: place.line,
        column: place.column,
        byte: place.byte,
        cause,
        remedy: fault.remedy,
    };
    serde_json::to_writer(&mut *out, &line)?;
    out.write_all(b"\n")
}
