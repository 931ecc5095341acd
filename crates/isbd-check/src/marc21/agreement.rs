//! Indicators and fields that must agree with the rest of the record.

use std::sync::LazyLock;

use isbd_marc::{Entry, heading};

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

pub(crate) static MAIN_ENTRIES: LazyLock<Vec<u16>> = LazyLock::new(|| Entry::Main.tags().collect());

/// With the 896 to 899 in which OCLC's members trace a series locally.
pub(crate) static SERIES_ENTRIES: LazyLock<Vec<u16>> =
    LazyLock::new(|| Entry::Series.tags().chain(896..=899).collect());

pub(super) fn check_record(examined: &Examination<'_>) {
    if !examined.has(&[245]) && examined.is_whole() {
        examined.report_case(NO_TITLE, "", None, &[]);
    }
    if MAIN_ENTRIES.iter().filter(|tag| examined.has(&[**tag])).count() > 1 {
        // Two with one tag are a repeated field.
        let mut firsts: Vec<usize> =
            MAIN_ENTRIES.iter().filter_map(|tag| examined.reading.positions(*tag).next()).collect();
        firsts.sort_unstable();
        for position in firsts.into_iter().skip(1) {
            examined.report(SEVERAL_MAIN_ENTRIES, position, &[]);
        }
    }
}

pub(super) fn title(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if checked.field.ind1 == b'1' && !examined.has(&MAIN_ENTRIES) && examined.is_whole() {
        examined.report(TITLE_WITHOUT_MAIN_ENTRY, checked.position, &[]);
    }
    let is_defined = |code: u8| checked.definition.subfields.has(code);
    let first = checked.texts().next().filter(|first| first.code != b'k' && is_defined(first.code));
    if first.is_some_and(|first| first.code != b'a') && checked.texts().any(|subfield| subfield.code == b'a')
    {
        examined.report(SUBFIELD_ORDER, checked.position, &[]);
    } else if let Some((_, late)) =
        checked.pairs().find(|(one, next)| one.code == b'c' && b"bhnp".contains(&next.code))
    {
        examined.report_case(
            SUBFIELD_ORDER,
            "late",
            Some(checked.position),
            &[("code", &char::from(late.code))],
        );
    }
}

pub(super) fn uniform_title(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if !examined.has(&[100, 110, 111]) && (examined.has(&[130]) || examined.is_more_than_an_excerpt()) {
        examined.report(UNIFORM_TITLE_WITHOUT_NAME, checked.position, &[]);
    }
}

pub(super) fn series(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if checked.field.ind1 == b'1' && !examined.has(&SERIES_ENTRIES) && examined.is_more_than_an_excerpt() {
        examined.report(SERIES_WITHOUT_ENTRY, checked.position, &[]);
    }
}

pub(super) fn former_frequency(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    if !examined.has(&[310]) {
        examined.report(FORMER_FREQUENCY_ALONE, checked.position, &[]);
    }
}

pub(super) fn contents(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let case = match (checked.field.ind2, checked.has(b"grt")) {
        (b' ', true) => "",
        // The Czech course gives such a note as an example.
        (b'0', false) if examined.is_czech => return,
        (b'0', _) if checked.has(b"a") => "enhanced",
        _ => return,
    };
    examined.report_case(CONTENTS_INDICATOR, case, Some(checked.position), &[]);
}

/// $i replaces a generated label, so the indicator must generate none.
pub(super) fn display_text(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let (index, wanted) = match checked.field.tag.number() {
        Some(246) => (1, b' '),
        Some(526) => (0, b'8'),
        _ => (1, b'8'),
    };
    let value = [checked.field.ind1, checked.field.ind2][index];
    if value != wanted && checked.definition.indicators[index].has(value) && checked.has(b"i") {
        let wanted = if wanted == b' ' { '#' } else { char::from(wanted) };
        examined.report(
            DISPLAY_TEXT_INDICATOR,
            checked.position,
            &[("n", &(index + 1)), ("wanted", &wanted)],
        );
    }
}

/// The value 7 says that $2 names the source.
pub(super) fn source(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let index = usize::from(checked.field.tag != 16 && checked.field.tag != 24);
    let is_named = [checked.field.ind1, checked.field.ind2][index] == b'7'
        && checked.definition.indicators[index].has(b'7');
    if is_named && !checked.has(b"2") {
        examined.report_case(MISSING_SUBFIELD, "source", Some(checked.position), &[("n", &(index + 1))]);
    }
}

pub(super) fn nonfiling(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some(index) = heading(checked.field.tag).and_then(|heading| heading.nonfiling) else { return };
    let Some(count) = char::from([checked.field.ind1, checked.field.ind2][index]).to_digit(10) else {
        return;
    };
    // A count is of the characters as they are recorded.
    let Some(title) = examined.reading.recorded(checked.position).and_then(|field| field.get(b'a')) else {
        return;
    };
    let language = examined.reading.language_of_title(&checked.field);
    if let Some(wanted) = isbd_filing::miscount(title, count as usize, language) {
        let rule = if count == 0 { NONFILING_ARTICLE } else { NONFILING_COUNT };
        let title = checked.field.get(b'a').unwrap_or_default().trim_matches([' ', ':', ';', '/', '=']);
        let text = examined.quote(checked.position, title);
        examined.report(
            rule,
            checked.position,
            &[("n", &(index + 1)), ("count", &count), ("wanted", &wanted), ("text", &text)],
        );
    }
}
