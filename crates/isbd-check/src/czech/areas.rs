//! Edition, publication, frequency and numbering, and the borders between the elements of an area.

use crate::examination::{CheckedField, Examination};
use crate::marc21::names_rda;
use crate::rules::*;

/// The fields that the manuals give as not repeatable. MARC 21 has since let them repeat.
const SINGLE_FIELDS: [u16; 4] = [250, 310, 507, 508];

/// Likewise the subfields.
const SINGLE_SUBFIELDS: [(u16, u8); 3] = [(502, b'g'), (502, b'o'), (556, b'z')];

/// A tag, a subfield, a mark in it, and the subfield that the mark should open.
const BORDERS: [(u16, u8, &str, u8); 7] = [
    (245, b'a', " : ", b'b'),
    (245, b'a', " = ", b'b'),
    (245, b'a', " / ", b'c'),
    (245, b'b', " / ", b'c'),
    (245, b'p', " / ", b'c'),
    (250, b'a', " / ", b'b'),
    (250, b'a', " = ", b'b'),
];

/// The words that open the source of a numbering.
const SOURCE_LABEL: &str = "Citováno z";

/// The manuals that forbid these repeats are for AACR2, and records made by RDA do have them.
pub(super) fn check_repeats(examined: &Examination<'_>) {
    let reading = examined.reading;
    if reading.all(40).any(|it| names_rda(&it)) || examined.record.leader().cataloguing_form() == b'i' {
        return;
    }
    for position in SINGLE_FIELDS.iter().filter_map(|tag| reading.positions(*tag).nth(1)) {
        examined.report(NOT_REPEATED, position, &[]);
    }
    for (tag, code) in SINGLE_SUBFIELDS {
        let count =
            |at: usize| reading.field(at).map_or(0, |it| it.subfields().filter(|it| it.code == code).count());
        for position in reading.positions(tag).filter(|position| count(*position) > 1) {
            examined.report_case(NOT_REPEATED, "subfield", Some(position), &[("code", &char::from(code))]);
        }
    }
}

pub(super) fn uncoded_element(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    // Where the subfield follows later, the sign before it is part of the text.
    let is_crossed = |(tag, code, mark, opened): &&(u16, u8, &str, u8)| {
        checked.field.tag == *tag
            && checked.field.get(*code).is_some_and(|it| it.trim().contains(mark))
            && !checked.has(&[*opened])
    };
    if let Some((_, code, mark, opened)) = BORDERS.iter().find(is_crossed) {
        let (code, opened) = (char::from(*code), char::from(*opened));
        examined.report(
            UNCODED_ELEMENT,
            checked.position,
            &[("code", &code), ("mark", mark), ("wanted", &opened)],
        );
    }
}

pub(super) fn publisher(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if matches!(checked.field.ind1, b'2' | b'3') && !checked.has(b"3") {
        examined.report(PUBLISHER_WITHOUT_DATES, checked.position, &[]);
    }
}

pub(super) fn frequency(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if examined.has(&[321]) && !checked.has(b"b") {
        examined.report(FREQUENCY_WITHOUT_DATE, checked.position, &[]);
    }
}

pub(super) fn numbering(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some(source) = checked.texts().find(|subfield| matches!(subfield.code, b'b' | b'z')) else { return };
    if checked.field.ind1 == b'0' {
        examined.report(NUMBERING_SOURCE, checked.position, &[]);
    } else if !source.value.starts_with(SOURCE_LABEL) {
        examined.report_case(NUMBERING_SOURCE, "label", Some(checked.position), &[("label", &SOURCE_LABEL)]);
    }
}
