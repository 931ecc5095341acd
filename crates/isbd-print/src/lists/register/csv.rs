//! The register as a table for a spreadsheet.

use std::borrow::Cow;

use askama::Template;

use super::{Accession, columns};
use crate::lists::ListPlan;

/// Without it, Excel takes the file to be in the system's old character set.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

pub(super) struct Csv {
    separator: char,
    has_statuses: bool,
    pub bytes: Vec<u8>,
}

#[derive(Template)]
#[template(path = "lists/row.txt")]
struct CsvRow<'a> {
    separator: char,
    cells: Vec<Cow<'a, str>>,
}

impl Csv {
    pub fn new(plan: &ListPlan, has_statuses: bool) -> Csv {
        // Spreadsheets expect a semicolon in the languages that write a decimal comma.
        let separator = if plan.word("csv-separator") == ";" { ';' } else { ',' };
        let mut csv = Csv { separator, has_statuses, bytes: BYTE_ORDER_MARK.into() };
        csv.row(columns(has_statuses).map(|column| plan.word(column.caption)));
        csv
    }

    pub fn add(&mut self, copy: &Accession) {
        self.row(columns(self.has_statuses).map(|column| (column.cell)(copy)));
    }

    fn row<'a>(&mut self, cells: impl Iterator<Item = &'a str>) {
        let row = CsvRow { separator: self.separator, cells: cells.map(as_text).collect() };
        // Writing to a vector cannot fail.
        let _ = Template::write_into(&row, &mut self.bytes);
        self.bytes.extend(b"\r\n");
    }
}

/// The text, so that no spreadsheet takes it for a formula. A quotation mark is harmless, as the cell is quoted.
fn as_text(text: &str) -> Cow<'_, str> {
    if text.starts_with('"') { text.into() } else { isbd_render::cell(text) }
}
