//! The pages of a list: their margins, title, running heads and numbers, and the writing of them.

use isbd_record::Diagnostic;
use isbd_typeset::{
    ASCENT, Block, Destination, HanForms, Link, Page, Pdf, Rectangle, Shape, Shaper, StyledText, Typesetter,
};

use super::html::Html;
use super::row::{Anchor, ListRow, Role, Target, leading, points};
use super::{ListFormat, ListPlan, MARGIN};
use crate::{Finished, line_rules, missing_glyphs};

const MARGIN_SIZE: f32 = points(8.0);
const TITLE_SIZE: f32 = points(20.0);
const SUBTITLE_SIZE: f32 = points(11.0);
const MOST_TITLE_LINES: usize = 4;
pub(super) const HAIRLINE: f32 = 0.1;
pub(super) const THICK_RULE: f32 = 0.35;

/// From the text up to the running head, and down to the page number.
const HEAD_ROOM: f32 = 4.0;
const FOOT_ROOM: f32 = 4.0;

/// A row at its place on a page.
#[derive(Clone, Debug)]
pub(super) struct PlacedRow {
    pub corner: [f32; 2],
    pub row: ListRow,
    /// What it is known as to links.
    pub target: Option<Target>,
}

/// A heading that has been placed.
#[derive(Clone, Debug)]
pub(super) struct Bookmark {
    pub depth: usize,
    pub title: String,
    pub at: Destination,
}

/// A format in which the pages of a list can be written.
pub(super) trait Writer: Send {
    fn page(&mut self, rows: &[PlacedRow], places: &Places, out: &mut Vec<u8>);

    fn finish(self: Box<Self>, places: &Places, out: &mut Vec<u8>);
}

/// Where each entry and heading has been placed.
#[derive(Debug, Default)]
pub(super) struct Places {
    entries: Vec<Destination>,
    pub headings: Vec<Bookmark>,
}

impl Places {
    pub fn of(&self, target: Target) -> Option<Destination> {
        match target {
            Target::Entry(number) => self.entries.get((number as usize).checked_sub(1)?).copied(),
            Target::Heading(position) => self.headings.get(position).map(|heading| heading.at),
        }
    }

    fn add(&mut self, anchor: Anchor, at: Destination) -> Target {
        match anchor {
            Anchor::Entry => {
                self.entries.push(at);
                Target::Entry(self.entries.len() as u32)
            }
            Anchor::Heading { depth, title } => {
                self.headings.push(Bookmark { depth, title, at });
                Target::Heading(self.headings.len() - 1)
            }
        }
    }
}

/// Puts rows on pages and writes them. Only the page that is being filled is kept.
pub(super) struct Paginator {
    pub typesetter: Typesetter,
    /// The part of each page within the margins.
    pub area: Rectangle,
    /// How far down the page is filled.
    pub filled: f32,
    /// The right half of this page's running head. The left half is the title.
    pub running_head: String,
    /// The number of pages that have been written.
    pub written: usize,
    pub places: Places,
    title: StyledText,
    rows: Vec<PlacedRow>,
    pub writer: Box<dyn Writer>,
    pub bytes: Vec<u8>,
}

impl Paginator {
    /// Starts the first page, of this width and height, with the title.
    pub fn new(plan: &ListPlan, size: [f32; 2]) -> Paginator {
        let mut bytes = Vec::new();
        let writer: Box<dyn Writer> = match plan.format {
            ListFormat::Html => Box::new(Html::new(plan, size, &mut bytes)),
            _ => Box::new(Pdf::new(size, &plan.fonts, &plan.language, &plan.title, &mut bytes)),
        };
        let (left, width, height) =
            (plan.side_margin(), size[0] - 2.0 * plan.side_margin(), size[1] - 2.0 * MARGIN);
        let mut paginator = Paginator {
            typesetter: line_rules::typesetter(Shaper::default(), &plan.fonts, HanForms::default()),
            area: Rectangle { left, top: MARGIN, width, height },
            filled: MARGIN,
            running_head: String::new(),
            written: 0,
            places: Places::default(),
            title: StyledText::plain(&plan.title).opening(),
            rows: Vec::new(),
            writer,
            bytes,
        };
        paginator.put_title(&plan.subtitle);
        paginator
    }

    fn put_title(&mut self, subtitle: &str) {
        let parts = [
            (Role::Heading(1), self.title.clone().bold(), TITLE_SIZE),
            (Role::FirstLine, StyledText::plain(subtitle), SUBTITLE_SIZE),
        ];
        for (role, styled, size) in parts {
            let mut row = ListRow::new(role, self.area.width);
            let lines = self.typesetter.few_lines(&styled, size, row.width, MOST_TITLE_LINES);
            lines.into_iter().for_each(|line| row.put_centred(line));
            if !row.lines.is_empty() {
                self.append(row);
                self.filled += 1.5;
            }
        }
        self.filled += 5.0;
    }

