//! The one error type.

use std::{fmt, io};

use crate::Diagnostic;

/// Anything that can fail in this crate: an unreadable record, a wrong option or profile, or a writer.
///
/// Its message gives the place and the cause. The wording may change; [`Diagnostic::code`] does not.
///
/// ```
/// let error = isbd::Profile::parse("[display]\nhied = []").unwrap_err();
/// assert_eq!(error.to_string(), "line 2: unknown key `hied`: did you mean `hide`?");
/// ```
#[derive(Debug)]
pub struct Error(Kind);

#[derive(Debug)]
enum Kind {
    Input(Vec<Diagnostic>),
    #[cfg_attr(not(feature = "unstable"), expect(dead_code, reason = "only the shells name the parameter"))]
    Usage {
        cause: String,
        parameter: Option<String>,
        remedy: Option<&'static str>,
    },

    Output(io::Error),
}

impl Error {
    /// What was wrong with the input: at least one error, and any warnings that came with it. Empty if the
    /// input was not at fault.
    ///
    /// ```
    /// let error = isbd::Record::parse("").unwrap_err();
    /// assert_eq!(error.diagnostics()[0].code(), "empty-input");
    /// ```
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.0 {
            Kind::Input(diagnostics) => diagnostics,
            _ => &[],
        }
    }

    /// The error of your writer, if that is what failed.
    ///
    /// ```
    /// # use isbd::{Record, Renderer};
    /// # let (renderer, record) = (Renderer::builder().build()?, Record::parse("245 00 $aRivers")?);
    /// let mut too_small = [0; 3];
    /// let error = renderer.write(&record, &mut too_small[..]).unwrap_err();
    /// assert_eq!(error.io_error().map(|error| error.kind()), Some(std::io::ErrorKind::WriteZero));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn io_error(&self) -> Option<&io::Error> {
        match &self.0 {
            Kind::Output(error) => Some(error),
            _ => None,
        }
    }

    pub(crate) fn input(diagnostics: Vec<Diagnostic>) -> Error {
        Error(Kind::Input(diagnostics))
    }

    pub(crate) fn usage(cause: impl fmt::Display) -> Error {
        Error(Kind::Usage { cause: cause.to_string(), parameter: None, remedy: None })
    }

    /// A wrong choice, by the name that it has as a flag and as a parameter.
    pub(crate) fn parameter(name: &str, cause: impl fmt::Display) -> Error {
        Error(Kind::Usage { cause: cause.to_string(), parameter: Some(name.to_owned()), remedy: None })
    }

    /// Adds what a user of the command can do about it.
    pub(crate) fn with_remedy(mut self, advice: &'static str) -> Error {
        if let Kind::Usage { remedy, .. } = &mut self.0 {
            *remedy = Some(advice);
        }
        self
    }

    #[cfg(feature = "print")]
    pub(crate) fn damaged_by_sort() -> Error {
        Error::usage("a part of the output came back damaged from the sort")
            .with_remedy("check the disk that holds TMPDIR")
    }

    pub(crate) fn output(error: io::Error) -> Error {
        Error(Kind::Output(error))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Input(all) => all.iter().find(|one| one.is_error()).map_or(Ok(()), |first| first.fmt(f)),
            Kind::Usage { cause, .. } => f.write_str(cause),

            Kind::Output(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

impl std::error::Error for Error {}

/// What this project's shells need to know of an error, to word it in their own way.
#[cfg(feature = "unstable")]
#[doc(hidden)]
impl Error {
    /// The name of the parameter that was wrong.
    pub fn wrong_parameter(&self) -> Option<&str> {
        if let Kind::Usage { parameter, .. } = &self.0 { parameter.as_deref() } else { None }
    }

    /// What a user of the command can do about it.
    pub fn remedy(&self) -> Option<&'static str> {
        if let Kind::Usage { remedy, .. } = self.0 { remedy } else { None }
    }
}
