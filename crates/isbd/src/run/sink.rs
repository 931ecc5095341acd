//! Where the results of a run go, and what it tells of its progress.

use std::io::{self, Write};

use crate::Diagnostic;

/// How far a run has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// The records that were read, whether or not they gave output.
    pub read: u64,
    /// The records that gave output.
    pub records: u64,
    /// The cards, labels or rows that they make.
    pub units: u64,
    /// About how many bytes they take, written or waiting.
    pub size: usize,
    /// The errors that were reported, or listed in the output.
    pub errors: u64,
    /// Likewise the warnings.
    pub warnings: u64,
    /// Once all is read and sorted: how many chunks are written, and of how many.
    pub written: Option<(u64, u64)>,
    /// Once the run is finished: how many pages its last document has, if that is printed.
    pub pages: Option<u64>,
}

/// Takes the output and the diagnostics of a run, in order and from one thread at a time.
///
/// An error from any method ends the run.
pub trait Sink {
    /// The document that is being written.
    fn out(&mut self) -> &mut dyn Write;

    /// Takes a diagnostic of the named input. One about the whole run has an empty name.
    fn report(&mut self, file: &str, diagnostic: Diagnostic) -> io::Result<()>;

    /// Takes the findings as lines of JSON, if the job [reports them](super::Job::reports_findings).
    fn report_findings(&mut self, _lines: &[u8]) -> io::Result<()> {
        Ok(())
    }

    /// Is told after every few records.
    fn progress(&mut self, _progress: &Progress) -> io::Result<()> {
        Ok(())
    }

    /// Is told while one record makes many cards, labels or rows, which are counted in already.
    fn within_record(&mut self, _progress: &Progress) -> io::Result<()> {
        Ok(())
    }

    /// For a run that is [split](super::Split::Every): closes the document and opens the next.
    fn next_document(&mut self) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// For a run with a [document for each record](super::Split::ByRecord): takes one. If it cannot be named by its
    /// id, gives the name that it got instead.
    fn record_document(&mut self, _id: &[u8], _document: &[u8]) -> io::Result<Option<String>> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

/// The sink of a [`Run`](super::Run): its writer, and a closure for the diagnostics.
impl<W: Write, Report: FnMut(Diagnostic)> Sink for (&mut W, Report) {
    fn out(&mut self) -> &mut dyn Write {
        self.0
    }

    fn report(&mut self, _: &str, diagnostic: Diagnostic) -> io::Result<()> {
        (self.1)(diagnostic);
        Ok(())
    }
}
