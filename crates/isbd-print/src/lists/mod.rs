//! Lists that run over many pages: the bibliography and the accession register.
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
use isbd_typeset::Fonts;

pub use bibliography::{Bibliography, Citation, Lead};
pub use register::{Accession, Irregularities, Register};

choice! {
    /// Which list is made.
    ListKind, "kind of list" {
        Bibliography = "bibliography",
        Accessions = "accessions",
    }
}

choice! {
    /// The format of a list's file.
    ListFormat, "list format" {
        Pdf = "pdf",
        Html = "html",
        Csv = "csv",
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
}
