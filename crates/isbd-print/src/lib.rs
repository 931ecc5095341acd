//! What a library prints, from descriptions: cards, spine labels and lists on their stock.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.
//!
//! A [`CardMaker`] or a [`LabelMaker`] lays a description out, on any thread, as [groups](UnitGroup) of cards or
//! labels that file together. A [`Document`] then puts them on sheets, at the places that its [`SheetLayout`] gives.

mod cards;
mod choices;
mod faults;
mod finished;
mod labels;
mod line_rules;
mod lists;
mod settings;
mod sheets;
mod sortable;
mod wording;

pub use cards::CardMaker;
pub use choices::{CardFormat, CardSet, Sheet};
pub use finished::Finished;
pub use isbd_typeset::{Fonts, HanForms, Shaper};
pub use labels::LabelMaker;
pub use lists::{
    Accession, Bibliography, Citation, Irregularities, Lead, ListFormat, ListKind, ListPlan, Register,
    RegisterPlan, Sections,
};
pub use settings::{CardSettings, DEFAULTS, SpineLabelSettings, Stock, Stocks};
pub use sheets::{Document, Kind, SheetLayout, Under, UnitGroup, test_sheet};
pub use sortable::Sortable;

use faults::missing_glyphs;
