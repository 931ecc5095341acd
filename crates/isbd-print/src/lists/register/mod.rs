//! The accession register and the list of withdrawals: a row for each copy.

mod columns;
mod csv;
mod ending;
mod price;
mod table;

use isbd_describe::{Description, numbered};
use isbd_marc::Item;
use isbd_record::Diagnostic;
use serde::{Deserialize, Serialize};

use super::{ListFormat, ListKind, ListPlan};
use crate::Finished;
use csv::Csv;
use price::Price;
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
    /// Its barcode.
    pub barcode: String,
    /// For a copy that is withdrawn, lost or hidden, its status in words.
    pub status: String,
    /// Whether it is withdrawn or lost.
    pub is_gone: bool,
    /// Since when it is absent.
    pub withdrawal_date: String,
    /// Why it is absent.
    pub withdrawal_reason: String,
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
            barcode: copy.barcode.clone(),
            status: if copy.is_absent() { status.into() } else { String::new() },
            is_gone: copy.is_gone(),
            withdrawal_date: copy.withdrawal_date.clone(),
            withdrawal_reason: copy.withdrawal_reason.clone(),
        }
    }

    /// The currency of its price, if that names one.
    pub fn currency(&self) -> &str {
        Price::read(&self.price).map_or("", |price| price.currency)
    }
}

/// What is settled about a register before its first row.
#[derive(Clone, Copy, Debug, Default)]
pub struct RegisterPlan {
    /// Of accessions or of withdrawals.
    pub kind: ListKind,
    /// Whether pages have the columns for staff. A spreadsheet always has them, if only empty.
    pub is_staff: bool,
    /// Whether some copy is absent. A further column of the accession register then marks those.
    pub has_statuses: bool,
    /// Whether some price names its currency. A spreadsheet has it in a last column, so that the price is a number.
    pub has_currencies: bool,
    /// Whether only some of the copies were chosen.
    pub is_selection: bool,
}

/// What is wrong with the numbers of a register, for its last page.
#[derive(Clone, Debug, Default)]
pub struct Irregularities {
    /// Each missing number or run of numbers.
    pub gaps: Vec<String>,
    /// Each number that several copies have.
    pub duplicates: Vec<String>,
    /// How many copies have no number. Where there is no row, the last page says that these are all.
    pub unnumbered: u64,
}

/// A register that is being written. Drained now and then, it holds no more than a page.
pub struct Register(Output);

enum Output {
    Pages(Box<Table>),
    Spreadsheet(Box<Csv>),
}

impl Register {
    /// Starts the file.
    pub fn new(plan: &ListPlan, register: RegisterPlan) -> Register {
        Register(match plan.format {
            ListFormat::Csv => Output::Spreadsheet(Box::new(Csv::new(plan, &register))),
            _ => Output::Pages(Box::new(Table::new(plan, register))),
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
