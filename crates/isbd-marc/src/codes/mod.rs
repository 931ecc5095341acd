//! MARC's code lists for languages and relators. The words for the codes are in the language files.

mod language_tags;

use std::sync::OnceLock;

pub use language_tags::{language_tag, marc_language_code};

/// The codes of 008/35-37, 040 $b and 041.
pub static LANGUAGES: CodeList = CodeList::new(include_str!("languages.txt"));

/// The codes of $4 in a heading.
pub static RELATORS: CodeList = CodeList::new(include_str!("relators.txt"));

/// What a list says of a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// It may be used.
    Current,
    /// It was withdrawn, and older records still have it.
    Obsolete {
        /// The code to use instead, where there is a single one.
        successor: Option<&'static str>,
    },
    /// It was never in the list.
    Unknown,
}

/// One list of codes, which is read when it is first asked.
#[derive(Debug)]
pub struct CodeList {
    text: &'static str,
    entries: OnceLock<Vec<(&'static str, Standing)>>,
}

impl CodeList {
    const fn new(text: &'static str) -> CodeList {
        CodeList { text, entries: OnceLock::new() }
    }

    /// Codes are in lower case, so `ENG` is unknown.
    pub fn standing(&self, code: &str) -> Standing {
        let entries = self.entries();
        // Every code has three letters, which compare faster as a number than as text.
        let number = |code: &str| match *code.as_bytes() {
            [first, second, third] => u32::from_be_bytes([0, first, second, third]),
            _ => 0,
        };
        let found = entries.binary_search_by_key(&number(code), |entry| number(entry.0));
        found.map_or(Standing::Unknown, |at| entries[at].1)
    }

    /// Every code, current or obsolete, in alphabetical order.
    pub fn codes(&self) -> impl Iterator<Item = &'static str> {
        self.entries().iter().map(|entry| entry.0)
    }

    fn entries(&self) -> &[(&'static str, Standing)] {
        self.entries
            .get_or_init(|| self.text.lines().filter(|line| !line.starts_with('#')).map(entry).collect())
    }
}

fn entry(line: &'static str) -> (&'static str, Standing) {
    let Some(obsolete) = line.strip_prefix('-') else { return (line, Standing::Current) };
    match obsolete.split_once(' ') {
        Some((code, successor)) => (code, Standing::Obsolete { successor: Some(successor) }),
        None => (obsolete, Standing::Obsolete { successor: None }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_code_is_current_obsolete_or_unknown() {
        assert_eq!(LANGUAGES.standing("cze"), Standing::Current);
        assert_eq!(LANGUAGES.standing("scr"), Standing::Obsolete { successor: Some("hrv") });
        assert_eq!(LANGUAGES.standing("esk"), Standing::Obsolete { successor: None });
        assert_eq!(RELATORS.standing("wfw"), Standing::Current);
        assert_eq!(RELATORS.standing("clb"), Standing::Obsolete { successor: Some("ctb") });
        for code in ["ces", "ENG", "cs", "-scr", ""] {
            assert_eq!(LANGUAGES.standing(code), Standing::Unknown, "{code}");
        }
    }

    #[test]
    fn the_lists_are_in_order_and_every_successor_is_current() {
        for list in [&LANGUAGES, &RELATORS] {
            assert!(list.codes().is_sorted_by(|a, b| a < b));
            for (code, standing) in list.entries() {
                assert_eq!(code.len(), 3, "{code}");
                if let Standing::Obsolete { successor: Some(successor) } = standing {
                    assert_eq!(list.standing(successor), Standing::Current, "{code}");
                }
            }
        }
    }
}
