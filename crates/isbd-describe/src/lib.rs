//! The cataloguing rules, locales and profiles that turn a record into a [`Description`].
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod description;

pub use description::*;
