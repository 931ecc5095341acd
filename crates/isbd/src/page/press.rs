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
    let (job, positions) = (request.job(setup)?, request.positions());
    let (nature, mut course, mut document) = (job.nature(), Course::new(job.clone()), Vec::new());
    let mut workshop = Workshop::new(&mut document, watch, positions.len() as u64);
    let last = positions.last().copied().unwrap_or(0);
    for (position, record) in request.readable(&job).take_while(|(position, _)| *position <= last) {
        match positions.contains(&position) {
            true => course.add(&record, &mut workshop)?,
            false => tell(workshop.watch, Headway::default())?,
        }
    }
    // Cards and labels are counted without binding them. A list learns its pages and its faults only by that.
    let sheets = course.sheets()?;
    let is_bound = file.is_some() || sheets.is_none();
    let progress = if is_bound { course.finish(&mut workshop)? } else { course.give_up(&mut workshop)? };
    let (report, sheets) = (workshop.report, sheets.or_else(|| pages_of_pdf(&document)));
    if let Some(file) = file {
        *file = document;
    }
    Ok(json!({
        "records": progress.records,
        "units": progress.units,
        "sheets": sheets,
        "mediaType": nature.media_type,
        "extension": nature.extension,
        "report": report,
    }))
}

/// What the root of the page tree says, which is the last of its nodes to be written. None for other formats.
fn pages_of_pdf(document: &[u8]) -> Option<u64> {
    const NODE: &[u8] = b"<</Type/Pages/";
    let root = document.strip_prefix(b"%PDF")?.windows(NODE.len()).rposition(|bytes| bytes == NODE)?;
    let node = String::from_utf8_lossy(&document[root..]);
    node.split_once("/Count ")?.1.split_once(">>")?.0.parse().ok()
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
