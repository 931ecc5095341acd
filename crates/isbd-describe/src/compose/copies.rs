//! Copies and holdings: their rows in the labelled view, and the list that JSON has.

use isbd_marc::{Fact, Item, Material, Origin, Statement};
use isbd_record::Tag;

use super::{Context, Draft, List, Row, holdings};
use crate::labels::Labels;
use crate::punctuation::{Mark, Piece, Pieces};
use crate::rules::Caption;
use crate::{AreaKind, numbered};

/// A fact of a copy, where it is recorded, and its text.
pub(super) type Known<'a> = (Fact, Origin, &'a str);

fn is_place(fact: Fact) -> bool {
    matches!(fact, Fact::Library | Fact::Location)
}

fn is_call_number(fact: Fact) -> bool {
    fact == Fact::CallNumber
}

/// The key of the word that says what a fact is, where its text alone would not.
fn label(fact: Fact) -> &'static str {
    match fact {
        Fact::SecondCallNumber => "copy.second-call-number",
        Fact::WithdrawalDate => "copy.withdrawal-date",
        Fact::WithdrawalReason => "copy.withdrawal-reason",
        Fact::Barcode => "copy.barcode",
        Fact::AccessionNumber => "copy.accession",
        Fact::Date => "copy.date",
        Fact::Source => "copy.source",
        Fact::Price => "copy.price",
        Fact::StaffNote => "copy.staff-note",
        _ => "",
    }
}

/// The statuses of a copy, in the library's words or else in the usual ones.
pub(crate) fn status_text(labels: &Labels, copy: &Item) -> String {
    let names = copy.statuses.iter().map(|status| match status.name.as_str() {
        "" => labels.of_code("status", status.kind.name()),
        name => name,
    });
    names.collect::<Vec<&str>>().join(", ")
}

/// What readers see of a code, and which fact that is where JSON has both.
fn name<'a>(context: &Context<'a>, fact: Fact, code: &'a str) -> Option<(Fact, &'a str)> {
    let names = context.reading.copy_settings();
    match fact {
        Fact::Library => Some((Fact::LibraryName, names.library_name(code))),
        Fact::Location => Some((Fact::LocationName, context.keep(names.location_name(code)))),
        _ => None,
    }
}

/// The facts of each copy. A code stays as it is for programs, and its name follows it.
pub(super) fn list(context: &Context<'_>) -> Vec<Vec<(Fact, String)>> {
    let copies = shown(context, context.reading.copies()).map(|(copy, known)| {
        let mut facts = Vec::with_capacity(known.len());
        for (fact, _, text) in known {
            facts.push((fact, text.to_owned()));
            let named = name(context, fact, text).filter(|(_, name)| *name != text && !name.is_empty());
            facts.extend(named.map(|(fact, name)| (fact, name.to_owned())));
            facts.extend(
                (fact == Fact::Status).then(|| (Fact::StatusName, status_text(context.labels, copy))),
            );
        }
        facts
    });
    copies.collect()
}

/// The facts with names in place of their codes.
fn in_words<'a>(context: &Context<'a>, facts: impl IntoIterator<Item = Known<'a>>) -> Vec<Known<'a>> {
    let named = facts
        .into_iter()
        .map(|(fact, origin, text)| (fact, origin, name(context, fact, text).map_or(text, |it| it.1)));
    named.filter(|(.., text)| !text.is_empty()).collect()
}

/// The facts of each copy and each holding library, as a reader sees them.
pub(super) fn for_readers<'a>(context: &Context<'a>) -> Vec<Vec<Known<'a>>> {
    let items = shown(context, context.reading.copies()).chain(shown(context, context.reading.holders()));
    let copies = items.map(|(copy, mut facts)| {
        let status = facts.iter_mut().find(|(fact, ..)| *fact == Fact::Status);
        status.into_iter().for_each(|status| status.2 = context.keep(status_text(context.labels, copy)));
        in_words(context, facts)
    });
    copies.collect()
}

/// The library's number for the record as a whole, where no copy has its own. That of an agency has its row among
/// the class numbers.
pub(super) fn number_of_record<'a>(context: &Context<'a>, copies: &[Vec<Known<'a>>]) -> Option<Known<'a>> {
    let is_wanted = copies.iter().flatten().all(|(fact, ..)| !is_call_number(*fact));
    let number = is_wanted.then(|| context.reading.local_call_number())??;
    shows(context, number.origin())
        .then(|| (Fact::CallNumber, number.origin(), context.keep(number.to_string())))
}

/// A place or a call number that all copies share is said once, and each copy has a row with the rest.
pub(super) fn rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let (reading, mut copies) = (context.reading, for_readers(context));
    let (mut rows, mut shared_place) = (context.list([]), Vec::new());
    rows.extend(number_of_record(context, &copies).and_then(|number| copy_row(context, vec![number])));
    // Staff must not take the place of absent copies for one where the book is.
    for is_meant in [is_place, is_call_number] {
        let Some((first, others)) = copies.split_first().filter(|_| !reading.has_only_absent_copies()) else {
            break;
        };
        let shared: Vec<Known<'a>> = first.iter().filter(|(fact, ..)| is_meant(*fact)).copied().collect();
        let has_shared = |copy: &Vec<Known<'_>>| {
            copy.iter()
                .filter(|(fact, ..)| is_meant(*fact))
                .map(|known| known.2)
                .eq(shared.iter().map(|known| known.2))
        };
        if others.iter().all(has_shared) {
            shared_place.extend(shared.iter().filter(|known| is_place(known.0)).map(|known| known.2));
            rows.extend(copy_row(context, shared));
            copies.iter_mut().for_each(|copy| copy.retain(|(fact, ..)| !is_meant(*fact)));
        }
    }
    let (mut held, is_long) = (context.list([]), copies.len() >= holdings::MANY_COPIES);
    held.extend(reading.statements().iter().filter_map(|it| statement_row(context, it, &shared_place)));
    if is_long {
        rows.extend(summary_rows(context, &shared_place));
        rows.append(&mut held);
    }
    rows.extend(copies.into_iter().filter_map(|copy| copy_row(context, copy)));
    rows.append(&mut held);
    rows
}

