//! Catalogue cards in a run: what `isbd cards` writes.

use std::cell::RefCell;
use std::io::Write;

use isbd_describe::{Description, Request};
use isbd_marc::Reading;
use isbd_print::{CardSettings, Compositor, Document, Entry, HanForms, Imposition, Shaper, Under};
use isbd_record::Diagnostic;

use super::{Binder, HTML, KEY, Nature, Opening, PDF, Product, Turn, with_scratch};
use crate::cards::Paper;
use crate::engine::Order;
use crate::parameters::{Parameters, Setup};
use crate::run::{Job, Piece, Pieces};
use crate::{CardFormat, CardSet, Cards, Error, Renderer};

impl Job {
    /// The job of [`Renderer::cards`]. Cards that do not fit their paper are refused before any input is read.
    pub fn cards(renderer: &Renderer, cards: &Cards) -> Result<Job, Error> {
        let profile = renderer.engine.profile();
        let (settings, imposition) = match &cards.paper {
            Paper::Sheet(sheet) => {
                let imposition = Imposition::of_sheet(&profile.cards, sheet.inner()).map_err(|cause| {
                    Error::parameter("sheet", cause)
                        .with_remedy("use --sheet card, or make the profile's card smaller")
                })?;
                (profile.cards.clone(), imposition)
            }
            Paper::Stock(name) => {
                let refuse = |cause| Error::parameter("stock", cause);
                let stock = profile.stocks.get(name).map_err(refuse)?;
                let settings = profile.cards.on(&stock).map_err(refuse)?;
                let imposition = Imposition::of_card_stock(&settings, &stock);
                (settings, imposition)
            }
        };
        let first =
            imposition.clone().skipping(cards.skip).map_err(|cause| Error::parameter("skip", cause))?;
        if cards.is_test_sheet {
            return Ok(Job::test_sheet(renderer, imposition, cards.format));
        }
        Ok(Job::new(renderer, Deck { cards: cards.clone(), settings, first, later: imposition }))
    }
}

pub(crate) fn from_parameters(parameters: &mut Parameters<'_>, setup: &Setup) -> Result<Job, Error> {
    let (format, set) =
        (parameters.get("format")?.unwrap_or_default(), parameters.get("set")?.unwrap_or_default());
    let paper = match (parameters.get("sheet")?, parameters.get("stock")?) {
        (Some(_), Some(_)) => return Err(Error::parameter("stock", "give either `sheet` or `stock`")),
        (_, Some(name)) => Paper::Stock(name),
        (sheet, None) => Paper::Sheet(sheet.unwrap_or_default()),
    };
    let skip = skip(parameters)?;
    let is_test_sheet = parameters.switch("test-sheet")?;
    let cards = Cards { format, set, paper, skip, is_test_sheet, ..setup.cards() };
    Job::cards(&setup.renderer(parameters)?, &cards)
}

/// Takes `skip`.
pub(super) fn skip(parameters: &mut Parameters<'_>) -> Result<usize, Error> {
    let skip = parameters.get("skip").map_err(|_| Error::parameter("skip", "`skip` is one whole number"))?;
    Ok(skip.unwrap_or(0))
}

/// The cards of a run, with their measurements.
struct Deck {
    cards: Cards,
    settings: CardSettings,
    /// The pages of the first file, which may start on a part-used sheet.
    first: Imposition,
    later: Imposition,
}

thread_local! {
    /// The shaper remembers the words that it has set.
    static SHAPING: RefCell<(Description, Shaper)> = RefCell::default();
}

impl Product for Deck {
    fn nature(&self) -> Nature {
        Nature {
            shows_call_numbers: true,
            is_by_copy: self.cards.set == CardSet::Shelf,
            ..printed(self.cards.format, "card")
        }
    }

    fn make(&self, turn: &Turn<'_>, pieces: &mut Pieces, found: &mut Vec<Diagnostic>) {
        let (reading, mut entries) = (turn.engine.reading(turn.record), Vec::new());
        let (set, fonts) = (self.cards.set.inner(), &self.cards.fonts);
        let compositor = Compositor { settings: &self.settings, fonts, set, han: han_forms(&reading) };
        with_scratch(&SHAPING, |(description, shaper)| {
            turn.engine.shared.describer.describe(&reading, turn.ordinal, Request::CARD, description);
            found.extend(compositor.compose(description, shaper, &mut entries));
        });
        if let Some(order) = turn.order.filter(|_| !entries.is_empty()) {
            self.file(turn, &reading, order, &mut entries, found);
        }
        entries.iter().for_each(|entry| push_entry(entry, pieces));
    }

    fn binder(&self, opening: &Opening<'_>) -> Result<Box<dyn Binder>, Error> {
        let imposition = if opening.is_first { &self.first } else { &self.later };
        Ok(Box::new(Document::on(imposition.clone(), &self.cards.fonts, self.cards.format.inner())))
    }
}

impl Deck {
    /// Gives each entry its key. An added entry files by its own heading, and a shelf-list card by its own
    /// call number. In other orders all have the record's key, and a stable sort keeps them together.
    fn file(
        &self,
        turn: &Turn<'_>,
        reading: &Reading<'_>,
        order: Order,
        entries: &mut [Entry],
        found: &mut Vec<Diagnostic>,
    ) {
        let (_, filer) = turn.engine.filer(reading);
        let added = (order == Order::Heading && self.cards.set == CardSet::Full)
            .then(|| filer.added_entries(reading));
        let is_shelf_list = order == Order::CallNumber && self.cards.set == CardSet::Shelf;
        let shelves = if is_shelf_list { reading.shelves() } else { Vec::new() };
        with_scratch(&KEY, |key| {
            filer.key(reading, order, key, found);
            for entry in &mut *entries {
                match entry.under() {
                    Under::Field(field) if let Some(added) = &added => added.key(field, key, found),
                    Under::Shelf(position) if let Some(shelf) = shelves.get(position) => {
                        filer.shelf_key(shelf.call_number, key)
                    }
                    _ => {}
                }
                entry.set_key(&key.bytes);
            }
        });
    }
}

/// By the language of the resource, 008/35-37.
pub(super) fn han_forms(reading: &Reading<'_>) -> HanForms {
    match reading.coded_language() {
        Some("jpn") => HanForms::Japanese,
        Some("kor") => HanForms::Korean,
        _ => HanForms::Chinese,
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

    fn sheets(&self, units: u64) -> Option<u64> {
        Some(self.sheets_for(units))
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<(), Error> {
        out.write_all(&Document::finish(*self)).map_err(Error::output)
    }
}
