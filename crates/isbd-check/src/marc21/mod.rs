//! The rules of the MARC 21 Format for Bibliographic Data.

mod address;
mod agreement;
mod codes;
mod fixed;
mod leader;
mod links;
mod marks;
mod numbers;
mod structure;
mod typed;
mod udc;

pub(crate) use agreement::{MAIN_ENTRIES, SERIES_ENTRIES};
pub(crate) use leader::names_rda;
pub(crate) use structure::check_structure;

use isbd_describe::Convention;
use isbd_marc::heading;

use crate::checker::FieldChecks;
use crate::checker::Fields::*;
use crate::examination::Examination;

/// A check passes over the tags in its ranges that it has nothing to say about.
pub(crate) static FIELD_CHECKS: FieldChecks = &[
    (Tagged(&[5..=5]), fixed::timestamp),
    (Tagged(&[6..=8]), fixed::check),
    (Tagged(&[40..=40]), leader::cataloguing_form),
    (Tagged(&[80..=80]), udc::check),
    (Tagged(&[856..=856]), address::check),
    (Tagged(&[40..=41, 242..=242, 377..=377, 775..=775]), codes::languages),
    (Tagged(&[43..=43]), codes::areas),
    (Defined(|field| field.subfields.has(b'4')), codes::relators),
    (Displayed(Convention::has_numbers), numbers::check),
    (Tagged(&[16..=16, 24..=24, 41..=41, 72..=72, 600..=657]), agreement::source),
    (Tagged(&[240..=240]), agreement::uniform_title),
    (Tagged(&[245..=245]), agreement::title),
    (Tagged(&[321..=321]), agreement::former_frequency),
    (Tagged(&[490..=490]), agreement::series),
    (Tagged(&[505..=505]), agreement::contents),
    (Tagged(&[17..=17, 246..=246, 526..=526, 760..=777, 786..=788]), agreement::display_text),
    (
        Defined(|field| heading(field.tag).is_some_and(|heading| heading.nonfiling.is_some())),
        agreement::nonfiling,
    ),
    (Displayed(Convention::is_note), typed::label),
    (Displayed(|convention| convention.generated_brackets().is_some()), typed::brackets),
    (Tagged(&[242..=264, 300..=300, 440..=490]), marks::check),
];

/// The rules that look at the record as a whole, once its fields have been checked.
pub(crate) fn check_record(examined: &Examination<'_>) {
    leader::check_record(examined);
    agreement::check_record(examined);
    links::check_record(examined);
}
