//! The HTTP service behind `isbd serve`, and its page. It is a thin shell around the `isbd` library.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod answer;
mod body;
mod connection;
mod job;
mod lanes;
mod log;
mod page;
mod preview;
mod problem;
mod query;
mod renderers;
mod report;
mod routes;
mod server;
mod settings;

pub use server::{Server, StartError};
pub use settings::{DEFAULT_PROFILE, Limits, Settings, origin};
