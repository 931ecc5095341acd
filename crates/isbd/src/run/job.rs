//! All that is decided about a run before its first record.

use std::fmt;
use std::sync::Arc;

use isbd_marc::Reading;
use isbd_record::Record;

use crate::engine::Engine;
use crate::products::{Nature, Product};
use crate::selection::Met;
use crate::{Order, Reader, Renderer, Selection};

/// A product, with the way to read, choose and sort its records. A clone is cheap.
#[derive(Clone)]
#[must_use]
pub struct Job {
    pub(super) product: Arc<dyn Product>,
    pub(super) nature: Nature,
    /// The engine before a record has settled the language of the run.
    pub(super) unsettled: Engine,
    pub(super) engine: Engine,
    pub(super) reader: Reader,
    pub(super) order: Option<Order>,
    pub(super) parting: Parting,
    pub(super) sorts_on_disk: bool,
}

/// How many documents a run makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parting {
    /// One.
    Whole,
    /// As many as it takes, each with at most so many cards or labels.
    Every(u64),
    /// One for each record.
    ByRecord,
}

impl Job {
    pub(crate) fn new(renderer: &Renderer, product: impl Product + 'static) -> Job {
        Job {
            nature: product.nature(),
            product: Arc::new(product),
            unsettled: renderer.engine.clone(),
            engine: renderer.engine.clone(),
            reader: Reader::new(),
            order: None,
            parting: Parting::Whole,
            sorts_on_disk: false,
        }
    }

    /// Reads its inputs with this reader.
    pub fn reading(self, reader: Reader) -> Job {
        Job { reader, ..self }
    }

    /// Takes only the records and copies of a selection.
    pub fn selected(self, selection: &Selection) -> Job {
        Job {
            unsettled: self.unsettled.selecting(selection),
            engine: self.engine.selecting(selection),
            ..self
        }
    }

    /// Puts the output in filing order, or with none leaves it in input order.
    pub fn sorted(self, order: Option<Order>) -> Job {
        Job { order, ..self }
    }

    /// Lets a large sort use a temporary file.
    #[cfg(feature = "files")]
    pub fn sort_on_disk(self) -> Job {
        Job { sorts_on_disk: true, ..self }
    }

    /// Makes more documents than one. The [outlet](super::Outlet) must be able to take them.
    pub fn parted(self, parting: Parting) -> Job {
        Job { parting, ..self }
    }

    /// What kind of output it makes.
    pub fn nature(&self) -> Nature {
        self.nature
    }

    /// The reader of its inputs.
    pub fn reader(&self) -> &Reader {
        &self.reader
    }

    pub(super) fn is_sorted(&self) -> bool {
        self.order.is_some() || self.nature.is_always_sorted
    }

    /// Whether the selection takes a record.
    pub(super) fn takes(&self, record: Record<'_>, ordinal: u64, met: &mut Met) -> bool {
        let Some(selection) = self.engine.selection() else { return true };
        let is_chosen = selection.takes(&self.engine.reading(record), met);
        met.chosen += u64::from(is_chosen);
        if selection.choice.library.is_some() && ordinal <= Met::SAMPLED {
            met.note_libraries(&Reading::new(record, &self.engine.profile().marc));
        }
        is_chosen
    }

    /// The job with all that the first chosen record of a run decides. None if this record is not chosen.
    pub(super) fn settled_by(&self, record: Record<'_>) -> Option<Job> {
        let is_chosen = self.takes(record, u64::MAX, &mut Met::default());
        is_chosen.then(|| Job { engine: self.unsettled.for_run(record), ..self.clone() })
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job")
            .field("nature", &self.nature)
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}
