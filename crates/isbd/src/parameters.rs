//! The one place where named parameters become a job, for the service, the packages and the page.
//!
//! A parameter has the name of the command's flag, without the dashes, and takes the same values.

mod setup;

use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

#[cfg(feature = "unstable")]
pub use self::setup::DEFAULT_PROFILE;
pub use self::setup::Setup;
use crate::run::Job;
use crate::{Error, Reader, Selection, products};

/// Makes a product's job from the parameters that only it has, and leaves the others.
type Maker = fn(&mut Parameters<'_>, &Setup) -> Result<Job, Error>;

/// Every product, by the name of its command and of its route.
const PRODUCTS: &[(&str, Maker)] = &[
    ("render", products::displays::from_parameters),
    ("check", products::findings::from_parameters),
    ("keys", products::keys::from_parameters),
    #[cfg(feature = "print")]
    ("cards", products::cards::from_parameters),
    #[cfg(feature = "print")]
    ("spine-labels", products::spine_labels::from_parameters),
    #[cfg(feature = "print")]
    ("list", products::lists::from_parameters),
];

impl Job {
    /// The names that [`Job::from_parameters`] knows.
    pub fn products() -> impl Iterator<Item = &'static str> {
        PRODUCTS.iter().map(|(name, _)| *name)
    }

    /// The job for a product. It leaves the parameters that it does not know to [`Parameters::finish`].
    pub fn from_parameters(
        product: &str,
        parameters: &mut Parameters<'_>,
        setup: &Setup,
    ) -> Result<Job, Error> {
        let (_, make) = PRODUCTS.iter().find(|(name, _)| *name == product).ok_or_else(|| {
            let known = Job::products().collect::<Vec<_>>().join(", ");
            Error::usage(format!("`{product}` is not a product: choose {known}"))
        })?;
        let job = make(parameters, setup)?.sorted(parameters.get("sort")?).reading(parameters.reader()?);
        Ok(job.selected(&parameters.selection()?))
    }
}

/// The parameters of one call. Each user takes those it knows, and [`Parameters::finish`] refuses the rest.
#[derive(Debug)]
pub struct Parameters<'a> {
    left: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    known: Vec<&'static str>,
}

impl<'a> Parameters<'a> {
    /// From pairs of name and value.
    pub fn new(pairs: impl IntoIterator<Item = (impl Into<Cow<'a, str>>, impl Into<Cow<'a, str>>)>) -> Self {
        let left = pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
        Parameters { left, known: Vec::with_capacity(24) }
    }

    /// Takes a parameter that has a value.
    pub fn get<T: FromStr<Err: Display>>(&mut self, name: &'static str) -> Result<Option<T>, Error> {
        self.known.push(name);
        let mut given = self.left.extract_if(.., |(key, _)| key == name);
        match (given.next(), given.next()) {
            (None, _) => Ok(None),
            (Some((_, value)), None) => {
                value.parse().map(Some).map_err(|cause| Error::parameter(name, cause))
            }
            _ => Err(Error::parameter(name, format!("`{name}` is given more than once"))),
        }
    }

    /// Takes a switch, which is on when it has no value, as on the command line.
    pub fn switch(&mut self, name: &'static str) -> Result<bool, Error> {
        match self.get::<String>(name)?.map(|value| value.to_ascii_lowercase()).as_deref() {
            Some("" | "true" | "1") => Ok(true),
            None | Some("false" | "0") => Ok(false),
            Some(_) => Err(Error::parameter(name, format!("`{name}` is either true or false"))),
        }
    }

    /// Takes `from`, `encoding` and `blank`.
    pub fn reader(&mut self) -> Result<Reader, Error> {
        let mut reader = Reader::new();
        if let Some(format) = self.get("from")? {
            reader = reader.format(format);
        }
        if let Some(name) = self.get::<String>("encoding")? {
            reader = reader.encoding(&name).map_err(|cause| Error::parameter("encoding", cause))?;
        }
        let blank = self.get("blank").map_err(|_| Error::parameter("blank", "`blank` is one character"))?;
        Ok(blank.into_iter().fold(reader, Reader::blank))
    }

    /// Takes `library`, `ids`, `since` and `until`. The value of `ids` is the list itself, not a file's name.
    pub fn selection(&mut self) -> Result<Selection, Error> {
        let [library, ids, since, until] =
            ["library", "ids", "since", "until"].map(|name| self.get::<String>(name));
        let library = library?;
        if library.as_ref().is_some_and(|code| code.trim().is_empty()) {
            return Err(Error::parameter(
                "library",
                "`library` is empty: give a library's code, or leave it out",
            ));
        }
        let selection = library.iter().fold(Selection::new(), |selection, code| selection.library(code));
        let selection = ids?.iter().try_fold(selection, Selection::ids)?;
        let selection = since?.iter().try_fold(selection, |selection, date| selection.since(date))?;
        until?.iter().try_fold(selection, |selection, date| selection.until(date))
    }

    /// Refuses what nobody took. A misspelt parameter would otherwise give a wrong display in silence.
    pub fn finish(self) -> Result<(), Error> {
        let Some((name, _)) = self.left.first() else { return Ok(()) };
        let cause = format!("`{name}` is not a parameter here: use {}", self.known.join(", "));
        Err(Error::parameter(name, cause))
    }
}
