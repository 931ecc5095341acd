//! The `[links]` table of a profile: headings as searches of a library's own catalogue.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Deserialize;

use crate::AccessKind;

const PLACEHOLDER: &str = "{query}";

/// All but the unreserved characters of RFC 3986.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Links {
    name: Option<Pattern>,
    subject: Option<Pattern>,
    series: Option<Pattern>,
}

impl Links {
    #[inline]
    pub fn is_empty(&self) -> bool {
        [&self.name, &self.subject, &self.series].iter().all(|pattern| pattern.is_none())
    }

    pub fn pattern(&self, kind: AccessKind) -> Option<&Pattern> {
        match kind {
            AccessKind::MainEntry | AccessKind::Name => self.name.as_ref(),
            AccessKind::Subject => self.subject.as_ref(),
            AccessKind::Series => self.series.as_ref(),
            AccessKind::Title => None,
        }
    }
}

/// An address with a place for a heading.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Pattern(String);

impl Pattern {
    pub fn fill(&self, heading: &str) -> String {
        self.0.replace(PLACEHOLDER, &utf8_percent_encode(heading, ESCAPED).to_string())
    }
}

impl TryFrom<String> for Pattern {
    type Error = String;

    fn try_from(pattern: String) -> Result<Pattern, String> {
        let Some((start, _)) = pattern.split_once(PLACEHOLDER) else {
            return Err(format!("a link needs `{PLACEHOLDER}` where the heading goes"));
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
            "a link is an http or https address or a path, without spaces and with `{PLACEHOLDER}` after the host"
        ))
    }
}
