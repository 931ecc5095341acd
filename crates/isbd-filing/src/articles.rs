//! Initial articles.

use unicode_normalization::UnicodeNormalization;

use crate::form::{is_apostrophe, is_word};

/// By MARC language code. An elided or hyphenated article has its mark.
const ARTICLES: [(&str, &str); 27] = [
    ("eng", "the a an"),
    ("ger", "der die das dem den des ein eine einem einen einer eines"),
    ("fre", "le la les l' un une"),
    ("spa", "el la lo los las un una"),
    ("ita", "il lo la i gli gl' le l' un uno una un'"),
    ("por", "o a os as um uma"),
    ("cat", "el els la les l' un una"),
    ("glg", "o a os as un unha"),
    ("rum", "un o"),
    ("dut", "de het een eene 't 'n"),
    ("afr", "die 'n"),
    ("dan", "den det de en et"),
    ("nor", "den det de dei en ei ein eit et"),
    ("swe", "den det de en ett"),
    ("ice", "hinn hin hið hinir hinar"),
    ("hun", "a az egy"),
    ("gle", "an na"),
    ("wel", "y yr"),
    ("epo", "la"),
    ("mlt", "il- l-"),
    ("haw", "ka ke na he"),
    ("tgl", "ang mga"),
    ("gre", "ho hē to hoi hai ta tōn o ē i oi hena henas mia ο η το οι τα των ένα ένας μια μία"),
    ("grc", "ho hē to hoi hai ta tōn tou tēs ὁ ἡ τὸ τό οἱ αἱ τὰ τά τῶν"),
    ("ara", "al- el-"),
    ("heb", "ha- he-"),
    ("yid", "der di dos a an דער די דאס"),
];

/// The Arabic and Hebrew articles, which are written as one word with their noun.
const ATTACHED: [&str; 2] = ["ال", "ה"];

/// No article is longer, even decomposed.
const LONGEST: usize = 12;
const LONGEST_IN_ASCII: usize = 5;

/// The languages whose titles turn up in the records of any other.
pub(crate) const WIDELY_QUOTED: [&str; 5] = ["eng", "ger", "fre", "spa", "ita"];

/// Whether the articles of this language are known.
pub(crate) fn is_listed(language: &str) -> bool {
    ARTICLES.iter().any(|(code, _)| *code == language)
}

/// Where an initial article of any language ends.
pub(crate) fn any_article_end(title: &str) -> Option<usize> {
    article_end(title, &ARTICLES.map(|(language, _)| language))
}

/// Where an initial article of one of these languages ends.
pub(crate) fn article_end(title: &str, languages: &[&str]) -> Option<usize> {
    let start = title.find(is_word)?;
    let (before, rest) = title.split_at(start);
    let (word, after) = rest.split_at(rest.find(|character| !is_word(character))?);
    if word.len() > LONGEST || word.is_ascii() && word.len() > LONGEST_IN_ASCII {
        return None;
    }
    let clitic = before.ends_with(is_apostrophe);
    let is_meant = |article: &str| {
        let bare = article.trim_matches(['\'', '-']);
        let is_set_off = || match article.as_bytes() {
            [.., b'\''] => after.starts_with(is_apostrophe),
            [.., b'-'] => after.starts_with('-'),
            [b'\'', ..] => clitic && after.starts_with(char::is_whitespace),
            // Other marks make it a letter or an initial: `A-frame`, `A. Lincoln`.
            _ => after.starts_with(|next: char| next.is_whitespace() || "\"“„«]…".contains(next)),
        };
        let is_same = match word.is_ascii() {
            true => word.eq_ignore_ascii_case(bare),
            false => !bare.is_ascii() && word.nfc().flat_map(char::to_lowercase).eq(bare.chars()),
        };
        is_same && is_set_off()
    };
    let mut lists = ARTICLES.iter().filter(|(code, _)| languages.contains(code));
    // An article is at most one mark longer than its word, which rules out most of them at once.
    let may_fit = |article: &&str| !word.is_ascii() || (word.len()..=word.len() + 1).contains(&article.len());
    let found = lists.any(|(_, list)| list.split_ascii_whitespace().filter(may_fit).any(is_meant))
        && after.contains(is_word);
    found.then_some(start + word.len())
}

/// Where an initial article ends that is joined to its noun.
pub(crate) fn attached_article_end(title: &str) -> Option<usize> {
    let rest = title.trim_start_matches(|character| !is_word(character));
    let noun = ATTACHED.iter().find_map(|article| rest.strip_prefix(article))?;
    let noun = noun.trim_start_matches(unicode_normalization::char::is_combining_mark);
    noun.starts_with(is_word).then_some(title.len() - noun.len())
}

/// Whether an initial `A` is rather the letter: *A to Z*, *A B C*, *A is for apple*.
pub(crate) fn is_letter_a(title: &str) -> bool {
    let mut words = title.split_whitespace();
    words.next() == Some("A")
        && words.next().is_some_and(|next| ["to", "is", "and", "&", "B"].contains(&next))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_article_is_found() {
        for (language, list) in ARTICLES {
            for article in list.split(' ') {
                let space = if article.ends_with(['\'', '-']) { "" } else { " " };
                let title: String = format!("{article}{space}x").nfd().collect();
                assert!(article_end(&title, &[language]).is_some(), "{language}: {article}");
            }
        }
    }
}