    /// The height that is still free on this page.
    pub fn room(&self) -> f32 {
        self.area.top + self.area.height - self.filled
    }

    /// Whether nothing stands on this page yet.
    pub fn is_blank(&self) -> bool {
        self.rows.is_empty()
    }

    /// The room that a row would take if it were appended.
    pub fn height_of(&self, row: &ListRow) -> f32 {
        row.height + if self.is_blank() { 0.0 } else { row.gap }
    }

    /// Places a row across the page, below all others.
    pub fn append(&mut self, row: ListRow) {
        let top = self.filled + self.height_of(&row) - row.height;
        self.place([self.area.left, top], row);
    }

    pub fn place(&mut self, corner: [f32; 2], mut row: ListRow) {
        let at = Destination { page: self.written, top: corner[1] };
        let target = row.anchor.take().map(|anchor| self.places.add(anchor, at));
        self.filled = self.filled.max(corner[1] + row.height);
        self.rows.push(PlacedRow { corner, row, target });
    }

    /// Writes this page and starts another.
    pub fn next_page(&mut self) {
        let Rectangle { left, top, width, height } = self.area;
        // The first page has the title instead.
        if self.written > 0 {
            let row = self.head();
            let corner = [left, top - HEAD_ROOM - row.height];
            self.rows.insert(0, PlacedRow { corner, row, target: None });
        }
        let mut number = ListRow::new(Role::Margin, width);
        number.put_centred(
            self.typesetter.whole(&StyledText::plain(&(self.written + 1).to_string()), MARGIN_SIZE),
        );
        self.place([left, top + height + FOOT_ROOM], number);

        self.writer.page(&self.rows, &self.places, &mut self.bytes);
        self.rows.clear();
        self.running_head.clear();
        self.written += 1;
        self.filled = top;
    }

    fn head(&mut self) -> ListRow {
        let width = self.area.width;
        let right =
            self.typesetter.line(&StyledText::plain(&self.running_head).bold(), MARGIN_SIZE, width * 0.7);
        let left = self.typesetter.line(&self.title, MARGIN_SIZE, width * 0.95 - right.width());
        let mut row = ListRow::new(Role::Margin, width);
        row.put(left, 0.0, 0.0);
        if !self.running_head.is_empty() {
            row.put_right(right, 0.0);
            row.rule = HAIRLINE;
        }
        ListRow { height: leading(MARGIN_SIZE) + 0.8, ..row }
    }

    /// Ends the file. `found` gets a warning about missing characters.
    pub fn finish(mut self, found: &mut Vec<Diagnostic>) -> Finished {
        self.next_page();
        self.writer.finish(&self.places, &mut self.bytes);
        found.extend(missing_glyphs(&self.typesetter.missing));
        Finished { bytes: self.bytes, pages: Some(self.written as u64) }
    }
}

impl PlacedRow {
    /// The rule along its foot.
    pub fn rule(&self) -> Option<Rectangle> {
        let ([left, top], ListRow { width, height, rule, .. }) = (self.corner, &self.row);
        (*rule > 0.0).then_some(Rectangle { left, top: top + height - rule, width: *width, height: *rule })
    }

    fn links<'a>(&'a self, places: &'a Places) -> impl Iterator<Item = Link> + 'a {
        self.row.references.iter().filter_map(|reference| {
            let line = self.row.lines.get(reference.line)?;
            let [start, end] = line.shaped.extent(reference.part.clone());
            let area = Rectangle {
                left: self.corner[0] + line.left + start,
                top: self.corner[1] + line.baseline - line.shaped.size * ASCENT,
                width: end - start,
                height: line.shaped.size,
            };
            Some(Link { area, to: places.of(reference.to)? })
        })
    }
}

impl Writer for Pdf {
    fn page(&mut self, rows: &[PlacedRow], places: &Places, out: &mut Vec<u8>) {
        let blocks = rows.iter().map(|placed| Block { corner: placed.corner, lines: &placed.row.lines });
        let page = Page {
            blocks: blocks.collect(),
            shapes: rows.iter().filter_map(PlacedRow::rule).map(Shape::Bar).collect(),
            links: rows.iter().flat_map(|placed| placed.links(places)).collect(),
        };
        Pdf::page(self, &page, out);
    }

    fn finish(mut self: Box<Self>, places: &Places, out: &mut Vec<u8>) {
        places.headings.iter().for_each(|heading| self.bookmark(heading.depth, &heading.title, heading.at));
        Pdf::finish(*self, out);
    }
}
