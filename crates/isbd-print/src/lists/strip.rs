//! The unit that lists are built of, and the setting of text for it.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use isbd_typeset::{ASCENT, Fonts, HanForms, Line, MILLIMETRES_PER_POINT, Prose, Shaper, Slug, Typesetter};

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

/// What a strip is to someone who cannot see the page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    /// The first line of a paragraph or an entry.
    #[default]
    Opening,
    /// A further line of it.
    Sequel,
    /// The title (1), or the heading of a section (2) or a subsection (3).
    Heading(u8),
    /// The row that names the columns of a table.
    Captions,
    /// Any other row of a table.
    Row,
    /// A running head or a page number.
    Margin,
}

/// A place that a link can lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// The entry with this number.
    Entry(u32),
    /// A heading, by its position among the book's headings.
    Heading(usize),
}

/// What makes a strip a [`Target`].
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
    /// The position of the line in its strip.
    pub line: usize,
    /// The part of that line's text, in bytes.
    pub part: Range<usize>,
    pub to: Target,
}

/// Where a strip stands in the list, for the running head of its page.
#[derive(Clone, Debug, Default)]
pub(super) struct Guide {
    /// The name of a section or an index.
    pub division: Arc<str>,
    /// An entry's number, or an initial of an index.
    pub mark: Arc<str>,
}

/// Type that no column or page break may part. Its lines are measured from its own upper left corner.
#[derive(Clone, Debug, Default)]
pub(super) struct Strip {
    pub role: Role,
    pub width: f32,
    pub height: f32,
    /// The space above it, which is dropped at the head of a column.
    pub gap: f32,
    /// Whether the next strip has to stand in the same column.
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
    pub guide: Guide,
}

impl Strip {
    /// A strip with no type in it yet.
    pub fn new(role: Role, width: f32) -> Strip {
        Strip { role, width, ..Strip::default() }
    }

    /// Puts a line at `left` and `top`, and makes the strip high enough for it.
    pub fn put(&mut self, slug: Slug, left: f32, top: f32) {
        let baseline = top + (leading(slug.size) - slug.size) / 2.0 + slug.size * ASCENT;
        self.height = self.height.max(top + leading(slug.size));
        self.lines.push(Line { left, baseline, slug: Arc::new(slug) });
    }

    /// Puts a line where its script starts: at the left end of `room`, or at the right.
    pub fn put_within(&mut self, slug: Slug, room: Range<f32>, top: f32) {
        let left = if slug.is_right_to_left() { room.end - slug.width() } else { room.start };
        self.put(slug, left, top);
    }

    /// Puts a line against the right edge of the strip.
    pub fn put_right(&mut self, slug: Slug, top: f32) {
        let left = self.width - slug.width();
        self.put(slug, left, top);
    }

    /// Puts a line in the middle, below all others.
    pub fn put_centred(&mut self, slug: Slug) {
        let left = (self.width - slug.width()) / 2.0;
        self.put(slug, left, self.height);
    }

    /// Where its last line ends.
    pub fn end(&self) -> f32 {
        self.lines.last().map_or(0.0, |line| line.left + line.slug.width())
    }
}

/// Sets all the text of one list.
pub(super) struct Setter {
    shaper: Shaper,
    fonts: Fonts,
    /// The forms for the Chinese characters of what is set next.
    pub han: HanForms,
    /// The characters so far that no font has.
    pub missing: BTreeSet<char>,
}

impl Setter {
    pub fn new(fonts: &Fonts) -> Setter {
        let (shaper, missing) = Default::default();
        Setter { shaper, fonts: fonts.clone(), han: HanForms::Chinese, missing }
    }

    fn with<T>(&mut self, set: impl FnOnce(&mut Typesetter<'_>) -> T) -> T {
        let mut typesetter = Typesetter::new(&mut self.shaper, &self.fonts, self.han);
        let result = set(&mut typesetter);
        self.missing.extend(typesetter.missing);
        result
    }

    /// One line, however long.
    pub fn whole(&mut self, prose: &Prose, size: f32) -> Slug {
        self.with(|typesetter| typesetter.whole(prose, size))
    }

    /// One line, cut short with an ellipsis if it is longer than `room`.
    pub fn line(&mut self, prose: &Prose, size: f32, room: f32) -> Slug {
        self.with(|typesetter| typesetter.line(prose, size, room))
    }

    /// A first line of at most `first` millimetres, and others of at most `other`.
    pub fn lines(&mut self, prose: &Prose, size: f32, first: f32, other: f32) -> Vec<Slug> {
        self.with(|typesetter| typesetter.set(prose, size).lines(first, other))
    }

    /// No more than `most` lines. An ellipsis says that the text had more.
    pub fn few_lines(&mut self, prose: &Prose, size: f32, room: f32, most: usize) -> Vec<Slug> {
        let mut lines = self.lines(&prose.opening(), size, room, room);
        if lines.len() > most {
            lines.truncate(most);
            if let Some(last) = lines.last_mut() {
                *last = self.with(|typesetter| typesetter.elide(last, room));
            }
        }
        lines
    }
}
