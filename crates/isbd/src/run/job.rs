//! All that is decided about a run before its first record.

use std::fmt;
use std::sync::Arc;

use isbd_record::Record;

use crate::engine::Engine;
use crate::products::{Nature, Product};
use crate::{Order, Reader, Renderer};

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

    /// The job with all that the first record of a run decides.
    pub(super) fn settled_by(&self, first: Record<'_>) -> Job {
        Job { engine: self.unsettled.for_run(first), ..self.clone() }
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
