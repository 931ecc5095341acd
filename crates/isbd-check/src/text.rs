//! Findings as text for a person, and their counts.

use std::collections::BTreeMap;

use askama::Template;
use isbd_record::Place;

use crate::messages::Messages;
use crate::{Finding, Severity};

#[derive(Template)]
#[template(path = "check/findings.txt")]
struct Group<'a> {
    /// The file, and the member where that is an archive.
    names: Vec<&'a str>,
    place: &'a Place,
    findings: &'a [Finding],
    messages: &'a Messages,
}

#[derive(Template)]
#[template(path = "check/counts.txt")]
struct Table<'a> {
    rows: Vec<(u64, &'a str, &'a str)>,
    totals: [(&'a str, u64); 3],
    records: u64,
    messages: &'a Messages,
}

/// Names come from records and from disks, and must not drive a terminal or forge a line.
fn printable(text: &str) -> String {
    text.replace(
        |character: char| character.is_control() || matches!(character, '\u{2028}'..='\u{202e}'),
        " ",
    )
}

/// Appends the findings of one record under a line that names it.
pub fn write_findings(file: &str, findings: &[Finding], language: &str, out: &mut String) {
    for findings in findings.chunk_by(|one, next| one.place.record == next.place.record) {
        let place = &findings[0].place;
        let names =
            [Some(file), place.member.as_deref()].into_iter().flatten().filter(|name| !name.is_empty());
        let group = Group { names: names.collect(), place, findings, messages: Messages::of(language) };
        let written = group.render_into(out);
        debug_assert!(written.is_ok());
    }
}

/// How many findings a run has had of each code.
#[derive(Clone, Debug, Default)]
pub struct Counts {
    by_code: BTreeMap<String, (Severity, u64)>,
    records: u64,
}

impl Counts {
    /// Counts the findings of one record.
    pub fn add<'a>(&mut self, findings: impl IntoIterator<Item = (Severity, &'a str)>) {
        self.records += 1;
        for (severity, code) in findings {
            self.by_code.entry(code.to_owned()).or_insert((severity, 0)).1 += 1;
        }
    }

    /// Appends the counts, the gravest first, and among those the most frequent.
    pub fn write(&self, language: &str, out: &mut String) {
        let messages = Messages::of(language);
        let mut sorted: Vec<_> = self.by_code.iter().collect();
        sorted.sort_by_key(|(_, (severity, count))| (*severity as u8, std::cmp::Reverse(*count)));
        let total =
            |wanted: Severity| self.by_code.values().filter(|(own, _)| *own == wanted).map(|(_, n)| n).sum();
        let table = Table {
            rows: sorted
                .iter()
                .map(|(code, (severity, n))| (*n, messages.word(severity.name()), code.as_str()))
                .collect(),
            totals: [("errors", Severity::Error), ("warnings", Severity::Warning), ("hints", Severity::Hint)]
                .map(|(word, severity)| (messages.word(word), total(severity))),
            records: self.records,
            messages,
        };
        let written = table.render_into(out);
        debug_assert!(written.is_ok());
    }
}
