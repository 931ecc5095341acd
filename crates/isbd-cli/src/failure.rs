//! What ends a run early, and the exit codes.

use std::fmt::{self, Display};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use isbd::Severity;
use isbd::unstable::Progress;

use crate::terminal;

/// How a run ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    /// Every record was rendered, perhaps with warnings.
    Complete = 0,
    /// Some records were lost, or `--strict` met a warning.
    Partial = 1,
    /// Wrong usage, no usable input, or output that could not be written.
    Failed = 2,
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> ExitCode {
        ExitCode::from(exit as u8)
    }
}

/// Judges a run by its faults.
#[derive(Clone, Copy)]
pub struct Verdict {
    pub is_strict: bool,
}

impl Verdict {
    pub fn exit(self, progress: &Progress) -> Exit {
        let has_failed = progress.errors > 0 || self.is_strict && progress.warnings > 0;
        if has_failed { Exit::Partial } else { Exit::Complete }
    }
}

/// A reason not to go on.
#[derive(Clone, Debug)]
pub enum Failure {
    /// The reader of the output has seen enough, as `head` does.
    ClosedPipe,
    Fatal {
        cause: String,
        remedy: String,
    },
}

impl Failure {
    pub fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Failure {
        Failure::Fatal { cause: cause.into(), remedy: remedy.into() }
    }

    /// Names the file that is at fault.
    pub fn in_file(self, path: &Path) -> Failure {
        let Failure::Fatal { cause, remedy } = self else { return self };
        Failure::new(format!("{}: {cause}", path.display()), remedy)
    }

    pub fn writing(target: impl Display, error: io::Error) -> Failure {
        let remedy = match error.kind() {
            ErrorKind::BrokenPipe => return Failure::ClosedPipe,
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
                "make room on the disk, or write somewhere else, and run the command again"
            }
            ErrorKind::IsADirectory => "name a file, or use --out-dir for one file a record",
            _ => "check that the folder exists and that you may write to it",
        };
        Failure::new(format!("cannot write {target}: {error}"), remedy)
    }

    /// Tells the user.
    pub fn announce(self) -> Exit {
        match self {
            Failure::ClosedPipe => Exit::Complete,
            Failure::Fatal { cause, remedy } => {
                terminal::print(&terminal::notice(Severity::Error, &cause, &remedy));
                Exit::Failed
            }
        }
    }
}

/// A failure passes through the library as the error of a writer, and comes back as itself.
impl From<Failure> for io::Error {
    fn from(failure: Failure) -> io::Error {
        io::Error::other(failure)
    }
}

impl From<isbd::Error> for Failure {
    fn from(error: isbd::Error) -> Failure {
        error
            .reason()
            .unwrap_or_else(|| Failure::new(error.to_string(), error.remedy().unwrap_or("see --help")))
    }
}

impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Failure {
        Failure::new(error.to_string(), "see --help")
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::ClosedPipe => f.write_str("the pipe is closed"),
            Failure::Fatal { cause, .. } => f.write_str(cause),
        }
    }
}

impl std::error::Error for Failure {}
