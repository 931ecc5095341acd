//! A file of cards, written page by page.

use std::fmt;

use isbd_describe::CardSettings;

use crate::entry::{Card, Entry};
use crate::html::Html;
use crate::pdf::Pdf;
use crate::sheet::Imposition;
use crate::{CardFormat, Fonts, Sheet};

/// A format in which pages can be written.
pub(crate) trait Writer: Send {
    /// Comes once, before any page.
    fn start(&mut self, language: &str, title: &str, out: &mut Vec<u8>);

    /// Writes the cards, each with its language, in the first places of a page.
    fn page(&mut self, cards: &[(String, Card)], out: &mut Vec<u8>);

    /// Writes the fonts, now that their use is known, and ends the file.
    fn finish(&mut self, out: &mut Vec<u8>);
}

/// A PDF or HTML file of cards. Drained now and then, it holds a few bytes for each page.
pub struct Document {
    writer: Box<dyn Writer>,
    cards_per_page: usize,
    cards: usize,
    waiting: Vec<(String, Card)>,
    bytes: Vec<u8>,
}

impl Document {
    /// Starts a file for entries that were laid out with the same settings and fonts.
    ///
    /// # Errors
    /// Says that a card does not fit the sheet.
    pub fn new(
        settings: &CardSettings,
        fonts: &Fonts,
        format: CardFormat,
        sheet: Sheet,
    ) -> Result<Document, String> {
        let imposition = Imposition::new(settings, sheet)?;
        let cards_per_page = imposition.places.len();
        let writer: Box<dyn Writer> = match format {
            CardFormat::Pdf => Box::new(Pdf::new(imposition, fonts.clone())),
            CardFormat::Html => Box::new(Html::new(imposition, fonts.clone())),
        };
        Ok(Document { writer, cards_per_page, cards: 0, waiting: Vec::new(), bytes: Vec::new() })
    }

    /// Adds the cards of an entry.
    pub fn add(&mut self, entry: &Entry) {
        for card in &entry.cards {
            if self.cards == 0 {
                self.writer.start(&entry.language, &entry.document_title, &mut self.bytes);
            }
            self.cards += 1;
            self.waiting.push((entry.language.clone(), card.clone()));
            if self.waiting.len() == self.cards_per_page {
                self.writer.page(&self.waiting, &mut self.bytes);
                self.waiting.clear();
            }
        }
    }

    /// The number of cards so far.
    pub fn cards(&self) -> usize {
        self.cards
    }

    /// The number of cards on a full page.
    pub fn cards_per_page(&self) -> usize {
        self.cards_per_page
    }

    /// The bytes written since the last drain.
    pub fn drain(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }

    /// The bytes not yet drained, to the end of the file. A file without cards has one blank page.
    pub fn finish(mut self) -> Vec<u8> {
        if self.cards == 0 {
            self.writer.start("und", "isbd", &mut self.bytes);
        }
        if self.cards == 0 || !self.waiting.is_empty() {
            self.writer.page(&self.waiting, &mut self.bytes);
        }
        self.writer.finish(&mut self.bytes);
        self.bytes
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document").field("cards", &self.cards).finish_non_exhaustive()
    }
}
