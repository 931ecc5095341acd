//! The one test of whether two texts say the same: by whole words, whatever their case and the marks between them.

use super::is_word;

/// How many words of a text are kept, so that comparing two long fields does not take quadratic time.
const MOST_WORDS: usize = 128;

/// The words of a text, in order.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|character| !is_word(character)).filter(|word| !word.is_empty())
}

/// A heading without the qualifier in parentheses that may follow it.
pub(crate) fn unqualified(heading: &str) -> &str {
    &heading[..heading.bytes().position(|byte| byte == b'(').unwrap_or(heading.len())]
}

/// Whether two words, or two whole texts, differ at most in case.
#[inline]
pub fn is_same(one: &str, other: &str) -> bool {
    // The two cases of a letter take the same number of bytes, but for a few that catalogues do not use.
    one.len() == other.len()
        && (one.eq_ignore_ascii_case(other) || !one.is_ascii() && is_same_in_small(one, other))
}

fn is_same_in_small(one: &str, other: &str) -> bool {
    one.chars().flat_map(char::to_lowercase).eq(other.chars().flat_map(char::to_lowercase))
}

/// Whether two texts have the same words in the same order.
pub fn are_same_words(one: &str, other: &str) -> bool {
    // Nearly all texts that differ do so in their first letter.
    if let (Some(one), Some(other)) = (one.bytes().next(), other.bytes().next())
        && one.is_ascii_alphanumeric()
        && other.is_ascii_alphanumeric()
        && !one.eq_ignore_ascii_case(&other)
    {
        return false;
    }
    let (mut ones, mut others) = (words(one), words(other));
    ones.all(|word| others.next().is_some_and(|other| is_same(word, other))) && others.next().is_none()
}

/// The words of some texts, to look others up in.
#[derive(Clone, Debug, Default)]
pub struct Words<'a>(Vec<&'a str>);

impl<'a> Words<'a> {
    /// The words of all these texts.
    pub fn of(texts: impl IntoIterator<Item = &'a str>) -> Words<'a> {
        let mut all = Vec::with_capacity(16);
        all.extend(texts.into_iter().flat_map(words).take(MOST_WORDS));
        Words(all)
    }

    /// Whether the word is among them.
    pub fn has(&self, word: &str) -> bool {
        self.0.iter().any(|own| is_same(own, word))
    }

    /// Whether every word of the text is among them, in any order.
    pub fn has_all(&self, text: &str) -> bool {
        words(text).all(|word| self.has(word))
    }

    /// The percentage of all their different words that both have.
    pub fn likeness(&self, other: &Words<'_>) -> usize {
        let shared = self.distinct().filter(|word| other.has(word)).count();
        100 * shared / (self.distinct().count() + other.distinct().count() - shared).max(1)
    }

    fn distinct(&self) -> impl Iterator<Item = &str> {
        let is_first =
            |(at, word): &(usize, &&str)| !self.0[..*at].iter().any(|earlier| is_same(earlier, word));
        self.0.iter().enumerate().filter(is_first).map(|(_, word)| *word)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_words_match() {
        let heading = Words::of(["Human rights", "Česko."]);
        assert!(heading.has_all("Rights, human (ČESKO)"));
        assert!(!heading.has_all("Oman") && !heading.has_all("Right") && !heading.has_all("Human wrongs"));
    }

    #[test]
    fn marks_and_case_do_not_tell_two_titles_apart() {
        assert!(are_same_words("Water, soil, and air.", "Water Soil and Air"));
        assert!(
            !are_same_words("Water and air", "Air and water") && !are_same_words("Water", "Water and air")
        );
    }
}
