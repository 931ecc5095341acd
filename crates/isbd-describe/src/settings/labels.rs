//! The `[labels.LANGUAGE]` tables of a profile.

use std::ops::Range;
use std::sync::Arc;

use isbd_marc::codes::{language_tag, marc_language_code};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::Settings;
use crate::labels::{LEADING_LANGUAGES, Labels, Languages, tag_of};
use crate::text::clean_value;

/// An offset in the profile, and what is wrong there.
pub type LabelError = (usize, String);

/// One label of a TOML table, under its dotted key.
struct Label<'a> {
    key: String,
    /// None where the value is no string.
    text: Option<&'a str>,
    span: Range<usize>,
}

fn flatten<'a>(table: &'a DeTable<'_>) -> Vec<Label<'a>> {
    let mut found = Vec::new();
    for (key, value) in table {
        let name: &str = key.get_ref();
        match value.get_ref() {
            DeValue::Table(inner) => found.extend(
                flatten(inner)
                    .into_iter()
                    .map(|label| Label { key: [name, ".", &label.key].concat(), ..label }),
            ),
            other => found.push(Label { key: name.to_owned(), text: other.as_str(), span: key.span() }),
        }
    }
    found
}

impl Settings {
    /// The same settings with the changes that a profile's `labels` table makes to the built-in labels.
    pub fn with_labels(self, table: &Spanned<DeValue<'_>>) -> Result<Settings, LabelError> {
        Ok(Settings { languages: Arc::new(read(table)?), ..self })
    }

    /// The labels of one of its languages, as a table of a profile.
    pub fn labels(&self, language: &str) -> Option<String> {
        let labels = &self.languages.all[self.languages.position(language)?];
        let mut keys: Vec<&str> = labels.keys().collect();
        keys.sort_unstable();
        let escaped = |key| labels.get(key).replace('\\', "\\\\").replace('"', "\\\"");
        let lines = keys.into_iter().map(|key| format!("\"{key}\" = \"{}\"\n", escaped(key)));
        Some(format!(
            "{}[labels.{}]\n{}",
            include_str!("labels.toml"),
            labels.code,
            lines.collect::<String>()
        ))
    }
}

fn read(table: &Spanned<DeValue<'_>>) -> Result<Languages, LabelError> {
    let misplaced = |at: usize| (at, "labels stand under their language, such as `[labels.cs]`".to_owned());
    let built_in = Languages::built_in();
    let mut all = built_in.all[..LEADING_LANGUAGES].to_vec();
    for (code, labels) in table.get_ref().as_table().ok_or_else(|| misplaced(table.span().start))? {
        let (at, code): (usize, &str) = (code.span().start, &code.get_ref().replace('_', "-"));
        let labels =
            labels.get_ref().as_table().filter(|_| is_language(code)).ok_or_else(|| misplaced(at))?;
        if let Some(meant) = language_tag(code) {
            return Err((at, format!("unknown language `{code}`: did you mean `{meant}`?")));
        }
        let position = all.iter().position(|labels| labels.code == code).unwrap_or(all.len());
        if position == all.len() {
            let mut language = built_in.all[built_in.position(code).unwrap_or(0)].clone();
            if built_in.position(code).is_none() {
                language.set("marc", marc_language_code(code).unwrap_or_default());
            }
            language.code = code.to_owned();
            all.push(language);
        }
        // A label for any value replaces the built-in ones, and gives way to the profile's own.
        let mut changes = flatten(labels);
        changes.sort_by_key(|label| !label.key.ends_with(".any"));
        for label in changes {
            set(&mut all[position], &label).map_err(|cause| (label.span.start, cause))?;
        }
    }
    let named = all.len();
    for labels in &built_in.all {
        if all.iter().all(|own| own.code != labels.code) {
            all.push(labels.clone());
        }
    }
    Ok(Languages::new(all, named, &built_in.all))
}

fn is_language(code: &str) -> bool {
    let mut subtags = code.split('-');
    let is_primary =
        |tag: &str| (2..=3).contains(&tag.len()) && tag.bytes().all(|byte| byte.is_ascii_lowercase());
    subtags.next().is_some_and(is_primary)
        && subtags.all(|tag| tag.bytes().all(|byte| byte.is_ascii_alphanumeric()))
}

fn set(labels: &mut Labels, Label { key, text, .. }: &Label<'_>) -> Result<(), String> {
    let (group, name) = key.split_once('.').unwrap_or((key, ""));
    let is_tag = tag_of(key).is_some();
    // Any field may be given a label, and any relator or language code a word.
    let is_open = is_tag && (matches!(name, "any" | "blank") || matches!(name.as_bytes(), [b'0'..=b'9']))
        || matches!(group, "role" | "language") && name.len() == 3;
    if !is_open && !labels.keys().any(|known| known == key) {
        let own = [format!("{group}.any"), format!("{group}.blank")];
        let meant = match name {
            "" if is_tag => Some(own[0].as_str()),
            "#" if is_tag => Some(own[1].as_str()),
            _ => nearest(key, own.iter().filter(|_| is_tag).map(String::as_str).chain(labels.keys())),
        };
        let hint = meant.map_or("`isbd profile --labels en` lists the keys".to_owned(), |meant| {
            format!("did you mean `{meant}`?")
        });
        return Err(format!("unknown label `{}`: {hint}", key.escape_debug()));
    }
    let text = text.filter(|text| !text.contains(char::is_control));
    let text =
        clean_value(text.ok_or_else(|| format!("the label `{key}` must be one line of text in quotes"))?);
    let is_replaced = |known: &&str| name == "any" && tag_of(known) == tag_of(key) && !known.contains('-');
    let replaced: Vec<String> = labels.keys().filter(is_replaced).map(String::from).collect();
    replaced.iter().chain([key]).for_each(|key| labels.set(key.clone(), text.to_string()));
    Ok(())
}

/// The word most like `wrong`, if any is like it.
pub fn nearest<'a>(wrong: &str, words: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = wrong.to_lowercase();
    let rated =
        words.map(|word| (strsim::jaro_winkler(&wrong, word), word)).filter(|(likeness, _)| *likeness > 0.7);
    rated.max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.cmp(a.1))).map(|(_, word)| word)
}
