//! Judges a count of non-filing characters. Filing forgives a count that is nearly right, and this does not.

use isbd_marc::text::{is_word, non_sort};

use crate::articles::{
    WIDELY_QUOTED, any_article_end, article_end, attached_article_end, is_letter_a, is_listed,
};
use crate::nonfiling::{after_decomposed, is_sound, right_count};

/// The MARC codes of some languages that have no articles.
const WITHOUT_ARTICLES: [&str; 8] = ["cze", "slo", "pol", "rus", "ukr", "lat", "fin", "slv"];

/// The count that a title should have, if `count` is wrong for it. `language` is the title's MARC code.
pub fn miscount(recorded: &str, count: usize, language: Option<&str>) -> Option<usize> {
    let title = recorded.trim();
    if non_sort::opening_end(title).is_some() {
        return None;
    }
    let own = article_end(title, language.as_slice()).filter(|_| !is_letter_a(title));
    let own = own.map(|end| right_count(title, end));
    if count == 0 {
        return own;
    }
    // Whoever counted has seen an article, so one of any language is believed.
    let any = any_article_end(title).or_else(|| attached_article_end(title));
    let any = any.map(|end| right_count(title, end));
    let spaces = recorded.len() - recorded.trim_start_matches(' ').len();
    if any.is_some_and(|right| count == right || count == right + spaces) {
        return None;
    }
    let is_foreign = language.is_some_and(|code| !is_listed(code) && !WITHOUT_ARTICLES.contains(&code));
    let cut = after_decomposed(title, count).filter(|cut| is_sound(title, *cut));
    if is_foreign && any.is_none() && cut.is_some_and(|cut| title[..cut].contains(is_word)) {
        return None;
    }
    let quoted = || article_end(title, &WIDELY_QUOTED).map(|end| right_count(title, end));
    Some(own.or_else(quoted).or(any.filter(|right| right.abs_diff(count) == 1)).unwrap_or(0))
}

/// The article of one of these languages that opens a title.
pub fn initial_article<'a>(title: &'a str, languages: &[&str]) -> Option<&'a str> {
    let end = article_end(title, languages).filter(|_| !is_letter_a(title))?;
    title.get(title.find(is_word)?..end)
}
