//! What a library prints, from descriptions: cards, spine labels and lists on their stock.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.
//!
//! A [`Compositor`] lays a description out as [entries](Entry), on any thread. A [`Document`] then puts
//! their cards on sheets, at the places that its [`Imposition`] gives.

mod cards;
mod choices;
mod faults;
mod finished;
mod labels;
mod lists;
mod settings;
mod sheets;
mod wording;

pub use cards::Compositor;
pub use choices::{CardFormat, CardSet, Sheet};
pub use finished::Finished;
pub use isbd_typeset::{Fonts, HanForms, Shaper};
pub use labels::Labeller;
pub use lists::{
    Accession, Bibliography, Citation, Irregularities, Lead, ListFormat, ListKind, ListPlan, Register,
    Sections, Sortable,
};
pub use settings::{CardSettings, DEFAULTS, SpineLabelSettings, Stock, Stocks};
pub use sheets::{Document, Entry, Imposition, Kind, Under, test_sheet};

use faults::missing_glyphs;
