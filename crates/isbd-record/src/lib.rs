//! The MARC 21 record model and diagnostics.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod buffer;
mod diagnostic;
mod field;
mod language;
mod record;
mod selector;
mod tag;

pub use buffer::RecordBuf;
pub use diagnostic::{Diagnostic, Fault, Place, Severity};
pub use field::{DELIMITER, Field, Subfield, Subfields};
pub use language::{language_tag, marc_language_code};
pub use record::DirectoryEntry as Entry; // OLD NAME
pub use record::{DirectoryEntry, Leader, Record};
pub use selector::Selector;
pub use tag::Tag;
