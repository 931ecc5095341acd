//! Cards and labels on their sheets. To this module both are pieces: lines of type on a small rectangle.

mod document;
mod entry;
mod html;
mod imposition;
mod test_sheet;

pub use document::Document;
pub(crate) use entry::Piece;
pub use entry::{Entry, Under};
pub(crate) use html::{mm, render};
pub use imposition::{Imposition, Kind};
pub use test_sheet::test_sheet;
