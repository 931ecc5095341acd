//! Catalogue cards from a description: card sets, line layout, sheets, PDF and HTML.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.
//!
//! A [`Compositor`] lays a description out as [entries](Entry), on any thread. A [`Document`] then puts
//! their cards on sheets. PDF and HTML are written from the same measured lines, so they break alike.

mod choices;
mod document;
mod entry;
mod fonts;
mod html;
mod layout;
mod pdf;
mod sheet;
mod text;

pub use choices::{CardFormat, CardSet, Sheet};
pub use document::Document;
pub use entry::Entry;
pub use fonts::{Fonts, HanForms};
pub use layout::Compositor;
pub use text::Shaper;

const MILLIMETRES_PER_POINT: f32 = 25.4 / 72.0;
