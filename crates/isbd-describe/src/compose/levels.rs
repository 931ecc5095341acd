//! A part and its whole: the host of a component part (A.3.4), and multilevel description (appendix A).

use isbd_marc::text::are_same_words;

use super::notes::{self, LinkStyle};
use super::{Context, Draft, List, Side, append, links};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Pieces};
use crate::rules::{Codes, Nature, Section};
use crate::sources::Source;
use crate::text::without_closing_stop;

/// The stylesheet indents no further, so any lower level is given with this one.
const LOWEST_LEVEL: usize = 4;

/// The subfields of a linking entry that name what it links to.
const NAME: Codes = Codes::of(b"3acpst");

/// The subfields of a linking entry that make each of its further areas, in ISBD's order.
const FURTHER_AREAS: [&[u8]; 10] = [b"b", b"m", b"d", b"h", b"k", b"n", b"z", b"x", b"ruy", b"o"];

/// The place in the host, or the designation of a part.
const PLACE: Codes = Codes::of(b"g");

/// Whether a linking entry is a host or a part, and so makes no note.
pub(super) fn stands_apart(context: &Context<'_>, entry: &Source<'_>) -> bool {
    context.practice.has_levels
        && matches!(entry.rule.nature, Nature::Host | Nature::Part)
        && notes::is_named(entry)
}

/// A paragraph on the second level for each part of a set.
pub(super) fn parts<'a>(context: &Context<'a>, side: Side) -> impl Iterator<Item = List<'a, Draft<'a>>> {
    entries(context, side, Nature::Part).map(|entry| part(context, entry))
}

/// The areas of each host, unless that is the `set` which stands on the first level.
pub(super) fn hosts<'a>(
    context: &Context<'a>,
    side: Side,
    set: &str,
) -> impl Iterator<Item = List<'a, Draft<'a>>> {
    let is_set = move |host: &Source<'_>| host.get(b't').is_some_and(|title| are_same_words(title, set));
    entries(context, side, Nature::Host).filter(move |entry| !is_set(entry)).map(|entry| host(context, entry))
}

fn entries<'a>(context: &Context<'a>, side: Side, nature: Nature) -> impl Iterator<Item = &'a Source<'a>> {
    let notes = if context.practice.has_levels { context.section(Section::Note) } else { &[] };
    side.of(notes).filter(move |entry| entry.rule.nature == nature && notes::is_named(entry))
}

/// `In: Title. — ISSN 0000-0000. — Vol. 1, p. 3-9`
fn host<'a>(context: &Context<'a>, entry: &'a Source<'a>) -> List<'a, Draft<'a>> {
    let mut areas = areas(context, entry, read(context, entry, NAME));
    areas.push(Draft::of(entry, AreaKind::Note, read(context, entry, PLACE)));
    areas.retain(|area| !area.is_empty());
    if let Some(first) = areas.first_mut() {
        first.label = match context.label(entry) {
            "" if entry.field.ind2 == b'8' && !entry.has(b'i') => context.labels.of_field(entry.tag(), b' '),
            label => label,
        };
    }
    areas
}

/// `Vol. 1, Title. — 1990`
fn part<'a>(context: &Context<'a>, entry: &'a Source<'a>) -> List<'a, Draft<'a>> {
    let mut name = read(context, entry, PLACE);
    append(&mut name, Mark::Comma, read(context, entry, NAME));
    let mut areas = areas(context, entry, name);
    areas.retain(|area| !area.is_empty());
    if let Some(first) = areas.first_mut() {
        (first.level, first.label) = (2, if entry.has(b'i') { context.label(entry) } else { "" });
    }
    areas
}

fn areas<'a>(context: &Context<'a>, entry: &'a Source<'a>, name: Pieces<'a>) -> List<'a, Draft<'a>> {
    let mut first = Draft::of(entry, AreaKind::Note, name);
    links::link_related(context, &[entry], &mut first);
    let further = FURTHER_AREAS.into_iter().map(|codes| read(context, entry, Codes::of(codes)));
    context.list([first].into_iter().chain(further.map(|pieces| Draft::of(entry, AreaKind::Note, pieces))))
}

fn read<'a>(context: &Context<'a>, entry: &Source<'a>, codes: Codes) -> Pieces<'a> {
    let style = LinkStyle { omitted: Codes::ALL.without(codes), names_language: false };
    let mut pieces = notes::read(context, entry, style, Ending::Trimmed);
    // A stop before a recorded dash is the separator's: `$tTitle. --`.
    pieces.iter_mut().rev().take(1).for_each(|last| last.text = without_closing_stop(last.text));
    pieces
}

/// Takes the higher levels off the title of a dependent part, and gives them: the set, and each part that holds it.
/// A part whose title has no levels is put under the set that its host entry names.
pub(super) fn take_higher<'a>(
    context: &Context<'a>,
    title: &mut Draft<'a>,
    side: Side,
) -> List<'a, Draft<'a>> {
    let mut higher = context.list([]);
    if !context.practice.has_levels
        || !context.reading.leader().is_dependent_part()
        || title.kind != AreaKind::Title
    {
        return higher;
    }
    let opens_level = |before: u8, code: u8| code == b'n' || code == b'p' && before != b'n';
    while higher.len() + 1 < LOWEST_LEVEL
        && let Some(at) = title.pieces.windows(2).position(|pair| opens_level(pair[0].code, pair[1].code))
    {
        let mut level = title.clone();
        title.pieces = level.pieces.split_off(at + 1);
        title.pieces[0].mark = Mark::None;
        higher.push(level);
    }
    if let Some(host) =
        notes::host(context).filter(|host| higher.is_empty() && side == Side::First && host.has(b't'))
    {
        let mut set = Draft::of(host, AreaKind::Title, read(context, host, Codes::of(b"t")));
        links::link_related(context, &[host], &mut set);
        higher.push(set);
    }
    (1..).zip(higher.iter_mut().chain([title])).for_each(|(level, area)| area.level = level);
    higher
}
