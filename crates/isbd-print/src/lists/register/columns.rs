//! The columns of the accession register and of the list of withdrawals.

use super::{Accession, RegisterPlan};
use crate::lists::ListKind;

/// What a cell holds. Pages and spreadsheets write dates and prices in different ways.
#[derive(Clone, Copy)]
pub(super) enum Cell<'a> {
    Text(&'a str),
    Date(&'a str),
    Price(&'a str),
    /// A status, and since when the copy has it.
    Status(&'a str, &'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    /// The key of its caption among the `[list]` labels.
    pub caption: &'static str,
    pub cell: fn(&Accession) -> Cell<'_>,
    /// Its share of the page's width; on A4, about its millimetres.
    pub share: f32,
    pub is_for_staff: bool,
    pub is_right_aligned: bool,
}

const fn column(caption: &'static str, share: f32, cell: fn(&Accession) -> Cell<'_>) -> Column {
    Column { caption, cell, share, is_for_staff: false, is_right_aligned: false }
}

const NUMBER: Column = column("column-number", 24.0, |copy| Cell::Text(&copy.number));
const AUTHOR: Column = column("column-author", 40.0, |copy| Cell::Text(&copy.author));
const TITLE: Column = column("column-title", 59.0, |copy| Cell::Text(&copy.title));
const YEAR: Column = column("column-year", 17.0, |copy| Cell::Text(&copy.year));
const CALL_NUMBER: Column = column("column-call-number", 28.0, |copy| Cell::Text(&copy.call_number));
const PRICE: Column = Column {
    is_for_staff: true,
    is_right_aligned: true,
    ..column("column-price", 19.0, |copy| Cell::Price(&copy.price))
};

const ACCESSIONS: &[Column] = &[
    column("column-date", 22.0, |copy| Cell::Date(&copy.date)),
    NUMBER,
    Column { is_for_staff: true, ..column("column-source", 22.0, |copy| Cell::Text(&copy.source)) },
    AUTHOR,
    TITLE,
    column("column-place", 26.0, |copy| Cell::Text(&copy.place)),
    YEAR,
    CALL_NUMBER,
    PRICE,
];

/// Only a register that has an absent copy gives room to it.
const STATUS: Column =
    column("column-status", 24.0, |copy| Cell::Status(&copy.status, &copy.withdrawal_date));

const WITHDRAWALS: &[Column] = &[
    column("column-withdrawn", 22.0, |copy| Cell::Date(&copy.withdrawal_date)),
    NUMBER,
    column("column-barcode", 27.0, |copy| Cell::Text(&copy.barcode)),
    AUTHOR,
    TITLE,
    YEAR,
    CALL_NUMBER,
    column("column-status", 22.0, |copy| Cell::Text(&copy.status)),
    Column {
        is_for_staff: true,
        ..column("column-reason", 30.0, |copy| Cell::Text(&copy.withdrawal_reason))
    },
    PRICE,
];

impl RegisterPlan {
    /// All its columns, with those for staff.
    pub(super) fn columns(&self) -> impl Iterator<Item = Column> + Clone + use<> {
        let (columns, last) = match self.kind {
            ListKind::Withdrawals => (WITHDRAWALS, None),
            _ => (ACCESSIONS, self.has_statuses.then_some(STATUS)),
        };
        columns.iter().copied().chain(last)
    }
}
