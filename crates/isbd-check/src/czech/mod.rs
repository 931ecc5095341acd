//! What the Czech manuals add to MARC 21, and where they keep what it has given up.

mod areas;
mod minimal;
mod notes;
mod series;
mod stops;
mod titles;
mod variants;

use isbd_record::Tag;

use crate::checker::FieldChecks;
use crate::checker::Fields::Tagged;
use crate::examination::Examination;

pub(crate) static FIELD_CHECKS: FieldChecks = &[
    // The manuals disagree on the closing stop of notes and of series added entries.
    (Tagged(&[100..=490, 600..=752]), stops::closing_stop),
    (Tagged(&[210..=210]), titles::abbreviated_title),
    (Tagged(&[242..=242]), titles::translation),
    (Tagged(&[243..=243]), titles::collective_title),
    (Tagged(&[245..=245]), titles::title),
    (Tagged(&[245..=245, 250..=250]), areas::uncoded_element),
    (Tagged(&[246..=247]), variants::article),
    (Tagged(&[246..=246]), variants::variant),
    (Tagged(&[247..=247]), variants::former_title),
    (Tagged(&[260..=260]), areas::publisher),
    (Tagged(&[310..=310]), areas::frequency),
    (Tagged(&[362..=362]), areas::numbering),
    (Tagged(&[490..=490]), series::statement),
    (Tagged(&[500..=588]), notes::field_of_note),
    (Tagged(&[501..=501, 547..=547, 550..=550]), notes::companion),
    (Tagged(&[505..=505]), notes::contents),
];

/// The rules that look at the record as a whole.
pub(crate) fn check_record(examined: &Examination<'_>) {
    areas::check_repeats(examined);
    variants::check_order(examined);
    series::check_entries(examined);
    if examined.is_minimal {
        minimal::check_record(examined);
    }
}

/// The course teaches 440, which MARC 21 has made obsolete.
pub(crate) fn keeps_tag(tag: Tag) -> bool {
    tag == 440
}

/// The course puts the source of a numbering in 362 $b, where MARC 21 has $z. The National Library's
/// records have a flag of its system in 856 $4.
pub(crate) fn keeps_subfield(tag: Tag, code: u8) -> bool {
    tag == 362 && code == b'b' || tag == 856 && code == b'4'
}
