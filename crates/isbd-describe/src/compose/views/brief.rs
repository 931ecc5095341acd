//! The brief view: name, title, edition, publication and version on one line.

use isbd_marc::text::Words;
use isbd_marc::{Function, HeadingKind};

use super::join_alike;
use crate::compose::notes::{self, LinkStyle, Note};
use crate::compose::{Context, Draft, FIXED_FIELD, List, Side, append, material, publication, roles};
use crate::punctuation::{Ending, Mark, Piece, Pieces};
use crate::rules::{Codes, Section};
use crate::sources::Source;
use crate::text::without_closing_stop;
use crate::{AreaKind, Description, ParagraphKind};

/// A host that has a title needs neither its description nor its numbers here.
const HOST_STYLE: LinkStyle = LinkStyle { omitted: Codes::of(b"hkmnoruxyz"), names_language: false };

pub(in crate::compose) fn write(context: &Context<'_>, out: &mut Description) {
    let (main, title) = (context.first_of(Section::Heading), context.first_of(Section::Title));
    let title_has = |code| title.is_some_and(|title| title.has(code));
    // A uniform title would only say the title twice.
    let name = main.filter(|main| main.is_name());
    let mut areas = context.list_for(8);
    areas.extend(name.into_iter().flat_map(|name| names(context, name, AreaKind::Heading)));
    if let Some(title) = title.or(main.filter(|_| name.is_none())) {
        let omits_responsibility =
            name.is_some() && !title.get(b'c').is_some_and(|text| names_a_work(context, text));
        areas.extend(titles(
            context,
            title,
            if omits_responsibility { Codes::of(b"c") } else { Codes::NONE },
        ));
    }
    // The name follows the title and has its role, so that nobody takes it for the author's.
    if let Some(contributor) = (name.is_none() && !title_has(b'c')).then(|| contributor(context)).flatten() {
        areas.extend(names(context, contributor, AreaKind::AddedEntry));
        areas.push(roles::area(context, contributor.tag(), &[contributor]));
    }
    if let Some(edition) = context.first_of(Section::Edition) {
        areas.push(Draft::of(
            edition,
            AreaKind::Edition,
            context.read(edition, Codes::of(b"b"), Ending::AsRecorded),
        ));
    }
    // A date or a version alone describes nothing.
    let is_blank = |areas: &[Draft<'_>]| areas.iter().all(Draft::is_empty);
    add_publication(context, !title_has(b'f') && !is_blank(&areas), &mut areas);
    if !is_blank(&areas) {
        areas.extend(material::version(context, title_has(b'h')));
    }
    join_alike(&mut areas, |kind| (kind != AreaKind::Publication).then_some(Mark::Equals));
    context.write(ParagraphKind::Body, "", &mut areas, out);
}

fn in_both_scripts<'a>(
    context: &Context<'a>,
    source: &'a Source<'a>,
) -> impl Iterator<Item = &'a Source<'a>> + Clone {
    let original = context.section(source.rule.section).iter().find(|it| it.partner == Some(source.position));
    [source].into_iter().chain(original)
}

fn names<'a>(context: &Context<'a>, name: &'a Source<'a>, kind: AreaKind) -> impl Iterator<Item = Draft<'a>> {
    in_both_scripts(context, name).map(move |source| {
        let mut pieces = context.read_heading(source);
        let work = pieces.iter().position(|piece| piece.code == b't');
        pieces.truncate(work.filter(|_| !context.section(Section::Title).is_empty()).unwrap_or(usize::MAX));
        context.linked(source, kind, pieces)
    })
}

fn titles<'a>(
    context: &Context<'a>,
    title: &'a Source<'a>,
    omitted: Codes,
) -> impl Iterator<Item = Draft<'a>> {
    let scripts = in_both_scripts(context, title);
    scripts.clone().zip((0..scripts.count()).rev()).map(move |(source, left)| {
        let ending = if left > 0 { Ending::Trimmed } else { Ending::AsRecorded };
        context.linked(source, AreaKind::Title, context.read(source, omitted, ending))
    })
}

/// The added name that stands for a record with no main entry and no statement of responsibility.
fn contributor<'a>(context: &Context<'a>) -> Option<&'a Source<'a>> {
    let names = context.section(Section::AddedEntry).iter().filter(|entry| entry.is_name());
    let first = names.min_by_key(|entry| (entry.is_associated(), entry.has(b't')))?;
    let publisher = Words::of(context.imprint(Side::First).and_then(|imprint| imprint.main.get(b'b')));
    let is_publisher = first.all(b'a').chain(first.all(b'b')).all(|part| publisher.has_all(part));
    // $5 marks a name that concerns one library's copy, and a publisher stands in the imprint already.
    (!first.has(b'5') && !is_publisher).then_some(first)
}

