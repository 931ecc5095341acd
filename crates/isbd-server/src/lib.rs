//! The HTTP service behind `isbd serve`, and its page. It is a thin shell around the `isbd` library.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod answer;
mod body;
mod connection;
mod lanes;
mod log;
mod page;
mod problem;
mod report;
mod routes;
mod server;
mod settings;
mod task;

pub use page::Bundle;
pub use server::{Server, StartError};
pub use settings::{Limits, Settings, origin};
