//! The pages of a list: their margins, title, running heads and numbers, and their way into a file.

use isbd_record::Diagnostic;
use isbd_typeset::{ASCENT, Block, Destination, Link, Page, Pdf, Prose, Rectangle, Shape};

use super::html::Html;
use super::strip::{Anchor, Role, Setter, Strip, Target, leading, points};
use super::{ListFormat, ListPlan};
use crate::{Finished, missing_glyphs};

const MARGIN_SIZE: f32 = points(8.0);
const TITLE_SIZE: f32 = points(20.0);
const SUBTITLE_SIZE: f32 = points(11.0);
const MOST_TITLE_LINES: usize = 4;
pub(super) const HAIRLINE: f32 = 0.1;
pub(super) const THICK_RULE: f32 = 0.35;

/// Wide enough at every edge for a binding.
const MARGIN: f32 = 20.0;

/// From the text up to the running head, and down to the page number.
const HEAD_ROOM: f32 = 4.0;
const FOOT_ROOM: f32 = 4.0;

/// A strip at its place on a page.
#[derive(Clone, Debug)]
pub(super) struct Placed {
    pub corner: [f32; 2],
    pub strip: Strip,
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
    fn page(&mut self, strips: &[Placed], places: &Places, out: &mut Vec<u8>);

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

/// A list as pages. Only the page that is being filled is kept.
pub(super) struct Book {
    pub setter: Setter,
    /// The part of each page within the margins.
    pub area: Rectangle,
    /// How far down the page is filled.
    pub filled: f32,
    /// The right half of this page's running head. The left half is the title.
    pub running_head: String,
    /// The number of pages that have been written.
    pub written: usize,
    pub places: Places,
    title: Prose,
    strips: Vec<Placed>,
    pub writer: Box<dyn Writer>,
    pub bytes: Vec<u8>,
}

impl Book {
    /// Starts the first page, of this width and height, with the title.
    pub fn new(plan: &ListPlan, size: [f32; 2]) -> Book {
        let mut bytes = Vec::new();
        let writer: Box<dyn Writer> = match plan.format {
            ListFormat::Html => Box::new(Html::new(plan, size, &mut bytes)),
            _ => Box::new(Pdf::new(size, &plan.fonts, &plan.language, &plan.title, &mut bytes)),
        };
        let [width, height] = size.map(|length| length - 2.0 * MARGIN);
        let mut book = Book {
            setter: Setter::new(&plan.fonts),
            area: Rectangle { left: MARGIN, top: MARGIN, width, height },
            filled: MARGIN,
            running_head: String::new(),
            written: 0,
            places: Places::default(),
            title: Prose::plain(&plan.title).opening(),
            strips: Vec::new(),
            writer,
            bytes,
        };
        book.put_title(&plan.subtitle);
        book
    }

    fn put_title(&mut self, subtitle: &str) {
        let parts = [
            (Role::Heading(1), self.title.clone().bold(), TITLE_SIZE),
            (Role::Opening, Prose::plain(subtitle), SUBTITLE_SIZE),
        ];
        for (role, prose, size) in parts {
            let mut strip = Strip::new(role, self.area.width);
            let lines = self.setter.few_lines(&prose, size, strip.width, MOST_TITLE_LINES);
            lines.into_iter().for_each(|line| strip.put_centred(line));
            if !strip.lines.is_empty() {
                self.append(strip);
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
        self.strips.is_empty()
    }

    /// The room that a strip would take if it were appended.
    pub fn height_of(&self, strip: &Strip) -> f32 {
        strip.height + if self.is_blank() { 0.0 } else { strip.gap }
    }

    /// Places a strip across the page, below all others.
    pub fn append(&mut self, strip: Strip) {
        let top = self.filled + self.height_of(&strip) - strip.height;
        self.place([self.area.left, top], strip);
    }

    pub fn place(&mut self, corner: [f32; 2], mut strip: Strip) {
        let at = Destination { page: self.written, top: corner[1] };
        let target = strip.anchor.take().map(|anchor| self.places.add(anchor, at));
        self.filled = self.filled.max(corner[1] + strip.height);
        self.strips.push(Placed { corner, strip, target });
    }

    /// Writes this page and starts another.
    pub fn turn(&mut self) {
        let Rectangle { left, top, width, height } = self.area;
        // The first page has the title instead.
        if self.written > 0 {
            let strip = self.head();
            let corner = [left, top - HEAD_ROOM - strip.height];
            self.strips.insert(0, Placed { corner, strip, target: None });
        }
        let mut number = Strip::new(Role::Margin, width);
        number.put_centred(self.setter.whole(&Prose::plain(&(self.written + 1).to_string()), MARGIN_SIZE));
        self.place([left, top + height + FOOT_ROOM], number);

        self.writer.page(&self.strips, &self.places, &mut self.bytes);
        self.strips.clear();
        self.running_head.clear();
        self.written += 1;
        self.filled = top;
    }

    fn head(&mut self) -> Strip {
        let width = self.area.width;
        let right = self.setter.line(&Prose::plain(&self.running_head).bold(), MARGIN_SIZE, width * 0.7);
        let left = self.setter.line(&self.title, MARGIN_SIZE, width * 0.95 - right.width());
        let mut strip = Strip::new(Role::Margin, width);
        strip.put(left, 0.0, 0.0);
        if !self.running_head.is_empty() {
            strip.put_right(right, 0.0);
            strip.rule = HAIRLINE;
        }
        Strip { height: leading(MARGIN_SIZE) + 0.8, ..strip }
    }

    /// Ends the file. `found` gets a warning about missing characters.
    pub fn finish(mut self, found: &mut Vec<Diagnostic>) -> Finished {
        self.turn();
        self.writer.finish(&self.places, &mut self.bytes);
        found.extend(missing_glyphs(&self.setter.missing));
        Finished { bytes: self.bytes, pages: Some(self.written as u64) }
    }
}

impl Placed {
    /// The rule along its foot.
    pub fn rule(&self) -> Option<Rectangle> {
        let ([left, top], Strip { width, height, rule, .. }) = (self.corner, &self.strip);
        (*rule > 0.0).then_some(Rectangle { left, top: top + height - rule, width: *width, height: *rule })
    }

    fn links<'a>(&'a self, places: &'a Places) -> impl Iterator<Item = Link> + 'a {
        self.strip.references.iter().filter_map(|reference| {
            let line = self.strip.lines.get(reference.line)?;
            let [start, end] = line.slug.extent(reference.part.clone());
            let area = Rectangle {
                left: self.corner[0] + line.left + start,
                top: self.corner[1] + line.baseline - line.slug.size * ASCENT,
                width: end - start,
                height: line.slug.size,
            };
            Some(Link { area, to: places.of(reference.to)? })
        })
    }
}

impl Writer for Pdf {
    fn page(&mut self, strips: &[Placed], places: &Places, out: &mut Vec<u8>) {
        let blocks = strips.iter().map(|placed| Block { corner: placed.corner, lines: &placed.strip.lines });
        let page = Page {
            blocks: blocks.collect(),
            shapes: strips.iter().filter_map(Placed::rule).map(Shape::Bar).collect(),
            links: strips.iter().flat_map(|placed| placed.links(places)).collect(),
        };
        Pdf::page(self, &page, out);
    }

    fn finish(mut self: Box<Self>, places: &Places, out: &mut Vec<u8>) {
        places.headings.iter().for_each(|heading| self.bookmark(heading.depth, &heading.title, heading.at));
        Pdf::finish(*self, out);
    }
}
