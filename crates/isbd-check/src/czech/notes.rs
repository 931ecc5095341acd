//! Notes: which field each belongs in, and what goes with it.

use std::sync::LazyLock;

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

/// The rows of `notes.tsv`.
static MISPLACED: LazyLock<Vec<[&str; 4]>> = LazyLock::new(|| {
    let rows = include_str!("notes.tsv").lines().filter(|line| !line.starts_with('#')).skip(1);
    let cells = rows.map(|row| row.split('\t'));
    cells.map(|mut cells| std::array::from_fn(|_| cells.next().unwrap_or_default())).collect()
});

/// The words that open the note on a work that was printed with the one described.
const PRINTED_WITH: &str = "Obsahuje též";

pub(super) fn field_of_note(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let mut rows = MISPLACED.iter().filter(|[tag, ..]| *tag == checked.field.tag.as_str()).peekable();
    let (Some(_), Some(note)) = (rows.peek(), checked.field.get(b'a')) else { return };
    let note = note.trim().trim_end_matches('.').to_lowercase();
    let is_excused = |words: &str| words.split_whitespace().any(|word| note.contains(word));
    if let Some([_, wanted, ..]) = rows.find(|[.., text, unless]| fits(&note, text) && !is_excused(unless)) {
        examined.report(NOTE_IN_WRONG_FIELD, checked.position, &[("wanted", wanted)]);
    }
}

/// Whether the text is the pattern, in which `*` stands for any characters.
fn fits(text: &str, pattern: &str) -> bool {
    let Some((opening, pattern)) = pattern.split_once('*') else { return text == pattern };
    let (middle, ending) = pattern.rsplit_once('*').unwrap_or(("", pattern));
    text.strip_prefix(opening)
        .and_then(|text| text.strip_suffix(ending))
        .is_some_and(|it| it.contains(middle))
}

/// A note that explains another field, or calls for one.
pub(super) fn companion(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let is_printed_with = || checked.texts().next().is_some_and(|note| note.value.starts_with(PRINTED_WITH));
    let companions: &[u16] = match checked.field.tag.number() {
        Some(501) if is_printed_with() => &[700, 710, 711, 730, 740],
        Some(547) => &[247, 246],
        Some(550) => &[710, 711, 700, 110, 111, 810],
        _ => return,
    };
    if examined.is_whole() && !examined.has(companions) {
        examined.report(NOTE_WITHOUT_FIELD, checked.position, &[("wanted", &companions[0])]);
    }
}

/// The National Library's page prints the separator as one hyphen, so any dash after a space will do.
pub(super) fn contents(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if matches!(examined.record.leader().cataloguing_form(), b'c' | b'n') {
        return;
    }
    let runs_on = checked.pairs().any(|(previous, subfield)| {
        matches!((previous.code, subfield.code), (b't' | b'r', b't'))
            && previous.value.ends_with(char::is_alphanumeric)
            && subfield.value.starts_with(char::is_alphanumeric)
    });
    let is_tight = |text: &str| {
        text.match_indices("--").any(|(at, _)| {
            text[..at].ends_with(char::is_alphabetic) || text[at + 2..].starts_with(char::is_alphabetic)
        })
    };
    if runs_on || checked.texts().any(|subfield| subfield.code != b'u' && is_tight(subfield.value)) {
        examined.report(CONTENTS_SEPARATOR, checked.position, &[]);
    }
}
