//! What a MARC 21 record means, said once.
//!
//! The [dictionary](Definition) knows every field. A [`Reading`] is a record as one audience may see it, and
//! display, filing, checking and printing all take their text from one.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod call_number;
mod class;
mod code_set;
pub mod codes;
mod copies;
mod date;
mod dictionary;
mod id;
mod identifiers;
mod language;
mod linkage;
mod material;
mod privacy;
mod reading;
mod rewording;
mod settings;
pub mod text;

pub use call_number::{
    CallNumber, CallNumberSource, CallNumberTally, DOUBTFUL_CALL_NUMBER, SEGMENTATION, Scheme, Shelf,
    Shelving,
};
pub use code_set::Codes;
pub use copies::{Choice, CopySettings, Date, Fact, Item, Material, Origin, Statement};
pub use dictionary::{
    Definition, Entry, Heading, HeadingKind, Status, Thesaurus, definition, definitions, heading, thesaurus,
};
pub use id::{id, linked_ids};
pub use identifiers::isbn13;
pub use linkage::{Linkage, Original};
pub use material::Version;
pub use reading::Reading;
pub use rewording::Replacements;
pub use settings::Settings;
