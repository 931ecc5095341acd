//! What any thread does with one record.

use isbd_marc::CallNumberTally;
use isbd_read::faults::DELETED_RECORD;
use isbd_read::{Item, Origin, Parser};
use isbd_record::{Diagnostic, Fault, Place, Record, Severity};

use super::bounds::{self, Ask, Halt, Meter};
use super::{Chunks, Job, Split, Waiting};
use crate::diagnostic::place_in_record;
use crate::products::{DocumentContext, RecordContext};
use crate::selection::{Matches, Verdict};
use crate::{Error, scratch};

static NOTHING_TO_SHOW: Fault = Fault {
    code: "nothing-to-show",
    severity: Severity::Warning,
    remedy: "add a 245, or check what the profile hides",
};

/// What came of some consecutive records of one input.
#[derive(Default)]
pub(super) struct Results {
    pub origin: Origin,
    pub chunks: Chunks,
    pub diagnostics: Vec<Diagnostic>,
    pub read: u64,
    pub matches: Matches,
    /// The ordinals, in their input, of the records that gave output.
    pub records: Vec<Option<u64>>,
    pub call_numbers: CallNumberTally,
    /// Why the run cannot go on.
    pub failure: Option<Error>,
}

impl Results {
    pub fn start(&mut self, origin: &Origin) {
        self.origin.clone_from(origin);
        self.chunks.clear();
        self.diagnostics.clear();
        self.records.clear();
        self.read = 0;
    }

    /// Adds what was wrong with input that gave no record.
    fn add_faults(&mut self, job: &Job, faults: &mut Vec<Diagnostic>) {
        if !job.info.lists_faults || job.split == Split::ByRecord {
            self.diagnostics.append(faults);
        } else if !faults.is_empty() {
            job.product.make_of_faults(faults, &mut self.chunks);
        }
    }

    /// Parses an item, and adds all that comes of it.
    pub fn add_item(&mut self, job: &Job, parser: &mut Parser, item: Item<'_>, ask: Ask<'_>) {
        if self.failure.is_some() {
            return;
        }
        let mut faults = Vec::new();
        let record = parser.parse(item, &mut faults);
        let mut faults: Vec<_> = faults.into_iter().map(|fault| job.engine.disclose(fault)).collect();
        let Some(record) = record else { return self.add_faults(job, &mut faults) };
        let ordinal = self.origin.records_before + item.ordinal();
        let place = item.place();
        if !self.choose(job, record, ordinal, &place, &faults) {
            // A record that is not chosen gets no warnings. Errors stay, since what they lost might have been chosen.
            // In a run of all records, so does the word that one is left out because it is deleted.
            let is_deletion =
                |fault: &Diagnostic| fault.fault == &DELETED_RECORD && job.engine.selection().is_none();
            faults.retain(|fault| fault.is_error() || is_deletion(fault));
            return self.add_faults(job, &mut faults);
        }
        if !job.info.lists_faults {
            self.diagnostics.append(&mut faults);
        }
        self.add_record(job, record, ordinal, &place, &faults, ask);
    }

    /// Counts a record as read, and says whether it is to be added now.
    pub fn choose(
        &mut self,
        job: &Job,
        record: Record<'_>,
        ordinal: u64,
        place: &Place,
        faults: &[Diagnostic],
    ) -> bool {
        self.read += 1;
        match job.judge(record, ordinal, &mut self.matches) {
            Verdict::Taken => return true,
            Verdict::PassedOver => {}
            Verdict::Refused(error) => self.diagnostics.push(place_in_record(*error, record, place)),
            Verdict::Waits => self.matches.waiting.push(Waiting {
                record: record.into(),
                ordinal,
                origin: self.origin.clone(),
                place: place.clone(),
                warnings: faults.iter().filter(|fault| !fault.is_error()).cloned().collect(),
            }),
        }
        job.product.pass_over(&job.engine, record, &mut self.chunks);
        false
    }

    /// Adds all that comes of a chosen record.
    pub fn add_record(
        &mut self,
        job: &Job,
        record: Record<'_>,
        ordinal: u64,
        place: &Place,
        faults: &[Diagnostic],
        ask: Ask<'_>,
    ) {
        let meter = Meter::new(ask);
        let order = job.order.map(crate::Order::inner);
        let context = RecordContext {
            job,
            engine: &job.engine,
            record,
            ordinal,
            order,
            file: &self.origin.name,
            place,
            faults,
            goes_on: &|units, bytes| meter.goes_on(units, bytes),
        };
        let (first, mut found) = (self.chunks.len(), Vec::new());
        let halt = bounds::before_printing(job, record).or_else(|| {
            scratch::for_record(record, || job.product.make(&context, &mut self.chunks, &mut found));
            meter.take_halt()
        });
        if let Some(halt) = halt {
            self.chunks.truncate(first);
            return match halt {
                Halt::Refused(refusal) => self.diagnostics.push(place_in_record(*refusal, record, place)),
                Halt::Stopped(reason) => self.failure = Some(reason),
            };
        }

        let has_chunks = self.chunks.len() > first;
        if job.info.shows_call_numbers || job.order == Some(crate::Order::CallNumber) {
            self.call_numbers.count(&job.engine.reading(record), job.info.is_by_copy);
        }
        if has_chunks && job.split == Split::ByRecord {
            let bound = bind_alone(job, &context, &mut self.chunks, first, &mut found);
            self.failure = self.failure.take().or(bound.err());
        }
        let has_no_shelf = || job.info.is_by_copy && job.engine.reading(record).has_only_absent_copies();
        if has_chunks || (job.info.lists_faults && job.split != Split::ByRecord) {
            self.records.push(place.record);
        } else if !job.info.may_skip_records && !has_no_shelf() {
            found.push(NOTHING_TO_SHOW.because("the record has no field that this output shows"));
        }
        self.diagnostics
            .extend(found.into_iter().map(|diagnostic| place_in_record(diagnostic, record, place)));
    }
}

/// Replaces a record's chunks with the whole document that they make, under the record's id as its key.
fn bind_alone(
    job: &Job,
    context: &RecordContext<'_>,
    chunks: &mut Chunks,
    first: usize,
    found: &mut Vec<Diagnostic>,
) -> Result<(), Error> {
    // A document of its own is in its record's language.
    let engine = &job.unsettled.for_run(context.record);
    let mut binder = job.product.binder(&DocumentContext { engine, is_first: true, sorts_on_disk: false });
    let mut document = Vec::new();
    chunks.iter_from(first).try_for_each(|chunk| binder.put(chunk, &mut document))?;
    binder.finish(&mut document, found)?;
    chunks.truncate(first);
    chunks.push(engine.reading(context.record).id(context.ordinal).as_bytes(), &document);
    Ok(())
}

/// The job for the whole run, if this item is a record that can decide it.
pub(super) fn settle(job: &Job, parser: &mut Parser, item: Item<'_>) -> Option<Job> {
    parser.parse(item, &mut Vec::new()).and_then(|record| job.settled_by(record))
}
