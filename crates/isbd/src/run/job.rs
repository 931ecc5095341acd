//! All that is decided about a run before its first record.

use std::num::NonZeroUsize;
use std::sync::Arc;

use isbd_marc::Reading;
use isbd_record::{Diagnostic, Record};

use crate::engine::Engine;
use crate::products::{Product, ProductInfo};
use crate::selection::{Matches, Verdict};
use crate::{Order, Reader, Renderer, Selection};

/// A product, with the way to read, choose and sort its records. A clone is cheap.
#[derive(Clone)]
#[must_use]
pub struct Job {
    pub(super) product: Arc<dyn Product>,
    /// What kind of output it makes.
    pub info: ProductInfo,
    /// The engine before a record has settled the language of the run.
    pub(super) unsettled: Engine,
    pub(crate) engine: Engine,
    /// The reader of its inputs.
    pub reader: Reader,
    /// The filing order of the output. With none it stays in input order.
    pub(crate) order: Option<Order>,
    /// Whether a large sort may use a temporary file.
    pub(crate) sorts_on_disk: bool,
    /// For reading in parallel. None is one for each core.
    #[cfg_attr(
        not(any(feature = "threads", feature = "unstable")),
        expect(dead_code, reason = "one thread")
    )]
    pub(crate) threads: Option<NonZeroUsize>,
    /// How many documents it makes. The [sink](super::Sink) must be able to take them.
    pub split: Split,
    /// Whether findings in text name the input of each record, as they must where there are several.
    pub names_inputs: bool,
    /// Whether the [sink](super::Sink::report_findings) gets each finding as a line of JSON too.
    pub reports_findings: bool,
}

/// How many documents a run makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "unstable"), expect(dead_code, reason = "only the command splits"))]
pub enum Split {
    /// One.
    Never,
    /// As many as it takes, each with at most so many cards or labels.
    Every(u64),
    /// One for each record.
    ByRecord,
}

impl Job {
    pub(crate) fn new(renderer: &Renderer, product: impl Product + 'static) -> Job {
        let info = product.info();
        let engine = if info.is_typeset { renderer.engine.for_printing() } else { renderer.engine.clone() };
        Job {
            info,
            product: Arc::new(product),
            unsettled: engine.clone(),
            engine,
            reader: Reader::new(),
            order: None,
            sorts_on_disk: false,
            threads: None,
            split: Split::Never,
            names_inputs: false,
            reports_findings: false,
        }
    }

    /// Takes only the records and copies of a selection.
    pub(crate) fn select(&mut self, selection: &Selection) {
        let selection = &selection.of_copies(self.info.absent_copies);
        self.unsettled = self.unsettled.selecting(selection);
        self.engine = self.engine.selecting(selection);
    }

    pub(super) fn is_sorted(&self) -> bool {
        self.order.is_some() || self.info.is_always_sorted || self.has_ids()
    }

    /// Whether the output of a record can be read as soon as it is made.
    pub(super) fn writes_at_once(&self) -> bool {
        !self.is_sorted() && !self.info.is_typeset && self.split == Split::Never
    }

    /// A warning if the run files by an alphabet, and that is not the one of its language.
    pub(super) fn alphabet_warning(&self) -> Option<Diagnostic> {
        let is_filed =
            self.info.has_alphabetical_keys || self.order.is_some_and(|order| order != Order::CallNumber);
        self.engine.alphabet_warning(self.engine.language()).filter(|_| is_filed)
    }

    /// Whether a list of ids chooses the records. Some may then [wait](Verdict::Waits), and a sort restores their order.
    pub(crate) fn has_ids(&self) -> bool {
        self.engine.selection().is_some_and(Selection::has_ids)
    }

    /// What becomes of a record.
    pub(super) fn judge(&self, record: Record<'_>, ordinal: u64, matches: &mut Matches) -> Verdict {
        let reading = self.engine.reading(record);
        if let Some(error) = reading.refusal() {
            return Verdict::Refused(Box::new(error));
        }
        let is_suppressed = !self.info.keeps_suppressed && self.engine.suppresses(&reading);
        if let Some(selection) = self.engine.selection() {
            if selection.choice.library.is_some() && ordinal <= Matches::SAMPLED && !is_suppressed {
                matches.note_libraries(&Reading::new(record, &self.engine.profile().marc));
            }
            match selection.judge(&reading, self.info.absent_copies, is_suppressed, matches) {
                Verdict::Taken => matches.chosen += 1,
                other => return other,
            }
        }
        matches.suppressed += u64::from(is_suppressed);
        if is_suppressed { Verdict::PassedOver } else { Verdict::Taken }
    }

    /// The job with all that the first chosen record of a run decides. None if this record is not chosen.
    pub(super) fn settled_by(&self, record: Record<'_>) -> Option<Job> {
        let is_chosen =
            matches!(self.judge(record, u64::MAX, &mut Matches::default()), Verdict::Taken | Verdict::Waits);
        is_chosen.then(|| Job { engine: self.unsettled.for_run(record), ..self.clone() })
    }
}
