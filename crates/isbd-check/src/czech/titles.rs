//! The title statement, and the titles that stand beside it.

use isbd_marc::text::{Words, are_same_words};
use isbd_record::Field;

use crate::examination::{CheckedField, Examination};
use crate::marc21::MAIN_ENTRIES;
use crate::rules::*;

pub(super) fn abbreviated_title(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let lacks_qualifier = |key_title: Field<'_>| key_title.get(b'b').is_none();
    if checked.field.ind2 == b' ' && checked.has(b"b") && examined.leading(222).is_some_and(lacks_qualifier) {
        examined.report(ABBREVIATED_TITLE_QUALIFIER, checked.position, &[]);
    }
}

pub(super) fn translation(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let (Some(title), Some(translation)) = (examined.leading(245), checked.field.get(b'a')) else { return };
    let text = title.data.replace("\u{1f}b", " ");
    let mut parallels = text.split('=').skip(1).filter_map(|parallel| parallel.split(['\u{1f}', ':']).next());
    if parallels.any(|parallel| are_same_words(parallel, translation)) {
        examined.report(TRANSLATION_IS_PARALLEL, checked.position, &[]);
    }
}

pub(super) fn collective_title(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    examined.report(COLLECTIVE_TITLE, checked.position, &[]);
}

pub(super) fn title(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if checked.field.ind1 == b'0' && examined.has(&MAIN_ENTRIES) {
        examined.report(TITLE_NOT_TRACED, checked.position, &[]);
    }
    if checked.has(b"h") {
        if is_printed_book(examined) {
            examined.report(MEDIUM_IN_PRINT, checked.position, &[]);
        } else if checked.pairs().any(|(previous, subfield)| previous.code == b'b' && subfield.code == b'h') {
            examined.report(MEDIUM_POSITION, checked.position, &[]);
        }
    }
    let is_first = || examined.reading.positions(245).next() == Some(checked.position);
    // Nobody looks for a part under a single letter.
    let is_name = |part: &str| part.chars().filter(|it| it.is_alphanumeric()).nth(1).is_some();
    let is_traced = |part: &str| {
        let has_part = |title: &Field<'_>| Words::of(title.subfields().map(|it| it.value)).has_all(part);
        let mut titles = examined.reading.all(246).chain(examined.reading.all(740));
        titles.any(|title| title.tag == 246 && title.ind2 == b'0' || has_part(&title))
    };
    if examined.is_whole()
        && checked.field.get(b'p').is_some_and(|part| is_name(part) && is_first() && !is_traced(part))
    {
        examined.report(PART_NOT_TRACED, checked.position, &[]);
    }
}

/// Whether the codes say printed text, and nothing says another carrier.
fn is_printed_book(examined: &Examination<'_>) -> bool {
    let leader = examined.record.leader();
    let form_of_item = examined.leading(8).and_then(|field| field.data.as_bytes().get(23).copied());
    let is_on_paper = examined.leading(7).is_none_or(|field| field.data.starts_with('t'));
    (leader.record_type(), leader.bibliographic_level()) == (b'a', b'm')
        && form_of_item.is_some_and(|form| b" -#^".contains(&form))
        && is_on_paper
        && !examined.has(&[6, 856])
}
