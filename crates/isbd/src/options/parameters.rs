//! The values that one call gives to options.

use std::fmt::Display;
use std::str::FromStr;

use super::table::INPUT;
use super::{OPTIONS, OptionRow, Shell, ValueKind};
use crate::{Error, Reader, Selection};

/// The options of one call for one product. All their names are known, and their values are of the right kind.
#[derive(Debug)]
pub struct Parameters {
    pub(super) product: String,
    /// Each option that the call may give, and its value if it does. A list of ids may be in any encoding.
    values: Vec<(&'static OptionRow, Option<Vec<u8>>)>,
}

impl Parameters {
    /// Takes pairs of name and value. A misspelt name is refused, or it would give a wrong display in silence.
    pub fn new(
        shell: Shell,
        product: &str,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>,
    ) -> Result<Parameters, Error> {
        let values = OptionRow::all_of(shell, product).map(|row| (row, None)).collect();
        Parameters { product: product.to_owned(), values }.with(pairs)
    }

    /// Takes only the options that say how to read, and gives their reader.
    pub fn reader_of(pairs: Vec<(String, String)>) -> Result<Reader, Error> {
        let values = OPTIONS.iter().filter(|row| row.heading == Some(INPUT)).map(|row| (row, None)).collect();
        Parameters { product: String::new(), values }.with(pairs)?.reader()
    }

    fn with(
        mut self,
        pairs: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>,
    ) -> Result<Parameters, Error> {
        for (name, value) in pairs {
            let (name, value) = (name.as_ref(), value.into());
            let Some((row, slot)) = self.values.iter_mut().find(|(row, _)| row.name == name) else {
                let known = self.values.iter().map(|(row, _)| row.name).collect::<Vec<_>>().join(", ");
                return Err(Error::parameter(name, format!("`{name}` is not a parameter here: use {known}")));
            };
            let is_repeated = slot.is_some().then(|| "given more than once".to_owned());
            if let Some(fault) = is_repeated.or_else(|| unmet(row.kind, &String::from_utf8_lossy(&value))) {
                return Err(Error::parameter(name, format!("`{name}` is {fault}")));
            }
            *slot = Some(value);
        }
        for (row, _) in self.values.iter().filter(|(_, value)| value.is_some()) {
            if let Some(other) = row.conflict.filter(|other| self.bytes(other).is_some()) {
                return Err(Error::parameter(row.name, format!("give either `{other}` or `{}`", row.name)));
            }
        }
        Ok(self)
    }

    fn bytes(&self, name: &str) -> Option<&[u8]> {
        debug_assert!(OPTIONS.iter().any(|row| row.name == name), "`{name}` is not in the table of options");
        self.values.iter().find(|(row, _)| row.name == name)?.1.as_deref()
    }

    /// Whether a switch is on. One that this shell does not take is off.
    pub fn switch(&self, name: &str) -> bool {
        self.bytes(name).is_some_and(|value| truth(&String::from_utf8_lossy(value)) == Some(true))
    }

    /// The value of an option, if it is given.
    pub(super) fn given<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<T>, Error> {
        let value = self.bytes(name).map(|value| String::from_utf8_lossy(value).parse());
        value.transpose().map_err(|cause| Error::parameter(name, cause))
    }

    /// The value of an option that has a default or is required.
    pub(super) fn value<T: FromStr<Err: Display>>(&self, name: &str) -> Result<T, Error> {
        if let Some(value) = self.given(name)? {
            return Ok(value);
        }
        let cause = match self.values.iter().find(|(row, _)| row.name == name).map(|(row, _)| row) {
            Some(OptionRow { default: Some(default), .. }) => return default.parse().map_err(Error::usage),
            Some(OptionRow { kind: ValueKind::Choice(names), .. }) => {
                format!("`{name}` is missing: choose {}", names.join(", "))
            }
            _ => format!("`{name}` is missing"),
        };
        Err(Error::parameter(name, cause))
    }

    /// The reader that they ask for.
    pub fn reader(&self) -> Result<Reader, Error> {
        let reader = self.given("from")?.into_iter().fold(Reader::new(), Reader::format);
        let reader = self.given("blank")?.into_iter().fold(reader, Reader::blank);
        match self.given::<String>("encoding")? {
            Some(name) => reader.encoding(&name).map_err(|cause| Error::parameter("encoding", cause)),
            None => Ok(reader),
        }
    }

    pub(super) fn selection(&self) -> Result<Selection, Error> {
        let mut selection = Selection::new();
        if let Some(code) = self.given::<String>("library")? {
            if code.trim().is_empty() {
                let cause = "`library` is empty: give a library's code, or leave it out";
                return Err(Error::parameter("library", cause));
            }
            selection = selection.library(&code);
        }
        if let Some(list) = self.bytes("ids") {
            selection = selection.ids(list)?;
        }
        if let Some(date) = self.given::<String>("since")? {
            selection = selection.since(&date)?;
        }
        if let Some(date) = self.given::<String>("until")? {
            selection = selection.until(&date)?;
        }
        Ok(selection)
    }
}

/// What a value should be, if it is not of its kind. A choice is left to its own type, which has better words.
fn unmet(kind: ValueKind, value: &str) -> Option<String> {
    match kind {
        ValueKind::Switch if truth(value).is_none() => Some("either true or false".to_owned()),
        ValueKind::Character if value.chars().count() != 1 => Some("one character".to_owned()),
        ValueKind::Number(least) if !value.parse().is_ok_and(|number: usize| number >= least) => {
            Some(format!("a whole number, {least} or more"))
        }
        _ => None,
    }
}

fn truth(value: &str) -> Option<bool> {
    match value.to_ascii_lowercase().as_str() {
        "" | "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}
