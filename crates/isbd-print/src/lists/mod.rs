//! Lists that run over many pages: the bibliography, the accession register and the list of withdrawals.
//!
//! A list is made of rows: lines of text and rows of a table, which no page break may part. A `Paginator` takes them
//! at their places and writes each page as soon as it is full, so a long list needs little memory.

mod bibliography;
mod columns;
mod html;
mod paginator;
mod register;
mod row;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use isbd_describe::choice;
use isbd_marc::Date;
use isbd_typeset::Fonts;

pub use bibliography::{Bibliography, Citation, Lead};
pub use register::{Accession, Irregularities, Register, RegisterPlan};

/// Kept clear above and below the text of a page, in millimetres.
const MARGIN: f32 = 20.0;

/// Between the widths of A5 and A4.
const SMALLEST_WIDE_PAPER: f32 = 180.0;

choice! {
    /// Which list is made.
    ListKind, "kind of list" {
        Bibliography = "bibliography",
        Accessions = "accessions",
        Withdrawals = "withdrawals",
    }
}

choice! {
    /// The format of a list's file.
    ListFormat, "list format" {
        Pdf = "pdf",
        Html = "html",
        Csv = "csv",
        Docx = "docx",
    }
}

choice! {
    /// What the entries of a bibliography stand under.
    Sections, "kind of section" {
        Letters = "letters",
        Konspekt = "konspekt",
        Dewey = "dewey",
        Udc = "udc",
    }
}

/// What is settled about a list before its first page.
#[derive(Clone, Debug)]
pub struct ListPlan {
    /// The format of the file.
    pub format: ListFormat,
    /// The width and height of the paper when it stands upright, in millimetres.
    pub paper: [f32; 2],
    /// The fonts to set it in.
    pub fonts: Fonts,
    /// The BCP 47 code of the language of its words.
    pub language: String,
    /// The `[list]` labels of that language, by key.
    pub words: BTreeMap<String, String>,
    /// Its title.
    pub title: String,
    /// What stands under the title. It may be empty.
    pub subtitle: String,
}

impl ListPlan {
    /// A `[list]` label. Empty where there is none.
    pub fn word(&self, key: &str) -> &str {
        self.words.get(key).map_or("", String::as_str)
    }

    /// A day that is given as `2025-01-31`, as the list's language writes it. Any other text stays as it is.
    pub fn date(&self, text: &str) -> String {
        let parts: Vec<&str> = text.split('-').collect();
        let (Ok(_), &[year, month, day]) = (text.parse::<Date>(), &parts[..]) else { return text.to_owned() };
        let [short_month, short_day] = [month, day].map(|number| number.trim_start_matches('0'));
        let values =
            [("{yyyy}", year), ("{mm}", month), ("{m}", short_month), ("{dd}", day), ("{d}", short_day)];
        values
            .iter()
            .fold(self.word("date").replace(' ', "\u{A0}"), |date, (name, value)| date.replace(name, value))
    }

    /// Whether the paper is too narrow for wide margins, and for entries in two columns.
    fn is_small(&self) -> bool {
        self.paper[0] < SMALLEST_WIDE_PAPER
    }

    /// What is kept clear at the left and the right of a page. It is enough for a binding.
    fn side_margin(&self) -> f32 {
        if self.is_small() { 15.0 } else { MARGIN }
    }
}
