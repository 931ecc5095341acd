//! The accession register: a row for each copy.

mod csv;
mod table;

use isbd_describe::{Description, numbered};
use isbd_marc::Item;
use isbd_record::Diagnostic;
use serde::{Deserialize, Serialize};

use super::{ListFormat, ListPlan};
use crate::Finished;
use csv::Csv;
pub(super) use table::Table;

/// One copy, as the register lists it. What is not known is empty.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Accession {
    /// When it was acquired.
    pub date: String,
    /// Its accession number.
    pub number: String,
    /// How it was acquired, or from whom.
    pub source: String,
    /// The name that is the main entry.
    pub author: String,
    /// The title proper, with the copy's volume.
    pub title: String,
    /// The place of publication.
    pub place: String,
    /// The date of publication.
    pub year: String,
    /// Its call number.
    pub call_number: String,
    /// What it cost.
    pub price: String,
    /// For a copy that is withdrawn, lost or hidden, its status in words and since when it has it.
    pub status: String,
}

impl Accession {
    /// The row of a copy, from its record's [description for a list](isbd_describe::Request::LIST).
    ///
    /// `volume_pattern` gives a bare volume number its caption, such as `v.{n}`. `status` is the copy's, in words.
    pub fn of(
        description: &Description,
        copy: &Item,
        call_number: String,
        volume_pattern: &str,
        status: &str,
    ) -> Accession {
        let (card, list) = (description.card(), description.list());
        let volume =
            if copy.volume.is_empty() { String::new() } else { numbered(volume_pattern, &copy.volume) };
        let title = [card.short_title.as_str(), &volume].into_iter().filter(|part| !part.is_empty());
        Accession {
            date: copy.date.clone(),
            number: copy.accession_number.clone(),
            source: copy.source.clone(),
            author: list.author.clone(),
            title: title.collect::<Vec<_>>().join(", "),
            place: list.place.clone(),
            year: card.date.clone(),
            call_number,
            price: copy.price.clone(),
            status: if copy.is_absent() {
                [status, &copy.withdrawal_date].join(" ").trim_end().into()
            } else {
                String::new()
            },
        }
    }
}

/// What is wrong with the numbers of a register, for its last page.
#[derive(Clone, Debug, Default)]
pub struct Irregularities {
    /// Each missing number or run of numbers.
    pub gaps: Vec<String>,
    /// Each number that several copies have.
    pub duplicates: Vec<String>,
    /// How many copies have no number.
    pub unnumbered: u64,
}

struct Column {
    /// The key of its caption among the `[list]` labels.
    caption: &'static str,
    cell: fn(&Accession) -> &str,
    /// Its share of the page's width; on A4, about its millimetres.
    share: f32,
    is_for_staff: bool,
    is_right_aligned: bool,
}

const fn column(caption: &'static str, share: f32, cell: fn(&Accession) -> &str) -> Column {
    Column { caption, cell, share, is_for_staff: false, is_right_aligned: false }
}

static COLUMNS: [Column; 9] = [
    column("column-date", 20.0, |copy| &copy.date),
    column("column-number", 24.0, |copy| &copy.number),
    Column { is_for_staff: true, ..column("column-source", 22.0, |copy| &copy.source) },
    column("column-author", 40.0, |copy| &copy.author),
    column("column-title", 61.0, |copy| &copy.title),
    column("column-place", 26.0, |copy| &copy.place),
    column("column-year", 17.0, |copy| &copy.year),
    column("column-call-number", 28.0, |copy| &copy.call_number),
    Column { is_for_staff: true, is_right_aligned: true, ..column("column-price", 19.0, |copy| &copy.price) },
];

/// Only a register that has an absent copy gives room to it.
static STATUS_COLUMN: Column = column("column-status", 22.0, |copy| &copy.status);

fn columns(has_statuses: bool) -> impl Iterator<Item = &'static Column> + Clone {
    COLUMNS.iter().chain(has_statuses.then_some(&STATUS_COLUMN))
}

/// A register that is being written. Drained now and then, it holds no more than a page.
pub struct Register(Output);

enum Output {
    Pages(Box<Table>),
    Spreadsheet(Csv),
}

impl Register {
    /// Starts the file. Pages have the columns for staff only if `is_staff`; a spreadsheet always has them all.
    /// A last column marks the absent copies if `has_statuses`.
    pub fn new(plan: &ListPlan, is_staff: bool, has_statuses: bool) -> Register {
        Register(match plan.format {
            ListFormat::Csv => Output::Spreadsheet(Csv::new(plan, has_statuses)),
            ListFormat::Pdf | ListFormat::Html => {
                Output::Pages(Box::new(Table::new(plan, is_staff, has_statuses)))
            }
        })
    }

    /// Adds the row of the next copy.
    pub fn add(&mut self, copy: &Accession) {
        match &mut self.0 {
            Output::Pages(table) => table.add(copy),
            Output::Spreadsheet(csv) => csv.add(copy),
        }
    }

    /// The bytes written since the last drain.
    pub fn drain(&mut self) -> Vec<u8> {
        std::mem::take(match &mut self.0 {
            Output::Pages(table) => &mut table.paginator.bytes,
            Output::Spreadsheet(csv) => &mut csv.bytes,
        })
    }

    /// Ends the file. `found` takes warnings about the whole.
    pub fn finish(self, irregularities: &Irregularities, found: &mut Vec<Diagnostic>) -> Finished {
        match self.0 {
            Output::Pages(table) => table.finish(irregularities, found),
            Output::Spreadsheet(csv) => Finished { bytes: csv.bytes, pages: None },
        }
    }
}
