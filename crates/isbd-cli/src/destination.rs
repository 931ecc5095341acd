//! Where the library's run loop puts what it makes: files, the log and the progress bar.

use std::io::{self, Write};

use indicatif::ProgressBar;
use isbd::Diagnostic;
use isbd::unstable::{Progress, Sink};

use crate::failure::{Exit, Failure, Verdict};
use crate::log::Log;
use crate::output::{Folder, Series};
use crate::progress;
use crate::terminal::count;

pub struct Destination<'a> {
    pub files: Files<'a>,
    pub log: Log,
    pub bar: &'a ProgressBar,
    pub verdict: Verdict,
}

pub enum Files<'a> {
    Series(Series<'a>),
    /// Each record has a file of its own, so there is no common document to write to.
    Folder(Folder<'a>, io::Sink),
}

impl Files<'_> {
    /// Completes the output, and may say what was made. `units` are the cards or labels, with their name.
    pub fn finish(self, units: Option<String>) -> Result<Option<String>, Failure> {
        match self {
            Files::Folder(folder, _) => Ok(Some(folder.summary())),
            Files::Series(series) => {
                let files = series.finish()?;
                Ok(units.map(|units| format!("{units} in {}", count(files, "file"))))
            }
        }
    }
}

impl Sink for Destination<'_> {
    fn out(&mut self) -> &mut dyn Write {
        match &mut self.files {
            Files::Series(series) => &mut series.current,
            Files::Folder(_, nowhere) => nowhere,
        }
    }

    fn report(&mut self, file: &str, diagnostic: Diagnostic) -> io::Result<()> {
        Ok(self.log.add(file, &diagnostic)?)
    }

    fn report_findings(&mut self, lines: &[u8]) -> io::Result<()> {
        Ok(self.log.add_findings(lines)?)
    }

    fn progress(&mut self, progress: &Progress) -> io::Result<()> {
        progress::show(self.bar, progress);
        // A reader at the other end of a pipe must not wait for more input to come.
        if progress.written.is_none() {
            self.out().flush()?;
        }
        // Without a reader, a run goes on only until its exit status is certain.
        let is_unread = matches!(&self.files, Files::Series(series) if series.current.has_lost_reader());
        if is_unread && self.verdict.exit(progress) == Exit::Partial {
            Err(Failure::ClosedPipe.into())
        } else {
            Ok(())
        }
    }

    fn next_document(&mut self) -> io::Result<()> {
        let Files::Series(series) = &mut self.files else { return Ok(()) };
        Ok(series.advance()?)
    }

    fn record_document(&mut self, id: &[u8], document: &[u8]) -> io::Result<Option<String>> {
        let Files::Folder(folder, _) = &mut self.files else { return Ok(None) };
        Ok(folder.put(id, document)?)
    }
}