/// Each copy, with what the profile does not hide of it.
fn shown<'a>(context: &Context<'a>, items: &'a [Item]) -> impl Iterator<Item = (&'a Item, Vec<Known<'a>>)> {
    let facts = |item: &'a Item| {
        let facts = item.facts().filter(|(_, origin, _)| shows(context, *origin));
        (item, facts.map(|(fact, origin, text)| (fact, origin, context.keep(text))).collect())
    };
    let items = items.iter().filter(|item| !item.tag.is_some_and(|tag| context.hides(tag)));
    items.map(facts).filter(|(_, facts): &(_, Vec<_>)| !facts.is_empty())
}

pub(super) fn shows(context: &Context<'_>, (tag, code): Origin) -> bool {
    !context.hides(tag) && !context.reading.visibility().hidden_codes(tag).has(code)
}

/// The caption says what the row is about: a piece, else a place, else a call number, else only a note.
fn copy_row<'a>(context: &Context<'a>, mut facts: Vec<Known<'a>>) -> Option<Row<'a>> {
    let is_of_piece = |fact| {
        !is_place(fact)
            && !matches!(fact, Fact::CallNumber | Fact::SecondCallNumber | Fact::Note | Fact::StaffNote)
    };
    let (name, kind) = match facts.first()?.0 {
        _ if facts.iter().any(|(fact, ..)| is_of_piece(*fact)) => (Caption::Copy, AreaKind::Copy),
        Fact::Library | Fact::Location => (Caption::CopyLocation, AreaKind::Copy),
        Fact::CallNumber | Fact::SecondCallNumber => (Caption::CallNumber, AreaKind::CallNumber),
        _ => (Caption::NoteOnCopy, AreaKind::Copy),
    };
    // A small library often gives its one room its own name.
    facts.dedup_by(|next, one| is_place(one.0) && is_place(next.0) && one.2 == next.2);
    row(context, name, kind, &facts)
}

/// The place of some holdings, unless it is the one that all the copies share.
fn place<'a>(
    context: &Context<'a>,
    tag: Tag,
    [library, location]: [&'a str; 2],
    shared: &[&str],
) -> Vec<Known<'a>> {
    let place =
        in_words(context, [(Fact::Library, (tag, b'a'), library), (Fact::Location, (tag, b'a'), location)]);
    let is_said = place.iter().map(|known| known.2).zip(shared).filter(|(own, said)| own == *said).count()
        == place.len();
    if is_said || context.hides(Tag::new(852)) { Vec::new() } else { place }
}

/// What the copies add up to at each place that has several volumes and no statement of its own.
fn summary_rows<'a>(context: &Context<'a>, shared: &[&str]) -> Vec<Row<'a>> {
    let places = holdings::by_place(context).into_iter();
    let rows = places.filter(|held| held.stated.is_empty() && held.volumes.first() != held.volumes.last());
    rows.filter_map(|held| {
        let origin = held.origin?;
        let mut facts = place(context, origin.0, [held.library, held.location], shared);
        facts.push((Fact::Volume, origin, context.keep(held.summary(context.labels))));
        row(context, Caption::Holdings, AreaKind::Holdings, &facts)
    })
    .collect()
}

fn statement_row<'a>(context: &Context<'a>, statement: &'a Statement, shared: &[&str]) -> Option<Row<'a>> {
    let Statement { tag, material, library, location, note, staff_note, .. } = statement;
    let extent = context.keep(holdings::extent(context.labels, statement));
    let own = [(Fact::Volume, b'a', extent), (Fact::Note, b'z', note), (Fact::StaffNote, b'x', staff_note)];
    let own = own.into_iter().map(|(fact, code, text)| (fact, (*tag, code), text));
    let mut facts: Vec<Known<'_>> =
        own.filter(|(_, origin, text)| !text.is_empty() && shows(context, *origin)).collect();
    if !facts.is_empty() && shows(context, (*tag, b'a')) {
        facts.splice(..0, place(context, *tag, [library, location], shared));
    }
    let name = match material {
        Material::Basic => Caption::Holdings,
        Material::Supplements => Caption::SupplementsHeld,
        Material::Indexes => Caption::IndexesHeld,
    };
    row(context, name, AreaKind::Holdings, &facts)
}

fn row<'a>(context: &Context<'a>, name: Caption, kind: AreaKind, facts: &[Known<'a>]) -> Option<Row<'a>> {
    let &(_, (tag, _), _) = facts.first()?;
    Some(Row::new(context, name, Draft::new(kind, tag, pieces(context, kind, facts))))
}

/// `Main, Stacks : 551.483 MAR ; c.1 ; barcode 3900`
pub(super) fn pieces<'a>(context: &Context<'a>, kind: AreaKind, facts: &[Known<'a>]) -> Pieces<'a> {
    let mut before = None;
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
    context.list(pieces)
}
