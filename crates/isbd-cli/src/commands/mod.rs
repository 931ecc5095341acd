//! The subcommands.

pub mod manual;
pub mod products;
pub mod serve;
