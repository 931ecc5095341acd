//! The `[display]` table of a profile. `defaults.toml` explains each key.

use isbd_marc::Visibility;
use isbd_record::Selector;
use serde::{Deserialize, Deserializer, de};

/// Which fields are shown, and how areas are parted.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct DisplaySettings {
    hide: Vec<Selector>,
    show: Vec<Selector>,
    #[serde(deserialize_with = "dash")]
    pub(crate) dash: String,
    pub(crate) double_stop: bool,
    pub(crate) area_0: bool,
    pub(crate) script: Scripts,
    pub(crate) staff: bool,
    pub(crate) id: Option<Selector>,
}

/// Which of a field and its 880 is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scripts {
    Both,
    #[serde(alias = "romanized")]
    Romanised,
    Original,
}

impl Default for DisplaySettings {
    fn default() -> DisplaySettings {
        DisplaySettings {
            hide: Vec::new(),
            show: Vec::new(),
            dash: "–".to_owned(),
            double_stop: false,
            area_0: false,
            script: Scripts::Both,
            staff: false,
            id: None,
        }
    }
}

impl DisplaySettings {
    pub(crate) fn visibility(&self) -> Visibility {
        Visibility { hide: self.hide.clone(), show: self.show.clone() }
    }
}

fn dash<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    match String::deserialize(deserializer)?.trim() {
        dash if dash.is_empty() || dash.contains(char::is_control) => {
            Err(de::Error::custom("write the dash alone, such as \"–\", \"--\" or \"-\""))
        }
        dash => Ok(dash.to_owned()),
    }
}
