//! The rules of recording, and what a record breaks of them.
//!
//! `rules` names every rule, `marc21` and `czech` apply them to a record and `run` to many, and `messages/` has their words.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod checker;
mod czech;
mod examination;
mod finding;
mod marc21;
mod messages;
mod rules;
mod run;
mod settings;
mod text;

pub use checker::{Checker, Rules};
pub use finding::{Finding, Format, Severity};
pub use messages::language_of_messages;
pub use rules::{RULES, Rule};
pub use run::{Identity, RunChecker};
pub use settings::Settings;
pub use text::{Counts, write_findings};
