//! A file of cards or labels, written page by page.

use std::fmt;

use isbd_typeset::{Block, Fonts, Page, Pdf, Shape};

use super::html::Html;
use super::{Entry, Imposition, Piece};
use crate::{CardFormat, Finished};

/// A piece at its place on a page.
pub(super) struct Placed {
    pub corner: [f32; 2],
    pub language: String,
    pub piece: Piece,
}

enum Writer {
    Pdf(Box<Pdf>),
    Html(Html),
}

/// A PDF or HTML file of cards or labels. Drained now and then, it holds a few bytes for each page.
pub struct Document {
    imposition: Imposition,
    fonts: Fonts,
    format: CardFormat,
    /// Begun with the first entry, which gives the file its language and title.
    writer: Option<Writer>,
    pieces: usize,
    waiting: Vec<Placed>,
    bytes: Vec<u8>,
}

impl Document {
    /// Starts a file for entries that were laid out at the size of the imposition's pieces, in `fonts`.
    pub fn on(imposition: Imposition, fonts: &Fonts, format: CardFormat) -> Document {
        let fonts = fonts.clone();
        Document {
            imposition,
            fonts,
            format,
            writer: None,
            pieces: 0,
            waiting: Vec::new(),
            bytes: Vec::new(),
        }
    }

    /// Adds the pieces of an entry.
    pub fn add(&mut self, entry: &Entry) {
        let mut writer = self.take_writer(&entry.language, &entry.document_title);
        for piece in &entry.pieces {
            let place = (self.imposition.skipped + self.pieces) % self.imposition.places.len();
            let corner = self.imposition.places[place];
            self.waiting.push(Placed { corner, language: entry.language.clone(), piece: piece.clone() });
            self.pieces += 1;
            if place + 1 == self.imposition.places.len() {
                self.write_page(&mut writer);
            }
        }
        self.writer = Some(writer);
    }

    /// How many sheets so many cards or labels fill, with the places that are skipped on the first.
    pub fn sheets_for(&self, pieces: u64) -> u64 {
        let skipped = if pieces == 0 { 0 } else { self.imposition.skipped as u64 };
        (skipped + pieces).div_ceil(self.imposition.places.len() as u64)
    }

    /// The bytes written since the last drain.
    pub fn drain(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }

    /// Ends the file. A file without pieces has one blank page.
    pub fn finish(mut self) -> Finished {
        let mut writer = self.take_writer("und", "isbd");
        if self.pieces == 0 || !self.waiting.is_empty() {
            self.write_page(&mut writer);
        }
        match writer {
            Writer::Pdf(pdf) => pdf.finish(&mut self.bytes),
            Writer::Html(html) => html.finish(&mut self.bytes),
        }
        let pages = self.sheets_for(self.pieces as u64).max(1);
        Finished { bytes: self.bytes, pages: Some(pages) }
    }

    fn take_writer(&mut self, language: &str, title: &str) -> Writer {
        let Document { imposition, fonts, bytes, .. } = self;
        self.writer.take().unwrap_or_else(|| match self.format {
            CardFormat::Pdf => {
                Writer::Pdf(Box::new(Pdf::new(imposition.page, fonts, language, title, bytes)))
            }
            CardFormat::Html => Writer::Html(Html::new(imposition, fonts, language, title, bytes)),
        })
    }

    fn write_page(&mut self, writer: &mut Writer) {
        match writer {
            Writer::Pdf(pdf) => pdf.page(&page(&self.imposition, &self.waiting), &mut self.bytes),
            Writer::Html(html) => html.page(&self.imposition, &self.waiting, &mut self.bytes),
        }
        self.waiting.clear();
    }
}

fn page<'a>(imposition: &Imposition, pieces: &'a [Placed]) -> Page<'a> {
    let mut page = Page::default();
    page.shapes.extend(imposition.cut_marks.iter().copied().map(Shape::Bar));
    page.shapes.extend(imposition.outlines.iter().copied().map(Shape::Outline));
    for Placed { corner, piece, .. } in pieces {
        page.blocks.push(Block { corner: *corner, lines: &piece.lines });
        if let Some(mut hole) = imposition.hole {
            hole.left += corner[0];
            hole.top += corner[1];
            page.shapes.push(Shape::Circle(hole));
        }
    }
    page
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("pieces", &self.pieces).finish_non_exhaustive()
    }
}
