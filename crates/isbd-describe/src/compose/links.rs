//! Links and ids: of headings, of linking entries, of the record, and of addresses in its text.

use isbd_marc::{Entry, HeadingKind};
use isbd_record::Subfield;

use super::{Context, Draft};
use crate::AreaKind;
use crate::description::Target;
use crate::punctuation::{Ending, Mark, Piece};
use crate::rules::{Form, Nature, Section};
use crate::settings::Filling;
use crate::sources::Source;
use crate::text::{addresses, may_have_address, url, without_closing_stop};

/// How many ids of one area are given. No real field has more.
const MOST_IDS: usize = 32;

/// How many levels of a subject are linked. Each link spells all levels before it, which takes quadratic space.
const MOST_LEVELS: usize = 16;

/// The record's own page in the library's catalogue. Empty for none.
pub(super) fn of_record<'a>(context: &Context<'a>) -> &'a str {
    let patterns = &context.describer.links.record;
    let id = (context.has_links && !patterns.is_empty()).then(|| context.reading.recorded_id()).flatten();
    keep(context, id.and_then(|id| patterns.fill(&Filling { id: &id, query: &id, ..Filling::default() })))
}

/// Where the area of a field leads: a title to the record itself, and any other heading to its search.
#[inline]
pub(super) fn of_area<'a>(context: &Context<'a>, source: &Source<'a>) -> &'a Target<'a> {
    match source.rule.section {
        _ if !context.has_links || source.heading.is_none() => Target::NONE,
        Section::Title => context.target(Target { link: of_record(context), ..of_heading(context, source) }),
        _ => context.target(of_heading(context, source)),
    }
}

/// The ids of a heading, and the search that the profile gives for it.
pub(super) fn of_heading<'a>(context: &Context<'a>, source: &Source<'a>) -> Target<'a> {
    if !context.has_links {
        return *Target::NONE;
    }
    let ids = ids(context, &[source]);
    let link = (!context.describer.links.is_empty()).then(|| search(context, source, ids)).flatten();
    Target { link: keep(context, link), ids, thesaurus: "" }
}

fn ids<'a>(context: &Context<'a>, sources: &[&Source<'a>]) -> &'a [Subfield<'a>] {
    let mut ids = context.list_for(0);
    sources.iter().for_each(|source| source.for_each_id(|id| ids.push(id)));
    ids.truncate(MOST_IDS);
    ids.into_bump_slice()
}

fn search<'a>(context: &Context<'a>, source: &Source<'a>, ids: &[Subfield<'_>]) -> Option<String> {
    let (links, heading) = (&context.describer.links, source.heading?);
    let mut pieces = context.read_heading(source);
    let title_at = pieces.iter().position(|piece| piece.code == b't');
    let title_at = if source.is_name() { title_at.unwrap_or(pieces.len()) } else { 0 };
    let (query, mut name) = (Piece::spell(&pieces), Piece::spell(&pieces[..title_at]));
    let mut entry = entry_element(&pieces);
    pieces[title_at..].iter_mut().take(1).for_each(|first| first.mark = Mark::None);
    let title = Piece::spell(&pieces[title_at..]);
    // A uniform title in 240 is a work of the main entry.
    if source.rule.section == Section::UniformTitle
        && let Some(author) = context.first_of(Section::Heading).filter(|main| main.is_name())
    {
        let pieces = context.read_heading(author);
        (name, entry) = (Piece::spell(&pieces), entry_element(&pieces));
    }
    let id = ids.first().map_or("", |id| bare(id.value));
    let filling = Filling { query: &query, entry, name: &name, title: &title, id, ids, ..Filling::default() };
    let of_work = || links.name_title.fill(&filling).filter(|_| !name.is_empty() && !title.is_empty());
    match heading.entry {
        _ if matches!(source.rule.nature, Nature::Place | Nature::Keywords) => None,
        Some(Entry::Subject) => links.subject.fill(&filling),
        Some(Entry::Series | Entry::SeriesStatement) => links.series.fill(&filling),
        _ if source.rule.nature == Nature::Transcribed || heading.kind == HeadingKind::QualifiedTitle => None,
        _ if !source.is_name() => of_work().or_else(|| links.title.fill(&filling)),
        _ if title.is_empty() => links.name.fill(&filling),
        // A search for an author would find nothing with the title or the id of a work.
        _ => of_work()
            .or_else(|| links.name.fill(&Filling { query: &name, entry, name: &name, ..Filling::default() })),
    }
}

/// The first element of a heading: a name without its dates, or a subject without its subdivisions.
fn entry_element<'a>(pieces: &[Piece<'a>]) -> &'a str {
    pieces.first().map_or("", |first| without_closing_stop(first.text))
}

/// Links each level of a subject to the heading as far as that level, if the profile asks.
pub(super) fn link_levels<'a>(context: &Context<'a>, source: &Source<'a>, area: &mut Draft<'a>) {
    let patterns = &context.describer.links.subject_level;
    if patterns.is_empty() || source.rule.nature == Nature::Keywords {
        return;
    }
    area.target = context.target(Target { link: "", ..*area.target });
    // The catalogue knows the recorded words, and not those that the library shows in their place.
    let (recorded, mut start) = (context.read(source, source.role_codes(), Ending::Trimmed), 0);
    for level in recorded.chunk_by(|_, next| next.mark != Mark::Subdivision).take(MOST_LEVELS) {
        let end = start + level.len();
        let link = keep(
            context,
            patterns.fill(&Filling { query: &Piece::spell(&recorded[..end]), ..Filling::default() }),
        );
        area.pieces.get_mut(start..end).into_iter().flatten().for_each(|piece| piece.link = link);
        start = end;
    }
}

