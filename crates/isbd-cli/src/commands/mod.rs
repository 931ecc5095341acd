//! One module for each subcommand.

pub mod cards;
pub mod check;
pub mod keys;
pub mod list;
pub mod manual;
pub mod profile;
pub mod render;
pub mod serve;
pub mod spine_labels;
