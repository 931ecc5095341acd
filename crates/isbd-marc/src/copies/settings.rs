//! The `[copies]` table of a profile. `defaults.toml` explains each key.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;

use isbd_record::{Record, Selector, Tag};
use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::{Deserialize, Deserializer, de};

use super::layout::{Layout, values};
use super::system::System;
use super::{Origin, StatusKind};
use crate::Codes;
use crate::text::is_same;

/// In place of a code, stands for any that is not listed.
const ANY_CODE: &str = "*";

/// Where a library's system puts its copies.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct CopySettings {
    pub(super) system: System,
    library: Option<Subfields>,
    location: Option<Subfields>,
    call_number: Option<Subfields>,
    barcode: Option<Subfields>,
    accession_number: Option<Subfields>,
    date: Option<Subfields>,
    source: Option<Subfields>,
    price: Option<Subfields>,
    copy: Option<Subfields>,
    volume: Option<Subfields>,
    note: Option<Subfields>,
    staff_note: Option<Subfields>,
    withdrawal_date: Option<Subfields>,
    withdrawal_reason: Option<Subfields>,
    /// The names of libraries and of locations, by their codes.
    pub(super) libraries: BTreeMap<String, String>,
    locations: BTreeMap<String, String>,
    statuses: BySubfield<BTreeMap<String, StatusCode>>,
    /// The codes that suppress a record.
    suppressed: BySubfield<Vec<String>>,
}

/// A table whose keys are selectors.
#[derive(Clone, Debug, PartialEq)]
struct BySubfield<T>(Vec<(Selector, T)>);

impl<T> Default for BySubfield<T> {
    fn default() -> BySubfield<T> {
        BySubfield(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for BySubfield<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<BySubfield<T>, D::Error> {
        let table = BTreeMap::<String, T>::deserialize(deserializer)?;
        let rows = table.into_iter().map(|(key, value)| Ok((Subfields::try_from(key)?.0, value)));
        rows.collect::<Result<_, String>>().map(BySubfield).map_err(de::Error::custom)
    }
}

/// What a code of a status means to one library, and what it calls that.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, remote = "Self")]
pub(super) struct StatusCode {
    pub means: Option<StatusKind>,
    pub name: String,
}

/// An untagged enum would hide the list of meanings from the message.
struct MeaningOrTable;

impl<'de> de::Visitor<'de> for MeaningOrTable {
    type Value = StatusCode;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a meaning such as "lost", or { means = "not-for-loan", name = "At the bindery" }"#)
    }

    fn visit_str<E: de::Error>(self, meaning: &str) -> Result<StatusCode, E> {
        Ok(StatusCode {
            means: Some(StatusKind::deserialize(StrDeserializer::new(meaning))?),
            name: String::new(),
        })
    }

    fn visit_map<A: de::MapAccess<'de>>(self, table: A) -> Result<StatusCode, A::Error> {
        StatusCode::deserialize(MapAccessDeserializer::new(table))
    }
}

impl<'de> Deserialize<'de> for StatusCode {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<StatusCode, D::Error> {
        deserializer.deserialize_any(MeaningOrTable)
    }
}

/// A selector that names one tag and at least one subfield.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
struct Subfields(Selector);

impl TryFrom<String> for Subfields {
    type Error = String;

    fn try_from(text: String) -> Result<Subfields, String> {
        let selector: Selector = text.parse()?;
        match selector.wildcards() == 0 && !selector.codes().is_empty() {
            true => Ok(Subfields(selector)),
            false => Err(format!("`{text}` must name one tag and its subfields, such as `949i`")),
        }
    }
}

/// The codes of an element, if the profile puts it in the fields with this tag.
fn codes(element: &Option<Subfields>, tag: Tag) -> Option<&[u8]> {
    element.as_ref().filter(|subfields| subfields.0.matches(tag)).map(|subfields| subfields.0.codes())
}

impl CopySettings {
    /// The commented `[copies]` section of the default profile.
    pub const DEFAULTS: &str = include_str!("defaults.toml");

