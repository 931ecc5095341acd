//! Catalogue cards in a run: what `isbd cards` writes.

use std::cell::RefCell;
use std::io::Write;

use isbd_record::Diagnostic;

use super::{Binder, HTML, Nature, Opening, PDF, Product, Turn, with_scratch};
use crate::engine::Engine;
use crate::engine::cards::{CardMaker, CardScratch, Document, Entry};
use crate::parameters::{Parameters, Setup};
use crate::run::{Job, Piece, Pieces};
use crate::{CardFormat, Cards, Error, Renderer};

impl Job {
    /// The job of [`Renderer::cards`]. Cards that do not fit the sheet are refused before any input is read.
    pub fn cards(renderer: &Renderer, cards: &Cards) -> Result<Job, Error> {
        cards.document(&renderer.engine)?;
        Ok(Job::new(renderer, cards.clone()))
    }
}

pub(crate) fn from_parameters(parameters: &mut Parameters<'_>, setup: &Setup) -> Result<Job, Error> {
    let cards = Cards {
        format: parameters.get("format")?.unwrap_or_default(),
        set: parameters.get("set")?.unwrap_or_default(),
        sheet: parameters.get("sheet")?.unwrap_or_default(),
        ..setup.cards()
    };
    Job::cards(&setup.renderer(parameters)?, &cards)
}

impl Cards {
    fn maker(&self, engine: &Engine) -> CardMaker {
        CardMaker::new(engine, self.set.inner(), &self.fonts)
    }

    fn document(&self, engine: &Engine) -> Result<Document, Error> {
        self.maker(engine).document(self.format.inner(), self.sheet.inner()).map_err(|cause| {
            Error::parameter("sheet", cause)
                .with_remedy("use --sheet card, or make the profile's card smaller")
        })
    }
}

thread_local! {
    static SHAPING: RefCell<CardScratch> = RefCell::default();
}

impl Product for Cards {
    fn nature(&self) -> Nature {
        printed(self.format, "card")
    }

    fn make(&self, turn: &Turn<'_>, pieces: &mut Pieces, found: &mut Vec<Diagnostic>) {
        let (maker, mut entries) = (self.maker(turn.engine), Vec::new());
        with_scratch(&SHAPING, |scratch| {
            maker.entries(turn.record, turn.ordinal, turn.order, scratch, &mut entries, found);
        });
        entries.iter().for_each(|entry| push_entry(entry, pieces));
    }

    fn binder(&self, opening: &Opening<'_>) -> Result<Box<dyn Binder>, Error> {
        Ok(Box::new(self.document(opening.engine)?))
    }
}

/// The nature of what is typeset as PDF or HTML, and counted in such units.
pub(super) fn printed(format: CardFormat, unit: &'static str) -> Nature {
    let media_type = if format == CardFormat::Pdf { PDF } else { HTML };
    Nature {
        media_type,
        extension: format.inner().name(),
        unit: Some(unit),
        is_typeset: true,
        ..Nature::TEXT
    }
}

/// Adds an entry as the piece that a [`Document`] takes.
pub(super) fn push_entry(entry: &Entry, pieces: &mut Pieces) {
    pieces.push_counted(entry.key(), entry.cards(), |bytes| entry.write_bytes(bytes));
}

impl Binder for Document {
    fn put(&mut self, piece: Piece<'_>, out: &mut dyn Write) -> Result<(), Error> {
        self.add(&Entry::from_bytes(piece.bytes).ok_or_else(Error::damaged_by_sort)?);
        out.write_all(&self.drain()).map_err(Error::output)
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<(), Error> {
        out.write_all(&Document::finish(*self)).map_err(Error::output)
    }
}
