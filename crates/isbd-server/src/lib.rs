//! The HTTP service behind `isbd serve`. It is a thin shell around the `isbd` library.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod answer;
mod body;
mod connection;
mod log;
mod page;
mod pool;
mod problem;
mod report;
mod routes;
mod server;
mod settings;
mod task;

pub use server::Server;
pub use settings::{Limits, Settings, origin};
