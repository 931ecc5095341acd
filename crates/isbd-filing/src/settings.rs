//! The `[filing]` table of a profile.

use icu_locale_core::Locale;
use isbd_marc::Reading;
use serde::{Deserialize, Deserializer, de};

use crate::shelf::{CallNumber, Source};

/// The commented `[filing]` section of the default profile.
pub const DEFAULTS: &str = include_str!("defaults.toml");

/// The library's own shelf marks come before the numbers that a cataloguing agency suggests.
const CALL_NUMBER: [&str; 9] =
    ["852khijlm", "910b", "099aef", "090ab", "092ab", "050ab", "082ab", "086a", "080axb"];

/// How a library files.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Settings {
    #[serde(deserialize_with = "locale_or_auto")]
    pub(crate) locale: Option<Locale>,
    pub(crate) digits: Digits,
    pub(crate) call_number: Vec<Source>,
}

/// Where numbers file among the letters.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Digits {
    Auto,
    First,
    Last,
}

impl Default for Settings {
    fn default() -> Settings {
        let call_number =
            CALL_NUMBER.iter().filter_map(|field| field.parse().ok()).map(Source::new).collect();
        Settings { locale: None, digits: Digits::Auto, call_number }
    }
}

impl Settings {
    /// The call number that the record is filed by, one part a subfield; empty if it has none.
    pub fn call_number<'a>(&self, reading: &'a Reading<'_>) -> Vec<&'a str> {
        CallNumber::find(&self.call_number, reading)
            .map(|number| number.parts().collect())
            .unwrap_or_default()
    }
}

/// Reads a BCP 47 tag, also in the POSIX spelling (`cs_CZ.UTF-8`).
pub(crate) fn parse_locale(name: &str) -> Result<Locale, String> {
    let refuse = |hint: &str| format!("`{}` is not a filing locale: {hint}", name.escape_debug());
    let tag = name.split('.').next().unwrap_or(name).replace('_', "-");
    let locale = tag.parse::<Locale>().ok().filter(|locale| locale.id.language.as_str().len() <= 3);
    let locale =
        locale.ok_or_else(|| refuse("write a language tag such as `cs`, `en` or `de-u-co-phonebk`"))?;
    // ICU would take a MARC code for a language without an alphabet of its own.
    match isbd_record::language_tag(locale.id.language.as_str()) {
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
