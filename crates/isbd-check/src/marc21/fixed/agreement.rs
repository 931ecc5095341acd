//! The codes of 008 that say again what other fields say.

use std::ops::Range;
use std::sync::LazyLock;

use isbd_marc::Codes;
use isbd_marc::codes::{LANGUAGES, Standing};
use isbd_record::Field;

use super::positions::{LANGUAGE, Positions};
use crate::examination::Examination;
use crate::rules::*;

const ILLUSTRATIONS: Range<usize> = 18..22;
const CONTENTS: Range<usize> = 24..28;
const INDEX: Range<usize> = 31..32;

/// The positions for books in which a blank is no code. Where all are uncoded, a blank elsewhere says nothing.
const NEVER_BLANK: Range<usize> = 29..32;

/// The words of one row of `words.tsv`.
struct Words(Vec<&'static str>);

static ILLUSTRATION: LazyLock<Words> = LazyLock::new(|| Words::meaning("illustration"));
static INCLUDES: LazyLock<Words> = LazyLock::new(|| Words::meaning("includes"));
static INDEXES: LazyLock<Words> = LazyLock::new(|| Words::meaning("index"));
static BIBLIOGRAPHY: LazyLock<Words> = LazyLock::new(|| Words::meaning("bibliography"));
static NOT: LazyLock<Words> = LazyLock::new(|| Words::meaning("not"));

impl Words {
    fn meaning(meaning: &str) -> Words {
        let row =
            include_str!("words.tsv").lines().find_map(|row| row.strip_prefix(meaning)?.strip_prefix('\t'));
        Words(row.unwrap_or_default().split(' ').collect())
    }

    fn has(&self, word: &str) -> bool {
        self.0.iter().any(|own| match own.strip_suffix('*') {
            Some(stem) => word.get(..stem.len()).is_some_and(|start| start.eq_ignore_ascii_case(stem)),
            None => word.eq_ignore_ascii_case(own),
        })
    }

    fn are_in(&self, text: &str) -> bool {
        words(text).any(|word| self.has(word))
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphabetic()).filter(|word| !word.is_empty())
}

pub(super) fn check(examined: &Examination<'_>, position: usize, positions: &Positions<'_>, kind: u8) {
    language(examined, position, positions.get(LANGUAGE));
    let is_book = matches!(kind, b'a' | b't');
    if is_book {
        illustrations(examined, position, positions);
        bibliography(examined, position, positions);
    }
    if is_book || matches!(kind, b'e' | b'f') {
        index(examined, position, positions.get(INDEX));
    }
}

fn language(examined: &Examination<'_>, position: usize, coded: &str) {
    let reading = examined.reading;
    if !examined.has(&[41]) || reading.coded_language().is_none() || reading.all(41).any(|it| it.ind2 == b'7')
    {
        return;
    }
    // A code that is not current has a finding of its own.
    let is_current = |code: &str| LANGUAGES.standing(code) == Standing::Current;
    let of_text = || reading.languages(Codes::of(b"ad"));
    if let Some(first) = of_text().next()
        && is_current(coded)
        && of_text().all(|code| code != coded && code != "mul" && is_current(code))
    {
        let text = examined.quote_from(&[41], first);
        examined.report(LANGUAGE_DISAGREES, position, &[("value", &coded), ("text", &text)]);
    }
}

fn illustrations(examined: &Examination<'_>, position: usize, positions: &Positions<'_>) {
    let mut extents = examined.reading.all(300);
    if positions.get(ILLUSTRATIONS) == "    " {
        let is_illustrated = |field: Field<'_>| field.get(b'b').is_some_and(|text| ILLUSTRATION.are_in(text));
        if !positions.is_uncoded(NEVER_BLANK) && extents.any(is_illustrated) {
            examined.report(ILLUSTRATIONS_DISAGREE, position, &[]);
        }
    } else if !positions.is_uncoded(ILLUSTRATIONS) && examined.has(&[300]) {
        // Before a book is out, its 300 has neither pages nor illustrations. A vendor's for an e-book has only pages.
        let is_bare = |field: Field<'_>| {
            field.subfields().all(|it| b"ac".contains(&it.code) && !ILLUSTRATION.are_in(it.value))
                && field.get(b'a').is_some_and(|extent| {
                    extent.contains(|it: char| it.is_ascii_digit()) && !extent.contains("online")
                })
        };
        let mentions_any = |note: Field<'_>| note.subfields().any(|it| ILLUSTRATION.are_in(it.value));
        if extents.all(is_bare)
            && !examined.reading.all(500).chain(examined.reading.all(245)).any(mentions_any)
        {
            let value = positions.get(ILLUSTRATIONS).trim();
            examined.report_case(ILLUSTRATIONS_DISAGREE, "coded", Some(position), &[("value", &value)]);
        }
    }
}

fn index(examined: &Examination<'_>, position: usize, coded: &str) {
    if coded == "0" && is_noted(examined, &INDEXES) {
        examined.report(INDEX_DISAGREES, position, &[]);
    }
    // The note is optional, but since AACR2 whoever notes a bibliography notes the index with it.
    if coded == "1"
        && matches!(examined.record.leader().cataloguing_form(), b'a' | b'c' | b'i')
        && !examined.has(&[555])
        && !is_mentioned(examined, &INDEXES)
        && is_noted(examined, &BIBLIOGRAPHY)
    {
        examined.report_case(INDEX_DISAGREES, "coded", Some(position), &[]);
    }
}

fn bibliography(examined: &Examination<'_>, position: usize, positions: &Positions<'_>) {
    let coded = positions.get(CONTENTS);
    if coded.contains('b') {
        let has_known_words =
            matches!(examined.reading.cataloguing_language(), None | Some("cze" | "eng" | "slo"));
        if !examined.has(&[504])
            && examined.has(&[300])
            && has_known_words
            && !is_mentioned(examined, &BIBLIOGRAPHY)
        {
            examined.report_case(BIBLIOGRAPHY_DISAGREES, "coded", Some(position), &[]);
        }
        return;
    }
    // A survey of literature (n) includes its bibliography. Czech libraries keep the code for a work that is one.
    let has_room = coded.ends_with(' ') && !coded.contains(['n', '|']) && !positions.is_uncoded(NEVER_BLANK);
    if has_room && !examined.is_czech && is_noted(examined, &BIBLIOGRAPHY) {
        examined.report(BIBLIOGRAPHY_DISAGREES, position, &[]);
    }
}

/// Whether a note says that the publication has what these words name.
fn is_noted(examined: &Examination<'_>, thing: &Words) -> bool {
    examined.reading.all(504).chain(examined.reading.all(500)).any(|note| {
        let text = note.get(b'a').unwrap_or_default();
        let mut opening = words(text);
        let lists_contents = note.tag == 504
            || opening
                .next()
                .is_some_and(|first| INCLUDES.has(first) || thing.has(first) && opening.next().is_none());
        lists_contents && thing.are_in(text) && !NOT.are_in(text)
    })
}

/// Whether a title, a note or a subject has one of these words.
fn is_mentioned(examined: &Examination<'_>, thing: &Words) -> bool {
    let mut fields =
        [504, 500, 505, 245, 650, 651, 655, 600, 610].into_iter().flat_map(|tag| examined.reading.all(tag));
    fields.any(|field| field.subfields().any(|subfield| thing.are_in(subfield.value)))
}