/// Without a collective title, the second work stands in 245 $c, after the author of the first.
fn names_a_work(context: &Context<'_>, responsibility: &str) -> bool {
    let mut contained = context.section(Section::AddedEntry).iter().filter_map(|entry| {
        let is_title = entry.heading?.kind != HeadingKind::Term && !entry.is_name();
        entry.get(if is_title { b'a' } else { b't' })
    });
    responsibility.contains(" / ")
        || responsibility.split_once(". ").is_some_and(|(_, rest)| {
            let rest = Words::of([rest]);
            contained.any(|title| rest.has_all(title))
        })
}

/// An early century has one digit: `7--?`.
fn has_year(text: &str) -> bool {
    text.as_bytes().windows(2).any(|pair| matches!(pair, [b'0'..=b'9', b'0'..=b'9' | b'-']))
}

/// Adds the imprint and the host. With `needs_date`, a date is found elsewhere if neither has one.
fn add_publication<'a>(context: &Context<'a>, needs_date: bool, areas: &mut List<'a, Draft<'a>>) {
    let imprint = context.imprint(Side::First);
    let main = imprint.as_ref().map(|imprint| imprint.main).or(context.first_of(Section::Publication));
    let place = imprint.and_then(|imprint| imprint.place);
    let mut pieces = context
        .list(place.into_iter().flat_map(|it| publication::read(context, it, Codes::NONE, Ending::Trimmed)));
    if let Some(main) = main {
        append(
            &mut pieces,
            Mark::Colon,
            publication::read(context, main, Codes::of(b"3efg"), Ending::AsRecorded),
        );
    }
    // A year alone does not say where an article is to be found.
    let host = notes::host(context).filter(|_| pieces.iter().all(|piece| piece.code == b'c'));
    let is_date = |piece: &Piece<'_>| match piece.code {
        b'c' | b'd' => has_year(piece.text),
        // A date that was typed into the wrong subfield is known by its year.
        _ => context.reading.coded_years().is_some_and(|(year, _)| piece.text.contains(year)),
    };
    let has_date = pieces.iter().rev().any(is_date)
        || host.is_some_and(|it| it.all(b'g').chain(it.all(b'd')).any(has_year));
    if needs_date && !has_date {
        let dated =
            context.section(Section::Publication).iter().find(|it| it.get(b'c').is_some_and(has_year));
        // The date of a distributor or a printer must not seem to be the publisher's.
        if let Some(other) =
            dated.filter(|it| matches!(it.function(), Function::Distribution | Function::Manufacture))
        {
            areas.push(Draft::of(other, AreaKind::Publication, pieces.split_off(0)));
        }
        let date = match dated {
            Some(dated) => {
                publication::read(context, dated, Codes::ALL.without(Codes::of(b"c")), Ending::Trimmed)
            }
            None => coded_date(context),
        };
        if let Some(last) = pieces.last_mut().filter(|_| !date.is_empty()) {
            (last.text, last.has_stop) = (without_closing_stop(last.text), false);
        }
        append(&mut pieces, Mark::Comma, date);
    }
    areas.push(match main {
        Some(main) => Draft::of(main, AreaKind::Publication, pieces),
        None => Draft::new(AreaKind::Publication, FIXED_FIELD, pieces),
    });
    areas.extend(host.map(|host| Note::of(context, host, HOST_STYLE).area));
}

/// The year or the years of 008.
fn coded_date<'a>(context: &Context<'a>) -> Pieces<'a> {
    let Some((start, end)) = context.reading.coded_years().filter(|_| !context.hides(FIXED_FIELD)) else {
        return context.list([]);
    };
    let hyphened = |end: Piece<'a>| Piece { opening: if end.opening.is_empty() { "-" } else { "-[" }, ..end };
    context.list([year(start)].into_iter().chain(end.map(year).map(hyphened)))
}

/// A year of 008, with a hyphen for each digit that is not known: `[19--]`.
fn year(coded: &str) -> Piece<'_> {
    let known = coded.trim_end_matches(|c: char| !c.is_ascii_digit());
    let (opening, closing) = match coded.len() - known.len() {
        0 => ("", ""),
        1 => ("[", "-]"),
        _ => ("[", "--]"),
    };
    Piece { opening, closing, ..Piece::plain(FIXED_FIELD, b'c', Mark::None, known) }
}
