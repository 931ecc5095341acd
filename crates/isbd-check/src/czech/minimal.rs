//! The minimal record of the Czech union catalogue, for books and serials that are described by RDA.
//!
//! Only what is always required is here. What is required where it applies, as an ISBN is, needs the publication.

use std::ops::Range;

use isbd_record::Field;

use crate::examination::Examination;
use crate::marc21::names_rda;
use crate::rules::*;

/// A field that the record must have, with the subfields that it needs in a book and in a serial.
struct Required {
    /// One of these will do.
    tags: &'static [u16],
    in_book: &'static str,
    in_serial: &'static str,
}

const fn required(tags: &'static [u16], codes: &'static str) -> Required {
    Required { tags, in_book: codes, in_serial: codes }
}

/// The title is not listed, since MARC 21 requires it already.
const FIELDS: [Required; 11] = [
    required(&[1], ""),
    required(&[3], ""),
    required(&[5], ""),
    required(&[8], ""),
    required(&[40], "abe"),
    required(&[72, 80], "a2"),
    // A serial has a date only if its first or last issue was at hand.
    Required { in_serial: "ab", ..required(&[264], "abc") },
    required(&[336], "ab2"),
    required(&[338], "ab2"),
    required(&[655], "a"),
    required(&[910], "a"),
];

/// A serial needs no extent while it goes on.
const EXTENT: Required = required(&[300], "a");

/// The positions of 008 that must be coded. 008/38 is required too, but a blank is its usual code.
const POSITIONS: [(&str, Range<usize>); 5] =
    [("00-05", 0..6), ("06", 6..7), ("07-10", 7..11), ("15-17", 15..18), ("35-37", 35..38)];

pub(super) fn check_record(examined: &Examination<'_>) {
    let leader = examined.record.leader();
    let is_text = matches!(leader.record_type(), b'a' | b't');
    let is_rda = examined.reading.all(40).any(|source| names_rda(&source));
    if leader.is_blank() {
        examined.report_case(MINIMAL_RECORD, "leader", None, &[]);
    } else if !is_text || !matches!(leader.bibliographic_level(), b'm' | b's') {
        return examined.report_case(MINIMAL_NOT_APPLIED, "", None, &[]);
    } else if !is_rda && leader.cataloguing_form() != b'i' && examined.has(&[260]) {
        return examined.report_case(MINIMAL_NOT_APPLIED, "rules", None, &[]);
    }
    let is_serial = leader.bibliographic_level() == b's';
    for required in FIELDS.iter().chain((!is_serial).then_some(&EXTENT)) {
        check_field(examined, required.tags, if is_serial { required.in_serial } else { required.in_book });
    }
    if let Some(position) = examined.reading.positions(40).next()
        && !is_rda
        && examined.leading(40).is_some_and(|source| has(&source, b'e'))
    {
        examined.report_case(MINIMAL_RECORD, "rda", Some(position), &[]);
    }
    if let Some((position, field)) = examined.leading_position(8).zip(examined.leading(8)) {
        for (name, at) in POSITIONS {
            if field.data.chars().skip(at.start).take(at.len()).all(|code| " |-#^".contains(code)) {
                examined.report_case(MINIMAL_RECORD, "position", Some(position), &[("n", &name)]);
            }
        }
    }
}

/// Reports that no field has one of these tags, or else what the most complete of them lacks.
fn check_field(examined: &Examination<'_>, tags: &[u16], codes: &str) {
    let positions = tags.iter().flat_map(|tag| examined.reading.positions(*tag));
    let fields = positions.filter_map(|position| Some((position, examined.reading.field(position)?)));
    let lacks = |field: &Field<'_>| -> Vec<String> {
        // What is not published has no place and no publisher, and a group of the Konspekt has a name.
        let codes = if field.tag == 264 && field.ind2 == b'0' {
            "c"
        } else if field.tag == 72 {
            "ax2"
        } else {
            codes
        };
        codes.chars().filter(|code| !has(field, *code as u8)).map(|code| format!("${code}")).collect()
    };
    let counts = |field: &Field<'_>| {
        !field.data.trim().is_empty() && (field.tag != 264 || matches!(field.ind2, b'0' | b'1'))
    };
    let lacking =
        fields.filter(|(_, field)| counts(field)).map(|(position, field)| (position, lacks(&field)));
    match (lacking.min_by_key(|(_, lacking)| lacking.len()), tags) {
        (Some((_, lacking)), _) if lacking.is_empty() => {}
        (Some((position, lacking)), _) => {
            examined.report_case(
                MINIMAL_RECORD,
                "subfield",
                Some(position),
                &[("wanted", &lacking.join(", "))],
            );
        }
        (None, [264]) => examined.report_case(MINIMAL_RECORD, "publication", None, &[]),
        (None, _) => {
            let wanted = tags.iter().map(|tag| format!("{tag:03}")).collect::<Vec<_>>().join("/");
            examined.report_case(MINIMAL_RECORD, "", None, &[("wanted", &wanted)]);
        }
    }
}

fn has(field: &Field<'_>, code: u8) -> bool {
    field.subfields().any(|subfield| subfield.code == code && !subfield.value.trim().is_empty())
}
