//! A register as a table for a spreadsheet.

use askama::Template;

use super::columns::{Cell, Column};
use super::price::Price;
use super::{Accession, RegisterPlan};
use crate::lists::ListPlan;

/// Without it, Excel takes the file to be in the system's old character set.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// A spreadsheet shows a longer whole number with an exponent.
const LONGEST_NUMBER: usize = 11;

pub(super) struct Csv {
    plan: ListPlan,
    separator: char,
    columns: Vec<Column>,
    has_currencies: bool,
    pub bytes: Vec<u8>,
}

/// How a cell is written.
enum Value {
    Text(String),
    Number(String),
    /// Text that a spreadsheet would take for a number, and change: `599.70` or `000123`.
    Figures(String),
}

#[derive(Template)]
#[template(path = "lists/row.txt")]
struct CsvRow {
    separator: char,
    values: Vec<Value>,
}

impl Csv {
    pub fn new(plan: &ListPlan, register: &RegisterPlan) -> Csv {
        // Spreadsheets expect a semicolon in the languages that write a decimal comma.
        let separator = if plan.word("csv-separator") == ";" { ';' } else { ',' };
        let (columns, has_currencies) = (register.columns().collect(), register.has_currencies);
        let mut csv =
            Csv { plan: plan.clone(), separator, columns, has_currencies, bytes: BYTE_ORDER_MARK.into() };
        let captions = register
            .columns()
            .map(|column| column.caption)
            .chain(has_currencies.then_some("column-currency"));
        csv.row(captions.map(|key| text(plan.word(key))).collect());
        csv
    }

    pub fn add(&mut self, copy: &Accession) {
        let values = self.columns.iter().map(|column| match (column.cell)(copy) {
            // Every spreadsheet reads `2025-01-31` as a date, whatever its language.
            Cell::Text(cell) | Cell::Date(cell) => text(cell),
            Cell::Price(cell) => {
                Price::read(cell).map_or_else(|| text(cell), |price| Value::Number(price.figure(&self.plan)))
            }
            Cell::Status(status, date) => text([status, date].join(" ").trim()),
        });
        let currency = self.has_currencies.then(|| text(copy.currency()));
        self.row(values.chain(currency).collect());
    }

    fn row(&mut self, values: Vec<Value>) {
        // Writing to a vector cannot fail.
        let _ = Template::write_into(&CsvRow { separator: self.separator, values }, &mut self.bytes);
        self.bytes.extend(b"\r\n");
    }
}

/// The text, so that no spreadsheet takes it for a formula or changes it as a number.
fn text(text: &str) -> Value {
    let is_digit = |one: char| one.is_ascii_digit();
    let is_whole = text.chars().all(is_digit) && !text.starts_with('0') && text.len() <= LONGEST_NUMBER;
    let is_numeric = text.contains(is_digit)
        && !text.starts_with(['e', 'E'])
        && text.chars().all(|one| is_digit(one) || ".,:%() eE".contains(one));
    match text {
        _ if is_numeric && !is_whole => Value::Figures(text.into()),
        // A quotation mark is harmless, as the cell is quoted.
        _ if text.starts_with('"') => Value::Text(text.into()),
        _ => Value::Text(isbd_render::cell(text).into()),
    }
}
