//! The `[filing]` table of a profile.

use icu_locale_core::Locale;
use isbd_marc::CallNumberSource;
use serde::{Deserialize, Deserializer, de};

/// The commented `[filing]` section of the default profile.
pub const DEFAULTS: &str = include_str!("defaults.toml");

/// How a library files.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Settings {
    #[serde(deserialize_with = "locale_or_auto")]
    pub(crate) locale: Option<Locale>,
    pub(crate) digits: Digits,
    /// The fields that have the call number, if the profile names them. A reading obeys them.
    pub call_number: Option<Vec<CallNumberSource>>,
}

impl Settings {
    /// Whether the profile names the alphabet, which then does not follow the language.
    pub fn has_locale(&self) -> bool {
        self.locale.is_some()
    }
}

/// Where numbers file among the letters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Digits {
    #[default]
    Auto,
    First,
    Last,
}

/// Reads a BCP 47 tag, also in the POSIX spelling (`cs_CZ.UTF-8`).
pub(crate) fn parse_locale(name: &str) -> Result<Locale, String> {
    let refuse = |hint: &str| format!("`{}` is not a filing locale: {hint}", name.escape_debug());
    let tag = name.split('.').next().unwrap_or(name).replace('_', "-");
    let locale = tag.parse::<Locale>().ok().filter(|locale| locale.id.language.as_str().len() <= 3);
    let locale =
        locale.ok_or_else(|| refuse("write a language tag such as `cs`, `en` or `de-u-co-phonebk`"))?;
    // ICU would take a MARC code for a language without an alphabet of its own.
    match isbd_marc::codes::language_tag(locale.id.language.as_str()) {
        Some(meant) => Err(refuse(&format!("did you mean `{meant}`?"))),
        None => Ok(locale),
    }
}

fn locale_or_auto<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Locale>, D::Error> {
    match String::deserialize(deserializer)?.as_str() {
        "auto" => Ok(None),
        name => parse_locale(name).map(Some).map_err(de::Error::custom),
    }
}
