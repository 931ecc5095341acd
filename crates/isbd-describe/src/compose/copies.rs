//! Copies and holdings: their rows in the labelled view, and the list that JSON has.

use isbd_marc::{Fact, Item, Material, Origin, Statement};
use isbd_record::Tag;

use super::{Context, Draft, List, Row};
use crate::punctuation::{Mark, Piece};
use crate::rules::Caption;
use crate::{AreaKind, numbered};

/// A fact of a copy, where it is recorded, and its text.
type Known<'a> = (Fact, Origin, &'a str);

fn is_place(fact: Fact) -> bool {
    matches!(fact, Fact::Library | Fact::Location)
}

fn is_call_number(fact: Fact) -> bool {
    fact == Fact::CallNumber
}

/// The key of the word that says what a fact is, where its text alone would not.
fn label(fact: Fact) -> &'static str {
    match fact {
        Fact::Barcode => "copy.barcode",
        Fact::AccessionNumber => "copy.accession",
        Fact::Date => "copy.date",
        Fact::Source => "copy.source",
        Fact::Price => "copy.price",
        Fact::StaffNote => "copy.staff-note",
        _ => "",
    }
}

/// The facts of each copy.
pub(super) fn list(context: &Context<'_>) -> Vec<Vec<(Fact, String)>> {
    let owned =
        |copy: Vec<Known<'_>>| copy.into_iter().map(|(fact, _, text)| (fact, text.to_owned())).collect();
    shown(context, context.reading.copies()).map(owned).collect()
}

/// A place or a call number that all copies share is said once, and each copy has a row with the rest.
pub(super) fn rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let reading = context.reading;
    let mut copies: Vec<_> =
        shown(context, reading.copies()).chain(shown(context, reading.holders())).collect();
    let (mut rows, mut has_one_place) = (context.list([]), false);
    // The library's number for the record as a whole. That of an agency has its row among the class numbers.
    if copies.iter().flatten().all(|(fact, ..)| !is_call_number(*fact))
        && let Some(number) = reading.local_call_number().filter(|number| shows(context, number.origin()))
    {
        rows.extend(copy_row(
            context,
            vec![(Fact::CallNumber, number.origin(), context.keep(number.to_string()))],
        ));
    }
    for is_meant in [is_place, is_call_number] {
        let Some((first, others)) = copies.split_first() else { break };
        let shared: Vec<Known<'a>> = first.iter().filter(|(fact, ..)| is_meant(*fact)).copied().collect();
        let has_shared = |copy: &Vec<Known<'_>>| {
            copy.iter()
                .filter(|(fact, ..)| is_meant(*fact))
                .map(|known| known.2)
                .eq(shared.iter().map(|known| known.2))
        };
        if others.iter().all(has_shared) {
            has_one_place |= is_meant(Fact::Library);
            rows.extend(copy_row(context, shared));
            copies.iter_mut().for_each(|copy| copy.retain(|(fact, ..)| !is_meant(*fact)));
        }
    }
    rows.extend(copies.into_iter().filter_map(|copy| copy_row(context, copy)));
    rows.extend(reading.statements().iter().filter_map(|it| statement_row(context, it, has_one_place)));
    rows
}

/// What the profile does not hide of each copy.
fn shown<'a>(context: &Context<'a>, items: &'a [Item]) -> impl Iterator<Item = Vec<Known<'a>>> {
    let facts = |item: &'a Item| {
        let facts = item.facts().filter(|(_, origin, _)| shows(context, *origin));
        facts.map(|(fact, origin, text)| (fact, origin, context.keep(text))).collect()
    };
    let items = items.iter().filter(|item| !item.tag.is_some_and(|tag| context.hides(tag)));
    items.map(facts).filter(|facts: &Vec<_>| !facts.is_empty())
}

fn shows(context: &Context<'_>, (tag, code): Origin) -> bool {
    !context.hides(tag) && !context.reading.visibility().hidden_codes(tag).has(code)
}

/// The caption says what the row is about: a piece, else a place, else a call number, else only a note.
fn copy_row<'a>(context: &Context<'a>, mut facts: Vec<Known<'a>>) -> Option<Row<'a>> {
    let is_of_piece =
        |fact| !is_place(fact) && !matches!(fact, Fact::CallNumber | Fact::Note | Fact::StaffNote);
    let (name, kind) = match facts.first()?.0 {
        _ if facts.iter().any(|(fact, ..)| is_of_piece(*fact)) => (Caption::Copy, AreaKind::Copy),
        Fact::Library | Fact::Location => (Caption::CopyLocation, AreaKind::Copy),
        Fact::CallNumber => (Caption::CallNumber, AreaKind::CallNumber),
        _ => (Caption::NoteOnCopy, AreaKind::Copy),
    };
    // A small library often gives its one room its own name.
    facts.dedup_by(|next, one| is_place(one.0) && is_place(next.0) && one.2 == next.2);
    row(context, name, kind, &facts)
}

fn statement_row<'a>(
    context: &Context<'a>,
    statement: &'a Statement,
    has_one_place: bool,
) -> Option<Row<'a>> {
    let Statement { tag, material, library, location, extent, note, staff_note } = statement;
    let place = [(Fact::Library, b'a', library), (Fact::Location, b'a', location)];
    let own = [(Fact::Volume, b'a', extent), (Fact::Note, b'z', note), (Fact::StaffNote, b'x', staff_note)];
    let known = |(fact, code, text): (Fact, u8, &'a String)| {
        (!text.is_empty() && shows(context, (*tag, code))).then_some((fact, (*tag, code), text.as_str()))
    };
    let mut facts: Vec<Known<'_>> = own.into_iter().filter_map(known).collect();
    if !facts.is_empty() && !has_one_place && !context.hides(Tag::new(852)) {
        facts.splice(..0, place.into_iter().filter_map(known));
    }
    let name = match material {
        Material::Basic => Caption::Holdings,
        Material::Supplements => Caption::SupplementsHeld,
        Material::Indexes => Caption::IndexesHeld,
    };
    row(context, name, AreaKind::Holdings, &facts)
}

/// `Main, Stacks : 551.483 MAR ; c.1 ; barcode 3900`
fn row<'a>(context: &Context<'a>, name: Caption, kind: AreaKind, facts: &[Known<'a>]) -> Option<Row<'a>> {
    let (&(_, (tag, _), _), mut before) = (facts.first()?, None);
    let pieces = facts.iter().map(|&(fact, (tag, code), text)| {
        let text = match fact {
            Fact::Volume if kind == AreaKind::Copy => {
                context.keep(numbered(context.labels.get("copy.volume"), text))
            }
            Fact::CopyNumber => context.keep(numbered(context.labels.get("copy.number"), text)),
            _ => text,
        };
        let mark = match before.replace(fact) {
            None => Mark::None,
            Some(_) if is_place(fact) => Mark::Comma,
            Some(before) if is_place(before) => Mark::Colon,
            Some(_) => Mark::Semicolon,
        };
        Piece { label: context.labels.get(label(fact)), ..Piece::plain(tag, code, mark, text) }
    });
    Some(Row::new(context, name, Draft::new(kind, tag, context.list(pieces))))
}
