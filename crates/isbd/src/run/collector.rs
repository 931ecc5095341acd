//! What is done with results in input order: counting, reporting, sorting and binding.

use isbd_marc::CallNumberTally;
use isbd_record::{Diagnostic, Place};

use super::outlet::tell;
use super::worker::Results;
use super::{Job, Outlet, Parting, Piece, Progress, Sorter};
use crate::Error;
use crate::products::{Binder, Opening};
use crate::selection::Met;

#[derive(Default)]
pub(super) struct Collector {
    pub progress: Progress,
    call_numbers: CallNumberTally,
    pub met: Met,
    sorter: Option<Sorter>,
    binding: Binding,
}

impl Collector {
    pub fn take(&mut self, job: &Job, results: &mut Results, outlet: &mut dyn Outlet) -> Result<(), Error> {
        let Results { origin, pieces, diagnostics, read, met, records, call_numbers, failure } = results;
        failure.take().map_or(Ok(()), Err)?;
        for diagnostic in diagnostics.drain(..) {
            report(&mut self.progress, outlet, &origin.name, diagnostic)?;
        }
        outlet.report_listed(&pieces.reported).map_err(Error::output)?;
        self.met.absorb(met);
        self.progress.read += *read;
        self.progress.records += records.len() as u64;
        self.progress.units += pieces.iter().map(|piece| u64::from(piece.units)).sum::<u64>();
        self.progress.size = self.progress.size.saturating_add(pieces.bytes().len());
        self.progress.errors += pieces.errors;
        self.progress.warnings += pieces.warnings;
        self.call_numbers.add(std::mem::take(call_numbers));

        match job.parting {
            _ if pieces.len() == 0 => {}
            Parting::ByRecord => {
                for (Piece { key: id, bytes, .. }, &record) in pieces.iter().zip(&*records) {
                    let Some(warning) = outlet.record_document(id, bytes).map_err(Error::output)? else {
                        continue;
                    };
                    let place =
                        Place { record, id: Some(String::from_utf8_lossy(id).into()), ..Place::default() };
                    report(&mut self.progress, outlet, &origin.name, Diagnostic { place, ..warning })?;
                }
            }
            _ if job.is_sorted() => {
                let sorter = self.sorter.get_or_insert_with(|| Sorter::new(job.sorts_on_disk));
                pieces.iter().try_for_each(|piece| sorter.push(piece))?;
            }
            Parting::Whole => self.binding.binder(job)?.put_all(pieces, outlet.out())?,
            Parting::Every(_) => pieces.iter().try_for_each(|piece| self.binding.put(job, piece, outlet))?,
        }
        tell(outlet, &self.progress)
    }

    pub fn sheets(&self, job: &Job) -> Result<Option<u64>, Error> {
        Ok(Binding::default().take_binder(job)?.sheets(self.progress.units))
    }

    pub fn sum_up(&mut self, job: &Job, outlet: &mut dyn Outlet) -> Result<(), Error> {
        let of_selection =
            job.engine.selection().map(|selection| selection.warnings(&self.met, self.progress.read));
        for warning in of_selection.into_iter().flatten() {
            report(&mut self.progress, outlet, "", warning)?;
        }
        let warning = std::mem::take(&mut self.call_numbers).warning();
        warning.map_or(Ok(()), |warning| report(&mut self.progress, outlet, "", warning))
    }

    pub fn finish(self, job: &Job, outlet: &mut dyn Outlet) -> Result<Progress, Error> {
        let Collector { mut progress, sorter, mut binding, .. } = self;
        if let Some(sorter) = sorter {
            let (all, mut written) = (sorter.count(), 0);
            sorter.drain(|piece| {
                binding.put(job, piece, outlet)?;
                written += 1;
                progress.written = Some((written, all));
                tell(outlet, &progress)
            })?;
        }
        if job.parting != Parting::ByRecord {
            binding.close(job, outlet)?;
        }
        binding.found.into_iter().try_for_each(|warning| report(&mut progress, outlet, "", warning))?;
        Ok(progress)
    }
}

fn report(
    progress: &mut Progress,
    outlet: &mut dyn Outlet,
    file: &str,
    fault: Diagnostic,
) -> Result<(), Error> {
    *(if fault.is_error() { &mut progress.errors } else { &mut progress.warnings }) += 1;
    outlet.report(file, fault).map_err(Error::output)
}

/// The document that is being written.
#[derive(Default)]
struct Binding {
    /// Begun with the first piece, when the language of the run is settled.
    binder: Option<Box<dyn Binder>>,
    /// The cards or labels in it.
    units: u64,
    has_closed_one: bool,
    found: Vec<Diagnostic>,
}

impl Binding {
    fn binder(&mut self, job: &Job) -> Result<&mut Box<dyn Binder>, Error> {
        let binder = self.take_binder(job)?;
        Ok(self.binder.insert(binder))
    }

    fn take_binder(&mut self, job: &Job) -> Result<Box<dyn Binder>, Error> {
        let (is_first, sorts_on_disk) = (!self.has_closed_one, job.sorts_on_disk);
        let begin = || job.product.binder(&Opening { engine: &job.engine, is_first, sorts_on_disk });
        self.binder.take().map_or_else(begin, Ok)
    }

    fn put(&mut self, job: &Job, piece: Piece<'_>, outlet: &mut dyn Outlet) -> Result<(), Error> {
        // Documents part between pieces, so that continuation cards stay with their first.
        let units = u64::from(piece.units);
        if matches!(job.parting, Parting::Every(most) if self.units > 0 && self.units + units > most) {
            self.close(job, outlet)?;
            outlet.next_document().map_err(Error::output)?;
        }
        self.units += units;
        self.binder(job)?.put(piece, outlet.out())
    }

    fn close(&mut self, job: &Job, outlet: &mut dyn Outlet) -> Result<(), Error> {
        let binder = self.take_binder(job)?;
        (self.units, self.has_closed_one) = (0, true);
        binder.finish(outlet.out(), &mut self.found)
    }
}
