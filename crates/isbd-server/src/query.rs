//! The command's options as query parameters.

use std::borrow::Cow;
use std::fmt::Display;
use std::str::FromStr;

use isbd::Reader;

use crate::problem::Problem;

/// The parameters of one request. A route takes those it knows, and [`Query::finish`] refuses the rest.
pub struct Query<'a> {
    left: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    known: Vec<&'static str>,
}

impl<'a> Query<'a> {
    pub fn new(query: Option<&'a str>) -> Query<'a> {
        let left = form_urlencoded::parse(query.unwrap_or_default().as_bytes()).collect();
        Query { left, known: Vec::with_capacity(16) }
    }

    pub fn get<T: FromStr<Err: Display>>(&mut self, name: &'static str) -> Result<Option<T>, Problem> {
        self.known.push(name);
        let mut given = self.left.extract_if(.., |(key, _)| key == name);
        match (given.next(), given.next()) {
            (None, _) => Ok(None),
            (Some((_, value)), None) => {
                value.parse().map(Some).map_err(|cause| Problem::parameter(name, cause))
            }
            _ => Err(Problem::parameter(name, format!("`{name}` is given more than once"))),
        }
    }

    /// A switch is on when it has no value, as on the command line.
    pub fn switch(&mut self, name: &'static str) -> Result<bool, Problem> {
        match self.get::<String>(name)?.map(|value| value.to_ascii_lowercase()).as_deref() {
            Some("" | "true" | "1") => Ok(true),
            None | Some("false" | "0") => Ok(false),
            Some(_) => Err(Problem::parameter(name, format!("`{name}` is either true or false"))),
        }
    }

    /// Takes `from`, `encoding` and `blank`.
    pub fn reader(&mut self) -> Result<Reader, Problem> {
        let mut reader = Reader::new();
        if let Some(format) = self.get("from")? {
            reader = reader.format(format);
        }
        if let Some(name) = self.get::<String>("encoding")? {
            reader = reader.encoding(&name).map_err(|cause| Problem::parameter("encoding", cause))?;
        }
        let blank = self.get("blank").map_err(|_| Problem::parameter("blank", "`blank` is one character"))?;
        Ok(blank.into_iter().fold(reader, Reader::blank))
    }

    /// A misspelt parameter would otherwise give a wrong display in silence.
    pub fn finish(self) -> Result<(), Problem> {
        let Some((name, _)) = self.left.first() else { return Ok(()) };
        let cause = format!("`{name}` is not a parameter of this route: use {}", self.known.join(", "));
        Err(Problem::parameter(name, cause))
    }
}
