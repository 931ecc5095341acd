//! The tables of a profile that concern descriptions. `defaults.toml` explains each key.

mod detail;
mod display;
mod labels;
mod links;
mod subjects;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use detail::DetailSettings;
pub(crate) use detail::RowName;
pub use display::DisplaySettings;
pub(crate) use display::Scripts;
pub use labels::{LabelError, nearest};
pub(crate) use links::Filling;
pub use links::Links;
pub use subjects::SubjectSettings;

use crate::Style;
use crate::labels::Languages;

/// How one library describes its records.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub(crate) display: DisplaySettings,
    pub(crate) detail: DetailSettings,
    pub(crate) links: Links,
    pub(crate) subjects: SubjectSettings,
    pub(crate) languages: Arc<Languages>,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings::new(
            DisplaySettings::default(),
            DetailSettings::default(),
            Links::default(),
            SubjectSettings::default(),
        )
    }
}

impl Settings {
    /// The commented tables of the default profile.
    pub const DEFAULTS: &str = include_str!("defaults.toml");

    /// From the `[display]`, `[detail]`, `[links]` and `[subjects]` tables, with the built-in labels.
    pub fn new(
        display: DisplaySettings,
        detail: DetailSettings,
        links: Links,
        subjects: SubjectSettings,
    ) -> Settings {
        Settings { display, detail, links, subjects, languages: Languages::built_in() }
    }

    /// The same settings in another style than the profile's.
    pub fn in_style(mut self, style: Style) -> Settings {
        self.display.style = style;
        self
    }

    /// What these tables say about the reading of a record.
    pub fn marc(&self) -> isbd_marc::Settings {
        isbd_marc::Settings {
            is_staff: self.display.staff,
            id: self.display.id.clone(),
            visibility: self.display.visibility(),
            replacements: self.subjects.replacements(),
            ..Default::default()
        }
    }

    /// The `[list]` labels of one of its languages, by key.
    pub fn list_words(&self, language: &str) -> BTreeMap<String, String> {
        let labels = &self.languages.all[self.languages.position(language).unwrap_or(0)];
        let word = |key: &str| Some((key.strip_prefix("list.")?.to_owned(), labels.get(key).to_owned()));
        labels.keys().filter_map(word).collect()
    }

    /// The codes of the languages that it has labels for.
    pub fn languages(&self) -> impl Iterator<Item = &str> {
        self.languages.all.iter().map(|labels| labels.code.as_str())
    }
}
