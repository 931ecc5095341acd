//! From a paragraph's text to measured lines of glyphs.

mod breaks;
mod galley;
mod prose;
mod shaper;
mod slug;

pub(crate) use galley::{Galley, Typesetter};
pub(crate) use prose::Prose;
pub use shaper::Shaper;
pub(crate) use slug::{Cluster, Glyph, Slug};
