//! One entry of the profile's `call-number` list.

use std::fmt;

use isbd_record::{Field, Selector};
use serde::de::value::MapAccessDeserializer;
use serde::{Deserialize, Deserializer, de};

use super::{CallNumber, Scheme};

/// Where a call number may be, and its scheme if the profile names one.
#[derive(Clone, Debug, PartialEq)]
pub struct CallNumberSource {
    pub(super) field: Selector,
    scheme: Option<Scheme>,
}

impl CallNumberSource {
    pub(super) fn new(field: Selector) -> CallNumberSource {
        CallNumberSource { field, scheme: None }
    }

    /// The number in a field that it names. A bare tag takes all subfields but the numeric ones.
    pub(super) fn read(&self, field: &Field<'_>) -> Option<CallNumber> {
        let codes = self.field.codes();
        let is_part =
            |code: u8| if codes.is_empty() { !code.is_ascii_digit() } else { codes.contains(&code) };
        CallNumber::read_as(field, is_part, self.scheme)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Table {
    field: Selector,
    scheme: Option<Scheme>,
}

/// An untagged enum would hide the selector's own message.
struct SelectorOrTable;

impl<'de> de::Visitor<'de> for SelectorOrTable {
    type Value = CallNumberSource;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a selector such as "910b", or { field = "952o", scheme = "dewey" }"#)
    }

    fn visit_str<E: de::Error>(self, selector: &str) -> Result<CallNumberSource, E> {
        selector.parse().map(CallNumberSource::new).map_err(E::custom)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, table: A) -> Result<CallNumberSource, A::Error> {
        let Table { field, scheme } = Table::deserialize(MapAccessDeserializer::new(table))?;
        Ok(CallNumberSource { field, scheme })
    }
}

impl<'de> Deserialize<'de> for CallNumberSource {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<CallNumberSource, D::Error> {
        deserializer.deserialize_any(SelectorOrTable)
    }
}
