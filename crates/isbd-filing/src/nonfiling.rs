//! The count of non-filing characters, and what to do when it is wrong.

use isbd_marc::text::non_sort;
use isbd_record::Diagnostic;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use crate::articles::{WIDELY_QUOTED, any_article_end, article_end, attached_article_end, is_letter_a};
use crate::faults::{UNCOUNTED_ARTICLE, WRONG_COUNT};
use crate::form::{self, is_apostrophe, is_word};
use crate::roles::AccessPoint;

/// Where warnings go; nowhere if the field has been, or will be, warned of by another key.
pub(crate) type Warnings<'a> = Option<&'a mut Vec<Diagnostic>>;

/// How many bytes of the field's first subfield, once trimmed, do not file.
pub(crate) fn skipped(point: &AccessPoint, recorded: &str, warnings: Warnings) -> usize {
    let title = form::trim(recorded);
    // Marks and a count never apply to the same text.
    if let Some(end) = non_sort::opening_end(title) {
        return end;
    }
    let Some(count) = point.nonfiling_count() else { return 0 };
    if count == 0 {
        if let Some(warnings) = warnings {
            warnings.extend(uncounted_article(point, title));
        }
        return 0;
    }
    let sound_cut = |count| after_decomposed(title, count).filter(|cut| is_sound(title, *cut));
    // Spaces before the article count, but many have crept in after the counting.
    let spaces = recorded.bytes().take_while(|byte| *byte == b' ').count();
    if let Some(cut) = sound_cut(count).or_else(|| sound_cut(count.checked_sub(spaces)?)) {
        return cut;
    }
    let cut = nearest_sound(title, count, point.language());
    if let Some(warnings) = warnings {
        let filed = quoted(title[cut..].trim_start_matches(|character| !is_word(character)));
        let cause = format!("a non-filing count of {count} does not fit {}; filed as {filed}", quoted(title));
        warnings.push(WRONG_COUNT.because(cause).in_field(point.recorded_tag));
    }
    cut
}

/// The offset after `count` characters as MARC counts them, each diacritic being one.
/// None if that is beyond the text or inside a composed letter.
pub(crate) fn after_decomposed(title: &str, count: usize) -> Option<usize> {
    if title.as_bytes().get(..=count).is_some_and(<[u8]>::is_ascii) {
        return Some(count);
    }
    let mut counted = 0;
    for (at, character) in title.char_indices() {
        if counted >= count {
            return (counted == count).then_some(at);
        }
        decompose_canonical(character, |_| counted += 1);
    }
    None
}

pub(crate) fn is_sound(title: &str, cut: usize) -> bool {
    let (skipped, rest) = title.split_at(cut);
    if !rest.contains(is_word) || rest.starts_with(is_combining_mark) {
        return false;
    }
    match skipped.strip_suffix(is_apostrophe) {
        // `L'été` may be cut here, `Don't` may not.
        Some(word) if word.ends_with(is_word) && rest.starts_with(is_word) => {
            any_article_end(title) == Some(word.len())
        }
        _ if !skipped.ends_with(is_word) => true,
        _ if rest.starts_with(is_word) => attached_article_end(title) == Some(cut),
        // The space was not counted: believable after an article, but `Dogs and cats` has none.
        _ => any_article_end(title) == Some(cut),
    }
}

fn nearest_sound(title: &str, count: usize, language: Option<&str>) -> usize {
    // `Die` may be an English verb, so a foreign article is believed only if the count nearly fits it.
    let is_likely = |end: &usize| language.is_none() || right_count(title, *end).abs_diff(count) == 1;
    // An older practice also counted the accent on the first letter that files.
    let before_accent = || {
        let cut = after_decomposed(title, count - 1)?;
        let is_accented = title[cut..].nfd().nth(1).is_some_and(is_combining_mark);
        (is_accented && is_sound(title, cut)).then_some(cut)
    };
    article_end(title, language.as_slice())
        .or_else(|| article_end(title, &WIDELY_QUOTED).filter(is_likely))
        .or_else(|| attached_article_end(title))
        .or_else(before_accent)
        .unwrap_or(0)
}

/// The count for an article that ends at this offset.
pub(crate) fn right_count(title: &str, end: usize) -> usize {
    title[..end + title[end..].find(is_word).unwrap_or(0)].nfd().count()
}

fn uncounted_article(point: &AccessPoint, title: &str) -> Option<Diagnostic> {
    let end = article_end(title, &[point.language()?]).filter(|_| !is_letter_a(title))?;
    let count = right_count(title, end);
    let cause = format!("{} files under its article: the non-filing count is 0, not {count}", quoted(title));
    Some(UNCOUNTED_ARTICLE.because(cause).in_field(point.recorded_tag))
}

/// The opening of a title, safe to print.
fn quoted(title: &str) -> String {
    let mut characters = title.nfc().filter(|character| !character.is_control());
    let opening: String = characters.by_ref().take(30).collect();
    format!("`{}{}`", opening.trim_end(), if characters.next().is_some() { "…" } else { "" })
}
