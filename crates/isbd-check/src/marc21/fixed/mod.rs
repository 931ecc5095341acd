//! The fields of fixed length: 005 to 008.

mod agreement;
mod dates;
mod positions;

use isbd_marc::codes::Standing;
use isbd_marc::{FixedElement, fixed_elements, kind_of_008};

use super::codes;
use crate::examination::{CheckedField, Examination};
use crate::rules::*;
use positions::{COUNTRY, Flaw, LANGUAGE, LONGEST, Positions, SIGNS};

/// With so many undefined codes, a field is likely to be made for another kind of material.
const MANY_FLAWS: usize = 3;

pub(super) fn timestamp(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let data = checked.field.data;
    // Some systems write only the day, or leave out the tenths of a second.
    let is_shortened = matches!(data.len(), 8 | 14) && data.bytes().all(|byte| byte.is_ascii_digit());
    let length = data.chars().count();
    if length != 16 {
        let rule = if is_shortened { SHORTENED_FIELD } else { FIELD_LENGTH };
        examined.report_case(rule, "time", Some(checked.position), &[("length", &length), ("wanted", &16)]);
    }
}

pub(super) fn check(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some(field) = examined.record.field(checked.position).filter(|it| it.tag.is_control()) else {
        return;
    };
    let is_008 = field.tag == 8;
    let kind = if is_008 {
        kind_of_008(examined.record.leader())
    } else {
        field.data.bytes().next().unwrap_or(b' ')
    };
    let positions = Positions::new(field, fixed_elements(field.tag, kind));
    if let Some(sign) = field.data.chars().find(|character| SIGNS.contains(character)) {
        examined.report(SIGN_FOR_BLANK, checked.position, &[("value", &sign)]);
    }
    let flaws: Vec<Flaw> = positions.flaws(0).collect();
    if !has_its_length(examined, checked, &positions, &flaws) {
        return;
    }
    if positions.elements.is_empty() && !positions.is_uncoded(0..1) {
        let defined = (b'a'..=b'z').filter(|kind| !fixed_elements(field.tag, *kind).is_empty());
        let (value, defined) = (positions.shown(0..1), listed(defined));
        return examined.report(
            FIXED_CODE,
            checked.position,
            &[("n", &"00"), ("value", &value), ("defined", &defined)],
        );
    }
    let unknown = || flaws.iter().filter(|flaw| flaw.standing == Standing::Unknown);
    if let Some((first, shift)) = unknown().next().zip(positions.shift(&flaws)) {
        let (case, start) = (if shift < 0 { "" } else { "right" }, format!("{:02}", first.at.start));
        let details = [("n", &start as _), ("count", &shift.abs() as _)];
        return examined.report_case(SHIFTED_FIELD, case, Some(checked.position), &details);
    }
    if unknown().filter(|flaw| flaw.element.is_some()).count() >= MANY_FLAWS {
        let named = unknown().map(Flaw::name).collect::<Vec<_>>().join(", ");
        return examined.report_case(FIXED_CODE, "many", Some(checked.position), &[("n", &named)]);
    }
    flaws.iter().for_each(|flaw| report(examined, checked, &positions, flaw));
    // The rest of the record is compared with one 008, however many it has.
    if is_008 && examined.leading_position(8) == Some(checked.position) {
        if unknown().all(|flaw| flaw.at.end <= 6 || flaw.at.start >= COUNTRY.start) {
            dates::check(examined, checked.position, &positions);
        }
        agreement::check(examined, checked.position, &positions, kind);
    }
}

/// Reports a wrong length, and says whether the positions can be counted all the same.
fn has_its_length(
    examined: &Examination<'_>,
    checked: &CheckedField<'_>,
    positions: &Positions<'_>,
    flaws: &[Flaw],
) -> bool {
    let length = checked.field.data.chars().count();
    let is_sound = flaws.iter().all(|flaw| flaw.standing != Standing::Unknown);
    let (wanted, lacks_only_blanks) = match checked.field.tag.number() {
        Some(6) => (18, is_sound && !positions.elements.is_empty()),
        Some(8) => (LONGEST, positions.has_language(0) || is_sound && length >= COUNTRY.end - 1),
        // Libraries end an 007 where they stop coding it, and systems fill it with blanks.
        _ => match positions.elements.last().map(|last| last.positions.end) {
            Some(end) if !positions.is_uncoded(end..LONGEST) => (end, false),
            _ => return true,
        },
    };
    let is_shortened = length < wanted && lacks_only_blanks;
    if length != wanted {
        let rule = if is_shortened { SHORTENED_FIELD } else { FIELD_LENGTH };
        examined.report(rule, checked.position, &[("length", &length), ("wanted", &wanted)]);
    }
    length == wanted || is_shortened
}

fn report(examined: &Examination<'_>, checked: &CheckedField<'_>, positions: &Positions<'_>, flaw: &Flaw) {
    let Some(FixedElement { listed: codes, values, .. }) = flaw.element else {
        let unknown = if flaw.at == LANGUAGE { UNKNOWN_LANGUAGE } else { UNKNOWN_COUNTRY };
        let code = positions.recorded(flaw.at.clone());
        return codes::judge(examined, checked, code.trim_end_matches([' ', '-']), flaw.standing, unknown);
    };
    let (rule, case) = match flaw.standing {
        Standing::Unknown if codes.is_empty() => (FIXED_CODE, "undefined"),
        Standing::Unknown if codes.contains('N') => (FIXED_CODE, "digits"),
        Standing::Unknown => (FIXED_CODE, ""),
        // Nothing reads a position that has been given up, so its old codes do no harm.
        _ if codes.is_empty() => return,
        _ => (OBSOLETE_CODE, "position"),
    };
    let defined = if values.is_empty() { listed(codes.bytes()) } else { values.join(", ") };
    let (name, value) = (flaw.name(), positions.shown(flaw.at.clone()));
    examined.report_case(
        rule,
        case,
        Some(checked.position),
        &[("n", &name), ("value", &value), ("defined", &defined)],
    );
}

fn listed(codes: impl Iterator<Item = u8>) -> String {
    codes.map(|code| char::from(code).to_string()).collect::<Vec<_>>().join(", ")
}
