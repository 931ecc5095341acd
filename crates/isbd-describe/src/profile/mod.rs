//! A library's own choices, read from TOML.

mod cards;
mod check;
mod display;
mod error;
mod labels;
mod links;
mod spine_labels;
mod stock;
mod subjects;

use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::de::{DeTable, Deserializer};

pub use cards::{CallNumberSide, CardSettings, SheetOrientation};
use check::CheckSettings;
pub(crate) use display::{DisplaySettings, Scripts};
pub use error::ProfileError;
pub(crate) use links::{Filling, Links, Patterns};
pub use spine_labels::SpineLabelSettings;
pub use stock::Stock;
pub(crate) use subjects::SubjectSettings;

use crate::labels::Languages;

/// The version of the format that this release reads and writes.
const VERSION: u32 = 1;

/// How one library displays, files and prints its records.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    pub(crate) display: DisplaySettings,
    pub(crate) links: Links,
    pub(crate) subjects: SubjectSettings,
    pub(crate) languages: Arc<Languages>,
    /// How records are read: for whom, and where their ids and copies are.
    pub marc: isbd_marc::Settings,
    /// The `[filing]` table.
    pub filing: isbd_filing::Settings,
    /// The `[cards]` table.
    pub cards: CardSettings,
    /// The `[spine-labels]` table.
    pub spine_labels: SpineLabelSettings,
    /// The `[check]` table.
    pub check: CheckSettings,
    stocks: BTreeMap<String, Stock>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Tables {
    #[serde(rename = "version")]
    _version: Option<u32>,
    display: DisplaySettings,
    links: Links,
    subjects: SubjectSettings,
    /// Read apart, because its keys are open.
    #[serde(rename = "labels")]
    _labels: Option<IgnoredAny>,
    copies: isbd_marc::CopySettings,
    filing: isbd_filing::Settings,
    cards: CardSettings,
    #[serde(rename = "spine-labels")]
    spine_labels: SpineLabelSettings,
    check: CheckSettings,
    stock: BTreeMap<String, Stock>,
}

impl Default for Profile {
    fn default() -> Profile {
        Profile::new(Tables::default(), Languages::built_in())
    }
}

impl Profile {
    fn new(
        Tables { display, links, subjects, copies, filing, cards, spine_labels, check, stock, .. }: Tables,
        languages: Arc<Languages>,
    ) -> Profile {
        let marc = isbd_marc::Settings {
            is_staff: display.staff,
            id: display.id.clone(),
            replacements: subjects.replacements(),
            copies,
            call_number: filing.call_number.clone(),
            ..Default::default()
        };
        Profile {
            marc,
            display,
            links,
            subjects,
            languages,
            filing,
            cards,
            spine_labels,
            check,
            stocks: stock,
        }
    }

    /// The default profile as commented TOML.
    pub fn defaults() -> &'static str {
        static TEXT: LazyLock<String> = LazyLock::new(|| {
            let parts = [
                include_str!("display.toml"),
                isbd_marc::CopySettings::DEFAULTS,
                isbd_filing::DEFAULTS,
                include_str!("cards.toml"),
                include_str!("spine_labels.toml"),
                include_str!("stock.toml"),
                include_str!("check.toml"),
            ];
            [parts.join("\n"), labels::defaults()].join("\n")
        });
        &TEXT
    }

    /// Reads a profile as an editor saved it: UTF-8, or UTF-16 with a byte-order mark.
    pub fn from_bytes(bytes: &[u8]) -> Result<Profile, ProfileError> {
        let unit = match bytes {
            [0xff, 0xfe, ..] => u16::from_le_bytes,
            [0xfe, 0xff, ..] => u16::from_be_bytes,
            _ => {
                return Profile::parse(
                    std::str::from_utf8(bytes).map_err(|error| ProfileError::not_utf8(bytes, error))?,
                );
            }
        };
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        Profile::parse(&String::from_utf16_lossy(&units))
    }

    /// Reads a profile. What it leaves out keeps its default.
    pub fn parse(text: &str) -> Result<Profile, ProfileError> {
        let text = text.trim_start_matches('\u{feff}');
        let refuse = |error: toml::de::Error| ProfileError::from_toml(text, &error);
        let document = DeTable::parse(text).map_err(refuse)?;
        let root = document.get_ref();
        if let Some(version) = root.get("version")
            && version.get_ref().as_integer().is_some_and(|number| number.as_str() != VERSION.to_string())
        {
            let cause = format!("this release reads profiles of version {VERSION} only");
            return Err(ProfileError::at(text, version.span().start, cause));
        }
        let mut tables = Tables::deserialize(Deserializer::from(document.clone())).map_err(refuse)?;
        tables.check.locate(text);
        if let Err((key, cause)) = tables.cards.check() {
            let cards = root.get("cards");
            let value = cards.and_then(|cards| cards.get_ref().get(key)).or(cards);
            return Err(ProfileError::at(
                text,
                value.map_or(0, |value| value.span().start),
                format!("`{key}`: {cause}"),
            ));
        }
        let languages = match root.get("labels") {
            Some(table) => {
                Arc::new(labels::read(table).map_err(|(at, cause)| ProfileError::at(text, at, cause))?)
            }
            None => Languages::built_in(),
        };
        Ok(Profile::new(tables, languages))
    }

    /// Whether it shows private notes.
    pub fn is_staff(&self) -> bool {
        self.marc.is_staff
    }

    /// The same profile without private notes.
    pub fn into_public(mut self) -> Profile {
        self.marc.is_staff = false;
        self
    }

    /// The `[list]` labels of one of its languages, by key.
    pub fn list_words(&self, language: &str) -> std::collections::BTreeMap<String, String> {
        let labels = &self.languages.all[self.languages.position(language).unwrap_or(0)];
        let word = |key: &str| Some((key.strip_prefix("list.")?.to_owned(), labels.get(key).to_owned()));
        labels.keys().filter_map(word).collect()
    }

    /// The codes of the languages that it has labels for.
    pub fn languages(&self) -> impl Iterator<Item = &str> {
        self.languages.all.iter().map(|labels| labels.code.as_str())
    }
}

#[cfg(test)]
mod tests;
