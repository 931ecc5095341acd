//! How warnings and skipped records reach the caller.

use std::fmt::Write;

use axum::http::{HeaderMap, HeaderName, HeaderValue};
use isbd::Diagnostic;
use serde::{Serialize, Serializer};

/// How many errors are listed, and how many warnings. All are counted.
const LISTED: usize = 10_000;

/// With the other headers this stays under 4 KiB, which is all that nginx takes from a service by default.
const HEADER_BYTES: usize = 3_000;

/// The counts of records, errors and warnings, and the diagnostics that fit.
pub const HEADERS: [HeaderName; 4] = [
    HeaderName::from_static("isbd-records"),
    HeaderName::from_static("isbd-errors"),
    HeaderName::from_static("isbd-warnings"),
    HeaderName::from_static("isbd-diagnostics"),
];

/// What became of the records of one request.
#[derive(Debug, Default, Serialize)]
pub struct Report {
    /// The records that gave output.
    pub records: usize,
    pub errors: usize,
    pub warnings: usize,
    #[serde(serialize_with = "as_lines")]
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    pub fn extend(&mut self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
            *count += 1;
            if *count <= LISTED {
                self.diagnostics.push(diagnostic.clone());
            }
        }
    }

    /// The errors, then the warnings, each in input order.
    pub fn gravest_first(&self) -> impl Iterator<Item = &Diagnostic> {
        let those = |is_error| self.diagnostics.iter().filter(move |one| one.is_error() == is_error);
        those(true).chain(those(false))
    }

    pub fn write_headers(&self, headers: &mut HeaderMap) {
        let [records, errors, warnings, diagnostics] = HEADERS;
        headers.insert(records, self.records.into());
        headers.insert(errors, self.errors.into());
        headers.insert(warnings, self.warnings.into());
        let mut list = String::from("[");
        // One that is too long for the header must not keep out those after it, but the search has an end.
        for diagnostic in self.gravest_first().take(50) {
            let line = ascii(&serde_json::to_string(&Line::from(diagnostic)).unwrap_or_default());
            if list.len() + line.len() + 2 <= HEADER_BYTES {
                list.extend([if list.len() > 1 { "," } else { "" }, &line]);
            }
        }
        if let Ok(list) = HeaderValue::try_from(list + "]") {
            headers.insert(diagnostics, list);
        }
    }
}

/// The same JSON in printable ASCII, which is all that a header can carry.
fn ascii(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ b' '..=b'~') => escaped.push(char::from(byte)),
            _ => _ = write!(escaped, "\\u{unit:04x}"),
        }
    }
    escaped
}

/// A line of the command's `--report`, without its file. What is not known is null.
#[derive(Serialize)]
struct Line<'a> {
    code: &'a str,
    severity: &'a str,
    record: Option<u64>,
    id: Option<&'a str>,
    tag: Option<&'a str>,
    line: Option<u64>,
    column: Option<u64>,
    byte: Option<u64>,
    cause: &'a str,
    remedy: &'a str,
}

impl<'a> From<&'a Diagnostic> for Line<'a> {
    fn from(diagnostic: &'a Diagnostic) -> Line<'a> {
        Line {
            code: diagnostic.code(),
            severity: if diagnostic.is_error() { "error" } else { "warning" },
            record: diagnostic.record(),
            id: diagnostic.id(),
            tag: diagnostic.tag(),
            line: diagnostic.line(),
            column: diagnostic.column(),
            byte: diagnostic.byte(),
            cause: diagnostic.cause(),
            remedy: diagnostic.remedy(),
        }
    }
}

fn as_lines<S: Serializer>(diagnostics: &[Diagnostic], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(diagnostics.iter().map(Line::from))
}
