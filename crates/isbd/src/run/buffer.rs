//! The sink that keeps the output and the diagnostics in memory, for the service, the packages and the page.

use std::fmt;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::{Progress, Sink};
use crate::Diagnostic;
use crate::report_line::ReportLine;

/// How many errors are listed, and how many warnings, unless the shell says otherwise. All are counted.
const LISTED: u64 = 10_000;

/// Is told of the progress after every few records, within a long one, and before each write. An error from it ends the run.
pub trait Watch: FnMut(&Progress) -> io::Result<()> {}

impl<W: FnMut(&Progress) -> io::Result<()>> Watch for W {}

/// The results of a run so far.
pub struct Buffer<W> {
    /// The document.
    pub output: Vec<u8>,
    /// The diagnostics that were reported beside it.
    pub report: Report,
    most_listed: u64,
    progress: Progress,
    watch: W,
}

impl<W: Watch> Buffer<W> {
    /// An empty one.
    pub fn new(watch: W) -> Buffer<W> {
        Buffer::keeping(LISTED, watch)
    }

    pub(crate) fn keeping(most_listed: u64, watch: W) -> Buffer<W> {
        let (output, report, progress) = Default::default();
        Buffer { output, report, most_listed, progress, watch }
    }
}

/// A list's indexes are written after its last record, when only a write can still stop the run.
impl<W: Watch> Write for Buffer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let size = self.progress.size.max(self.output.len() + bytes.len());
        (self.watch)(&Progress { size, ..self.progress })?;
        self.output.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<W: Watch> Sink for Buffer<W> {
    fn out(&mut self) -> &mut dyn Write {
        self
    }

    fn report(&mut self, file: &str, mut diagnostic: Diagnostic) -> io::Result<()> {
        let Report { errors, warnings, diagnostics, .. } = &mut self.report;
        let count = if diagnostic.is_error() { errors } else { warnings };
        *count += 1;
        if *count <= self.most_listed {
            // Only a terminal shows the input line, which may be long.
            diagnostic.0.excerpt = None;
            diagnostics.push(Listed { file: (!file.is_empty()).then(|| file.to_owned()), diagnostic });
        }
        Ok(())
    }

    fn progress(&mut self, progress: &Progress) -> io::Result<()> {
        (self.progress, self.report.records) = (*progress, progress.records);
        (self.watch)(progress)
    }

    fn within_record(&mut self, progress: &Progress) -> io::Result<()> {
        (self.watch)(progress)
    }
}

/// What became of the records of one run.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Report {
    /// The records that gave output.
    pub records: u64,
    /// The errors, listed or not.
    pub errors: u64,
    /// Likewise the warnings.
    pub warnings: u64,
    /// In input order.
    pub diagnostics: Vec<Listed>,
}

impl Report {
    /// The errors, then the warnings, each in input order.
    pub fn gravest_first(&self) -> impl Iterator<Item = &Listed> {
        let those =
            |is_error| self.diagnostics.iter().filter(move |one| one.diagnostic.is_error() == is_error);
        those(true).chain(those(false))
    }
}

/// A diagnostic in a [`Report`], with the name of its input if that has one.
#[derive(Clone, Debug)]
pub struct Listed {
    file: Option<String>,
    /// The diagnostic itself.
    pub diagnostic: Diagnostic,
}

impl Listed {
    /// As a line of the command's `--report`, without its end.
    pub fn to_json(&self) -> String {
        self.diagnostic.to_json(self.file.as_deref())
    }
}

impl Serialize for Listed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        ReportLine::of_diagnostic(self.file.as_deref(), &self.diagnostic.0).serialize(serializer)
    }
}

/// Writes the file, the place, the cause and the code.
impl fmt::Display for Listed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(f, "{file}: "))?;
        write!(f, "{} [{}]", self.diagnostic, self.diagnostic.code())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_the_watch_refuses_is_not_kept() {
        let at_most_five = |progress: &Progress| match progress.size {
            ..=5 => Ok(()),
            _ => Err(io::Error::other("too large")),
        };
        let mut buffer = Buffer::new(at_most_five);
        assert!(buffer.write_all(b"12345").is_ok() && buffer.write_all(b"6").is_err());
        assert_eq!(buffer.output, b"12345");
    }
}
