//! The records that an id fits only loosely. They wait for the end of the input, because an exact match wins.

use std::cell::RefCell;

use isbd_read::Origin;
use isbd_record::{Diagnostic, Place, RecordBuf};

use super::collector::Collector;
use super::worker::Results;
use super::{Job, Sink};
use crate::Error;
use crate::selection::Verdict;

pub(crate) struct Waiting {
    pub(super) record: RecordBuf,
    pub(super) ordinal: u64,
    pub(super) origin: Origin,
    pub(super) place: Place,
    /// Those of reading it. Its errors have been reported.
    pub(super) warnings: Vec<Diagnostic>,
}

/// Adds the waiting records that are chosen after all, and gives their ordinals.
pub(super) fn add_chosen(
    job: &Job,
    collector: &mut Collector,
    sink: &mut dyn Sink,
) -> Result<Vec<u64>, Error> {
    let waiting = std::mem::take(&mut collector.matches.waiting);
    let Some(selection) = job.engine.selection().filter(|_| !waiting.is_empty()) else {
        return Ok(Vec::new());
    };
    let (mut job, mut results, mut taken) = (job.clone(), Results::default(), Vec::new());
    job.select(&selection.settled(&collector.matches));
    let sink = RefCell::new(sink);
    for Waiting { record, ordinal, origin, place, mut warnings } in waiting {
        results.start(&origin);
        if let Verdict::Taken = job.judge(record.as_record(), ordinal, &mut results.matches) {
            if !job.info.lists_faults {
                results.diagnostics.append(&mut warnings);
            }
            let ask = |made| collector.ask(made, *sink.borrow_mut());
            results.add_record(&job, record.as_record(), ordinal, &place, &warnings, &ask);
            taken.push(ordinal);
        }
        collector.take(&job, &mut results, *sink.borrow_mut())?;
    }
    Ok(taken)
}
