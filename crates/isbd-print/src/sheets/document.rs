//! A file of cards or labels, written page by page.

use isbd_typeset::{Block, Fonts, Page, Pdf, Rectangle, Shape};

use super::html::Html;
use super::{SheetLayout, Unit, UnitGroup};
use crate::{CardFormat, Finished};

/// A unit at its place on a page.
pub(super) struct PlacedUnit {
    pub corner: [f32; 2],
    pub language: String,
    pub unit: Unit,
}

enum Writer {
    Pdf(Box<Pdf>),
    Html(Html),
}

/// A PDF or HTML file of cards or labels. Drained now and then, it holds a few bytes for each page.
pub struct Document {
    layout: SheetLayout,
    fonts: Fonts,
    format: CardFormat,
    /// Begun with the first group, which gives the file its language and title.
    writer: Option<Writer>,
    units: usize,
    waiting: Vec<PlacedUnit>,
    bytes: Vec<u8>,
}

impl Document {
    /// Starts a file for groups that were laid out at the size of the layout's units, in `fonts`.
    pub fn on(layout: SheetLayout, fonts: &Fonts, format: CardFormat) -> Document {
        let fonts = fonts.clone();
        Document { layout, fonts, format, writer: None, units: 0, waiting: Vec::new(), bytes: Vec::new() }
    }

    /// Adds the units of a group.
    pub fn add(&mut self, group: &UnitGroup) {
        let mut writer = self.take_writer(&group.language, &group.document_title);
        for unit in &group.units {
            let place = (self.layout.skipped + self.units) % self.layout.places.len();
            let corner = self.layout.places[place];
            self.waiting.push(PlacedUnit { corner, language: group.language.clone(), unit: unit.clone() });
            self.units += 1;
            if place + 1 == self.layout.places.len() {
                self.write_page(&mut writer);
            }
        }
        self.writer = Some(writer);
    }

    /// How many sheets so many cards or labels fill, with the places that are skipped on the first.
    pub fn sheets_for(&self, units: u64) -> u64 {
        let skipped = if units == 0 { 0 } else { self.layout.skipped as u64 };
        (skipped + units).div_ceil(self.layout.places.len() as u64)
    }

    /// The bytes written since the last drain.
    pub fn drain(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }

    /// Ends the file. A file without units has one blank page.
    pub fn finish(mut self) -> Finished {
        let mut writer = self.take_writer("und", "isbd");
        if self.units == 0 || !self.waiting.is_empty() {
            self.write_page(&mut writer);
        }
        match writer {
            Writer::Pdf(pdf) => pdf.finish(&mut self.bytes),
            Writer::Html(html) => html.finish(&mut self.bytes),
        }
        let pages = self.sheets_for(self.units as u64).max(1);
        Finished { bytes: self.bytes, pages: Some(pages) }
    }

    fn take_writer(&mut self, language: &str, title: &str) -> Writer {
        let Document { layout, fonts, bytes, .. } = self;
        self.writer.take().unwrap_or_else(|| match self.format {
            CardFormat::Pdf => Writer::Pdf(Box::new(Pdf::new(layout.page, fonts, language, title, bytes))),
            CardFormat::Html => Writer::Html(Html::new(layout, fonts, language, title, bytes)),
        })
    }

    fn write_page(&mut self, writer: &mut Writer) {
        match writer {
            Writer::Pdf(pdf) => pdf.page(&page(&self.layout, &self.waiting), &mut self.bytes),
            Writer::Html(html) => html.page(&self.layout, &self.waiting, &mut self.bytes),
        }
        self.waiting.clear();
    }
}

fn page<'a>(layout: &SheetLayout, units: &'a [PlacedUnit]) -> Page<'a> {
    let mut page = Page::default();
    page.shapes.extend(layout.cut_marks.iter().copied().map(Shape::Bar));
    page.shapes.extend(layout.outlines.iter().copied().map(Shape::Outline));
    for PlacedUnit { corner, unit, .. } in units {
        page.blocks.push(Block { corner: *corner, lines: &unit.lines });
        let placed =
            |area: Rectangle| Rectangle { left: corner[0] + area.left, top: corner[1] + area.top, ..area };
        page.shapes.extend(layout.hole.map(placed).map(Shape::Circle));
        page.shapes.extend(unit.bars.iter().copied().map(placed).map(Shape::Bar));
    }
    page
}
