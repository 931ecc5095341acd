//! The entry point: a profile made ready to describe records.

use std::borrow::Cow;
use std::sync::Arc;

use isbd_record::{Record, Selector};

use crate::labels::{Labels, Languages};
use crate::profile::{Links, Scripts};
use crate::rules::Section;
use crate::selection::Selection;
use crate::sources::{Scope, Sources};
use crate::text::clean_value;
use crate::{Description, Profile, Request, View, compose};

/// Describes records. Build it once and share it.
#[derive(Debug)]
pub struct Describer {
    pub(crate) selection: Selection,
    pub(crate) links: Links,
    pub(crate) languages: Arc<Languages>,
    pub(crate) filing: isbd_filing::Settings,
    pub(crate) accession: Vec<Selector>,
    /// None follows each record.
    language: Option<usize>,
}

impl Describer {
    /// Without a `language`, each record is labelled in its cataloguing language, else in English.
    pub fn new(profile: &Profile, language: Option<&str>) -> Result<Describer, String> {
        let languages = &profile.languages;
        let find = |code: &str| {
            let primary = code.split(['-', '_']).next().unwrap_or(code);
            languages.position(code).or_else(|| languages.position(primary)).ok_or_else(|| {
                let known = profile.languages().collect::<Vec<&str>>().join(", ");
                format!(
                    "there are no labels for `{}`: choose auto, {known}, or add it in a profile",
                    code.escape_debug()
                )
            })
        };
        Ok(Describer {
            selection: Selection::new(&profile.display),
            links: profile.links.clone(),
            languages: Arc::clone(languages),
            filing: profile.filing.clone(),
            accession: profile.cards.accession.clone(),
            language: language.filter(|code| *code != "auto").map(find).transpose()?,
        })
    }

    /// The BCP 47 code of the language that was chosen for all records.
    pub fn language(&self) -> Option<&str> {
        self.language.map(|position| self.languages.all[position].code.as_str())
    }

    /// The BCP 47 code of the language that a record is labelled in.
    pub fn language_of(&self, record: &Record<'_>) -> &str {
        &self.labels(record).code
    }

    pub(crate) fn labels(&self, record: &Record<'_>) -> &Labels {
        let position = self.language.or_else(|| self.languages.position(record.cataloguing_language()?));
        &self.languages.all[position.unwrap_or(0)]
    }

    /// Replaces `description` with that of `record`, whose place in the input is `ordinal`.
    pub fn describe(
        &self,
        record: Record<'_>,
        ordinal: u64,
        request: Request,
        description: &mut Description,
    ) {
        let labels = self.labels(&record);
        description.reset(&id(record, ordinal), &labels.code);
        let scope = Scope {
            last_section: match request.view {
                View::Isbd | View::Brief if !request.access_points => Section::KeyTitle,
                _ => Section::Location,
            },
            access_points: request.access_points,
            scripts: match self.selection.settings.script {
                // One line has room for one script.
                Scripts::Both if request.view == View::Brief => Scripts::Romanised,
                scripts => scripts,
            },
        };
        let sources = Sources::of(&record, &self.selection, scope);
        compose::compose(self, labels, record, &sources, request, description);
    }
}

/// What a record is called in output: its control number (001), else its ordinal.
pub fn id(record: Record<'_>, ordinal: u64) -> Cow<'_, str> {
    let number = record.control_number().map(clean_value).filter(|number| !number.is_empty());
    number.unwrap_or_else(|| ordinal.to_string().into())
}
