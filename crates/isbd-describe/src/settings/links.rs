//! The `[links]` table of a profile: headings and records as addresses in a library's own catalogue.

use std::fmt;

use isbd_record::Subfield;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::de::value::SeqAccessDeserializer;
use serde::{Deserialize, Deserializer, de};

const PLACEHOLDERS: [&str; 12] = [
    "{query}", "{entry}", "{name}", "{title}", "{id}", "{issn}", "{isbn}", "{0}", "{1}", "{7}", "{9}", "{w}",
];

/// All but the unreserved characters of RFC 3986.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The patterns of addresses, by what they link.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Links {
    pub(crate) name: Patterns,
    pub(crate) title: Patterns,
    pub(crate) name_title: Patterns,
    pub(crate) subject: Patterns,
    pub(crate) subject_level: Patterns,
    pub(crate) series: Patterns,
    pub(crate) publisher: Patterns,
    pub(crate) related: Patterns,
    pub(crate) record: Patterns,
}

impl Links {
    pub(crate) fn is_empty(&self) -> bool {
        let Links { name, title, name_title, subject, subject_level, series, publisher, related, record } =
            self;
        [name, title, name_title, subject, subject_level, series, publisher, related, record]
            .iter()
            .all(|it| it.is_empty())
    }
}

/// What a field has for the placeholders. What it lacks is empty.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Filling<'a> {
    pub query: &'a str,
    pub entry: &'a str,
    pub name: &'a str,
    pub title: &'a str,
    pub id: &'a str,
    pub issn: &'a str,
    pub isbn: &'a str,
    pub ids: &'a [Subfield<'a>],
}

impl Filling<'_> {
    fn get(&self, placeholder: &str) -> Option<&str> {
        let value = match placeholder {
            "{query}" => self.query,
            "{entry}" => self.entry,
            "{name}" => self.name,
            "{title}" => self.title,
            "{id}" => self.id,
            "{issn}" => self.issn,
            "{isbn}" => self.isbn,
            code => self.ids.iter().find(|id| code.as_bytes().get(1) == Some(&id.code))?.value,
        };
        // In a path, dots alone would lead to another folder.
        Some(value).filter(|value| !matches!(*value, "" | "." | ".."))
    }
}

/// One pattern, or several to be tried in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Patterns(Vec<Pattern>);

impl Patterns {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The address that the first pattern gives whose placeholders can all be filled.
    pub fn fill(&self, filling: &Filling<'_>) -> Option<String> {
        self.0.iter().find_map(|Pattern(pattern)| {
            let (mut link, mut rest) = (String::new(), pattern.as_str());
            while let Some((before, placeholder, after)) = split_at_placeholder(rest) {
                link.push_str(before);
                let value = filling.get(placeholder)?;
                // Inside the quotation marks of a phrase search, one more would end the phrase, and so might a backslash.
                let written = &pattern[..pattern.len() - after.len()];
                let is_in_phrase = (written.matches('"').count() + written.matches("%22").count()) % 2 == 1;
                let parts = value.split(|c| is_in_phrase && matches!(c, '"' | '\\'));
                link.extend(parts.flat_map(|part| utf8_percent_encode(part, ESCAPED)));
                rest = after;
            }
            Some(link + rest)
        })
    }
}

/// Other braces are part of the address.
fn split_at_placeholder(pattern: &str) -> Option<(&str, &'static str, &str)> {
    pattern.match_indices('{').find_map(|(at, _)| {
        let after = |placeholder: &&'static str| {
            Some((&pattern[..at], *placeholder, pattern[at..].strip_prefix(placeholder)?))
        };
        PLACEHOLDERS.iter().find_map(after)
    })
}

impl<'de> Deserialize<'de> for Patterns {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Patterns, D::Error> {
        struct OneOrSeveral;

        impl<'de> de::Visitor<'de> for OneOrSeveral {
            type Value = Vec<Pattern>;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("an address in quotes, or a list of them")
            }

            fn visit_str<E: de::Error>(self, pattern: &str) -> Result<Vec<Pattern>, E> {
                Ok(vec![Pattern::try_from(pattern.to_owned()).map_err(E::custom)?])
            }

            fn visit_seq<A: de::SeqAccess<'de>>(self, patterns: A) -> Result<Vec<Pattern>, A::Error> {
                Vec::deserialize(SeqAccessDeserializer::new(patterns))
            }
        }

        deserializer.deserialize_any(OneOrSeveral).map(Patterns)
    }
}

/// An address with a place for a heading or an id.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
struct Pattern(String);

impl TryFrom<String> for Pattern {
    type Error = String;

    fn try_from(pattern: String) -> Result<Pattern, String> {
        let Some((start, placeholder, _)) = split_at_placeholder(&pattern) else {
            return Err(format!(
                "a link needs `{{query}}` where the heading goes, or one of {}",
                PLACEHOLDERS[1..].join(" ")
            ));
        };
        let after_host = ["https://", "http://", "//"].iter().find_map(|scheme| start.strip_prefix(scheme));
        // Record text may choose neither the scheme nor the host.
        let is_sound = match after_host {
            Some(rest) => rest.contains(['/', '?']),
            None => start.find([':', '/', '?', '#']).is_some_and(|at| !start[at..].starts_with(':')),
        };
        if is_sound && !pattern.contains(|c: char| c.is_control() || c.is_whitespace()) {
            return Ok(Pattern(pattern));
        }
        Err(format!(
            "a link is an http or https address or a path, without spaces and with `{placeholder}` after the host"
        ))
    }
}
