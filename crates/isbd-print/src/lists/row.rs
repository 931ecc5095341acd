//! The rows that lists are built of.

use std::ops::Range;
use std::sync::Arc;

use isbd_typeset::{ASCENT, Line, MILLIMETRES_PER_POINT, ShapedLine};

/// The distance between baselines, as a multiple of the type size.
const LEADING: f32 = 1.25;

/// A type size in millimetres.
pub(super) const fn points(size: f32) -> f32 {
    size * MILLIMETRES_PER_POINT
}

/// The height of a line of this type size.
pub(super) fn leading(size: f32) -> f32 {
    size * LEADING
}

/// What a row is, which decides its element in HTML.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    /// The first line of a paragraph or an entry.
    #[default]
    FirstLine,
    /// A further line of it.
    FurtherLine,
    /// The title (1), or the heading of a section (2) or a subsection (3).
    Heading(u8),
    /// The row that names the columns of a table.
    Captions,
    /// Any other row of a table.
    TableRow,
    /// A running head or a page number.
    Margin,
}

/// A place that a link can lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// The entry with this number.
    Entry(u32),
    /// A heading, by its position among the list's headings.
    Heading(usize),
}

/// What makes a row a [`Target`].
#[derive(Clone, Debug)]
pub(super) enum Anchor {
    /// Entries are numbered from 1 as they are placed.
    Entry,
    /// A heading gets a bookmark, and one of depth 0 a line in the table of contents.
    Heading { depth: usize, title: String },
}

/// A part of a line that leads elsewhere.
#[derive(Clone, Debug)]
pub(super) struct Reference {
    /// The position of the line in its row.
    pub line: usize,
    /// The part of that line's text, in bytes.
    pub part: Range<usize>,
    pub to: Target,
}

/// Where a row stands in the list, for the running head of its page.
#[derive(Clone, Debug, Default)]
pub(super) struct GuideWords {
    /// The name of a section or an index.
    pub division: Arc<str>,
    /// An entry's number, or an initial of an index.
    pub mark: Arc<str>,
}

/// A line of text, a heading or a row of a table, which no column or page break may part.
///
/// Its lines are measured from its own upper left corner.
#[derive(Clone, Debug, Default)]
pub(super) struct ListRow {
    pub role: Role,
    pub width: f32,
    pub height: f32,
    /// The space above it, which is dropped at the head of a column.
    pub gap: f32,
    /// Whether the next row has to stand in the same column.
    pub keeps_next: bool,
    /// In the order of reading.
    pub lines: Vec<Line>,
    /// In a row of a table, the lines of each cell.
    pub cells: Vec<Range<usize>>,
    /// The thickness of a rule along its foot; 0 for none.
    pub rule: f32,
    pub anchor: Option<Anchor>,
    /// In the order of reading.
    pub references: Vec<Reference>,
    pub guide_words: GuideWords,
}

impl ListRow {
    /// A row with no type in it yet.
    pub fn new(role: Role, width: f32) -> ListRow {
        ListRow { role, width, ..ListRow::default() }
    }

    /// Puts a line at `left` and `top`, and makes the row high enough for it.
    pub fn put(&mut self, shaped: ShapedLine, left: f32, top: f32) {
        let baseline = top + (leading(shaped.size) - shaped.size) / 2.0 + shaped.size * ASCENT;
        self.height = self.height.max(top + leading(shaped.size));
        self.lines.push(Line { left, baseline, shaped: Arc::new(shaped) });
    }

    /// Puts a line where its script starts: at the left end of `room`, or at the right.
    pub fn put_within(&mut self, shaped: ShapedLine, room: Range<f32>, top: f32) {
        let left = if shaped.is_right_to_left() { room.end - shaped.width() } else { room.start };
        self.put(shaped, left, top);
    }

    /// Puts a line against the right edge of the row.
    pub fn put_right(&mut self, shaped: ShapedLine, top: f32) {
        let left = self.width - shaped.width();
        self.put(shaped, left, top);
    }

    /// Puts a line in the middle, below all others.
    pub fn put_centred(&mut self, shaped: ShapedLine) {
        let left = (self.width - shaped.width()) / 2.0;
        self.put(shaped, left, self.height);
    }

    /// Where its last line ends.
    pub fn end(&self) -> f32 {
        self.lines.last().map_or(0.0, |line| line.left + line.shaped.width())
    }
}
