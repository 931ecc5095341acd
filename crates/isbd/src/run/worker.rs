//! What any thread does with one record.

use isbd_marc::CallNumberTally;
use isbd_read::{Item, Parser};
use isbd_record::{Diagnostic, Place, Record};

use super::feed::Origin;
use super::{Job, Parting, Pieces};
use crate::Error;
use crate::diagnostic::place_in_record;
use crate::products::{Opening, Turn};
use crate::selection::Met;

/// What came of some consecutive records of one input.
#[derive(Default)]
pub(super) struct Results {
    pub origin: Origin,
    pub pieces: Pieces,
    pub diagnostics: Vec<Diagnostic>,
    pub read: u64,
    pub met: Met,
    /// The ordinals, in their input, of the records that gave output.
    pub records: Vec<Option<u64>>,
    pub call_numbers: CallNumberTally,
    /// Why the run cannot go on.
    pub failure: Option<Error>,
}

impl Results {
    pub fn start(&mut self, origin: &Origin) {
        self.origin.clone_from(origin);
        self.pieces.clear();
        self.diagnostics.clear();
        self.records.clear();
        self.read = 0;
    }

    /// Adds what was wrong with input that gave no record.
    pub fn add_faults(&mut self, job: &Job, faults: &mut Vec<Diagnostic>) {
        if !job.nature.lists_faults || job.parting == Parting::ByRecord {
            self.diagnostics.append(faults);
        } else if !faults.is_empty() {
            job.product.make_of_faults(&self.origin.name, faults, &mut self.pieces);
        }
    }

    /// Parses an item, and adds all that comes of it.
    pub fn add_item(&mut self, job: &Job, parser: &mut Parser, item: Item<'_>) {
        let mut faults = Vec::new();
        let Some(record) = parser.parse(item, &mut faults) else { return self.add_faults(job, &mut faults) };
        let ordinal = self.origin.records_before + item.ordinal();
        if !self.choose(job, record, ordinal) {
            // Nobody asked about this record. But what an error has lost might have been chosen.
            faults.retain(Diagnostic::is_error);
            return self.add_faults(job, &mut faults);
        }
        if !job.nature.lists_faults {
            self.diagnostics.append(&mut faults);
        }
        self.add_record(job, record, ordinal, &item.place(), &faults);
    }

    /// Counts a record as read, and says whether the selection takes it.
    pub fn choose(&mut self, job: &Job, record: Record<'_>, ordinal: u64) -> bool {
        self.read += 1;
        job.takes(record, ordinal, &mut self.met)
    }

    /// Adds all that comes of a chosen record.
    pub fn add_record(
        &mut self,
        job: &Job,
        record: Record<'_>,
        ordinal: u64,
        place: &Place,
        faults: &[Diagnostic],
    ) {
        let order = job.order.map(crate::Order::inner);
        let turn =
            Turn { engine: &job.engine, record, ordinal, order, file: &self.origin.name, place, faults };
        let (first, mut found) = (self.pieces.len(), Vec::new());
        job.product.make(&turn, &mut self.pieces, &mut found);

        let has_pieces = self.pieces.len() > first;
        if job.nature.shows_call_numbers || job.order == Some(crate::Order::CallNumber) {
            self.call_numbers.count(&job.engine.reading(record), job.nature.is_by_copy);
        }
        if has_pieces && job.parting == Parting::ByRecord {
            let bound = bind_alone(job, &turn, &mut self.pieces, first, &mut found);
            self.failure = self.failure.take().or(bound.err());
        }
        if has_pieces || (job.nature.lists_faults && job.parting != Parting::ByRecord) {
            self.records.push(place.record);
        } else if !job.nature.may_skip_records {
            found.push(crate::engine::nothing_to_show());
        }
        self.diagnostics
            .extend(found.into_iter().map(|diagnostic| place_in_record(diagnostic, record, place)));
    }
}

/// Replaces a record's pieces with the whole document that they make, under the record's id as its key.
fn bind_alone(
    job: &Job,
    turn: &Turn<'_>,
    pieces: &mut Pieces,
    first: usize,
    found: &mut Vec<Diagnostic>,
) -> Result<(), Error> {
    // A document of its own is in its record's language.
    let engine = &job.unsettled.for_run(turn.record);
    let mut binder = job.product.binder(&Opening { engine, is_first: true, sorts_on_disk: false })?;
    let mut document = Vec::new();
    pieces.iter_from(first).try_for_each(|piece| binder.put(piece, &mut document))?;
    binder.finish(&mut document, found)?;
    pieces.truncate(first);
    pieces.push(engine.reading(turn.record).id(turn.ordinal).as_bytes(), &document);
    Ok(())
}

/// The job for the whole run, if this item is a record that can decide it.
pub(super) fn settle(job: &Job, parser: &mut Parser, item: Item<'_>) -> Option<Job> {
    parser.parse(item, &mut Vec::new()).and_then(|record| job.settled_by(record))
}
