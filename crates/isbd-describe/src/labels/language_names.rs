//! The names of languages, by MARC code.

use std::sync::LazyLock;

use isbd_marc::codes::{LANGUAGES, Standing};
use rustc_hash::FxHashMap;

use super::Labels;

/// The names in each row of the table, by its code. The row `code` says which language each column is in.
static ROWS: LazyLock<FxHashMap<&str, Vec<&str>>> = LazyLock::new(|| {
    let rows =
        include_str!("../../locales/language-names.tsv").lines().filter_map(|row| row.split_once('\t'));
    rows.map(|(code, names)| (code, names.split('\t').collect())).collect()
});

impl Labels {
    /// The name of the language with this MARC code, current or obsolete. Empty for any other code.
    pub fn language_name(&self, marc_code: &str) -> &str {
        match (self.of_code("language", marc_code), LANGUAGES.standing(marc_code)) {
            ("", Standing::Current) => cldr_name(marc_code, self.built_from).unwrap_or_default(),
            ("", Standing::Obsolete { successor: Some(successor) }) => self.language_name(successor),
            (name, _) => name,
        }
    }
}

fn cldr_name(marc_code: &str, language: &str) -> Option<&'static str> {
    let column = ROWS.get("code")?.iter().position(|own| *own == language)?;
    ROWS.get(marc_code)?.get(column).copied()
}