    /// The selectors of the elements that the profile maps.
    pub(super) fn mapped(&self) -> impl Iterator<Item = &Selector> {
        let place = [&self.library, &self.location, &self.call_number];
        let piece = [&self.barcode, &self.accession_number, &self.date, &self.copy, &self.volume, &self.note];
        place
            .into_iter()
            .chain(piece)
            .chain([&self.withdrawal_date])
            .chain(self.for_staff())
            .flatten()
            .map(|subfields| &subfields.0)
    }

    fn for_staff(&self) -> [&Option<Subfields>; 4] {
        [&self.source, &self.price, &self.staff_note, &self.withdrawal_reason]
    }

    /// The subfields of this tag that the profile maps to something that only staff may see.
    pub(crate) fn nonpublic(&self, tag: Tag) -> Codes {
        let mapped = self.for_staff().into_iter().filter_map(|element| codes(element, tag));
        mapped.fold(Codes::NONE, |all, codes| all.and(Codes::of(codes)))
    }

    /// Whether the profile keeps any further subfields or copies from the public.
    pub(crate) fn has_nonpublic(&self) -> bool {
        self.for_staff().iter().any(|element| element.is_some())
            || self.withdrawal_date.is_some()
            || !self.statuses.0.is_empty()
    }

    /// What readers are to see for a library's code.
    pub fn library_name<'a>(&'a self, code: &'a str) -> &'a str {
        self.libraries.get(code).map_or(code, String::as_str)
    }

    /// What readers are to see for a location, which may be several codes between commas.
    pub fn location_name<'a>(&'a self, location: &'a str) -> Cow<'a, str> {
        let name = |code: &'a str| self.locations.get(code).map_or(code, String::as_str);
        if self.locations.is_empty() || self.locations.contains_key(location) {
            return name(location).into();
        }
        location.split(", ").map(name).filter(|name| !name.is_empty()).collect::<Vec<_>>().join(", ").into()
    }

    fn status_codes(&self, (tag, code): Origin) -> impl Iterator<Item = &BTreeMap<String, StatusCode>> {
        let tables =
            self.statuses.0.iter().filter(move |(at, _)| at.matches(tag) && at.codes().contains(&code));
        tables.map(|(_, codes)| codes)
    }

    pub(super) fn has_statuses(&self, tag: Tag, code: u8) -> bool {
        self.status_codes((tag, code)).next().is_some()
    }

    /// What the profile says of this value of a subfield.
    pub(super) fn status(&self, origin: Origin, value: &str) -> Option<&StatusCode> {
        let find = |code: &str| self.status_codes(origin).find_map(|codes| codes.get(code));
        find(value).or_else(|| find(ANY_CODE).filter(|_| !value.is_empty()))
    }

    /// Whether the record has a code that the profile says suppresses it.
    pub(super) fn suppresses(&self, record: Record<'_>) -> bool {
        self.suppressed.0.iter().any(|(at, codes)| {
            let is_listed = |value: &str| codes.iter().any(|code| code == ANY_CODE || is_same(code, value));
            record.fields().any(|field| at.matches(field.tag) && values(&field, at.codes()).any(is_listed))
        })
    }

    /// Whether the profile says which subfields of this tag are the call number.
    pub(super) fn maps_call_number(&self, tag: Tag) -> bool {
        codes(&self.call_number, tag).is_some()
    }

    /// The usual layout of the fields with this tag, with the profile's changes.
    pub(super) fn amend<'a>(&'a self, tag: Tag, usual: Layout<'a>) -> Layout<'a> {
        let or = |element, usual| codes(element, tag).unwrap_or(usual);
        Layout {
            library: or(&self.library, usual.library),
            location: or(&self.location, usual.location),
            call_number: or(&self.call_number, usual.call_number),
            barcode: or(&self.barcode, usual.barcode),
            accession_number: or(&self.accession_number, usual.accession_number),
            date: or(&self.date, usual.date),
            source: or(&self.source, usual.source),
            price: or(&self.price, usual.price),
            copy_number: or(&self.copy, usual.copy_number),
            volume: or(&self.volume, usual.volume),
            note: or(&self.note, usual.note),
            staff_note: or(&self.staff_note, usual.staff_note),
            withdrawal_date: or(&self.withdrawal_date, usual.withdrawal_date),
            withdrawal_reason: or(&self.withdrawal_reason, usual.withdrawal_reason),
            statuses: usual.statuses,
        }
    }
}
