//! The series statement (490).

use crate::examination::{CheckedField, Examination};
use crate::marc21::SERIES_ENTRIES;
use crate::rules::*;

pub(super) fn statement(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    for (previous, subfield) in checked.pairs().filter(|(previous, subfield)| previous.code == subfield.code)
    {
        let is_parallel = previous.value.ends_with('=') || subfield.value.starts_with('=');
        // A record without marks cannot show that a title is a parallel one.
        let has_marks = !matches!(examined.record.leader().cataloguing_form(), b'c' | b'n');
        match subfield.code {
            b'a' if has_marks && !is_parallel => {
                examined.report(SERIES_SUBFIELD_REPEATED, checked.position, &[])
            }
            b'v' if is_parallel => {
                examined.report_case(SERIES_SUBFIELD_REPEATED, "numbering", Some(checked.position), &[])
            }
            _ => {}
        }
    }
    if checked.texts().any(|subfield| subfield.code == b'a' && has_spaced_initials(subfield.value)) {
        examined.report(SERIES_SPACED_INITIALS, checked.position, &[]);
    }
}

fn has_spaced_initials(text: &str) -> bool {
    let is_initial = |word: &str| {
        let mut characters = word.trim_end_matches(',').chars();
        characters.next().is_some_and(char::is_uppercase) && characters.as_str() == "."
    };
    text.split(' ').zip(text.split(' ').skip(1)).any(|(word, next)| is_initial(word) && is_initial(next))
}

/// First indicator 0 says that there is no series added entry. A reproduction's series (533) may have one.
pub(super) fn check_entries(examined: &Examination<'_>) {
    let mut statements = examined.reading.all(490);
    if let Some(position) = examined.reading.positions(490).next()
        && examined.has(&SERIES_ENTRIES)
        && !examined.has(&[440, 533, 534])
        && statements.all(|statement| statement.ind1 == b'0')
    {
        examined.report(SERIES_ENTRY_NOT_CLAIMED, position, &[]);
    }
}
