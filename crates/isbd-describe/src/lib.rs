//! The cataloguing rules, labels and settings that turn a record into a [`Description`].
//!
//! `sources` picks the fields to show and pairs them with their `rules`; `punctuation` turns each into
//! pieces with their marks; `compose` arranges the pieces as a view.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod compose;
mod conventions;
mod describer;
mod description;
mod labels;
mod numbering;
mod punctuation;
mod request;
mod rules;
mod selection;
mod settings;
mod sources;
mod style;
mod text;

pub use conventions::{Convention, Conventions};
pub use describer::Describer;
pub use description::{
    AccessKind, AccessPoint, Area, AreaKind, CardFacts, Column, Description, DetailFacts, Direction, Element,
    HoldingsLine, Ids, Index, IndexTerm, ListFacts, Paragraph, ParagraphKind, Property, Region, Script,
    ShelfFacts, ShelvedCopy,
};
pub use numbering::numbered;
pub use request::{Layout, Request, View};
pub use settings::{DetailSettings, DisplaySettings, LabelError, Links, Settings, SubjectSettings, nearest};
pub use style::Style;
