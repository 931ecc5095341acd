//! The field dictionary. `fields.tsv` has the structure of every field, `positions.tsv` that of 006 to 008,
//! `headings.tsv` says which fields are headings, and `thesauri.tsv` where subjects come from.

mod fields;
mod headings;
mod positions;
mod thesauri;

pub use fields::{Definition, Status, definition, definitions};
pub use headings::{Entry, Heading, HeadingKind, heading};
pub use positions::{FixedElement, fixed_elements, kind_of_008};
pub(crate) use thesauri::subdivisions_reworded_as;
pub use thesauri::{Thesaurus, thesaurus};

/// The rows of a table without its comments and its line of column names. Missing cells are empty.
fn rows<const COLUMNS: usize>(table: &'static str) -> impl Iterator<Item = [&'static str; COLUMNS]> {
    table.lines().filter(|line| !line.starts_with('#')).skip(1).map(|line| {
        let mut cells = line.split('\t');
        std::array::from_fn(|_| cells.next().unwrap_or_default())
    })
}
