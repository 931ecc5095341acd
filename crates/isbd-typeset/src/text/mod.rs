//! From a paragraph's text to measured lines of glyphs.

mod breaks;
mod galley;
mod packing;
mod prose;
mod shaper;
mod slug;

pub use galley::{Galley, Typesetter};
pub use prose::{Direction, Prose};
pub use shaper::Shaper;
pub use slug::Slug;
pub(crate) use slug::{Cluster, Glyph};
