//! What is done with results in input order: counting, reporting, sorting and binding.

use isbd_check::RunChecker;
use isbd_marc::CallNumberTally;
use isbd_record::{Diagnostic, Fault, Place, Severity};

use super::bounds::Made;
use super::worker::Results;
use super::{Chunk, Job, Progress, Sink, Sorter, Split};
use crate::Error;
use crate::products::{Binder, DocumentContext};
use crate::selection::Matches;

static NAME_TAKEN: Fault = Fault {
    code: "file-name-taken",
    severity: Severity::Warning,
    remedy: "give every record a control number (001) of its own, and keep the inputs out of the output folder",
};

#[derive(Default)]
pub(super) struct Collector {
    pub progress: Progress,
    call_numbers: CallNumberTally,
    pub matches: Matches,
    checker: RunChecker,
    sorter: Option<Sorter>,
    documents: Documents,
}

impl Collector {
    pub fn take(&mut self, job: &Job, results: &mut Results, sink: &mut dyn Sink) -> Result<(), Error> {
        let Results { origin, chunks, diagnostics, read, matches, records, call_numbers, failure } = results;
        failure.take().map_or(Ok(()), Err)?;
        for diagnostic in diagnostics.drain(..) {
            report(&mut self.progress, sink, &origin.name, diagnostic)?;
        }
        job.product.complete(job, &origin.name, &mut self.checker, chunks);
        sink.report_findings(&chunks.reported).map_err(Error::output)?;
        self.matches.absorb(matches);
        self.progress.read += *read;
        self.progress.records += records.len() as u64;
        self.progress.units += chunks.iter().map(|chunk| u64::from(chunk.units)).sum::<u64>();
        self.progress.size = self.progress.size.saturating_add(chunks.bytes().len());
        self.progress.errors += chunks.errors;
        self.progress.warnings += chunks.warnings;
        self.call_numbers.add(std::mem::take(call_numbers));

        match job.split {
            _ if chunks.len() == 0 => {}
            Split::ByRecord => {
                for (Chunk { key: id, bytes, .. }, &record) in chunks.iter().zip(&*records) {
                    let Some(name) = sink.record_document(id, bytes).map_err(Error::output)? else {
                        continue;
                    };
                    let warning = NAME_TAKEN.because(format!(
                        "an earlier record or an input has this file name; written to {name}"
                    ));
                    let place =
                        Place { record, id: Some(String::from_utf8_lossy(id).into()), ..Place::default() };
                    report(&mut self.progress, sink, &origin.name, Diagnostic { place, ..warning })?;
                }
            }
            _ if job.is_sorted() => {
                let sorter = self.sorter.get_or_insert_with(|| Sorter::new(job.sorts_on_disk));
                chunks.iter().try_for_each(|chunk| sorter.push(chunk))?;
            }
            Split::Never => self.documents.binder(job).put_all(chunks, sink.out())?,
            Split::Every(_) => chunks.iter().try_for_each(|chunk| self.documents.put(job, chunk, sink))?,
        }
        sink.progress(&self.progress).map_err(Error::output)
    }

    /// Asks the sink whether to go on with a record that has made this much so far.
    pub fn ask(&self, made: Made, sink: &mut dyn Sink) -> Result<(), Error> {
        let Progress { records, units, size, .. } = self.progress;
        let (units, size) = (units + made.units as u64, size.saturating_add(made.bytes));
        sink.within_record(&Progress { records: records + 1, units, size, ..self.progress })
            .map_err(Error::output)
    }

    #[cfg(feature = "unstable")]
    pub fn sheets(&self, job: &Job) -> Option<u64> {
        self.documents.begin(job).sheets(self.progress.units)
    }

    pub fn sum_up(&mut self, job: &Job, sink: &mut dyn Sink) -> Result<(), Error> {
        let of_selection = self.matches.warnings(job.engine.selection(), self.progress.read);
        for warning in of_selection.into_iter().chain(job.alphabet_warning()) {
            report(&mut self.progress, sink, "", warning)?;
        }
        let warning = std::mem::take(&mut self.call_numbers).warning();
        warning.map_or(Ok(()), |warning| report(&mut self.progress, sink, "", warning))
    }

    pub fn finish(self, job: &Job, sink: &mut dyn Sink) -> Result<Progress, Error> {
        let Collector { mut progress, sorter, mut documents, .. } = self;
        if let Some(sorter) = sorter {
            let (all, mut written) = (sorter.count(), 0);
            sorter.drain(|chunk| {
                documents.put(job, chunk, sink)?;
                written += 1;
                progress.written = Some((written, all));
                sink.progress(&progress).map_err(Error::output)
            })?;
        }
        if job.split != Split::ByRecord {
            progress.pages = documents.close(job, sink)?;
        }
        documents.found.into_iter().try_for_each(|warning| report(&mut progress, sink, "", warning))?;
        Ok(progress)
    }
}

fn report(progress: &mut Progress, sink: &mut dyn Sink, file: &str, fault: Diagnostic) -> Result<(), Error> {
    *(if fault.is_error() { &mut progress.errors } else { &mut progress.warnings }) += 1;
    sink.report(file, crate::Diagnostic(fault)).map_err(Error::output)
}

/// The documents of a run, of which one is being written.
#[derive(Default)]
struct Documents {
    /// Begun with the first chunk, when the language of the run is settled.
    binder: Option<Box<dyn Binder>>,
    /// The cards or labels in the current one.
    units: u64,
    has_closed_one: bool,
    found: Vec<Diagnostic>,
}

impl Documents {
    fn begin(&self, job: &Job) -> Box<dyn Binder> {
        let (is_first, sorts_on_disk) = (!self.has_closed_one, job.sorts_on_disk);
        job.product.binder(&DocumentContext { engine: &job.engine, is_first, sorts_on_disk })
    }

    fn binder(&mut self, job: &Job) -> &mut Box<dyn Binder> {
        let binder = self.binder.take().unwrap_or_else(|| self.begin(job));
        self.binder.insert(binder)
    }

    fn put(&mut self, job: &Job, chunk: Chunk<'_>, sink: &mut dyn Sink) -> Result<(), Error> {
        // A document ends only between chunks, so that continuation cards stay with their first.
        let units = u64::from(chunk.units);
        if matches!(job.split, Split::Every(most) if self.units > 0 && self.units + units > most) {
            self.close(job, sink)?;
            sink.next_document().map_err(Error::output)?;
        }
        self.units += units;
        self.binder(job).put(chunk, sink.out())
    }

    /// Ends the current document, and gives the count of its pages if it is printed.
    fn close(&mut self, job: &Job, sink: &mut dyn Sink) -> Result<Option<u64>, Error> {
        let binder = self.binder.take().unwrap_or_else(|| self.begin(job));
        (self.units, self.has_closed_one) = (0, true);
        binder.finish(sink.out(), &mut self.found)
    }
}
