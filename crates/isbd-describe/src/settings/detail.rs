//! The `[detail]` table of a profile. `defaults.toml` explains each key.

use serde::Deserialize;

use super::nearest;
use crate::rules::Caption;

/// How one library lays the detail view out.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct DetailSettings {
    pub(crate) heading_level: HeadingLevel,
    pub(crate) copies: bool,
    pub(crate) order: Vec<RowName>,
    pub(crate) fold: Vec<RowName>,
    pub(crate) hide: Vec<RowName>,
}

impl Default for DetailSettings {
    fn default() -> DetailSettings {
        DetailSettings {
            heading_level: HeadingLevel(1),
            copies: true,
            order: Vec::new(),
            fold: Vec::new(),
            hide: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "i64")]
pub(crate) struct HeadingLevel(pub u8);

impl TryFrom<i64> for HeadingLevel {
    type Error = &'static str;

    fn try_from(level: i64) -> Result<HeadingLevel, &'static str> {
        let level = u8::try_from(level).ok().filter(|level| (1..=6).contains(level));
        level.map(HeadingLevel).ok_or("the level of a heading is from 1 to 6")
    }
}

/// A row is named by the last part of its caption's key.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct RowName(pub Caption);

impl TryFrom<String> for RowName {
    type Error = String;

    fn try_from(name: String) -> Result<RowName, String> {
        let names = Caption::KEYS.iter().filter_map(|key| key.rsplit('.').next());
        let found = names.clone().zip(Caption::ALL).find(|(known, _)| *known == name);
        found.map(|(_, caption)| RowName(*caption)).ok_or_else(|| {
            let hint = nearest(&name, names).map_or_else(
                || "the keys under `caption` in `isbd profile --labels en` are the names".to_owned(),
                |meant| format!("did you mean `{meant}`?"),
            );
            format!("unknown row `{}`: {hint}", name.escape_debug())
        })
    }
}
