//! The series rows of the labelled view: shown from 490, linked from 8XX.

use super::{Composer, Side, head};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::Ending;
use crate::rules::{Codes, Section};
use crate::sources::Source;

/// How many entries are compared with one statement. It keeps the time linear.
const COMPARED: usize = 16;

impl<'a> Composer<'a> {
    pub(super) fn series_rows(&mut self) {
        let (statements, entries) = (self.section(Section::Series), self.section(Section::SeriesEntry));
        let mut unused: Vec<Option<&Source<'_>>> = Side::First.of(entries).map(Some).collect();
        let mut chosen = vec![None; statements.len()];
        let is_traced = |source: &Source<'_>| source.tag == 490 && source.ind1 != b'0' && !source.is_paired;

        for (at, statement) in statements.iter().enumerate().filter(|(_, source)| is_traced(source)) {
            let names_it = |entry: &&mut Option<&Source<'_>>| {
                entry.is_some_and(|entry| has_same_title(statement, entry))
            };
            chosen[at] = unused.iter_mut().take(COMPARED).find(names_it).and_then(Option::take);
        }
        // The others pair off in order.
        let mut rest = unused.into_iter().flatten();
        let mut link = String::new();
        for (statement, entry) in statements.iter().zip(chosen) {
            if !statement.is_paired {
                let entry = entry.or_else(|| is_traced(statement).then(|| rest.next()).flatten());
                link = entry
                    .or((statement.tag == 440).then_some(statement))
                    .map(|entry| self.link(entry))
                    .unwrap_or_default();
            }
            self.series_row(statement, &link, Ending::AsRecorded);
        }
        // An entry without a statement would otherwise be out of the reader's reach.
        for entry in
            rest.chain(Side::Following.of(entries).filter(|entry| !entry.is_paired && statements.is_empty()))
        {
            let link = self.link(entry);
            self.series_row(entry, &link, Ending::Trimmed);
        }
    }

    fn series_row(&mut self, source: &'a Source<'a>, link: &str, ending: Ending) {
        self.read(source, Codes::NONE, ending);
        self.write_field_row(source, AreaHead { link, ..head(source, AreaKind::Series) });
    }
}

fn has_same_title(statement: &Source<'_>, entry: &Source<'_>) -> bool {
    let title = |text: &str| {
        text.split(['/', '('])
            .next()
            .unwrap_or(text)
            .trim_matches(|c: char| !c.is_alphanumeric())
            .to_lowercase()
    };
    statement.get(b'a').zip(entry.get(b't').or(entry.get(b'a'))).is_some_and(|(a, b)| title(a) == title(b))
}
