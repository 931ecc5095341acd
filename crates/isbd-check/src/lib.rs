//! The rules of recording, and what a record breaks of them.
//!
//! `rules` names every rule, `marc21` and `czech` apply them, and `messages/` has their words.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod checker;
mod czech;
mod examination;
mod finding;
mod marc21;
mod messages;
mod rules;
mod settings;
mod text;

pub use checker::{Checker, Rules};
pub use finding::{Finding, Format, Severity};
pub use rules::{RULES, Rule};
pub use settings::Settings;
pub use text::{Counts, write_findings};
