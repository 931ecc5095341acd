//! Whether a final stop is part of the word before it.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

static LISTED: LazyLock<FxHashSet<&'static str>> = LazyLock::new(|| {
    let lines = include_str!("abbreviations.txt").lines();
    lines.filter(|line| !line.starts_with('#')).flat_map(str::split_ascii_whitespace).collect()
});

/// From here on one character is a word, not an initial.
const FIRST_IDEOGRAPH: char = '\u{2e80}';

/// Whether `text` ends in a stop that belongs to an abbreviation, an initial or an ellipsis.
pub(crate) fn ends_in_abbreviation(text: &str) -> bool {
    let Some(text) = text.strip_suffix('.') else { return false };
    let ascii = text.bytes().rev().take_while(u8::is_ascii_alphabetic).count();
    let (before, word) = text.split_at(text.len() - ascii);
    // Most words are longer than two letters and all in ASCII, and only the list can tell.
    if ascii > 2 && before.bytes().next_back().is_none_or(|byte| byte.is_ascii()) {
        return is_listed(word);
    }
    let before =
        before.trim_end_matches(|c: char| c.is_alphabetic() || !c.is_ascii() && is_combining_mark(c));
    let word = &text[before.len()..];
    let mut letters = word.chars().filter(|c| c.is_alphabetic());
    match (letters.next(), letters.next()) {
        (None, _) => text.ends_with(".."),
        // Not the end of `1990s`, `Alzheimer's` or `0749-470X`.
        (Some(initial), None) => {
            initial < FIRST_IDEOGRAPH
                && !before.ends_with(|c: char| c.is_ascii_digit() || matches!(c, '\'' | '’'))
        }
        // `spol. s r.o.`, `M.Sc.`
        _ if word.len() == 2 && before.ends_with('.') => true,
        _ => is_listed(word),
    }
}

/// German joins an abbreviation to the word before it: `Taschenbuchausg.`
fn is_listed(word: &str) -> bool {
    LISTED.contains(word)
        || matches!(word.as_bytes().last_chunk(), Some(b"ausg" | b"aufl" | b"verl" | b"bibl"))
}

/// `text` without a final stop that only closes it.
pub(crate) fn without_closing_stop(text: &str) -> &str {
    match text.strip_suffix('.') {
        Some(rest) if !ends_in_abbreviation(text) => rest.trim_ascii_end(),
        _ => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stop_that_belongs_to_a_word_stays() {
        for text in
            ["Lee, Ann B.", "Fox, Tom, Jr.", "2nd ed.", "U.S.", "Čapek, Č.", "and so ...", "M.Sc.", "1. vyd."]
        {
            assert_eq!(without_closing_stop(text), text);
        }
    }

    #[test]
    fn a_closing_stop_goes() {
        for text in ["Novák, Jan", "1890-1938", "24 cm", "Ohio (State)", "the 1990s", "Alzheimer's", "李 白"]
        {
            assert_eq!(without_closing_stop(&format!("{text}.")), text);
        }
    }
}
