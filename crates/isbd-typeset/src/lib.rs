//! Typesetting: fonts, shaping, lines, pages and PDF. It knows nothing of catalogues.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.
//!
//! A [`Typesetter`] sets [`Prose`] as a [`Galley`], which is one long line, and the galley divides itself
//! into [slugs](Slug), which are the lines as printed. The caller places them on a [`Page`] for a [`Pdf`],
//! or writes them as HTML with [`WebFonts`]. Both show the same measured lines, so they break alike.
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
pub use text::{Direction, Galley, Prose, Shaper, Slug, Typesetter};

/// The length of a typographer's point.
pub const MILLIMETRES_PER_POINT: f32 = 25.4 / 72.0;

/// The part of the type size that lies above the baseline.
pub const ASCENT: f32 = 0.8;
