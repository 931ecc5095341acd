//! Edition, publication, frequency and numbering, and the borders between the elements of an area.

use crate::rules::*;
use crate::subject::{Spot, Subject};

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
pub(super) fn check_repeats(subject: &Subject<'_>) {
    let reading = subject.reading;
    let names_rda =
        reading.all(40).flat_map(|it| it.subfields()).any(|it| it.code == b'e' && it.value.trim() == "rda");
    if names_rda || subject.record.leader().cataloguing_form() == b'i' {
        return;
    }
    for position in SINGLE_FIELDS.iter().filter_map(|tag| reading.positions(*tag).nth(1)) {
        subject.report(NOT_REPEATED, position, &[]);
    }
    for (tag, code) in SINGLE_SUBFIELDS {
        let count =
            |at: usize| reading.field(at).map_or(0, |it| it.subfields().filter(|it| it.code == code).count());
        for position in reading.positions(tag).filter(|position| count(*position) > 1) {
            subject.report_case(NOT_REPEATED, "subfield", Some(position), &[("code", &char::from(code))]);
        }
    }
}

pub(super) fn uncoded_element(subject: &Subject<'_>, spot: &Spot<'_>) {
    // Where the subfield follows later, the sign before it is part of the text.
    let is_crossed = |(tag, code, mark, opened): &&(u16, u8, &str, u8)| {
        spot.field.tag == *tag
            && spot.field.get(*code).is_some_and(|it| it.trim().contains(mark))
            && !spot.has(&[*opened])
    };
    if let Some((_, code, mark, opened)) = BORDERS.iter().find(is_crossed) {
        let (code, opened) = (char::from(*code), char::from(*opened));
        subject.report(
            UNCODED_ELEMENT,
            spot.position,
            &[("code", &code), ("mark", mark), ("wanted", &opened)],
        );
    }
}

pub(super) fn publisher(subject: &Subject<'_>, spot: &Spot<'_>) {
    if matches!(spot.field.ind1, b'2' | b'3') && !spot.has(b"3") {
        subject.report(PUBLISHER_WITHOUT_DATES, spot.position, &[]);
    }
}

pub(super) fn frequency(subject: &Subject<'_>, spot: &Spot<'_>) {
    if subject.has(&[321]) && !spot.has(b"b") {
        subject.report(FREQUENCY_WITHOUT_DATE, spot.position, &[]);
    }
}

pub(super) fn numbering(subject: &Subject<'_>, spot: &Spot<'_>) {
    let Some(source) = spot.texts().find(|subfield| matches!(subfield.code, b'b' | b'z')) else { return };
    if spot.field.ind1 == b'0' {
        subject.report(NUMBERING_SOURCE, spot.position, &[]);
    } else if !source.value.starts_with(SOURCE_LABEL) {
        subject.report_case(NUMBERING_SOURCE, "label", Some(spot.position), &[("label", &SOURCE_LABEL)]);
    }
}
