//! Filing: where a record stands in the catalogue and on the shelf.
//!
//! A field becomes a readable *filing form* (no article, no relators), the form is *folded* by the
//! filing rules (punctuation, numbers), and ICU weighs the folded text into a [`Key`].
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod accession;
mod alphabet;
mod articles;
mod counts;
mod czech;
mod entry;
mod faults;
mod filer;
mod fold;
mod form;
mod key;
mod nonfiling;
mod numbers;
mod numerals;
mod order;
mod roles;
mod settings;
mod shelf;

pub use accession::{AccessionNumber, Numbering};
pub use counts::{initial_article, miscount};
pub use faults::FAULTS;
pub use filer::{AddedEntries, Filer, Initial, Initials};
pub use key::{KEY_VERSION, Key};
pub use order::Order;
pub use settings::{DEFAULTS, Settings};
