//! How warnings and skipped records reach the caller.

use std::fmt::Write;

use axum::http::{HeaderMap, HeaderName, HeaderValue};
use isbd::unstable::Report;

/// With the other headers this stays under 4 KiB, which is all that nginx takes from a service by default.
const HEADER_BYTES: usize = 3_000;

/// The counts of records, errors and warnings, and the diagnostics that fit.
pub const HEADERS: [HeaderName; 4] = [
    HeaderName::from_static("isbd-records"),
    HeaderName::from_static("isbd-errors"),
    HeaderName::from_static("isbd-warnings"),
    HeaderName::from_static("isbd-diagnostics"),
];

pub fn write_headers(report: &Report, headers: &mut HeaderMap) {
    let [records, errors, warnings, diagnostics] = HEADERS;
    headers.insert(records, report.records.into());
    headers.insert(errors, report.errors.into());
    headers.insert(warnings, report.warnings.into());
    let mut list = String::from("[");
    // One that is too long for the header must not keep out those after it, but the search has an end.
    for diagnostic in report.gravest_first().take(50) {
        let line = ascii(&diagnostic.to_json());
        if list.len() + line.len() + 2 <= HEADER_BYTES {
            list.extend([if list.len() > 1 { "," } else { "" }, &line]);
        }
    }
    if let Ok(list) = HeaderValue::try_from(list + "]") {
        headers.insert(diagnostics, list);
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
