//! Spine labels in a run: what `isbd spine-labels` writes.

use std::cell::RefCell;

use isbd_describe::{Description, Request, View};
use isbd_print::{Document, Imposition, Kind, Labeller, Shaper};
use isbd_record::Diagnostic;

use super::cards::{han_forms, printed, push_entry, skip};
use super::{Binder, Nature, Opening, Product, Turn, with_scratch};
use crate::engine::{Key, Order};
use crate::parameters::{Parameters, Setup};
use crate::run::{Job, Pieces};
use crate::{Error, Renderer, SpineLabels};

impl Job {
    /// The job of [`Renderer::spine_labels`]. A wrong stock is refused before any input is read.
    pub fn spine_labels(renderer: &Renderer, labels: &SpineLabels) -> Result<Job, Error> {
        let profile = renderer.engine.profile();
        let name = labels.stock.as_ref().unwrap_or(&profile.spine_labels.stock);
        let stock = profile.stocks.get(name).map_err(|cause| Error::parameter("stock", cause))?;
        let offset = profile.spine_labels.offset().unwrap_or(profile.cards.offset);
        let sheet = Imposition::of_stock(&stock, Kind::Label, offset);
        let first_sheet =
            sheet.clone().skipping(labels.skip).map_err(|cause| Error::parameter("skip", cause))?;
        if labels.is_test_sheet {
            return Ok(Job::test_sheet(renderer, sheet, labels.format));
        }
        Ok(Job::new(renderer, Labels { options: labels.clone(), size: stock.size, first_sheet, sheet }))
    }
}

pub(crate) fn from_parameters(parameters: &mut Parameters<'_>, setup: &Setup) -> Result<Job, Error> {
    let labels = SpineLabels {
        format: parameters.get("format")?.unwrap_or_default(),
        stock: parameters.get("stock")?,
        skip: skip(parameters)?,
        is_test_sheet: parameters.switch("test-sheet")?,
        pocket: parameters.switch("pocket")?,
        fonts: setup.fonts.clone(),
    };
    Job::spine_labels(&setup.renderer(parameters)?, &labels)
}

struct Labels {
    options: SpineLabels,
    size: [f32; 2],
    /// How the first file of the run starts, and how any others do.
    first_sheet: Imposition,
    sheet: Imposition,
}

thread_local! {
    static SHAPING: RefCell<(Description, Shaper, Key)> = RefCell::default();
}

impl Product for Labels {
    fn nature(&self) -> Nature {
        Nature {
            may_skip_records: true,
            shows_call_numbers: true,
            is_by_copy: true,
            ..printed(self.options.format, "label")
        }
    }

    fn make(&self, turn: &Turn<'_>, pieces: &mut Pieces, found: &mut Vec<Diagnostic>) {
        let (engine, reading) = (turn.engine, turn.engine.reading(turn.record));
        let labeller = Labeller {
            settings: &engine.profile().spine_labels,
            size: self.size,
            has_pocket: self.options.pocket,
            fonts: &self.options.fonts,
            han: han_forms(&reading),
            describer: &engine.shared.describer,
        };
        let (_, filer) = engine.filer(&reading);
        with_scratch(&SHAPING, |(description, shaper, key)| {
            let request = Request { view: View::Brief, ..Request::CARD };
            labeller.describer.describe(&reading, turn.ordinal, request, description);
            if let Some(order) = turn.order {
                filer.key(&reading, order, key, found);
            }
            for (number, mut entry) in labeller.compose(&reading, description, shaper, found) {
                if turn.order == Some(Order::CallNumber) {
                    filer.shelf_key(number, key);
                }
                entry.set_key(turn.order.map_or(&[], |_| &key.bytes));
                push_entry(&entry, pieces);
            }
        });
    }

    fn binder(&self, opening: &Opening<'_>) -> Result<Box<dyn Binder>, Error> {
        let imposition = if opening.is_first { &self.first_sheet } else { &self.sheet };
        Ok(Box::new(Document::on(imposition.clone(), &self.options.fonts, self.options.format.inner())))
    }
}
