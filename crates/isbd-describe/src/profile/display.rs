//! The `[display]` table of a profile. `display.toml` explains each key.

use isbd_record::Selector;
use serde::{Deserialize, Deserializer, de};

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct DisplaySettings {
    pub hide: Vec<Selector>,
    pub show: Vec<Selector>,
    #[serde(deserialize_with = "dash")]
    pub dash: String,
    pub double_stop: bool,
    pub area_0: bool,
    pub script: Scripts,
    pub staff: bool,
    pub id: Option<Selector>,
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

fn dash<'de, D: Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    match String::deserialize(deserializer)?.trim() {
        dash if dash.is_empty() || dash.contains(char::is_control) => {
            Err(de::Error::custom("write the dash alone, such as \"–\", \"--\" or \"-\""))
        }
        dash => Ok(dash.to_owned()),
    }
}
