//! The one path from a record to its output, so that the library, the service and the command give the
//! same bytes.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

#[cfg(feature = "cards")]
pub mod cards;
mod engine;
mod faults;
mod options;

pub use engine::{Engine, Scratch};
pub use faults::nothing_to_show;
pub use isbd_describe::{Layout, Profile, ProfileError, View, id};
pub use isbd_filing::{KEY_VERSION, Key, Order};
pub use isbd_render::{JSON_VERSION, stylesheet};
pub use options::{Format, Options};
