//! The room for text on a card, and rows of type that know their place across it.

use std::ops::RangeInclusive;
use std::sync::Arc;

use isbd_describe::Description;
use isbd_typeset::{ASCENT, Line, MILLIMETRES_PER_POINT, ShapedLine, ShapedText};

use crate::settings::{CallNumberSide, CardSettings};

/// The size of notes and tracings, as a fraction of the type size.
const SMALL_TYPE: f32 = 0.9;

/// Tightening takes a ninth off the type, but never brings it below this many points.
const SMALLEST_TYPE: f32 = 8.0;
const TIGHTEST_TYPE: f32 = 8.0 / 9.0;

/// It takes a twelfth off the line spacing, but leaves this much, so that accents clear the line above.
const SMALLEST_SPACING: f32 = 1.1;
const TIGHTEST_SPACING: f32 = 11.0 / 12.0;

/// From Hebrew to Myanmar. The marks of these scripts reach far above and below the line.
const TALL_SCRIPTS: RangeInclusive<char> = '\u{590}'..='\u{109F}';

/// How closely a card is set. Each density saves more room than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Density {
    /// As the profile says.
    Open,
    /// The notes make one paragraph, and so do the standard numbers and the copies.
    RunTogether,
    /// Besides, the type is half way to its smallest and the lines are closer.
    Close,
    /// The type is at its smallest, and the standard numbers run on from the notes.
    Tight,
}

impl Density {
    pub const ALL: [Density; 4] = [Density::Open, Density::RunTogether, Density::Close, Density::Tight];
}

/// The text box of a card with the customs of its language. Lengths are in millimetres.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub left: f32,
    pub right: f32,
    pub top: f32,
    pub bottom: f32,
    pub indentions: [f32; 3],
    pub size: f32,
    pub small: f32,
    pub spacing: f32,
    /// The spacing of a tightened card.
    tight_spacing: f32,
    pub call_number_side: CallNumberSide,
    pub surname_capitals: bool,
    /// Whether the foot has the UDC numbers and the accession numbers, as Czech cards do.
    pub numbers_at_foot: bool,
}

/// The parts of a card, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    /// The call number and an added heading.
    Top,
    Heading,
    Description,
    Note,
    /// Tracings, UDC numbers and copies.
    Foot,
}

/// A line that has its place across the card, but not yet down it.
#[derive(Clone)]
pub(super) struct Row {
    pub shaped: Arc<ShapedLine>,
    pub part: Part,
    pub left: f32,
    pub right: f32,
    pub flush_right: bool,
    pub starts_paragraph: bool,
    /// The space above it, unless it tops a card or the card is crowded.
    pub gap: f32,
}

impl Frame {
    pub fn new(settings: &CardSettings, description: &Description) -> Frame {
        // Slovak libraries share the Czech customs.
        let czech = matches!(description.language().split('-').next(), Some("cs" | "sk"));
        let custom = if czech { CallNumberSide::Right } else { CallNumberSide::Left };
        let call_number_side = settings.call_number_side.unwrap_or(custom);
        let size = settings.type_size * MILLIMETRES_PER_POINT;
        let mut letters =
            description.texts().into_iter().filter(|text| !text.is_ascii()).flat_map(str::chars);
        let is_tall = letters.any(|letter| TALL_SCRIPTS.contains(&letter));
        let spacing = settings.line_spacing;
        let tight_spacing =
            if is_tall { spacing } else { (spacing * TIGHTEST_SPACING).max(SMALLEST_SPACING) };
        Frame {
            left: settings.margin,
            right: settings.width - settings.margin,
            top: settings.margin,
            bottom: settings.height - settings.foot,
            indentions: settings.indentions_with(call_number_side),
            size,
            small: size * SMALL_TYPE,
            spacing,
            tight_spacing: tight_spacing.min(spacing),
            call_number_side,
            surname_capitals: settings.surname_capitals.unwrap_or(czech),
            numbers_at_foot: czech,
        }
    }

    /// The same box with the type and spacing of `density`.
    pub fn at(self, density: Density) -> Frame {
        let share = match density {
            Density::Open | Density::RunTogether => return self,
            Density::Close => 0.5,
            Density::Tight => 1.0,
        };
        let smaller = |size: f32| {
            let smallest = (size * TIGHTEST_TYPE).max(SMALLEST_TYPE * MILLIMETRES_PER_POINT).min(size);
            smallest + (size - smallest) * (1.0 - share)
        };
        Frame { size: smaller(self.size), small: smaller(self.small), spacing: self.tight_spacing, ..self }
    }

    /// The size of the type in one part of a card.
    pub fn size_of(&self, part: Part) -> f32 {
        if part >= Part::Note { self.small } else { self.size }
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
        row.shaped.size * self.spacing
    }

    /// A paragraph that starts at `first` and runs on at `other`. Right to left, it is indented from the right.
    pub fn rows(&self, shaped_text: ShapedText, first: f32, other: f32, part: Part) -> Vec<Row> {
        let shaped_lines = shaped_text.lines(self.right - first, self.right - other);
        let rows = shaped_lines.into_iter().enumerate().map(|(number, shaped)| {
            let indention = if number == 0 { first } else { other };
            Row { starts_paragraph: number == 0, ..self.row(shaped, indention, part) }
        });
        rows.collect()
    }

    pub fn row(&self, shaped: ShapedLine, indention: f32, part: Part) -> Row {
        let flush_right = shaped.is_right_to_left();
        let left = if flush_right { indention.min(self.indentions[0]) } else { indention };
        let right = self.right - (indention - left);
        Row { shaped: Arc::new(shaped), part, left, right, flush_right, starts_paragraph: true, gap: 0.0 }
    }

    /// How far below the top of its line the baseline of type of `size` lies.
    pub fn baseline(&self, size: f32) -> f32 {
        size * ((self.spacing - 1.0) / 2.0 + ASCENT)
    }

    /// Puts the top of `row` at `top`.
    pub fn place(&self, row: &Row, top: f32) -> Line {
        let left = if row.flush_right { row.right - row.shaped.width() } else { row.left };

        Line { left, baseline: top + self.baseline(row.shaped.size), shaped: Arc::clone(&row.shaped) }
    }
}
