//! The words that are generated, one set a language.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::{Arc, LazyLock};

use isbd_record::Tag;
use rustc_hash::FxHashMap;
use toml::de::{DeTable, DeValue};

const LOCALES: [(&str, &str); 2] =
    [("en", include_str!("../locales/en.toml")), ("cs", include_str!("../locales/cs.toml"))];

static BUILT_IN: LazyLock<Arc<Languages>> = LazyLock::new(|| {
    let languages = LOCALES.map(|(code, locale)| {
        let mut labels = Labels { code: code.to_owned(), ..Labels::default() };
        if let Ok(table) = DeTable::parse(locale) {
            entries(table.get_ref())
                .into_iter()
                .for_each(|entry| labels.set(&entry.key, entry.text.unwrap_or_default()));
        }
        labels
    });
    Arc::new(Languages::new(languages.into(), &[]))
});

/// One label of a TOML table, under its dotted key.
pub(crate) struct Entry<'a> {
    pub key: String,
    /// None where the value is no string.
    pub text: Option<&'a str>,
    pub span: Range<usize>,
}

pub(crate) fn entries<'a>(table: &'a DeTable<'_>) -> Vec<Entry<'a>> {
    let mut found = Vec::new();
    for (key, value) in table {
        let name: &str = key.get_ref();
        match value.get_ref() {
            DeValue::Table(inner) => found.extend(
                entries(inner)
                    .into_iter()
                    .map(|entry| Entry { key: [name, ".", &entry.key].concat(), ..entry }),
            ),
            other => found.push(Entry { key: name.to_owned(), text: other.as_str(), span: key.span() }),
        }
    }
    found
}

/// The labels of one language.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Labels {
    /// BCP 47.
    pub code: String,
    texts: FxHashMap<Box<str>, Box<str>>,
    /// The labels of fields again, by [`field_key`], because every note asks for one.
    by_field: FxHashMap<u32, Box<str>>,
    pub card: Arc<BTreeMap<String, String>>,
}

impl Labels {
    pub fn set(&mut self, key: &str, text: &str) {
        if let Some(word) = key.strip_prefix("card.") {
            Arc::make_mut(&mut self.card).insert(word.to_owned(), text.to_owned());
        }
        let indicator = match key.get(3..).map(str::as_bytes) {
            Some(b".any") => Some(ANY),
            Some(b".blank") => Some(b' '),
            Some(&[b'.', digit]) => Some(digit),
            _ => None,
        };
        if let Some((tag, indicator)) = tag_of(key).zip(indicator) {
            self.by_field.insert(field_key(tag, indicator), text.into());
        }
        self.texts.insert(key.into(), text.into());
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.texts.keys().map(|key| &**key)
    }

    /// Empty where there is none.
    #[inline]
    pub fn get(&self, key: &str) -> &str {
        self.texts.get(key).map_or("", |text| text)
    }

    /// The label for this value of the field's indicator, else the one for any value.
    #[inline]
    pub fn of_field(&self, tag: Tag, indicator: u8) -> &str {
        let find = |indicator: u8| self.by_field.get(&field_key(tag, indicator));
        find(indicator).or_else(|| find(ANY)).map_or("", |text| text)
    }
}

/// Stands for every value of an indicator.
const ANY: u8 = 0;

#[inline]
fn field_key(tag: Tag, indicator: u8) -> u32 {
    let [hundreds, tens, units] = tag.bytes();
    u32::from_le_bytes([hundreds, tens, units, indicator])
}

/// The tag in a key such as `505.0`.
pub(crate) fn tag_of(key: &str) -> Option<Tag> {
    let group = key.split('.').next()?;
    Tag::parse(group.as_bytes()).filter(|_| !group.contains(char::is_lowercase))
}

/// All languages of a profile. English is first.
#[derive(Debug, PartialEq)]
pub(crate) struct Languages {
    pub all: Vec<Labels>,
    /// Each tag's labels in every language, without their colons: a cataloguer may have typed any.
    by_tag: FxHashMap<Tag, Vec<String>>,
}

impl Languages {
    pub fn built_in() -> Arc<Languages> {
        Arc::clone(&BUILT_IN)
    }

    /// Labels that `all` rewords are still recognised from `replaced`.
    pub fn new(all: Vec<Labels>, replaced: &[Labels]) -> Languages {
        let mut by_tag: FxHashMap<Tag, Vec<String>> = FxHashMap::default();
        for (key, text) in all.iter().chain(replaced).flat_map(|labels| &labels.texts) {
            let words = text.trim_end_matches([':', ' ']);
            let joins_titles = key.ends_with("-and") || key.ends_with("-last");
            if let Some(tag) = tag_of(key).filter(|_| !words.is_empty() && !joins_titles) {
                by_tag.entry(tag).or_default().push(words.to_owned());
            }
        }
        for labels in by_tag.values_mut() {
            labels.sort_unstable();
            labels.dedup();
        }
        Languages { all, by_tag }
    }

    pub fn labels_of(&self, tag: Tag) -> &[String] {
        self.by_tag.get(&tag).map_or(&[], Vec::as_slice)
    }

    /// The language with this BCP 47 or MARC code.
    pub fn position(&self, code: &str) -> Option<usize> {
        let is_meant = |labels: &Labels| {
            [labels.get("marc"), &labels.code].iter().any(|own| own.eq_ignore_ascii_case(code))
        };
        self.all.iter().position(is_meant).filter(|_| !code.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::rules;

    #[test]
    fn the_languages_have_the_same_keys() {
        let [english, czech] = [0, 1].map(|at| BUILT_IN.all[at].keys().collect::<BTreeSet<_>>());
        assert!(english.contains("505.0"));
        assert_eq!(english.symmetric_difference(&czech).collect::<Vec<_>>(), [&""; 0]);
    }

    #[test]
    fn every_label_that_a_rule_names_exists() {
        let steps = rules::all().flat_map(|rule| rule.steps.iter().copied().flatten());
        for key in steps.filter_map(|step| step.constant).chain(rules::all().map(|rule| rule.caption)) {
            assert!(BUILT_IN.all.iter().all(|labels| !labels.get(key).is_empty()), "{key}");
        }
    }
}
