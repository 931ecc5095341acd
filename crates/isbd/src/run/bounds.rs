//! The bounds on what is made of one record. `docs/limits.md` lists them.

use std::cell::RefCell;

use isbd_marc::Item;
use isbd_read::faults::RECORD_TOO_LARGE;
use isbd_record::{Diagnostic, Fault, Record, Tag};

use super::Job;
use crate::Error;

/// The most text of one record that is typeset. A byte takes over a hundred in memory, and a long note cannot be
/// broken off half-way.
const PRINTED_BYTES: usize = 1 << 20;

/// How much each copy may say besides. Copies have a limit of their own.
const COPY_BYTES: usize = 200;

/// The most output of one record. Each row of a register repeats the title, so a small record can make much.
const OUTPUT_BYTES: usize = 256 << 20;

static TOO_LONG_TO_PRINT: Fault = Fault { remedy: "shorten the record, or leave it out", ..RECORD_TOO_LARGE };

/// What one record has made so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Made {
    pub units: usize,
    pub bytes: usize,
}

/// Asks the run's sink whether to go on.
pub(super) type Ask<'a> = &'a dyn Fn(Made) -> Result<(), Error>;

/// Why the work on a record was given up.
pub(super) enum Halt {
    /// The record is past a limit. The run goes on.
    Refused(Box<Diagnostic>),
    /// The sink has ended the run.
    Stopped(Error),
}

/// Follows the work on one record.
pub(super) struct Meter<'a> {
    ask: Ask<'a>,
    state: RefCell<(Made, Option<Halt>)>,
}

impl<'a> Meter<'a> {
    pub fn new(ask: Ask<'a>) -> Meter<'a> {
        Meter { ask, state: RefCell::default() }
    }

    /// Counts some more cards, labels or rows, and says whether the work is to go on.
    pub fn goes_on(&self, units: usize, bytes: usize) -> bool {
        let (made, halt) = &mut *self.state.borrow_mut();
        *made = Made { units: made.units + units, bytes: made.bytes + bytes };
        if halt.is_none() {
            *halt = match (self.ask)(*made) {
                Err(reason) => Some(Halt::Stopped(reason)),
                Ok(()) => (made.bytes > OUTPUT_BYTES).then(|| refusal("the record's output", OUTPUT_BYTES)),
            };
        }
        halt.is_none()
    }

    pub fn take_halt(&self) -> Option<Halt> {
        self.state.borrow_mut().1.take()
    }
}

/// Refuses a record that has more text than the job may typeset.
pub(super) fn before_printing(job: &Job, record: Record<'_>) -> Option<Halt> {
    if !job.info.is_typeset || record.size() <= PRINTED_BYTES {
        return None;
    }
    // Most of what a system keeps in the field of a copy is never printed.
    let may_be_copy = |tag: Tag| matches!(tag.number(), None | Some(852 | 876..=878 | 900..));
    let fields = record.holdings().chain([record]).flat_map(|record| record.fields());
    let described: usize = fields.filter(|field| !may_be_copy(field.tag)).map(|field| field.data.len()).sum();
    let reading = job.engine.reading(record);
    let said =
        |copy: &Item| copy.facts().map(|(_, _, text)| text.len()).sum::<usize>().saturating_sub(COPY_BYTES);
    let of_copies: usize = reading.copies().iter().chain(reading.holders()).map(said).sum();
    (described + of_copies > PRINTED_BYTES).then(|| refusal("the record's text for printing", PRINTED_BYTES))
}

fn refusal(what: &str, limit: usize) -> Halt {
    Halt::Refused(Box::new(
        TOO_LONG_TO_PRINT.because(format!("{what} is larger than the limit of {} MiB", limit >> 20)),
    ))
}
