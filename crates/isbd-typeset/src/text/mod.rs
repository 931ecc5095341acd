//! From a paragraph's text to measured lines of glyphs.

mod breaks;
mod packing;
mod shaped_line;
mod shaped_text;
mod shaper;
mod styled_text;
#[cfg(test)]
mod tests;
mod typesetter;

pub use breaks::LineRules;
pub use shaped_line::ShapedLine;
pub(crate) use shaped_line::{Cluster, Glyph};
pub use shaped_text::ShapedText;
pub use shaper::Shaper;
pub use styled_text::{Direction, Stretch, StyledText};
pub use typesetter::Typesetter;
