//! Telling the user what was wrong, without flooding the screen.

use indicatif::{HumanCount, ProgressBar};
use isbd::{Diagnostic, Severity};

use crate::failure::Failure;
use crate::output::Output;
use crate::terminal;

/// How many diagnostics of one kind are shown before the rest are only counted.
fn shown(code: &str) -> u64 {
    // Each id that is in doubt is a book on the desk, which the user must go through.
    if matches!(code, "id-not-found" | "copy-left-out" | "ambiguous-id") { 100 } else { 3 }
}

/// The diagnostics of a run.
pub struct Log {
    bar: ProgressBar,
    report: Option<Output>,
    /// Each code with its severity, and how often it came, in the order of first appearance.
    tally: Vec<(String, Severity, u64)>,
    /// Whether the user has been told that some text is left out.
    has_withheld: bool,
}

impl Log {
    pub fn new(bar: ProgressBar, mut report: Option<Output>) -> Log {
        // That the reader of the report has seen enough is no reason to give up the output.
        report.iter_mut().for_each(|report| report.outlasts_reader = true);
        Log { bar, report, tally: Vec::new(), has_withheld: false }
    }

    pub fn is_empty(&self) -> bool {
        self.tally.is_empty()
    }

    pub fn add(&mut self, file: &str, diagnostic: &Diagnostic) -> Result<(), Failure> {
        let (code, severity) = (diagnostic.code(), terminal::severity(diagnostic));
        let at =
            self.tally.iter().position(|seen| seen.0 == code && seen.1 == severity).unwrap_or_else(|| {
                self.tally.push((code.to_owned(), severity, 0));
                self.tally.len() - 1
            });
        let seen = &mut self.tally[at].2;
        *seen += 1;
        if *seen <= shown(code) {
            let mut advice = if *seen == 1 { terminal::advice(diagnostic.remedy()) } else { String::new() };
            if diagnostic.withholds_text() && !std::mem::replace(&mut self.has_withheld, true) {
                advice += "  note: text that may be private is not quoted; --staff shows it\n";
            }
            self.bar.suspend(|| terminal::print(&(terminal::occurrence(file, diagnostic) + &advice)));
        }
        let Some(report) = &mut self.report else { return Ok(()) };
        report.put((diagnostic.to_json(Some(file)) + "\n").as_bytes())
    }

    /// Adds findings to the report. They are in the output, and so are not shown here.
    pub fn add_findings(&mut self, lines: &[u8]) -> Result<(), Failure> {
        self.report.as_mut().map_or(Ok(()), |report| report.put(lines))
    }

    /// Sums up what was not shown, and completes the report.
    pub fn finish(self) -> Result<(), Failure> {
        let rest = if self.report.is_some() { "the report lists" } else { "--report FILE lists" };
        for (code, severity, seen) in self.tally.iter().filter(|(code, _, seen)| *seen > shown(code)) {
            let (label, more, all) =
                (terminal::label(*severity), HumanCount(seen - shown(code)), HumanCount(*seen));
            terminal::print(&format!("{label} {more} more of [{code}]; {rest} all {all}\n"));
        }
        self.report.map_or(Ok(()), Output::finish)
    }
}
