//! Indicators and fields that must agree with the rest of the record.

use isbd_marc::heading;

use crate::rules::*;
use crate::subject::{Spot, Subject};

pub(crate) const MAIN_ENTRIES: [u16; 4] = [100, 110, 111, 130];

/// With the obsolete 840, and the 896 to 899 in which OCLC's members trace a series locally.
pub(crate) const SERIES_ENTRIES: [u16; 9] = [800, 810, 811, 830, 840, 896, 897, 898, 899];

pub(super) fn check_record(subject: &Subject<'_>) {
    if !subject.has(&[245]) && subject.is_whole() {
        subject.report_case(NO_TITLE, "", None, &[]);
    }
    if MAIN_ENTRIES.iter().filter(|tag| subject.has(&[**tag])).count() > 1 {
        // Two with one tag are a repeated field.
        let mut firsts = MAIN_ENTRIES.map(|tag| subject.reading.positions(tag).next());
        firsts.sort_unstable();
        for position in firsts.into_iter().flatten().skip(1) {
            subject.report(SEVERAL_MAIN_ENTRIES, position, &[]);
        }
    }
}

pub(super) fn title(subject: &Subject<'_>, spot: &Spot<'_>) {
    if spot.field.ind1 == b'1' && !subject.has(&MAIN_ENTRIES) && subject.is_whole() {
        subject.report(TITLE_WITHOUT_MAIN_ENTRY, spot.position, &[]);
    }
    let is_defined = |code: u8| spot.definition.subfields.has(code);
    let first = spot.texts().next().filter(|first| first.code != b'k' && is_defined(first.code));
    if first.is_some_and(|first| first.code != b'a') && spot.texts().any(|subfield| subfield.code == b'a') {
        subject.report(SUBFIELD_ORDER, spot.position, &[]);
    } else if let Some((_, late)) =
        spot.pairs().find(|(one, next)| one.code == b'c' && b"bhnp".contains(&next.code))
    {
        subject.report_case(SUBFIELD_ORDER, "late", Some(spot.position), &[("code", &char::from(late.code))]);
    }
}

pub(super) fn uniform_title(subject: &Subject<'_>, spot: &Spot<'_>) {
    if !subject.has(&[100, 110, 111]) && (subject.has(&[130]) || subject.is_more_than_an_excerpt()) {
        subject.report(UNIFORM_TITLE_WITHOUT_NAME, spot.position, &[]);
    }
}

pub(super) fn series(subject: &Subject<'_>, spot: &Spot<'_>) {
    if spot.field.ind1 == b'1' && !subject.has(&SERIES_ENTRIES) && subject.is_more_than_an_excerpt() {
        subject.report(SERIES_WITHOUT_ENTRY, spot.position, &[]);
    }
}

pub(super) fn former_frequency(subject: &Subject<'_>, spot: &Spot<'_>) {
    if !subject.has(&[310]) {
        subject.report(FORMER_FREQUENCY_ALONE, spot.position, &[]);
    }
}

pub(super) fn contents(subject: &Subject<'_>, spot: &Spot<'_>) {
    let case = match (spot.field.ind2, spot.has(b"grt")) {
        (b' ', true) => "",
        // The Czech course gives such a note as an example.
        (b'0', false) if subject.is_czech => return,
        (b'0', _) if spot.has(b"a") => "enhanced",
        _ => return,
    };
    subject.report_case(CONTENTS_INDICATOR, case, Some(spot.position), &[]);
}

/// $i replaces a generated label, so the indicator must generate none.
pub(super) fn display_text(subject: &Subject<'_>, spot: &Spot<'_>) {
    let (index, wanted) = match spot.field.tag.number() {
        Some(246) => (1, b' '),
        Some(526) => (0, b'8'),
        _ => (1, b'8'),
    };
    let value = [spot.field.ind1, spot.field.ind2][index];
    if value != wanted && spot.definition.indicators[index].has(value) && spot.has(b"i") {
        let wanted = if wanted == b' ' { '#' } else { char::from(wanted) };
        subject.report(DISPLAY_TEXT_INDICATOR, spot.position, &[("n", &(index + 1)), ("wanted", &wanted)]);
    }
}

/// The value 7 says that $2 names the source.
pub(super) fn source(subject: &Subject<'_>, spot: &Spot<'_>) {
    let index = usize::from(spot.field.tag != 16 && spot.field.tag != 24);
    let is_named =
        [spot.field.ind1, spot.field.ind2][index] == b'7' && spot.definition.indicators[index].has(b'7');
    if is_named && !spot.has(b"2") {
        subject.report_case(MISSING_SUBFIELD, "source", Some(spot.position), &[("n", &(index + 1))]);
    }
}

pub(super) fn nonfiling(subject: &Subject<'_>, spot: &Spot<'_>) {
    let Some(index) = heading(spot.field.tag).and_then(|heading| heading.nonfiling) else { return };
    let Some(count) = char::from([spot.field.ind1, spot.field.ind2][index]).to_digit(10) else { return };
    // A count is of the characters as they are recorded.
    let Some(title) = subject.reading.recorded(spot.position).and_then(|field| field.get(b'a')) else {
        return;
    };
    let language = subject.reading.language_of_title(&spot.field);
    if let Some(wanted) = isbd_filing::miscount(title, count as usize, language) {
        let rule = if count == 0 { NONFILING_ARTICLE } else { NONFILING_COUNT };
        let title = spot.field.get(b'a').unwrap_or_default().trim_matches([' ', ':', ';', '/', '=']);
        let text = subject.quote(spot.position, title);
        subject.report(
            rule,
            spot.position,
            &[("n", &(index + 1)), ("count", &count), ("wanted", &wanted), ("text", &text)],
        );
    }
}
