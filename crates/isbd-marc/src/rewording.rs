//! A library's own words for subject terms that it finds offensive.

use std::collections::BTreeMap;

use isbd_record::{DELIMITER, Field};

use crate::text::clean_value;
use crate::{Codes, Entry, Heading, HeadingKind, heading};

/// Terms, each with the words that are shown in its place.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Replacements(BTreeMap<String, String>);

impl Replacements {
    /// A term is found whatever its case and its closing mark.
    pub fn new<'a>(terms: impl IntoIterator<Item = (&'a str, &'a str)>) -> Replacements {
        let pair = |(term, words)| (comparable(&clean_value(term)), clean_value(words).into_owned());
        Replacements(terms.into_iter().map(pair).collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The data of a subject field in which some subfield is such a term as a whole.
    pub(crate) fn apply(&self, field: &Field<'_>) -> Option<String> {
        let is_subject =
            |it: &Heading| it.entry.map_or(it.kind == HeadingKind::Term, |entry| entry == Entry::Subject);
        if !heading(field.tag).is_some_and(is_subject) {
            return None;
        }
        let (mut data, mut is_changed) = (String::new(), false);
        for subfield in field.subfields() {
            let words =
                self.0.get(&comparable(subfield.value)).filter(|_| !Codes::CONTROL.has(subfield.code));
            is_changed |= words.is_some();
            data.extend([DELIMITER, char::from(subfield.code)]);
            data.push_str(words.map_or(subfield.value, String::as_str));
        }
        is_changed.then_some(data)
    }
}

fn comparable(term: &str) -> String {
    term.trim_start().trim_end_matches([' ', '.', ',', ';']).to_lowercase()
}
