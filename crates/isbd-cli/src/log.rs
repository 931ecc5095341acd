//! Telling the user what was wrong, without flooding the screen.

use indicatif::{HumanCount, ProgressBar};
use isbd::unstable::{Diagnostic, Fault, ReportLine};

use crate::failure::Failure;
use crate::output::Output;
use crate::terminal;

/// How many diagnostics of one kind are shown before the rest are only counted.
fn shown(fault: &Fault) -> u64 {
    // Each id that is not found is a book on the desk, which the user must go through.
    if fault.code == "id-not-found" { 100 } else { 3 }
}

/// The diagnostics of a run.
pub struct Log {
    bar: ProgressBar,
    report: Option<Output>,
    /// Each kind of fault and how often it came, in the order of first appearance.
    tally: Vec<(&'static Fault, u64)>,
}

impl Log {
    pub fn new(bar: ProgressBar, report: Option<Output>) -> Log {
        Log { bar, report, tally: Vec::new() }
    }

    pub fn add(&mut self, file: &str, diagnostic: &Diagnostic) -> Result<(), Failure> {
        let fault = diagnostic.fault;
        let is_same = |(seen, _): &(&Fault, u64)| seen.code == fault.code && seen.severity == fault.severity;
        let at = self.tally.iter().position(is_same).unwrap_or_else(|| {
            self.tally.push((fault, 0));
            self.tally.len() - 1
        });
        let seen = &mut self.tally[at].1;
        *seen += 1;
        if *seen <= shown(fault) {
            let advice = if *seen == 1 { terminal::advice(fault.remedy) } else { String::new() };
            self.bar.suspend(|| terminal::print(&(terminal::occurrence(file, diagnostic) + &advice)));
        }
        let Some(report) = &mut self.report else { return Ok(()) };
        let mut line = serde_json::to_vec(&ReportLine::new(Some(file), diagnostic)).unwrap_or_default();
        line.push(b'\n');
        unless_closed(report.put(&line))
    }

    /// Adds lines to the report for faults that the output lists, and so are not shown here.
    pub fn add_listed(&mut self, lines: &[u8]) -> Result<(), Failure> {
        unless_closed(self.report.as_mut().map_or(Ok(()), |report| report.put(lines)))
    }

    /// Sums up what was not shown, and completes the report.
    pub fn finish(self) -> Result<(), Failure> {
        let rest = if self.report.is_some() { "the report lists" } else { "--report FILE lists" };
        for (fault, seen) in self.tally.iter().filter(|(fault, seen)| *seen > shown(fault)) {
            let (label, more) = (terminal::label(fault.severity), HumanCount(seen - shown(fault)));
            let all = HumanCount(*seen);
            terminal::print(&format!("{label} {more} more of [{}]; {rest} all {all}\n", fault.code));
        }
        unless_closed(self.report.map_or(Ok(()), Output::finish))
    }
}

/// That the reader of the report has seen enough is no reason to give up the output.
fn unless_closed(written: Result<(), Failure>) -> Result<(), Failure> {
    if matches!(written, Err(Failure::ClosedPipe)) { Ok(()) } else { written }
}
