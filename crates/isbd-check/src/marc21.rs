//! The rules of the MARC 21 Format for Bibliographic Data.

mod agreement;
mod codes;
mod fixed;
mod links;
mod marks;
mod numbers;
mod structure;
mod typed;

pub(crate) use agreement::{MAIN_ENTRIES, SERIES_ENTRIES};
pub(crate) use structure::check_structure;

use crate::checker::FieldChecks;
use crate::subject::Subject;

/// A check passes over the tags in its ranges that it has nothing to say about.
pub(crate) static FIELD_CHECKS: FieldChecks = &[
    (&[5..=8], fixed::length),
    (&[8..=8, 40..=41, 242..=242, 377..=377, 775..=775], codes::languages),
    (&[43..=43], codes::areas),
    (&[100..=111, 600..=662, 700..=752, 800..=830], codes::relators),
    (&[20..=24, 247..=247, 400..=581, 700..=830], numbers::check),
    (&[16..=16, 24..=24, 41..=41, 72..=72, 600..=657], agreement::source),
    (&[240..=240], agreement::uniform_title),
    (&[245..=245], agreement::title),
    (&[321..=321], agreement::former_frequency),
    (&[490..=490], agreement::series),
    (&[505..=505], agreement::contents),
    (&[17..=17, 246..=246, 526..=526, 760..=777, 786..=788], agreement::display_text),
    (&[130..=130, 222..=245, 440..=440, 630..=630, 730..=740, 830..=830], agreement::nonfiling),
    (&[242..=242, 246..=247, 307..=307, 505..=588, 760..=787], typed::label),
    (&[240..=243, 440..=490], typed::brackets),
    (&[242..=264, 300..=300, 440..=490], marks::check),
];

/// The rules that look at the record as a whole, once its fields have been checked.
pub(crate) fn check_record(subject: &Subject<'_>) {
    fixed::check_record(subject);
    agreement::check_record(subject);
    links::check_record(subject);
}
