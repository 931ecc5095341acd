//! The series rows of the labelled view: shown from 490, linked from 8XX.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::{Composer, Side, head};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::Ending;
use crate::rules::{Codes, Section};
use crate::sources::Source;

/// How many statements and entries are compared. It keeps the time linear.
const COMPARED: usize = 16;

impl<'a> Composer<'a> {
    pub(super) fn series_rows(&mut self) {
        let (statements, entries) = (self.section(Section::Series), self.section(Section::SeriesEntry));
        let traced: Vec<&Source<'_>> = statements.iter().filter(|source| is_traced(source)).collect();
        let mut unused: Vec<Option<&Source<'_>>> = Side::First.of(entries).map(Some).collect();
        let mut chosen = pair(&traced, &mut unused).into_iter();
        let mut link = String::new();
        for statement in statements {
            // An 880 has the link of its partner.
            if !statement.is_paired() {
                let entry = if is_traced(statement) { chosen.next().flatten() } else { Some(statement) };
                link = entry.map(|entry| self.link(entry)).unwrap_or_default();
            }
            self.series_row(statement, &link, Ending::AsRecorded);
        }
        // An entry without a statement would otherwise be out of the reader's reach.
        let unlinked =
            Side::Following.of(entries).filter(|entry| !entry.is_paired() && statements.is_empty());
        for entry in unused.into_iter().flatten().chain(unlinked) {
            let link = self.link(entry);
            self.series_row(entry, &link, Ending::Trimmed);
        }
    }

    fn series_row(&mut self, source: &'a Source<'a>, link: &str, ending: Ending) {
        self.read(source, Codes::NONE, ending);
        self.write_field_row(source, AreaHead { link, ..head(source, AreaKind::Series) });
    }
}

fn is_traced(statement: &Source<'_>) -> bool {
    statement.tag == 490 && statement.ind1 != b'0' && !statement.is_paired()
}

/// Takes an entry for each statement: the most alike first, then in order those that are like no statement.
fn pair<'a>(
    statements: &[&Source<'_>],
    entries: &mut [Option<&'a Source<'a>>],
) -> Vec<Option<&'a Source<'a>>> {
    let mut likenesses = Vec::new();
    for (statement, own) in statements.iter().take(COMPARED).map(|source| words(source)).enumerate() {
        for (entry, other) in entries.iter().flatten().take(COMPARED).map(|source| words(source)).enumerate()
        {
            let percent = 100 * own.intersection(&other).count() / own.union(&other).count().max(1);
            likenesses.extend((percent >= 30).then_some((Reverse(percent), statement, entry)));
        }
    }
    likenesses.sort_unstable();
    let mut chosen = vec![None; statements.len()];
    for &(_, statement, entry) in &likenesses {
        if chosen[statement].is_none() {
            chosen[statement] = entries[entry].take();
        }
    }
    let is_like_none = |at: &usize| likenesses.iter().all(|(_, _, entry)| entry != at);
    let mut others = (0..entries.len()).filter(is_like_none).filter_map(|at| entries[at].take());
    chosen.iter_mut().filter(|entry| entry.is_none()).for_each(|entry| *entry = others.next());
    chosen
}

fn words(source: &Source<'_>) -> BTreeSet<String> {
    let texts = source.field().subfields().filter(|subfield| !source.coded.has(subfield.code));
    let words = texts.flat_map(|subfield| subfield.value.split(|c: char| !c.is_alphanumeric()));
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}
