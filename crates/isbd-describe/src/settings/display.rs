//! The `[display]` table of a profile. `defaults.toml` explains each key.

use std::borrow::Cow;

use isbd_marc::Visibility;
use isbd_record::Selector;
use serde::{Deserialize, Deserializer, de};

use crate::style::{Practice, Style};

/// Which fields are shown, and how areas are parted.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct DisplaySettings {
    hide: Vec<Selector>,
    show: Vec<Selector>,
    #[serde(deserialize_with = "style")]
    pub(crate) style: Style,
    #[serde(deserialize_with = "dash")]
    dash: Option<String>,
    double_stop: Option<bool>,
    area_0: Option<bool>,
    pub(crate) script: Scripts,
    pub(crate) staff: bool,
    pub(crate) id: Option<Selector>,
}

/// Which of a field and its 880 is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Scripts {
    #[default]
    Both,
    #[serde(alias = "romanized")]
    Romanised,
    Original,
}

impl DisplaySettings {
    /// That of the style, as far as the profile has not decided otherwise.
    pub(crate) fn practice(&self) -> Practice {
        let own = self.style.practice();
        Practice {
            dash: self.dash.clone().map_or(own.dash, Cow::Owned),
            double_stop: self.double_stop.unwrap_or(own.double_stop),
            area_0: self.area_0.unwrap_or(own.area_0),
            ..own
        }
    }

    pub(crate) fn visibility(&self) -> Visibility {
        Visibility { hide: self.hide.clone(), show: self.show.clone() }
    }
}

fn style<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Style, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
}

fn dash<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    match String::deserialize(deserializer)?.trim() {
        dash if dash.is_empty() || dash.contains(char::is_control) => {
            Err(de::Error::custom("write the dash alone, such as \"–\", \"--\" or \"-\""))
        }
        dash => Ok(Some(dash.to_owned())),
    }
}
