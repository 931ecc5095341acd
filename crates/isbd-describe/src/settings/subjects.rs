//! The `[subjects]` table of a profile. `defaults.toml` explains each key.

use std::collections::BTreeMap;

use isbd_marc::{Replacements, Thesaurus};
use serde::Deserialize;

/// Which subject headings are shown and traced, and in which words.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct SubjectSettings {
    thesauri: Vec<String>,
    replace: BTreeMap<String, Term>,
    pub(crate) trace_genres: bool,
}

impl Default for SubjectSettings {
    fn default() -> SubjectSettings {
        SubjectSettings { thesauri: Vec::new(), replace: BTreeMap::new(), trace_genres: true }
    }
}

impl SubjectSettings {
    /// Whether the library wants the headings of this thesaurus. None where it has made no choice.
    pub(crate) fn wants(&self, thesaurus: Option<Thesaurus<'_>>) -> Option<bool> {
        let code = thesaurus.map_or("none", |thesaurus| thesaurus.code);
        let is_meant = |chosen: &String| chosen.eq_ignore_ascii_case(code) || chosen == "all";
        (!self.thesauri.is_empty()).then(|| self.thesauri.iter().any(is_meant))
    }

    pub(crate) fn replacements(&self) -> Replacements {
        Replacements::new(self.replace.iter().map(|(term, words)| (term.as_str(), words.0.as_str())))
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
struct Term(String);

impl TryFrom<String> for Term {
    type Error = &'static str;

    fn try_from(words: String) -> Result<Term, &'static str> {
        match words.contains(char::is_control) {
            true => Err("write the words to show as one line of text"),
            false => Ok(Term(words)),
        }
    }
}
