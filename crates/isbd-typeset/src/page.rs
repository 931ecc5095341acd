//! What stands on a page.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::ShapedLine;

/// All that is drawn on one page.
#[derive(Clone, Debug, Default)]
pub struct Page<'a> {
    /// The text, in the order of reading.
    pub blocks: Vec<Block<'a>>,
    /// Rules and guides.
    pub shapes: Vec<Shape>,
    /// The areas that lead elsewhere in the file.
    pub links: Vec<Link>,
}

/// Lines that are placed together, such as a column.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a> {
    /// The point of the page from which the lines are measured.
    pub corner: [f32; 2],
    /// In the order of reading.
    pub lines: &'a [Line],
}

/// A line of type at its place in a block.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// Its left end.
    pub left: f32,
    /// How far down its letters stand.
    pub baseline: f32,
    /// The glyphs, which many pages may share.
    pub shaped: Arc<ShapedLine>,
}

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Rectangle {
    /// Its left edge.
    pub left: f32,
    /// Its upper edge.
    pub top: f32,
    /// From left to right.
    pub width: f32,
    /// From top to foot.
    pub height: f32,
}

/// Something drawn that is not text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Filled with black. A thin one is a rule.
    Bar(Rectangle),
    /// A black hairline around the rectangle.
    Outline(Rectangle),
    /// A faint circle that fills the width of the rectangle.
    Circle(Rectangle),
}

/// An area that leads elsewhere when it is clicked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    /// What can be clicked.
    pub area: Rectangle,
    /// Where it leads.
    pub to: Destination,
}

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Destination {
    /// Counted from 0. The page may be written later than a link to it.
    pub page: usize,
    /// How far down the page.
    pub top: f32,
}
