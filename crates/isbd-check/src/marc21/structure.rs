//! Tags, indicators and subfield codes, against the field dictionary.

use isbd_marc::{Codes, Definition, Linkage, Status, definition};
use isbd_record::{DELIMITER, Field, Tag, any_byte};

use crate::czech;
use crate::examination::{Examination, TagSet};
use crate::rules::*;

/// Checks one field, and gives its definition if there is one to hold its text to.
pub(crate) fn check_structure(
    examined: &Examination<'_>,
    position: usize,
    mut field: Field<'_>,
    seen: &mut TagSet,
) -> Option<&'static Definition> {
    let is_original = field.tag == 880;
    if is_original {
        // One that names no tag is a broken link, and no more can be said of it.
        let named = Linkage::of(&field)?.tag?;
        field.tag = examined.reading.recorded(position).map_or(named, |paired| paired.tag);
    }
    let definition = definition(field.tag);
    if definition.is_none_or(|definition| definition.status == Status::Obsolete) {
        if is_local(field.tag) {
            return None;
        }
        if !(examined.is_czech && czech::keeps_tag(field.tag)) {
            examined.report(if definition.is_some() { OBSOLETE_TAG } else { UNDEFINED_TAG }, position, &[]);
        }
    }
    let definition = definition?;
    // A field may be repeated in several scripts.
    if !definition.is_repeatable && !is_original && seen.insert(field.tag) {
        examined.report(REPEATED_FIELD, position, &[]);
    }
    if !field.tag.is_control() {
        indicators(examined, position, &field, definition);
        subfields(examined, position, &field, definition);
    }
    Some(definition)
}

/// MARC 21 leaves every tag with a 9 to libraries, 490 excepted. Systems add tags with letters.
pub(super) fn is_local(tag: Tag) -> bool {
    tag.number().is_none() || tag.bytes().contains(&b'9') && tag != 490
}

/// MARC 21 reserves the value 9 for local use. Systems use it in numbers, summaries and subjects; in any other
/// field the display needs the indicator, so a 9 is a slip.
fn is_local_indicator(tag: Tag, value: u8) -> bool {
    value == b'9' && matches!(tag.number(), Some(..100 | 520 | 600..700))
}

fn indicators(examined: &Examination<'_>, position: usize, field: &Field<'_>, definition: &Definition) {
    let shown = |value: u8| if value == b' ' { '#' } else { char::from(value) };
    let [first, second] = definition.indicators;
    if !first.has(field.ind1) && !second.has(field.ind2) && first.has(field.ind2) && second.has(field.ind1) {
        let is_obsolete = definition.obsolete_indicators[0].has(field.ind1)
            || definition.obsolete_indicators[1].has(field.ind2);
        if !is_obsolete {
            let details = [("first", &shown(field.ind1) as _), ("second", &shown(field.ind2) as _)];
            return examined.report_case(UNDEFINED_INDICATOR, "swapped", Some(position), &details);
        }
    }
    for (index, value) in [field.ind1, field.ind2].into_iter().enumerate() {
        if definition.indicators[index].has(value) || is_local_indicator(field.tag, value) {
            continue;
        }
        let is_obsolete = definition.obsolete_indicators[index].has(value);
        let rule = if is_obsolete { OBSOLETE_INDICATOR } else { UNDEFINED_INDICATOR };
        let defined = (b' '..=b'9').filter(|value| definition.indicators[index].has(*value));
        let defined = defined.map(|value| shown(value).to_string()).collect::<Vec<_>>().join(", ");
        let case = if definition.indicators[index] == Codes::of(b" ") { "unused" } else { "" };
        examined.report_case(
            rule,
            case,
            Some(position),
            &[("n", &(index + 1)), ("value", &shown(value)), ("defined", &defined)],
        );
    }
}

fn subfields(examined: &Examination<'_>, position: usize, field: &Field<'_>, definition: &Definition) {
    let (mut seen, mut reported) = (Codes::NONE, Codes::of(b"9"));
    for subfield in field.subfields() {
        let code = subfield.code;
        let rule = if !definition.subfields.has(code) {
            let rule = if definition.obsolete.has(code) { OBSOLETE_SUBFIELD } else { UNDEFINED_SUBFIELD };
            Some(rule).filter(|_| {
                !(examined.is_czech && czech::keeps_subfield(field.tag, code)
                    || examined.is_exported(field, code))
            })
        } else if seen.has(code) && !definition.repeatable.has(code) {
            Some(REPEATED_SUBFIELD)
        } else {
            subfield.value.trim_ascii_start().is_empty().then_some(EMPTY_SUBFIELD)
        };
        seen = seen.and(Codes::of(&[code]));
        if let Some(rule) = rule.filter(|_| !reported.has(code)) {
            reported = reported.and(Codes::of(&[code]));
            examined.report(rule, position, &[("code", &char::from(code).escape_debug())]);
        }
    }
    if seen.has(b'6') {
        examined.has_links.set(true);
    }
    if seen == Codes::NONE {
        examined.report_case(EMPTY_SUBFIELD, "field", Some(position), &[]);
    } else if !seen.has(b'a') && !seen.has(b'A') && needs_a(field.tag, seen) {
        let case = if field.tag == 490 && seen.has(b'x') { "issn" } else { "" };
        examined.report_case(MISSING_SUBFIELD, case, Some(position), &[]);
    }
    if any_byte(field.data.as_bytes(), |byte| byte < DELIMITER as u8) {
        examined.report(CONTROL_CHARACTER, position, &[]);
    }
}

/// Whether the field says nothing without $a. Archival material may have a form ($k) in place of a title.
fn needs_a(tag: Tag, present: Codes) -> bool {
    match tag.number() {
        Some(245) => !present.has(b'k'),
        Some(100..=130 | 210..=250 | 440 | 490 | 500 | 600..=651 | 700..=711 | 730 | 740 | 800..=830) => true,
        _ => false,
    }
}
