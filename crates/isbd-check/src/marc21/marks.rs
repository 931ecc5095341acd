//! ISBD marks between subfields, in a record whose leader says that it has them.
//!
//! The marks are those that the display would supply. This file says only which subfields are elements of ISBD,
//! and which other marks may stand before them.

use isbd_describe::Convention;
use isbd_record::Subfield;

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

/// Tags, the subfields that are judged, and the other marks that may precede them. Parallel data follows `=`.
const ELEMENTS: &[(&[u16], &str, &[&str])] = &[
    (&[242, 245, 246, 247], "b", &[" =", " ;"]),
    (&[242, 245], "c", &[]),
    (&[242, 245, 246, 247, 440], "np", &[" ="]),
    (&[242, 245, 246, 247], "h", &[]),
    (&[250], "b", &[" ="]),
    (&[255], "bc", &[]),
    (&[260, 264], "ab", &[" ="]),
    (&[260, 264], "cefg", &[]),
    (&[300], "bce", &[]),
    (&[440, 490], "av", &[" ="]),
    (&[440, 490], "x", &[]),
];

const MARKS: [char; 6] = [':', ';', '/', '=', '+', ','];

pub(super) fn check(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some(convention) = checked.convention else { return };
    if !matches!(examined.record.leader().cataloguing_form(), b'a' | b'i') {
        return;
    }
    let number = checked.field.tag.number().unwrap_or(0);
    let mut last = checked.texts().next();
    for (previous, subfield) in checked.pairs() {
        last = Some(subfield);
        let is_meant = |(tags, codes, _): &&(&[u16], &str, _)| {
            codes.as_bytes().contains(&subfield.code) && tags.contains(&number)
        };
        let Some((_, _, others)) = ELEMENTS.iter().find(is_meant) else { continue };
        // A subfield that should not be there has a finding of its own. A repeated number or date has no one mark.
        let is_repeat = previous.code == subfield.code
            && (!checked.definition.repeatable.has(subfield.code) || b"cnvx".contains(&subfield.code));
        if is_repeat || ![previous, subfield].iter().all(|it| checked.definition.subfields.has(it.code)) {
            continue;
        }
        match convention.brackets_of(subfield.code) {
            Some(pair) if convention.brackets_of(previous.code) != Some(pair) => {
                brackets(examined, checked, pair, previous, subfield);
            }
            _ => mark(examined, checked, convention, others, previous, subfield),
        }
    }
    // The imprint and the extent of an unfinished publication end in the mark for what is still to come.
    if let (Some(last), 245 | 250 | 440 | 490) = (last, number)
        && let Some(mark) =
            [" /", " :", " ;", " ="].iter().find(|it| last.value.trim_end_matches('.').ends_with(*it))
    {
        examined.report(DANGLING_MARK, checked.position, &[("mark", mark)]);
    }
}

fn brackets(
    examined: &Examination<'_>,
    checked: &CheckedField<'_>,
    pair: (&str, &str),
    previous: Subfield<'_>,
    subfield: Subfield<'_>,
) {
    let (opening, closing) = pair;
    let is_opened = subfield.value.contains(opening) || previous.value.ends_with(opening);
    let is_closed = checked
        .texts()
        .skip_while(|it| it.code != subfield.code)
        .take(8)
        .any(|it| it.value.contains(closing));
    if !(is_opened && is_closed || subfield.value.contains(['（', '［'])) {
        let code = char::from(subfield.code);
        examined.report(
            MISSING_BRACKETS,
            checked.position,
            &[("code", &code), ("opening", &opening), ("closing", &closing)],
        );
    }
}

fn mark(
    examined: &Examination<'_>,
    checked: &CheckedField<'_>,
    convention: &Convention,
    others: &[&str],
    previous: Subfield<'_>,
    subfield: Subfield<'_>,
) {
    let (before, wanted) = (previous.value, convention.mark_before(subfield.code, previous.code).trim_end());
    let allowed = || [wanted].into_iter().chain(others.iter().copied());
    // After an open date the space belongs to the date.
    if wanted == "," && before.strip_suffix(" ,").is_some_and(|text| text.ends_with(char::is_alphanumeric)) {
        return examined.report_case(
            WRONG_MARK,
            "spaced",
            Some(checked.position),
            &[("code", &char::from(subfield.code))],
        );
    }
    if allowed().any(|mark| ends_in(before, mark)) || is_further_work(examined, checked, before, subfield) {
        return;
    }
    let found = before.chars().next_back().filter(|last| MARKS.contains(last));
    let is_allowed = |sign: char| allowed().any(|mark| mark.ends_with(sign));
    let (rule, case) = match found {
        _ if subfield.value.starts_with(is_allowed) && !subfield.value.starts_with("..") => {
            (MISPLACED_MARK, "")
        }
        // Chinese and Japanese are written without spaces.
        Some(sign) if is_allowed(sign) && before.chars().nth_back(1).is_none_or(|it| it >= '\u{2e80}') => {
            return;
        }
        Some(sign) if is_allowed(sign) => (WRONG_MARK, "unspaced"),
        Some(_) => (WRONG_MARK, ""),
        None => (MISSING_MARK, ""),
    };
    let wanted = allowed().map(|mark| format!("`{mark}`")).collect::<Vec<_>>().join(", ");
    let case = if case.is_empty() && rule != MISPLACED_MARK && !others.is_empty() { "several" } else { case };
    let (code, found) = (char::from(subfield.code), found.unwrap_or(' '));
    examined.report_case(
        rule,
        case,
        Some(checked.position),
        &[("code", &code), ("found", &found), ("wanted", &wanted)],
    );
}

fn ends_in(text: &str, mark: &str) -> bool {
    // English puts a stop or a comma inside a closing quotation mark.
    let unquoted = text.trim_end_matches(['"', '”', '“', '\'']);
    match mark {
        // Arabic and full-width marks are of their script, and are taken on trust.
        _ if text.ends_with(['،', '؛', '，', '：', '；', '／', '＝', '。', '．']) => true,
        "." => unquoted.ends_with(['.', '?', '!', '…']),
        "," => unquoted.ends_with(','),
        _ => text.ends_with(mark),
    }
}

/// A stop parts the works of different authors that have no collective title, and each gets an added entry.
fn is_further_work(
    examined: &Examination<'_>,
    checked: &CheckedField<'_>,
    before: &str,
    subfield: Subfield<'_>,
) -> bool {
    checked.field.tag == 245
        && subfield.code == b'b'
        && before.ends_with('.')
        && subfield.value.starts_with(char::is_uppercase)
        && examined.has(&[730, 740])
}
