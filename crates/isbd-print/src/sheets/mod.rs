//! Cards and labels on their sheets. To this module both are units: lines of type on a small rectangle.

mod document;
mod html;
mod layout;
mod test_sheet;
mod unit;

pub use document::Document;
pub(crate) use html::{mm, render};
pub use layout::{Kind, SheetLayout};
pub use test_sheet::test_sheet;
pub(crate) use unit::Unit;
pub use unit::{Under, UnitGroup};
