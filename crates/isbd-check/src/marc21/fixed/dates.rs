//! The dates of 008: with their type, with each other and with the imprint.

use std::ops::{Range, RangeInclusive};

use isbd_marc::years_in;

use super::positions::Positions;
use crate::examination::Examination;
use crate::rules::*;

const TYPE: Range<usize> = 6..7;
const FIRST: Range<usize> = 7..11;
const SECOND: Range<usize> = 11..15;

/// The types of date that are for continuing resources alone.
const CONTINUING: &str = "cdu";

/// An earlier year in an imprint is far more often of the Islamic calendar than of the Christian one.
const EARLIEST_PRINT: u16 = 1450;

pub(super) fn check(examined: &Examination<'_>, position: usize, positions: &Positions<'_>) {
    let (kind, first, second) = (positions.get(TYPE), positions.get(FIRST), positions.get(SECOND));
    if positions.is_uncoded(TYPE) {
        return;
    }
    let report = |rule, case| {
        let (first, second) = (positions.shown(FIRST), positions.shown(SECOND));
        examined.report_case(
            rule,
            case,
            Some(position),
            &[("value", &kind), ("first", &first), ("second", &second)],
        );
    };
    if let Some(case) = misfit(kind, first, second, examined.record.leader().bibliographic_level()) {
        report(DATE_TYPE, case);
    } else if is_reversed(kind, first, second) {
        report(DATES_REVERSED, if "pr".contains(kind) { "original" } else { "" });
    } else if let Some(years) = years_in(first).next().filter(|_| "empqrst".contains(kind)) {
        // The imprint of a set may be that of any of its volumes.
        let last = match kind {
            "m" | "q" => years_in(second).next().map_or(u16::MAX, |last| *last.end()),
            _ => *years.end(),
        };
        compare_with_imprint(examined, position, first, *years.start()..=last);
    }
}

/// In what way the dates do not suit their type, if they do not. A date of fill characters suits any.
fn misfit(kind: &str, first: &str, second: &str, level: u8) -> Option<&'static str> {
    let is_known = |date: &str| date.starts_with(|first: char| first.is_ascii_digit());
    let is_day = || ("01"..="12").contains(&&second[..2]) && (&second[2..] <= "31" || second.ends_with('u'));
    match kind {
        _ if CONTINUING.contains(kind) && level == b'm' => Some("monograph"),
        "b" | "n" => (is_known(first) || is_known(second) && kind == "b").then_some("none"),
        _ if first == "    " => Some("first"),
        _ if second == "||||" => None,
        _ if !CONTINUING.contains(kind) && level == b's' => Some("serial"),
        "s" => is_known(second).then_some(""),
        "c" => (second != "9999").then_some("current"),
        "u" => is_known(second).then_some("unknown"),
        "e" => (!is_day() && second != "uuuu").then_some("day"),
        "d" if second == "9999" => Some("ceased"),
        _ => second.ends_with(' ').then_some("second"),
    }
}

fn is_reversed(kind: &str, first: &str, second: &str) -> bool {
    let (Some(first), Some(second)) = (years_in(first).next(), years_in(second).next()) else { return false };
    match kind {
        "d" | "i" | "k" | "m" | "q" => first.start() > second.end(),
        // The second date is that of the production or of the original.
        "p" | "r" => second.start() > first.end(),
        _ => false,
    }
}

/// The year may be in any statement of publication, or within the span that one of them gives.
fn compare_with_imprint(
    examined: &Examination<'_>,
    position: usize,
    first: &str,
    coded: RangeInclusive<u16>,
) {
    // The record of a reproduction may be coded for the other of the two publications.
    if examined.has(&[533, 534]) {
        return;
    }
    let meets = |years: RangeInclusive<u16>| years.start() <= coded.end() && coded.start() <= years.end();
    let statements = examined.reading.all(260).chain(examined.reading.all(264));
    let mut other = None;
    for date in statements.flat_map(|field| field.subfields()).filter(|it| b"cg".contains(&it.code)) {
        for part in date.value.split(',') {
            let years = years_in(part).filter(|years| *years.end() >= EARLIEST_PRINT || meets(years.clone()));
            let span =
                years.reduce(|span, next| *span.start().min(next.start())..=*span.end().max(next.end()));
            if span.clone().is_some_and(meets) {
                return;
            }
            other = other.or(span.filter(|_| date.code == b'c').map(|_| date.value));
        }
    }
    if let Some(date) = other {
        let text = examined.quote_from(&[260, 264], date.trim().trim_end_matches('.'));
        examined.report(YEAR_DISAGREES, position, &[("first", &first), ("text", &text)]);
    }
}
