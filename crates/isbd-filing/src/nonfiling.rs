//! The count of non-filing characters, and what to do when it is wrong.

use isbd_record::{Diagnostic, Record, Tag};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_canonical, is_combining_mark};

use crate::articles::{article_end, attached_article_end, is_letter_a};
use crate::faults::{UNCOUNTED_ARTICLE, WRONG_COUNT};
use crate::form::{is_apostrophe, is_word};

/// Where the warnings about one record go.
pub(crate) struct Warnings<'a> {
    pub(crate) record: &'a Record<'a>,
    pub(crate) diagnostics: &'a mut Vec<Diagnostic>,
}

/// How many bytes of `title` do not file, given the count in its field's indicator.
pub(crate) fn skipped(title: &str, count: u8, tag: Tag, warnings: Option<&mut Warnings>) -> usize {
    if count == 0 {
        if let Some(warnings) = warnings {
            warnings.check_for_article(title, tag);
        }
        return 0;
    }
    let cut = after_decomposed(title, count);
    if let Some(cut) = cut.filter(|cut| is_sound(title, *cut)) {
        return cut;
    }
    let cut = nearest_sound(title, count);
    if let Some(warnings) = warnings {
        let filed = quoted(title[cut..].trim_start_matches(|character| !is_word(character)));
        let cause = format!("a non-filing count of {count} does not fit {}; filed as {filed}", quoted(title));
        warnings.diagnostics.push(WRONG_COUNT.because(cause).in_field(tag));
    }
    cut
}

/// The offset after `count` characters as MARC counts them, each diacritic being one.
/// None if that is beyond the text or inside a composed letter.
fn after_decomposed(title: &str, count: u8) -> Option<usize> {
    let count = usize::from(count);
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

fn is_sound(title: &str, cut: usize) -> bool {
    let (skipped, rest) = title.split_at(cut);
    if !rest.contains(is_word) || rest.starts_with(is_combining_mark) {
        return false;
    }
    match skipped.strip_suffix(is_apostrophe) {
        // `L'été` may be cut here, `Don't` may not.
        Some(word) if word.ends_with(is_word) && rest.starts_with(is_word) => {
            article_end(title, None) == Some(word.len())
        }
        _ if !skipped.ends_with(is_word) => true,
        _ if rest.starts_with(is_word) => attached_article_end(title) == Some(cut),
        // The space was not counted: believable after an article, but `Dogs and cats` has none.
        _ => article_end(title, None) == Some(cut),
    }
}

fn nearest_sound(title: &str, count: u8) -> usize {
    // An older practice also counted the accent on the first letter that files.
    let before_accent = || {
        let cut = after_decomposed(title, count.checked_sub(1)?)?;
        let is_accented = title[cut..].nfd().nth(1).is_some_and(is_combining_mark);
        (is_accented && is_sound(title, cut)).then_some(cut)
    };
    article_end(title, None).or_else(|| attached_article_end(title)).or_else(before_accent).unwrap_or(0)
}

impl Warnings<'_> {
    fn check_for_article(&mut self, title: &str, tag: Tag) {
        let Some(language) = language_of(self.record) else { return };
        let Some(end) = article_end(title, Some(language)).filter(|_| !is_letter_a(title)) else { return };
        let skipped = title.len() - title[end..].trim_start_matches(|character| !is_word(character)).len();
        let count = title[..skipped].nfd().count();
        let cause =
            format!("{} files under its article: the non-filing count is 0, not {count}", quoted(title));
        self.diagnostics.push(UNCOUNTED_ARTICLE.because(cause).in_field(tag));
    }
}

/// The language of the item: 008/35-37, else the first in 041.
fn language_of<'a>(record: &Record<'a>) -> Option<&'a str> {
    let coded = record.first(Tag::new(8)).and_then(|field| field.data.get(35..38));
    let coded = coded.filter(|code| code.bytes().all(|byte| byte.is_ascii_lowercase()));
    coded.or_else(|| record.first(Tag::new(41))?.get(b'a')?.trim().get(..3))
}

/// The opening of a title, safe to print.
fn quoted(title: &str) -> String {
    let mut characters = title.nfc().filter(|character| !character.is_control());
    let opening: String = characters.by_ref().take(30).collect();
    format!("`{}{}`", opening.trim_end(), if characters.next().is_some() { "…" } else { "" })
}
