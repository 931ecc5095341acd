//! Spine labels in a run: what `isbd spine-labels` writes.

use std::cell::RefCell;

use isbd_describe::{Description, Request, View};
use isbd_print::{Kind, LabelMaker, Shaper, SheetLayout};
use isbd_record::Diagnostic;

use super::printed::{Sheets, TestSheet, han_forms, push_group};
use super::{Binder, DocumentContext, Product, ProductInfo, RecordContext, with_scratch};
use crate::engine::{Key, Order};
use crate::run::{Chunks, Job};
use crate::selection::AbsentCopies;
use crate::{Error, Renderer, SpineLabels};

impl Job {
    /// The job of [`Renderer::spine_labels`]. A wrong stock is refused before any input is read.
    pub(crate) fn spine_labels(renderer: &Renderer, labels: &SpineLabels) -> Result<Job, Error> {
        let profile = renderer.engine.profile();
        let name = labels.stock.as_ref().unwrap_or(&profile.spine_labels.stock);
        let stock = profile.stocks.get(name).map_err(|cause| Error::parameter("stock", cause))?;
        let offset = profile.spine_labels.offset().unwrap_or(profile.cards.offset);
        let layout = SheetLayout::of_stock(&stock, Kind::Label, offset);
        let sheets = Sheets::new(layout, labels.skip, labels.format, &labels.fonts)?;
        Ok(match labels.is_test_sheet {
            true => Job::new(renderer, TestSheet(sheets)),
            false => Job::new(
                renderer,
                LabelProduct {
                    has_pocket: labels.pocket,
                    has_barcode: labels.barcode,
                    has_call_number: profile.spine_labels.has_call_number(labels.barcode),
                    size: stock.size,
                    sheets,
                },
            ),
        })
    }
}

struct LabelProduct {
    has_pocket: bool,
    has_barcode: bool,
    has_call_number: bool,
    size: [f32; 2],
    sheets: Sheets,
}

thread_local! {
    static SHAPING: RefCell<(Description, Shaper, Key)> = RefCell::default();
}

impl Product for LabelProduct {
    fn info(&self) -> ProductInfo {
        ProductInfo {
            unit: Some("label"),
            may_skip_records: true,
            shows_call_numbers: self.has_call_number,
            is_by_copy: true,
            absent_copies: AbsentCopies::Never,
            ..self.sheets.info()
        }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, found: &mut Vec<Diagnostic>) {
        let (engine, reading) = (context.engine, context.engine.reading(context.record));
        let (settings, filer, mut heading) =
            (&engine.profile().spine_labels, engine.filer(&reading), Key::default());
        if settings.has_author() {
            filer.key(&reading, Order::Heading, &mut heading, &mut Vec::new());
        }
        let maker = LabelMaker {
            settings,
            has_barcode: self.has_barcode,
            filing_form: &heading.form,
            size: self.size,
            has_pocket: self.has_pocket,
            fonts: &self.sheets.fonts,
            han: han_forms(&reading),
            describer: engine.describer(),
        };
        with_scratch(&SHAPING, |(description, shaper, key)| {
            let request = Request { view: View::Brief, ..Request::CARD };
            maker.describer.describe(&reading, context.ordinal, request, description);
            if let Some(order) = context.order {
                filer.key(&reading, order, key, found);
            }
            let scanned = engine.selection().filter(|it| it.has_ids()).map(|it| it.places_in_list(&reading));
            let goes_on = |labels| (context.goes_on)(labels, 0);
            for (copy, mut group) in maker.compose(&reading, description, shaper, found, &goes_on) {
                match (context.order, copy, &scanned) {
                    (Some(Order::CallNumber), Some(copy), _) => {
                        filer.copy_key(&reading, copy, key);
                        group.set_key(&key.bytes);
                    }
                    (Some(_), ..) => group.set_key(&key.bytes),
                    // The order of scanning is that of the books on the trolley.
                    (None, _, Some(place)) => {
                        group.set_key(&[&place(copy).to_be_bytes()[..], &context.unsorted_key()].concat())
                    }
                    (None, _, None) => {}
                }
                push_group(&group, chunks);
            }
        });
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        self.sheets.binder(context)
    }
}
