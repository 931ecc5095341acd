//! The room for text on a card, and rows of type that know their place across it.

use std::sync::Arc;

use isbd_describe::{CallNumberSide, CardSettings};
use isbd_typeset::{ASCENT, Galley, Line, MILLIMETRES_PER_POINT, Slug};

/// The size of notes and tracings, as a part of the type size.
const SMALL_TYPE: f32 = 0.9;

/// The text box of a card with the customs of its language. Lengths are in millimetres.
pub(super) struct Frame {
    pub left: f32,
    pub right: f32,
    pub top: f32,
    pub bottom: f32,
    pub indentions: [f32; 3],
    pub size: f32,
    pub small: f32,
    pub spacing: f32,
    pub call_number_side: CallNumberSide,
    pub surname_capitals: bool,
}

/// The parts of a card, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    /// The call number and an added heading.
    Top,
    Heading,
    Description,
    Note,
    /// Tracings and accession numbers.
    Foot,
}

/// A line that has its place across the card, but not yet down it.
#[derive(Clone)]
pub(super) struct Row {
    pub slug: Arc<Slug>,
    pub part: Part,
    pub left: f32,
    pub right: f32,
    pub flush_right: bool,
    pub starts_paragraph: bool,
    /// The space above it, unless it tops a card or the card is crowded.
    pub gap: f32,
}

impl Frame {
    pub fn new(settings: &CardSettings, language: &str) -> Frame {
        let czech = language.split('-').next() == Some("cs");
        let custom = if czech { CallNumberSide::Right } else { CallNumberSide::Left };
        let call_number_side = settings.call_number_side.unwrap_or(custom);
        let size = settings.type_size * MILLIMETRES_PER_POINT;
        Frame {
            left: settings.margin,
            right: settings.width - settings.margin,
            top: settings.margin,
            bottom: settings.height - settings.foot,
            indentions: settings.indentions_with(call_number_side),
            size,
            small: size * SMALL_TYPE,
            spacing: settings.line_spacing,
            call_number_side,
            surname_capitals: settings.surname_capitals.unwrap_or(czech),
        }
    }

    /// How many lines of the full type size a card holds.
    pub fn lines(&self) -> usize {
        ((self.bottom - self.top) / (self.size * self.spacing)) as usize
    }

    /// The space between the parts of a card.
    pub fn gap(&self) -> f32 {
        self.size * self.spacing / 2.0
    }

    pub fn height(&self, row: &Row) -> f32 {
        row.slug.size * self.spacing
    }

    /// A paragraph that starts at `first` and runs on at `other`. Right to left, it is indented from the right.
    pub fn rows(&self, galley: Galley, first: f32, other: f32, part: Part) -> Vec<Row> {
        let slugs = galley.lines(self.right - first, self.right - other);
        let rows = slugs.into_iter().enumerate().map(|(number, slug)| {
            let indention = if number == 0 { first } else { other };
            Row { starts_paragraph: number == 0, ..self.row(slug, indention, part) }
        });
        rows.collect()
    }

    pub fn row(&self, slug: Slug, indention: f32, part: Part) -> Row {
        let flush_right = slug.is_right_to_left();
        let left = if flush_right { indention.min(self.indentions[0]) } else { indention };
        let right = self.right - (indention - left);
        Row { slug: Arc::new(slug), part, left, right, flush_right, starts_paragraph: true, gap: 0.0 }
    }

    /// How far below the top of its line the baseline of type of `size` lies.
    pub fn baseline(&self, size: f32) -> f32 {
        size * ((self.spacing - 1.0) / 2.0 + ASCENT)
    }

    /// Puts the top of `row` at `top`.
    pub fn place(&self, row: &Row, top: f32) -> Line {
        let left = if row.flush_right { row.right - row.slug.width() } else { row.left };

        Line { left, baseline: top + self.baseline(row.slug.size), slug: Arc::clone(&row.slug) }
    }
}
