//! Counting and printing the records that were chosen.

use std::io::{self, Write};
use std::ops::ControlFlow;

use isbd_record::Diagnostic;
use serde_json::{Value, json};

use super::{Headway, Request, Step, Watch, tell};
use crate::Error;
use crate::parameters::Setup;
use crate::run::{Course, Outlet, Progress, Report};

/// The progress bar moves after so many records, or so many sorted pieces.
const STRIDE: u64 = 32;

/// Runs the request's job over the records at its positions. Without a file to write, it only counts.
pub(super) fn run(
    request: &Request<'_>,
    setup: &Setup,
    file: Option<&mut Vec<u8>>,
    watch: Watch<'_>,
) -> Result<Value, Error> {
    let (job, positions, mut nowhere) = (request.job(setup)?, request.positions(), io::sink());
    let (nature, is_printed, mut course) = (job.nature(), file.is_some(), Course::new(job.clone()));
    let out: &mut dyn Write = match file {
        Some(file) => file,
        None => &mut nowhere,
    };
    let mut workshop = Workshop::new(out, watch, positions.len() as u64);
    let last = positions.last().copied().unwrap_or(0);
    for (position, record) in request.readable(&job).take_while(|(position, _)| *position <= last) {
        match positions.contains(&position) {
            true => course.add(&record, &mut workshop)?,
            false => tell(workshop.watch, Headway::default())?,
        }
    }
    let sheets = course.sheets()?;
    let progress = if is_printed { course.finish(&mut workshop)? } else { course.give_up(&mut workshop)? };
    Ok(json!({
        "records": progress.records,
        "units": progress.units,
        "sheets": sheets,
        "mediaType": nature.media_type,
        "extension": nature.extension,
        "report": workshop.report,
    }))
}

/// The outlet of the page's runs.
pub(super) struct Workshop<'a, 'w> {
    out: &'a mut dyn Write,
    watch: Watch<'w>,
    /// How many records the run will get, or 0 for a run without a progress bar.
    expected: u64,
    taken: u64,
    pub report: Report,
}

impl<'a, 'w> Workshop<'a, 'w> {
    pub fn new(out: &'a mut dyn Write, watch: Watch<'w>, expected: u64) -> Self {
        Workshop { out, watch, expected, taken: 0, report: Report::default() }
    }
}

impl Outlet for Workshop<'_, '_> {
    fn out(&mut self) -> &mut dyn Write {
        self.out
    }

    fn report(&mut self, _: &str, diagnostic: Diagnostic) -> io::Result<()> {
        self.report.add(crate::Diagnostic(diagnostic));
        Ok(())
    }

    fn progress(&mut self, progress: &Progress) -> io::Result<ControlFlow<()>> {
        self.taken += 1;
        let step = match progress.written {
            Some((done, of)) => Step { stage: "writing", done, of },
            None => Step { stage: "setting", done: self.taken, of: self.expected },
        };
        let is_due = self.expected > 0 && step.done.is_multiple_of(STRIDE);
        Ok((self.watch)(Headway { step: is_due.then_some(step), ..progress.into() }))
    }
}
