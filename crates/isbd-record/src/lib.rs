//! The MARC 21 record model and diagnostics.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod buffer;
mod diagnostic;
mod field;
mod quotation;
mod record;
mod scan;
mod selector;
mod tag;

pub use buffer::RecordBuf;
pub use diagnostic::{Diagnostic, Fault, Place, Severity};
pub use field::{DELIMITER, Field, Subfield, Subfields};
pub use quotation::{Quotation, quote};
pub use record::{DirectoryEntry, Flags, Leader, Record};
pub use scan::{any_byte, any_pair};
pub use selector::Selector;
pub use tag::Tag;
