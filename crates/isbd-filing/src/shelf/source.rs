//! One entry of the profile's `call-number` list.

use std::fmt;

use isbd_record::Selector;
use serde::de::value::MapAccessDeserializer;
use serde::{Deserialize, Deserializer, de};

use super::Scheme;

/// Where a call number may be, and its scheme if the profile names one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Source {
    pub(super) field: Selector,
    pub(super) scheme: Option<Scheme>,
}

impl Source {
    pub(crate) fn new(field: Selector) -> Source {
        Source { field, scheme: None }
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
    type Value = Source;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a selector such as "910b", or { field = "952o", scheme = "dewey" }"#)
    }

    fn visit_str<E: de::Error>(self, selector: &str) -> Result<Source, E> {
        selector.parse().map(Source::new).map_err(E::custom)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, table: A) -> Result<Source, A::Error> {
        let Table { field, scheme } = Table::deserialize(MapAccessDeserializer::new(table))?;
        Ok(Source { field, scheme })
    }
}

impl<'de> Deserialize<'de> for Source {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Source, D::Error> {
        deserializer.deserialize_any(SelectorOrTable)
    }
}
