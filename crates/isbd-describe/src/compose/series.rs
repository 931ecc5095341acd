//! Area 6 and the series rows: shown from 490, linked from 8XX.

use isbd_marc::SeriesPairs;
use rustc_hash::FxHashMap;

use super::repeats::MOST_COMPARED;
use super::{Context, Draft, List, Row, Side, links};
use crate::AreaKind;
use crate::description::Target;
use crate::punctuation::Ending;
use crate::rules::{Codes, Section};
use crate::sources::Source;

/// One area for each statement in one script.
pub(super) fn areas<'a>(context: &Context<'a>, side: Side) -> impl Iterator<Item = Draft<'a>> {
    let statements = context.section(Section::Series);
    let entries =
        if context.has_links && !statements.is_empty() { pairs(context).entries } else { Vec::new() };
    let on_side =
        statements.iter().enumerate().filter(move |(_, it)| it.follows == (side == Side::Following));
    on_side.map(move |(at, statement)| {
        let mut area = area(context, statement, entries.get(at).copied().flatten(), Ending::Trimmed);
        area.enclose(statement.rule.brackets);
        area
    })
}

pub(super) fn rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let (statements, entries) = (context.section(Section::Series), context.section(Section::SeriesEntry));
    let mut rows = context.list([]);
    if statements.is_empty() && entries.is_empty() {
        return rows;
    }
    let originals: FxHashMap<usize, &Source<'a>> =
        entries.iter().rev().filter_map(|entry| Some((entry.partner?, entry))).collect();
    let original = |entry: &Source<'_>| originals.get(&entry.position).copied();
    let row = |source: &Source<'a>, entry, ending| {
        Row::of_field(context, source, source.rule.caption, area(context, source, entry, ending))
    };
    let SeriesPairs { entries: chosen, unused } = pairs(context);
    for (at, (statement, entry)) in statements.iter().zip(chosen).enumerate() {
        rows.push(row(statement, entry, Ending::AsRecorded));
        let is_last_script = !statements.get(at + 1).is_some_and(Source::is_paired);
        let Some(entry) = entry.filter(|_| is_last_script) else { continue };
        // An entry with further words, such as the name of its author, tells the reader something more.
        let romanised = if statement.is_paired() { &statements[at.saturating_sub(1)] } else { statement };
        let says_more = entry.position != romanised.position && !romanised.names_series(entry);
        let shown = [says_more.then_some(entry), original(entry).filter(|_| says_more || !statement.follows)];
        rows.extend(shown.into_iter().flatten().map(|shown| row(shown, Some(entry), Ending::Trimmed)));
    }
    // An entry without a statement would otherwise be out of the reader's reach.
    let unlinked = Side::Following.of(entries).filter(|entry| !entry.is_paired() && statements.is_empty());
    let untraced = statements.iter().take(MOST_COMPARED).filter(|statement| !statement.is_traced_series());
    let is_new = |entry: &&Source<'a>| !untraced.clone().any(|statement| statement.names_series(entry));
    for entry in unused.into_iter().filter(is_new).chain(unlinked) {
        rows.extend(
            [entry].into_iter().chain(original(entry)).map(|shown| row(shown, Some(entry), Ending::Trimmed)),
        );
    }
    rows
}

/// The text of `source`, which leads where `entry` does.
fn area<'a>(
    context: &Context<'a>,
    source: &Source<'a>,
    entry: Option<&Source<'a>>,
    ending: Ending,
) -> Draft<'a> {
    let target = entry.map_or(Target::NONE, |entry| links::of_area(context, entry));
    Draft { target, ..Draft::of(source, AreaKind::Series, context.read(source, Codes::NONE, ending)) }
}

/// What each statement of the section is searched by: its entry, that of its partner, or itself if it is not traced.
fn pairs<'a>(context: &Context<'a>) -> SeriesPairs<'a, Source<'a>> {
    let statements = context.section(Section::Series);
    let traced = context.list(statements.iter().filter(|it| it.is_traced_series() && !it.is_paired()));
    let SeriesPairs { entries, unused } =
        SeriesPairs::of(&traced, Side::First.of(context.section(Section::SeriesEntry)).collect());
    let (mut entries, mut entry) = (entries.into_iter(), None);
    let of_all = statements.iter().map(|statement| {
        if !statement.is_paired() {
            entry = if statement.is_traced_series() { entries.next().flatten() } else { Some(statement) };
        }
        entry
    });
    SeriesPairs { entries: of_all.collect(), unused }
}
