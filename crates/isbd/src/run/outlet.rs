//! Where the results of a run go, and what it tells of its progress.

use std::io::{self, Write};
use std::ops::ControlFlow;

use isbd_record::Diagnostic;

use crate::Error;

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
    /// Once all is read and sorted: how many pieces are written, and of how many.
    pub written: Option<(u64, u64)>,
}

/// Takes the output and the diagnostics of a run, in order and from one thread at a time.
///
/// An error from any method ends the run.
pub trait Outlet {
    /// The document that is being written.
    fn out(&mut self) -> &mut dyn Write;

    /// Takes a diagnostic of the named input. One about the whole run has an empty name.
    fn report(&mut self, file: &str, diagnostic: Diagnostic) -> io::Result<()>;

    /// Takes the faults that the output lists, as lines of JSON, if the job was asked to report them too.
    fn report_listed(&mut self, _lines: &[u8]) -> io::Result<()> {
        Ok(())
    }

    /// Is told after every few records, and may cancel the run.
    fn progress(&mut self, progress: &Progress) -> io::Result<ControlFlow<()>>;

    /// For a run that is [split](super::Parting::Every): closes the document and opens the next.
    fn next_document(&mut self) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// For a run with a [document for each record](super::Parting::ByRecord): takes one, and may warn.
    fn record_document(&mut self, _id: &[u8], _document: &[u8]) -> io::Result<Option<Diagnostic>> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

pub(super) fn tell(outlet: &mut dyn Outlet, progress: &Progress) -> Result<(), Error> {
    match outlet.progress(progress).map_err(Error::output)? {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break(()) => Err(Error::cancelled()),
    }
}

/// The outlet of a program: one writer, and two closures.
pub(super) struct Plain<'a, W, Report, Watch> {
    pub out: &'a mut W,
    pub report: Report,
    pub watch: Watch,
}

pub(super) fn unwatched(_: &Progress) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

impl<W, Report, Watch> Outlet for Plain<'_, W, Report, Watch>
where
    W: Write,
    Report: FnMut(crate::Diagnostic),
    Watch: FnMut(&Progress) -> ControlFlow<()>,
{
    fn out(&mut self) -> &mut dyn Write {
        self.out
    }

    fn report(&mut self, _: &str, diagnostic: Diagnostic) -> io::Result<()> {
        (self.report)(crate::Diagnostic(diagnostic));
        Ok(())
    }

    fn progress(&mut self, progress: &Progress) -> io::Result<ControlFlow<()>> {
        Ok((self.watch)(progress))
    }
}
