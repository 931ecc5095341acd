//! What a MARC 21 record means, said once.
//!
//! The [dictionary](Definition) knows every field. A [`Reading`] is a record as one audience may see it, and
//! display, filing, checking and printing all take their text from one.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod call_number;
mod capital_codes;
mod class;
mod code_set;
pub mod codes;
mod copies;
mod date;
mod dictionary;
mod id;
mod identifiers;
mod imprint;
mod language;
mod linkage;
mod material;
mod privacy;
mod reading;
mod relators;
mod rewording;
mod series;
mod settings;
mod standard_number;
mod subjects;
pub mod text;
mod visible;

pub use call_number::{
    CallNumber, CallNumberSource, CallNumberTally, DOUBTFUL_CALL_NUMBER, SEGMENTATION, Scheme, Shelf,
    Shelving, is_placeholder,
};
pub use code_set::Codes;
pub use copies::{
    Choice, CopySettings, CopyStatus, Date, Fact, Issue, Item, Level, MOST_COPIES, Material, Origin, Run,
    Statement, StatusKind, Unit, link_flag, volume_runs,
};
pub use date::{has_year, years_in};
pub use dictionary::{
    Definition, Entry, FixedElement, Heading, HeadingKind, Status, Thesaurus, definition, definitions,
    fixed_elements, heading, kind_of_008, thesaurus,
};
pub use id::id;
pub use imprint::{Function, Imprint};
pub use linkage::{Linkage, Original};
pub use material::Version;
pub use reading::Reading;
pub use relators::{Relator, RoleKind};
pub use rewording::Replacements;
pub use series::SeriesPairs;
pub use settings::Settings;
pub use standard_number::{Flaw, NumberKind, StandardNumber, isbn13};
pub use subjects::{Subject, SubjectKind};
pub use visible::{Visibility, VisibleField, coded_subfields};
