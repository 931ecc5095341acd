//! The entry point: a profile made ready to describe records.

use std::sync::Arc;

use isbd_marc::Reading;

use crate::labels::{Labels, Languages};
use crate::selection::Selection;
use crate::settings::{DetailSettings, Links, SubjectSettings};
use crate::{Description, Request, Settings, compose};

/// Describes records. Build it once and share it.
#[derive(Debug)]
pub struct Describer {
    pub(crate) selection: Selection,
    pub(crate) detail: DetailSettings,
    pub(crate) links: Links,
    pub(crate) subjects: SubjectSettings,
    pub(crate) languages: Arc<Languages>,
    /// None follows each record.
    language: Option<usize>,
}

impl Describer {
    /// Without a `language`, each record is labelled in its cataloguing language, else in English.
    pub fn new(settings: &Settings, language: Option<&str>) -> Result<Describer, String> {
        let languages = &settings.languages;
        let find = |code: &str| {
            languages.position(code).ok_or_else(|| {
                let known = settings.languages().collect::<Vec<&str>>().join(", ");
                format!(
                    "there are no labels for `{}`: choose auto, {known}, or add it in a profile",
                    code.escape_debug()
                )
            })
        };
        let selection = Selection::new(&settings.display);
        let reworded = selection.practice.labels.map(|prefix| Arc::new(languages.reworded(prefix)));
        Ok(Describer {
            selection,
            detail: settings.detail.clone(),
            links: settings.links.clone(),
            subjects: settings.subjects.clone(),
            languages: reworded.unwrap_or_else(|| Arc::clone(languages)),
            language: language.filter(|code| *code != "auto").map(find).transpose()?,
        })
    }

    /// The BCP 47 code of the language that was chosen for all records.
    pub fn language(&self) -> Option<&str> {
        self.language.map(|position| self.languages.all[position].code.as_str())
    }

    /// The language that a run with labels in `language` is filed in. German and Slovak must be asked for, by
    /// the caller or the profile, because the keys that release 1 made for such records follow English.
    pub fn filing_language<'a>(&self, language: &'a str) -> &'a str {
        let named = &self.languages.all[..self.languages.named];
        let is_asked_for = self.language() == Some(language) || named.iter().any(|own| own.code == language);
        if is_asked_for { language } else { "en" }
    }

    /// The BCP 47 code of the language that a record is labelled in.
    pub fn language_of(&self, reading: &Reading<'_>) -> &str {
        &self.labels(reading).code
    }

    /// The label with this key, such as `copy.volume`, in the language of a record. Empty where there is none.
    pub fn label(&self, reading: &Reading<'_>, key: &str) -> &str {
        self.labels(reading).get(key)
    }

    /// The statuses of a copy in words, in the language of its record. Empty for an ordinary copy.
    pub fn status(&self, reading: &Reading<'_>, copy: &isbd_marc::Item) -> String {
        compose::status_text(self.labels(reading), copy)
    }

    pub(crate) fn labels(&self, reading: &Reading<'_>) -> &Labels {
        let position = self.language.or_else(|| self.languages.position(reading.cataloguing_language()?));
        &self.languages.all[position.unwrap_or(0)]
    }

    /// Replaces `description` with that of a record, whose place in the input is `ordinal`.
    pub fn describe(
        &self,
        reading: &Reading<'_>,
        ordinal: u64,
        request: Request,
        description: &mut Description,
    ) {
        compose::compose(self, reading, ordinal, request, description);
    }
}
