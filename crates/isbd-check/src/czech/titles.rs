//! The title statement, and the titles that stand beside it.

use isbd_record::Field;

use super::letters;
use crate::marc21::MAIN_ENTRIES;
use crate::rules::*;
use crate::subject::{Spot, Subject};

pub(super) fn abbreviated_title(subject: &Subject<'_>, spot: &Spot<'_>) {
    let lacks_qualifier = |key_title: Field<'_>| key_title.get(b'b').is_none();
    if spot.field.ind2 == b' ' && spot.has(b"b") && subject.leading(222).is_some_and(lacks_qualifier) {
        subject.report(ABBREVIATED_TITLE_QUALIFIER, spot.position, &[]);
    }
}

pub(super) fn translation(subject: &Subject<'_>, spot: &Spot<'_>) {
    let (Some(title), Some(translation)) = (subject.leading(245), spot.field.get(b'a')) else { return };
    let opening = |parallel: &str| letters(parallel.split(['\u{1f}', ':']).next().unwrap_or_default());
    let (translation, text) = (letters(translation), title.data.replace("\u{1f}b", " "));
    if text.split('=').skip(1).any(|parallel| opening(parallel) == translation) {
        subject.report(TRANSLATION_IS_PARALLEL, spot.position, &[]);
    }
}

pub(super) fn collective_title(subject: &Subject<'_>, spot: &Spot<'_>) {
    subject.report(COLLECTIVE_TITLE, spot.position, &[]);
}

pub(super) fn title(subject: &Subject<'_>, spot: &Spot<'_>) {
    if spot.field.ind1 == b'0' && subject.has(&MAIN_ENTRIES) {
        subject.report(TITLE_NOT_TRACED, spot.position, &[]);
    }
    if spot.has(b"h") {
        if is_printed_book(subject) {
            subject.report(MEDIUM_IN_PRINT, spot.position, &[]);
        } else if spot.pairs().any(|(previous, subfield)| previous.code == b'b' && subfield.code == b'h') {
            subject.report(MEDIUM_POSITION, spot.position, &[]);
        }
    }
    let is_first = || subject.reading.positions(245).next() == Some(spot.position);
    let is_traced = |part: &str| {
        let (part, mut titles) = (letters(part), subject.reading.all(246).chain(subject.reading.all(740)));
        titles.any(|title| title.tag == 246 && title.ind2 == b'0' || letters(title.data).contains(&part))
    };
    if subject.is_whole() && spot.field.get(b'p').is_some_and(|part| is_first() && !is_traced(part)) {
        subject.report(PART_NOT_TRACED, spot.position, &[]);
    }
}

/// Whether the codes say printed text, and nothing says another carrier.
fn is_printed_book(subject: &Subject<'_>) -> bool {
    let leader = subject.record.leader();
    let form_of_item = subject.leading(8).and_then(|field| field.data.as_bytes().get(23).copied());
    let is_on_paper = subject.leading(7).is_none_or(|field| field.data.starts_with('t'));
    (leader.record_type(), leader.bibliographic_level()) == (b'a', b'm')
        && form_of_item.is_some_and(|form| b" -#^".contains(&form))
        && is_on_paper
        && !subject.has(&[6, 856])
}
