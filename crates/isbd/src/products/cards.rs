//! Catalogue cards in a run: what `isbd cards` writes.

use std::cell::RefCell;

use isbd_describe::{Description, Request};
use isbd_marc::{CallNumber, Reading};
use isbd_print::{CardMaker, CardSettings, Shaper, SheetLayout, Under, UnitGroup};
use isbd_record::{Diagnostic, Fault, Severity};

use super::printed::{Sheets, TestSheet, han_forms, push_group};
use super::{Binder, DocumentContext, KEY, Product, ProductInfo, RecordContext, with_scratch};
use crate::engine::{Key, Order};
use crate::run::{Chunks, Job};
use crate::{CardSet, Cards, Error, Renderer};

static NO_CLASS_NUMBER: Fault = Fault {
    code: "no-class-number",
    severity: Severity::Warning,
    remedy: "give it a UDC number in 080, or a Dewey number in 082",
};

impl Job {
    /// The job of [`Renderer::cards`]. Cards that do not fit their paper are refused before any input is read.
    pub(crate) fn cards(renderer: &Renderer, cards: &Cards) -> Result<Job, Error> {
        let profile = renderer.engine.profile();
        let (settings, layout) = match &cards.stock {
            None => {
                let layout = SheetLayout::of_sheet(&profile.cards, cards.sheet.inner()).map_err(|cause| {
                    Error::parameter("sheet", cause)
                        .with_remedy("use --sheet card, or make the profile's card smaller")
                })?;
                (profile.cards.clone(), layout)
            }
            Some(name) => {
                let refuse = |cause| Error::parameter("stock", cause);
                let stock = profile.stocks.get(name).map_err(refuse)?;
                let settings = profile.cards.on(&stock).map_err(refuse)?;
                let layout = SheetLayout::of_card_stock(&settings, &stock);
                (settings, layout)
            }
        };
        let sheets = Sheets::new(layout, cards.skip, cards.format, &cards.fonts)?;
        Ok(match cards.is_test_sheet {
            true => Job::new(renderer, TestSheet(sheets)),
            false => Job::new(renderer, CardProduct { set: cards.set, settings, sheets }),
        })
    }
}

struct CardProduct {
    set: CardSet,
    settings: CardSettings,
    sheets: Sheets,
}

thread_local! {
    /// The shaper remembers the words that it has set.
    static SHAPING: RefCell<(Description, Shaper)> = RefCell::default();
}

impl Product for CardProduct {
    fn info(&self) -> ProductInfo {
        ProductInfo {
            unit: Some("card"),
            shows_call_numbers: true,
            is_by_copy: self.set == CardSet::Shelf,
            is_always_sorted: self.set == CardSet::Classified,
            may_skip_records: matches!(self.set, CardSet::Subjects | CardSet::Classified),
            ..self.sheets.info()
        }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, found: &mut Vec<Diagnostic>) {
        let (reading, mut groups) = (context.engine.reading(context.record), Vec::new());
        let (set, fonts) = (self.set.inner(), &self.sheets.fonts);
        let is_classified = self.set == CardSet::Classified;
        let classes = if is_classified { reading.class_numbers() } else { Vec::new() };
        if is_classified && classes.is_empty() {
            return found.push(NO_CLASS_NUMBER.because("the record has no class number, and so no card"));
        }
        let class_numbers: &[String] = &classes.iter().map(ToString::to_string).collect::<Vec<_>>();
        let maker =
            CardMaker { settings: &self.settings, fonts, set, class_numbers, han: han_forms(&reading) };
        with_scratch(&SHAPING, |(description, shaper)| {
            context.engine.describer().describe(&reading, context.ordinal, Request::CARD, description);
            found.extend(
                maker.compose(description, shaper, &mut groups, &|cards| (context.goes_on)(cards, 0)),
            );
        });
        match context.order.or(is_classified.then_some(Order::Heading)).filter(|_| !groups.is_empty()) {
            Some(order) => self.file(context, &reading, order, &classes, &mut groups, found),
            None => groups.iter_mut().for_each(|group| group.set_key(&context.unsorted_key())),
        }
        groups.iter().for_each(|group| push_group(group, chunks));
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        self.sheets.binder(context)
    }
}

impl CardProduct {
    /// Gives each group of cards its key. An added entry files by its own heading, and a shelf-list card by its own
    /// call number. In other orders all have the record's key, and a stable sort keeps them together. A classified card
    /// always files by its class, and the order only holds within that.
    fn file(
        &self,
        context: &RecordContext<'_>,
        reading: &Reading<'_>,
        order: Order,
        classes: &[CallNumber],
        groups: &mut [UnitGroup],
        found: &mut Vec<Diagnostic>,
    ) {
        let filer = context.engine.filer(reading);
        let has_added = groups.iter().any(|group| matches!(group.under(), Under::Field(_)));
        let added = (order == Order::Heading && has_added).then(|| filer.added_entries(reading));
        let is_shelf_list = order == Order::CallNumber && self.set == CardSet::Shelf;
        let shelves = if is_shelf_list { reading.shelves() } else { Vec::new() };
        with_scratch(&KEY, |key| {
            filer.key(reading, order, key, found);
            for group in &mut *groups {
                match group.under() {
                    Under::Field(field) if let Some(added) = &added => added.key(field, key, found),
                    Under::Shelf(position) if let Some(shelf) = shelves.get(position) => {
                        filer.shelf_key(shelf.call_number, key)
                    }
                    Under::Class(position) => {
                        let mut class = Key::default();
                        filer.shelf_key(classes.get(position), &mut class);
                        // No key has a zero byte, so a class still files before its subdivisions.
                        group.set_key(&[&class.bytes[..], &[0], &key.bytes].concat());
                        continue;
                    }
                    _ => {}
                }
                group.set_key(&key.bytes);
            }
        });
    }
}
