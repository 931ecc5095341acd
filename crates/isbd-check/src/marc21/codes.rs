//! Codes from the lists of MARC 21: languages, relators and geographic areas.

use std::collections::HashMap;
use std::sync::LazyLock;

use isbd_marc::codes::{LANGUAGES, RELATORS, Standing};

use crate::Rule;
use crate::rules::*;
use crate::subject::{MOST_SUBFIELDS, Spot, Subject};

static AREAS: LazyLock<HashMap<&str, Standing>> = LazyLock::new(|| {
    let lines = include_str!("areas.txt").lines().filter(|line| !line.starts_with('#'));
    let with_standing = |code: &'static str| match code.strip_prefix('!') {
        Some(code) => (code, Standing::Obsolete { successor: None }),
        None => (code, Standing::Current),
    };
    lines.flat_map(str::split_ascii_whitespace).map(with_standing).collect()
});

#[inline]
fn judge(subject: &Subject<'_>, spot: &Spot<'_>, code: &str, standing: Standing, unknown: Rule) {
    let (rule, case, wanted) = match standing {
        Standing::Current => return,
        Standing::Obsolete { successor: Some(successor) } => (OBSOLETE_CODE, "successor", successor),
        Standing::Obsolete { successor: None } => (OBSOLETE_CODE, "", ""),
        Standing::Unknown => (unknown, "", ""),
    };
    let text = subject.quote(spot.position, code);
    subject.report_case(rule, case, Some(spot.position), &[("text", &text), ("wanted", &wanted)]);
}

pub(super) fn languages(subject: &Subject<'_>, spot: &Spot<'_>) {
    let language = |code: &str| judge(subject, spot, code, LANGUAGES.standing(code), UNKNOWN_LANGUAGE);
    let field = &spot.field;
    let coded: &[u8] = match field.tag.number() {
        // In an 008 of another length the language may have moved.
        Some(8) if field.data.len() == 40 => {
            let is_uncoded = |code: &&str| code.bytes().all(|byte| b" |#^-\\_".contains(&byte));
            return field.data.get(35..38).filter(|code| !is_uncoded(code)).into_iter().for_each(language);
        }
        Some(40) => b"b",
        // With second indicator 7 the codes are from another list.
        Some(41) if field.ind2 != b'7' => b"abdefghijkmnpqrt",
        Some(242) => b"y",
        Some(377) if field.ind2 != b'7' => b"a",
        Some(775) => b"e",
        _ => return,
    };
    for subfield in spot.texts().filter(|subfield| coded.contains(&subfield.code)) {
        let text = subfield.value.trim_end_matches('.');
        let parts = || (0..text.len()).step_by(3).map(|at| text.get(at..at + 3).unwrap_or_default());
        if field.tag == 41
            && text.len() > 3
            && parts().all(|code| LANGUAGES.standing(code) != Standing::Unknown)
        {
            subject.report(JOINED_CODES, spot.position, &[("text", &subject.quote(spot.position, text))]);
        } else {
            language(text);
        }
    }
}

pub(super) fn relators(subject: &Subject<'_>, spot: &Spot<'_>) {
    let is_relator = |code: u8| code == b'4' && spot.definition.subfields.has(code);
    for subfield in spot.field.subfields().take(MOST_SUBFIELDS).filter(|it| is_relator(it.code)) {
        let code = subfield.value.trim_ascii().trim_end_matches(['.', ',']);
        // $4 may hold a URI instead.
        if !code.is_empty() && !code.contains(':') {
            judge(subject, spot, code, RELATORS.standing(code), UNKNOWN_RELATOR);
        }
    }
}

pub(super) fn areas(subject: &Subject<'_>, spot: &Spot<'_>) {
    for code in spot.texts().filter(|subfield| subfield.code == b'a').map(|subfield| subfield.value) {
        let standing = AREAS.get(code.trim_end_matches('-')).filter(|_| code.len() == 7);
        judge(subject, spot, code, standing.copied().unwrap_or(Standing::Unknown), UNKNOWN_AREA);
    }
}
