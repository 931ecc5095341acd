//! The `[labels.LANGUAGE]` tables of a profile.

use std::ops::Range;

use isbd_record::{language_tag, marc_language_code};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::error::nearest;
use crate::labels::{LEADING_LANGUAGES, Labels, Languages, tag_of};
use crate::text::clean_value;

/// An offset in the profile, and what is wrong there.
type Refusal = (usize, String);

/// One label of a TOML table, under its dotted key.
struct Entry<'a> {
    key: String,
    /// None where the value is no string.
    text: Option<&'a str>,
    span: Range<usize>,
}

fn entries<'a>(table: &'a DeTable<'_>) -> Vec<Entry<'a>> {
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

/// The built-in languages with the profile's changes.
pub(super) fn read(table: &Spanned<DeValue<'_>>) -> Result<Languages, Refusal> {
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
        let mut entries = entries(labels);
        entries.sort_by_key(|entry| !entry.key.ends_with(".any"));
        for entry in entries {
            set(&mut all[position], &entry).map_err(|cause| (entry.span.start, cause))?;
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

fn set(labels: &mut Labels, Entry { key, text, .. }: &Entry<'_>) -> Result<(), String> {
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
        let hint = meant
            .map_or("`isbd profile` lists the keys".to_owned(), |meant| format!("did you mean `{meant}`?"));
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

/// Every built-in label, commented out.
pub(super) fn defaults() -> String {
    let mut text = include_str!("labels.toml").to_owned();
    for labels in &Languages::built_in().all {
        let mut keys: Vec<&str> = labels.keys().collect();
        keys.sort_unstable();
        text += &format!("\n# [labels.{}]\n", labels.code);
        keys.into_iter().for_each(|key| text += &format!("# \"{key}\" = \"{}\"\n", labels.get(key)));
    }
    text
}
