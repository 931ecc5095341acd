//! What only this project's own shells need. It may change in any release.
//!
//! A shell turns what its user gave into [`Parameters`], gets their [`Job`] from its [`Setup`], and feeds a [`Runner`],
//! which writes to a [`Sink`]. The hidden methods of public types are here too.

#[cfg(feature = "print")]
mod summary;

use std::{fmt, io};

#[cfg(feature = "print")]
pub use self::summary::Summary;
pub use crate::options::{OptionRow, Parameters, Setup, Shell, ValueKind};
pub use crate::package::{Call, Outcome};
use crate::report_line::ReportLine;
pub use crate::run::{Buffer, Input, Job, Progress, Report, Runner, Sink, Split, Watch};
use crate::{Diagnostic, Error, Reader};

#[doc(hidden)]
impl Error {
    /// A wrong value that the shell has found itself.
    pub fn wrong_value(parameter: &str, cause: impl fmt::Display) -> Error {
        Error::parameter(parameter, cause)
    }

    /// The shell's own reason to stop, which [`Error::reason`] gives back.
    pub fn stopped(reason: io::Error) -> Error {
        Error::output(reason)
    }

    /// The shell's own error, if one from its [`Sink`] or its [`Watch`] has ended the run.
    pub fn reason<T: std::error::Error + Clone + 'static>(&self) -> Option<T> {
        self.io_error()?.get_ref()?.downcast_ref().cloned()
    }
}

impl Job {
    /// Says that the shell adds only some of its input's records. A register then calls itself a selection.
    pub fn mark_as_excerpt(&mut self) {
        let mut selection = self.engine.selection().cloned().unwrap_or_default();
        selection.is_excerpt = true;
        self.select(&selection);
    }
}

#[doc(hidden)]
impl Diagnostic {
    /// The input line that the column points into.
    pub fn excerpt(&self) -> Option<&str> {
        self.0.excerpt.as_deref()
    }

    /// Whether it leaves out some input that staff would see.
    pub fn withholds_text(&self) -> bool {
        self.0.withholds_text
    }

    /// As a line of the command's `--report`, without its end. Without a file it has no member `file`.
    pub fn to_json(&self, file: Option<&str>) -> String {
        serde_json::to_string(&ReportLine::of_diagnostic(file, &self.0)).unwrap_or_default()
    }
}

#[doc(hidden)]
impl Reader {
    /// Gives the `charset` of the input's media type. A name that is not known says nothing.
    pub fn charset(mut self, name: &str) -> Reader {
        // The WHATWG takes ASCII for Windows-1252, but a byte beyond ASCII contradicts it.
        let is_ascii = name.to_ascii_lowercase().ends_with("ascii");
        self.charset = name.parse().ok().filter(|_| !is_ascii);
        self
    }

    /// Whether the compressed parts of an input, however deep they lie, unpack to more than `limit` bytes.
    pub fn unpacks_beyond(&self, input: &[u8], limit: usize) -> bool {
        isbd_read::unpacks_beyond(input, &self.options, limit)
    }
}
