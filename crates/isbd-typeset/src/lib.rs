//! Typesetting: fonts, shaping, lines, pages and PDF. It has no rule about what the text says.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.
//!
//! A [`Typesetter`] turns [`StyledText`] into [`ShapedText`], which is one long line of glyphs. That breaks into
//! [`ShapedLine`]s by Unicode's rules and the caller's [`LineRules`]. The caller places the lines on a [`Page`] for a
//! [`Pdf`], or writes them as HTML with [`WebFonts`]. Both show the same measured lines, so they break alike.
//!
//! Lengths are in millimetres, and places are measured from the upper left corner.

mod fonts;
mod html;
mod page;
mod pdf;
mod text;

pub use fonts::{Fonts, HanForms};
pub use html::{Span, WebFonts};
pub use page::{Block, Destination, Line, Link, Page, Rectangle, Shape};
pub use pdf::Pdf;
pub use text::{Direction, LineRules, ShapedLine, ShapedText, Shaper, Stretch, StyledText, Typesetter};

/// The length of a typographer's point.
pub const MILLIMETRES_PER_POINT: f32 = 25.4 / 72.0;

/// The part of the type size that lies above the baseline.
pub const ASCENT: f32 = 0.8;