/// Links the name of each publisher, if the profile asks.
pub(super) fn link_publishers<'a>(context: &Context<'a>, pieces: &mut [Piece<'a>]) {
    let patterns = &context.describer.links.publisher;
    if context.has_links && !patterns.is_empty() {
        for piece in pieces {
            let filling = publisher(piece).map(|name| Filling { query: name, name, ..Filling::default() });
            piece.link = keep(context, filling.and_then(|filling| patterns.fill(&filling)));
        }
    }
}

/// The name in an element of an imprint, if it is a publisher's. Brackets mostly say that there is none: `[s.n.]`.
pub(super) fn publisher<'a>(piece: &Piece<'a>) -> Option<&'a str> {
    (piece.code == b'b' && !piece.text.contains(['[', ']'])).then(|| without_closing_stop(piece.text))
}

/// Gives a note that is made from linking entries their ids, and links their titles.
pub(super) fn link_related<'a>(context: &Context<'a>, entries: &[&Source<'a>], area: &mut Draft<'a>) {
    if !context.has_links {
        return;
    }
    area.target = context.target(Target { ids: ids(context, entries), ..*Target::NONE });
    let mut pieces = area.pieces.iter_mut();
    for entry in entries.iter().filter(|_| !context.describer.links.is_empty()) {
        let naming = [b't', b's', b'a'].into_iter().find(|code| entry.has(*code));
        if let Some(title) = pieces.find(|piece| naming.is_none_or(|code| piece.code == code)) {
            title.link = keep(context, related_link(context, entry));
        }
    }
}

fn related_link<'a>(context: &Context<'a>, entry: &Source<'a>) -> Option<String> {
    let links = &context.describer.links;
    let text =
        |code| without_closing_stop(Mark::split_trailing(entry.get(code).unwrap_or_default(), Mark::None).0);
    let title = if text(b't').is_empty() { text(b's') } else { text(b't') };
    let ids = ids(context, &[entry]);
    let records = || ids.iter().filter(|id| id.code == b'w').map(|id| id.value);
    let (name, issn, isbn) = (text(b'a'), text(b'x'), text(b'z'));
    let by_title = Filling { query: title, entry: title, name, title, issn, isbn, ..Filling::default() };
    let in_this_catalogue = || {
        let id = records().find_map(|id| context.reading.local_id(id))?;
        links.record.fill(&Filling { id, query: id, ..Filling::default() })
    };
    let id = records().next().map_or("", bare);
    let related = links.related.fill(&Filling { id, ids, ..by_title });
    related.or_else(in_this_catalogue).or_else(|| links.title.fill(&by_title))
}

/// Makes each address in a note or a number a piece of its own, which links to it.
#[inline]
pub(super) fn link_addresses<'a>(context: &Context<'a>, area: &mut Draft<'a>) {
    let is_linked =
        matches!(area.kind, AreaKind::Note | AreaKind::Contents | AreaKind::Identifier | AreaKind::Location);
    let may_have = |piece: &Piece<'_>| {
        matches!(piece.step.form, Form::Doi | Form::Handle)
            || piece.link.is_empty() && may_have_address(piece.text)
    };
    if context.has_links && is_linked && area.pieces.iter().any(may_have) {
        area.pieces = context.list(area.pieces.iter().flat_map(|piece| split_at_addresses(context, *piece)));
    }
}

fn split_at_addresses<'a>(context: &Context<'a>, piece: Piece<'a>) -> Vec<Piece<'a>> {
    let (Piece { text, step, .. }, mut parts, mut done) = (piece, Vec::new(), 0);
    let part = |text: &'a str| Piece::new(piece.tag, piece.code, step, Mark::None, text);
    let link = |address: &'a str| context.keep(url(address, step.form));
    for found in addresses(text, step.form).take_while(|_| piece.link.is_empty()) {
        parts.extend((done < found.start).then(|| part(&text[done..found.start])));
        parts.push(Piece { link: link(&text[found.clone()]), ..part(&text[found.clone()]) });
        done = found.end;
    }
    if parts.is_empty() {
        let is_number = matches!(step.form, Form::Doi | Form::Handle);
        return vec![if is_number {
            Piece { link: link(text.trim_end_matches('.')), ..piece }
        } else {
            piece
        }];
    }
    parts.extend((done < text.len()).then(|| part(&text[done..])));
    if let Some(head) = parts.first_mut() {
        (head.mark, head.opening, head.label) = (piece.mark, piece.opening, piece.label);
    }
    if let Some(tail) = parts.last_mut() {
        (tail.closing, tail.has_stop) = (piece.closing, piece.has_stop);
    }
    parts
}

/// An id without the code of the organisation that gave it, as in `(OCoLC)123`.
fn bare(id: &str) -> &str {
    id.strip_prefix('(').and_then(|rest| rest.split_once(')')).map_or(id, |(_, number)| number.trim())
}

fn keep<'a>(context: &Context<'a>, link: Option<String>) -> &'a str {
    link.map_or("", |link| context.keep(link))
}
