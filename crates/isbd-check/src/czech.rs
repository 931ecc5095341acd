//! What the Czech manuals add to MARC 21, and where they keep what it has given up.

mod areas;
mod notes;
mod series;
mod stops;
mod titles;
mod variants;

use isbd_record::Tag;

use crate::checker::FieldChecks;
use crate::subject::Subject;

pub(crate) static FIELD_CHECKS: FieldChecks = &[
    // The manuals disagree on the closing stop of notes and of series added entries.
    (&[100..=490, 600..=752], stops::closing_stop),
    (&[210..=210], titles::abbreviated_title),
    (&[242..=242], titles::translation),
    (&[243..=243], titles::collective_title),
    (&[245..=245], titles::title),
    (&[245..=245, 250..=250], areas::uncoded_element),
    (&[246..=247], variants::article),
    (&[246..=246], variants::variant),
    (&[247..=247], variants::former_title),
    (&[260..=260], areas::publisher),
    (&[310..=310], areas::frequency),
    (&[362..=362], areas::numbering),
    (&[490..=490], series::statement),
    (&[500..=588], notes::field_of_note),
    (&[501..=501, 547..=547, 550..=550], notes::companion),
    (&[505..=505], notes::contents),
];

/// The rules that look at the record as a whole.
pub(crate) fn check_record(subject: &Subject<'_>) {
    areas::check_repeats(subject);
    variants::check_order(subject);
    series::check_entries(subject);
}

/// The course teaches 440, which MARC 21 has made obsolete.
pub(crate) fn keeps_tag(tag: Tag) -> bool {
    tag == 440
}

/// The course puts the source of a numbering in 362 $b, where MARC 21 has $z.
pub(crate) fn keeps_subfield(tag: Tag, code: u8) -> bool {
    tag == 362 && code == b'b'
}

/// The letters and digits of a text, in lower case, so that two titles compare whatever their punctuation.
fn letters(text: &str) -> String {
    text.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
