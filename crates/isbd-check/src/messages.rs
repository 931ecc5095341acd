//! The words of findings, from `messages/`.

use std::collections::BTreeMap;
use std::fmt::{Display, Write};
use std::sync::LazyLock;

/// What fills the `{names}` of a message.
pub(crate) type Details<'a> = &'a [(&'a str, &'a dyn Display)];

/// The tables of one file, each named after the code of a rule.
#[derive(Debug)]
pub(crate) struct Messages(BTreeMap<String, BTreeMap<String, String>>);

static ENGLISH: LazyLock<Messages> = LazyLock::new(|| Messages::parse(include_str!("../messages/en.toml")));
static CZECH: LazyLock<Messages> = LazyLock::new(|| Messages::parse(include_str!("../messages/cs.toml")));

/// The language of the findings for a BCP 47 code. Slovak cataloguers read Czech, and all others get English.
pub fn language_of_messages(language: &str) -> &'static str {
    if matches!(language.split('-').next(), Some("cs" | "sk")) { "cs" } else { "en" }
}

impl Messages {
    fn parse(file: &str) -> Messages {
        Messages(toml::from_str(file).unwrap_or_default())
    }

    /// The messages for a BCP 47 code.
    pub fn of(language: &str) -> &'static Messages {
        if language_of_messages(language) == "cs" { &CZECH } else { &ENGLISH }
    }

    fn get(&self, table: &str, key: &str) -> Option<&str> {
        self.0.get(table)?.get(key).map(String::as_str)
    }

    /// A word of the text output.
    pub fn word(&self, key: &str) -> &str {
        self.get("words", key).unwrap_or_default()
    }

    /// The `cause` or `remedy` of a fault of reading, if this language has its own.
    pub fn of_fault(&self, code: &str, key: &str) -> Option<&str> {
        self.get("reading", &format!("{code}-{key}"))
    }

    /// The `cause` or `remedy` of a rule. A rule with several cases may have another for each: `cause-unspaced`.
    pub fn of_rule(&self, code: &str, key: &str, case: &str) -> &str {
        let of_case = || self.get(code, &format!("{key}-{case}"));
        (!case.is_empty()).then(of_case).flatten().or_else(|| self.get(code, key)).unwrap_or_default()
    }
}

/// The message with its `{names}` replaced. Braces in the details stay as they are.
pub(crate) fn fill(message: &str, details: &[Details<'_>]) -> String {
    let mut text = String::with_capacity(message.len() + 16);
    let mut parts = message.split('{');
    text.extend(parts.next());
    for (name, rest) in parts.filter_map(|part| part.split_once('}')) {
        let detail = details.iter().copied().flatten().find(|(known, _)| *known == name);
        debug_assert!(detail.is_some(), "nothing fills {name} in: {message}");
        if let Some((_, value)) = detail {
            // Writing to a string cannot fail.
            let _ = write!(text, "{value}");
        }
        text.push_str(rest);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::RULES;

    #[test]
    fn both_languages_have_the_same_messages_for_every_rule() {
        let keys = |messages: &'static Messages, table: &str| messages.0[table].keys().collect::<Vec<_>>();
        assert_eq!(keys(&ENGLISH, "words"), keys(&CZECH, "words"));
        for rule in RULES {
            assert_eq!(keys(&ENGLISH, rule.code), keys(&CZECH, rule.code));
            assert!(ENGLISH.get(rule.code, "cause").is_some() && ENGLISH.get(rule.code, "remedy").is_some());
        }
        assert_eq!(ENGLISH.0.len(), RULES.len() + 1);
    }

    #[test]
    fn slovak_falls_back_on_czech_and_german_on_english() {
        assert_eq!(Messages::of("sk").word("error"), "chyba");
        assert_eq!(Messages::of("de").word("error"), "error");
    }

    #[test]
    fn record_text_is_not_read_as_a_name() {
        assert_eq!(fill("{text} in {tag}", &[&[("text", &"{tag}"), ("tag", &245)]]), "{tag} in 245");
    }
}
