//! Codes from the lists of MARC 21: languages, relators, countries and geographic areas.

use std::collections::HashMap;
use std::sync::LazyLock;

use isbd_marc::Relator;
use isbd_marc::codes::{LANGUAGES, RELATORS, Standing};

use crate::Rule;
use crate::examination::{CheckedField, Examination, MOST_SUBFIELDS};
use crate::rules::*;

type List = LazyLock<HashMap<&'static str, Standing>>;

static AREAS: List = LazyLock::new(|| parse(include_str!("areas.txt")));
static COUNTRIES: List = LazyLock::new(|| parse(include_str!("countries.txt")));

fn parse(list: &'static str) -> HashMap<&'static str, Standing> {
    let lines = list.lines().filter(|line| !line.starts_with('#'));
    let with_standing = |code: &'static str| match code.strip_prefix('!') {
        Some(code) => (code, Standing::Obsolete { successor: None }),
        None => (code, Standing::Current),
    };
    lines.flat_map(str::split_ascii_whitespace).map(with_standing).collect()
}

pub(super) fn country(code: &str) -> Standing {
    COUNTRIES.get(code.trim_end()).copied().unwrap_or(Standing::Unknown)
}

pub(super) fn judge(
    examined: &Examination<'_>,
    checked: &CheckedField<'_>,
    code: &str,
    standing: Standing,
    unknown: Rule,
) {
    let (rule, case, wanted) = match standing {
        Standing::Current => return,
        Standing::Obsolete { successor: Some(successor) } => (OBSOLETE_CODE, "successor", successor),
        Standing::Obsolete { successor: None } => (OBSOLETE_CODE, "", ""),
        Standing::Unknown => (unknown, "", ""),
    };
    let text = examined.quote(checked.position, code);
    examined.report_case(rule, case, Some(checked.position), &[("text", &text), ("wanted", &wanted)]);
}

pub(super) fn languages(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let language = |code: &str| judge(examined, checked, code, LANGUAGES.standing(code), UNKNOWN_LANGUAGE);
    let field = &checked.field;
    let coded: &[u8] = match field.tag.number() {
        Some(40) => b"b",
        // With second indicator 7 the codes are from another list.
        Some(41) if field.ind2 != b'7' => b"abdefghijkmnpqrt",
        Some(242) => b"y",
        Some(377) if field.ind2 != b'7' => b"a",
        Some(775) => b"e",
        _ => return,
    };
    for subfield in checked.texts().filter(|subfield| coded.contains(&subfield.code)) {
        let text = subfield.value.trim_end_matches('.');
        let parts = || (0..text.len()).step_by(3).map(|at| text.get(at..at + 3).unwrap_or_default());
        if field.tag == 41
            && text.len() > 3
            && parts().all(|code| LANGUAGES.standing(code) != Standing::Unknown)
        {
            examined.report(
                JOINED_CODES,
                checked.position,
                &[("text", &examined.quote(checked.position, text))],
            );
        } else {
            language(text);
        }
    }
}

pub(super) fn relators(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let recorded = checked.field.subfields().take(MOST_SUBFIELDS).filter(|subfield| subfield.code == b'4');
    for Relator { code, is_uri } in recorded.map(|subfield| Relator::read(subfield.value)) {
        if !code.is_empty() && !is_uri {
            judge(examined, checked, code, RELATORS.standing(code), UNKNOWN_RELATOR);
        }
    }
}

pub(super) fn areas(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    for code in checked.texts().filter(|subfield| subfield.code == b'a').map(|subfield| subfield.value) {
        let standing = AREAS.get(code.trim_end_matches('-')).filter(|_| code.len() == 7);
        judge(examined, checked, code, standing.copied().unwrap_or(Standing::Unknown), UNKNOWN_AREA);
    }
}
