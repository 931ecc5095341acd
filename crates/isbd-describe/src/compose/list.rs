//! What the accession register and the indexes of a bibliography show of a record.

use std::collections::{BTreeMap, BTreeSet};

use super::{Composer, Side};
use crate::punctuation::Ending;
use crate::rules::{Codes, Section};
use crate::sources::Source;
use crate::{AccessKind, Index, IndexTerm, ListFacts};

impl<'a> Composer<'a> {
    /// Comes after the access points, which say what the record is found under.
    pub(super) fn list_facts(&mut self) {
        let traced = self.indexes_by_field();
        let has_series_entry = traced.values().any(|index| *index == Index::Series);
        let mut terms = Vec::new();
        for source in self.sources.sections(Section::Heading, Section::SeriesEntry) {
            // An index also lists the titles and the series for which no card would be made.
            let index = match source.rule.section {
                Section::Title => Some(Index::Titles),
                Section::UniformTitle if source.is_displayed => Some(Index::Titles),
                Section::Series if !has_series_entry => Some(Index::Series),
                _ => traced.get(&source.position).copied(),
            };
            terms.extend(index.map(|index| self.term(&source.reworded(self.reading), index)));
        }
        let mut seen = BTreeSet::new();
        terms.retain(|term| !term.heading.is_empty() && seen.insert((term.index, term.heading.clone())));

        if let Some(name) = self.first_of(Section::Heading).filter(|heading| heading.is_name()) {
            self.read_heading(name);
        }
        let author = self.take_text();
        if let Some(imprint) = self.imprint(Side::First).main {
            self.read(imprint, Codes::ALL.without(Codes::of(b"a")), Ending::Trimmed);
        }
        self.out.list = ListFacts { author, place: self.take_text(), terms };
    }

    /// The index of each field that a card is made for, by its position in the record.
    fn indexes_by_field(&self) -> BTreeMap<usize, Index> {
        let indexes = self.out.access_points().map(|point| {
            let index = match point.kind() {
                AccessKind::MainEntry if !point.is_name() => Index::Titles,
                AccessKind::MainEntry | AccessKind::Name => Index::Names,
                AccessKind::Title => Index::Titles,
                AccessKind::Subject => Index::Subjects,
                AccessKind::Series => Index::Series,
            };
            (point.field(), index)
        });
        indexes.collect()
    }

    fn term(&mut self, source: &Source<'a>, index: Index) -> IndexTerm {
        // All volumes of a series are cited under one heading, so that has no numbering and no ISSN.
        let numbers = if index == Index::Series { Codes::of(b"vx") } else { Codes::NONE };
        self.read_heading(source);
        self.pieces.retain(|piece| !numbers.has(piece.code));
        let mut heading = self.take_text();
        if index == Index::Subjects {
            // A line may end after the dash before a subdivision, but not start with it.
            heading = heading.replace("--", "\u{A0}– ");
        }
        IndexTerm { index, heading, field: source.position, omitted: source.rule.not_in_heading.and(numbers) }
    }
}
