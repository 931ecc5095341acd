//! Judges a count of non-filing characters. Filing forgives a count that is nearly right, and this does not.

use std::ops::RangeInclusive;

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
    let counts = |end: usize| counts(title, end);
    let own = article_end(title, language.as_slice()).filter(|_| !is_letter_a(title));
    if count == 0 {
        // `The` is no other word in any language, so it needs no code to prove it.
        let the = || article_end(title, &["eng"]).filter(|end| title[..*end].ends_with(['e', 'E']));
        return own.or_else(the).map(|end| *counts(end).start());
    }
    // Whoever counted has seen an article, so one of any language is believed.
    let any = any_article_end(title).or_else(|| attached_article_end(title));
    let spaces = recorded.len() - recorded.trim_start_matches(' ').len();
    let fits = |count: usize| any.is_some_and(|end| counts(end).contains(&count));
    if fits(count) || fits(count.saturating_sub(spaces)) {
        return None;
    }
    let is_foreign = language.is_some_and(|code| !is_listed(code) && !WITHOUT_ARTICLES.contains(&code));
    let cut = after_decomposed(title, count).filter(|cut| is_sound(title, *cut));
    if is_foreign && any.is_none() && cut.is_some_and(|cut| title[..cut].contains(is_word)) {
        return None;
    }
    let nearly_counted = any.filter(|_| fits(count - 1) || fits(count + 1));
    let article = own.or_else(|| article_end(title, &WIDELY_QUOTED)).or(nearly_counted);
    Some(article.map_or(0, |end| *counts(end).start()))
}

/// The counts that are right for an article that ends at this offset. An older practice also counted an ayn or
/// an alif that opens the next word, and a second space is as often counted as not.
fn counts(title: &str, end: usize) -> RangeInclusive<usize> {
    let gap = &title[end..end + title[end..].find(is_word).unwrap_or(0)];
    // The first character after the article always counts.
    let spare = gap.chars().skip(1).collect::<String>();
    let spare = if spare.chars().all(|it| " ʻʼʿʾ".contains(it)) { spare.chars().count() } else { 0 };
    let most = right_count(title, end);
    most.saturating_sub(spare)..=most
}

/// The article of one of these languages that opens a title.
pub fn initial_article<'a>(title: &'a str, languages: &[&str]) -> Option<&'a str> {
    let end = article_end(title, languages).filter(|_| !is_letter_a(title))?;
    title.get(title.find(is_word)?..end)
}
