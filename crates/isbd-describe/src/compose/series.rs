//! Area 6 and the series rows: shown from 490, linked from 8XX.

use std::cmp::Reverse;
use std::hash::Hasher;

use rustc_hash::FxHasher;

use super::{Composer, Side, head};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::Ending;
use crate::rules::{Codes, Nature, Section};
use crate::sources::Source;

/// How many statements and entries are compared. It keeps the time linear.
const COMPARED: usize = 16;

/// Which entry each statement is searched by.
#[derive(Default)]
struct Pairing<'a> {
    /// One for each statement of the section, an 880 included.
    entries: Vec<Option<&'a Source<'a>>>,
    /// The entries that no statement took.
    unused: Vec<Option<&'a Source<'a>>>,
}

impl<'a> Composer<'a> {
    pub(super) fn series_areas(&mut self, side: Side) {
        let statements = self.section(Section::Series);
        let pairing =
            if self.request.links && !statements.is_empty() { self.pairing() } else { Pairing::default() };
        for (at, statement) in
            statements.iter().enumerate().filter(|(_, it)| it.follows == (side == Side::Following))
        {
            self.read(statement, Codes::NONE, Ending::Trimmed);
            if self.write(AreaHead { brackets: statement.rule.brackets, ..head(statement, AreaKind::Series) })
            {
                self.link_series(pairing.entries.get(at).copied().flatten());
            }
        }
    }

    pub(super) fn series_rows(&mut self) {
        let (statements, entries) = (self.section(Section::Series), self.section(Section::SeriesEntry));
        let Pairing { entries: chosen, unused } = self.pairing();
        let original = |of: &Source<'_>, among: &'a [Source<'a>]| {
            among.iter().take(2 * COMPARED).find(|other| other.partner == Some(of.position))
        };
        for (at, (statement, entry)) in statements.iter().zip(chosen).enumerate() {
            self.series_row(statement, entry, Ending::AsRecorded);
            let is_last_script = !statements.get(at + 1).is_some_and(Source::is_paired);
            let Some(entry) = entry.filter(|_| is_last_script) else { continue };
            // An entry with further words, such as the name of its author, tells the reader something more.
            let romanised = if statement.is_paired() { &statements[at.saturating_sub(1)] } else { statement };
            let says_more = !is_named_in(entry, romanised);
            if says_more {
                self.series_row(entry, Some(entry), Ending::Trimmed);
            }
            if let Some(original) = original(entry, entries).filter(|_| says_more || !statement.follows) {
                self.series_row(original, Some(entry), Ending::Trimmed);
            }
        }
        // An entry without a statement would otherwise be out of the reader's reach.
        let unlinked =
            Side::Following.of(entries).filter(|entry| !entry.is_paired() && statements.is_empty());
        for entry in unused.into_iter().flatten().chain(unlinked) {
            for shown in [entry].into_iter().chain(original(entry, entries)) {
                self.series_row(shown, Some(entry), Ending::Trimmed);
            }
        }
    }

    fn series_row(&mut self, source: &Source<'a>, entry: Option<&Source<'a>>, ending: Ending) {
        self.read(source, Codes::NONE, ending);
        if self.write_field_row(source, head(source, AreaKind::Series)) {
            self.link_series(entry);
        }
    }

    fn link_series(&mut self, entry: Option<&Source<'a>>) {
        if let Some(entry) = entry {
            // The entry has not been read, so its ids must be looked for.
            self.found.ids = true;
            self.link_area(entry);
        }
    }

    fn pairing(&self) -> Pairing<'a> {
        let statements = self.section(Section::Series);
        let traced: Vec<&Source<'_>> = statements.iter().filter(|source| is_traced(source)).collect();
        let mut unused: Vec<_> = Side::First.of(self.section(Section::SeriesEntry)).map(Some).collect();
        // Merged records repeat an entry with the ids of several catalogues.
        unused.dedup_by(|next, one| one.zip(*next).is_some_and(|(one, next)| one.texts().eq(next.texts())));
        let (mut chosen, mut entry) = (pair(&traced, &mut unused).into_iter(), None);
        let entries = statements.iter().map(|statement| {
            // An 880 has the entry of its partner.
            if !statement.is_paired() {
                entry = if is_traced(statement) { chosen.next().flatten() } else { Some(statement) };
            }
            entry
        });
        Pairing { entries: entries.collect(), unused }
    }
}

/// Whether the statement has the long words of the entry, apart from a qualifier.
fn is_named_in(entry: &Source<'_>, statement: &Source<'_>) -> bool {
    let parts = entry.texts().filter(|part| matches!(part.code, b'a' | b'p' | b't'));
    let names = parts.map(|part| part.value.split('(').next().unwrap_or_default());
    let data = statement.field().data;
    // The initial is passed over, because its case may differ.
    let is_there = |word: &str| word.len() <= 3 || data.contains(&word[word.ceil_char_boundary(1)..]);
    names.take(COMPARED).all(|name| {
        data.contains(name.trim_end_matches([' ', '.', ',', ';']))
            || name.split(|c: char| !c.is_alphabetic()).take(COMPARED).all(is_there)
    })
}

fn is_traced(statement: &Source<'_>) -> bool {
    statement.rule.nature == Nature::Transcribed && statement.ind1 != b'0' && !statement.is_paired()
}

/// Takes an entry for each statement: the one that shares the most words with it. A statement that is like no entry
/// takes the next entry that is like no statement.
fn pair<'a>(
    statements: &[&Source<'_>],
    entries: &mut [Option<&'a Source<'a>>],
) -> Vec<Option<&'a Source<'a>>> {
    if statements.len() <= 1 && entries.len() <= 1 || statements.is_empty() {
        return statements.iter().map(|_| entries.first_mut()?.take()).collect();
    }
    let mut likenesses = Vec::new();
    let others: Vec<Vec<u64>> = entries.iter().flatten().take(COMPARED).map(|source| words(source)).collect();
    for (statement, own) in statements.iter().take(COMPARED).map(|source| words(source)).enumerate() {
        for (entry, other) in others.iter().enumerate() {
            let shared = own.iter().filter(|word| other.binary_search(word).is_ok()).count();
            let percent = 100 * shared / (own.len() + other.len() - shared).max(1);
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

/// A hash for each distinct word, in order.
fn words(source: &Source<'_>) -> Vec<u64> {
    let texts = source.texts();
    let words = texts.flat_map(|subfield| subfield.value.split(|c: char| !c.is_alphanumeric()));
    let hash = |word: &str| {
        let mut hasher = FxHasher::default();
        let mut add = |letter: char| hasher.write_u32(letter.into());
        match word.is_ascii() {
            true => word.bytes().for_each(|letter| add(letter.to_ascii_lowercase().into())),
            false => word.chars().flat_map(char::to_lowercase).for_each(add),
        }
        hasher.finish()
    };
    let mut hashes: Vec<u64> = words.filter(|word| !word.is_empty()).map(hash).collect();
    hashes.sort_unstable();
    hashes.dedup();
    hashes
}
