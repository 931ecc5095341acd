//! What the accession register and the indexes of a bibliography show of a record.

use std::collections::{BTreeMap, BTreeSet};

use super::{Context, Side};
use crate::description::AccessDraft;
use crate::punctuation::{Ending, Piece};
use crate::rules::{Codes, Section};
use crate::sources::Source;
use crate::{AccessKind, Index, IndexTerm, ListFacts};

/// `points` are the headings of the record's cards.
pub(super) fn facts<'a>(context: &Context<'a>, points: &[AccessDraft<'a>]) -> ListFacts {
    let traced: BTreeMap<usize, Index> =
        points.iter().map(|point| (point.source.position, index(point))).collect();
    let has_series_entry = traced.values().any(|index| *index == Index::Series);
    let mut terms = Vec::new();
    for source in context.sources.sections(Section::Heading, Section::SeriesEntry) {
        // An index also lists the titles and the series for which no card would be made.
        let index = match source.rule.section {
            Section::Title => Some(Index::Titles),
            Section::UniformTitle if source.is_displayed => Some(Index::Titles),
            Section::Series if !has_series_entry => Some(Index::Series),
            _ => traced.get(&source.position).copied(),
        };
        terms.extend(index.map(|index| term(context, &source.reworded(context.reading), index)));
    }
    let mut seen = BTreeSet::new();
    terms.retain(|term| !term.heading.is_empty() && seen.insert((term.index, term.heading.clone())));

    let author = context
        .first_of(Section::Heading)
        .filter(|main| main.is_name())
        .map(|name| context.read_heading(name));
    let only_place = Codes::ALL.without(Codes::of(b"a"));
    let place =
        context.imprint(Side::First).map(|imprint| context.read(imprint.main, only_place, Ending::Trimmed));
    let [author, place] = [author, place].map(|pieces| Piece::spell(pieces.as_deref().unwrap_or_default()));
    ListFacts { author, place, terms }
}

fn index(point: &AccessDraft<'_>) -> Index {
    match point.kind {
        AccessKind::MainEntry if !point.source.is_name() => Index::Titles,
        AccessKind::MainEntry | AccessKind::Name => Index::Names,
        AccessKind::Title => Index::Titles,
        AccessKind::Subject => Index::Subjects,
        AccessKind::Series => Index::Series,
    }
}

fn term<'a>(context: &Context<'a>, source: &Source<'a>, index: Index) -> IndexTerm {
    // All volumes of a series are cited under one heading, so that has no numbering and no ISSN.
    let numbers = if index == Index::Series { Codes::of(b"vx") } else { Codes::NONE };
    let mut pieces = context.read_heading(source);
    pieces.retain(|piece| !numbers.has(piece.code));
    let mut heading = Piece::spell(&pieces);
    if index == Index::Subjects {
        // A line may end after the dash before a subdivision, but not start with it.
        heading = heading.replace("--", "\u{A0}– ");
    }
    IndexTerm { index, heading, field: source.position, omitted: source.rule.not_in_heading.and(numbers) }
}
