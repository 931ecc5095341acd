//! Arranges punctuated fields as areas and paragraphs.
//!
//! Each module here makes the [drafts](Draft) of one part of a description, and changes nothing. A view in `views`
//! gathers the drafts that it wants, merges and orders them, and writes each once.

mod access;
mod card;
mod constants;
mod content_form;
mod contents;
mod context;
mod copies;
mod copy_table;
mod editions;
mod holdings;
mod identifiers;
mod languages;
mod levels;
mod links;
mod list;
mod location;
mod material;
mod notes;
mod numbers;
mod publication;
mod repeats;
mod roles;
mod row;
mod schema;
mod series;
mod subjects;
mod tracings;
mod views;

use isbd_marc::Reading;
use isbd_record::Tag;

use self::context::{Context, List, Side};
pub(crate) use self::copies::status_text;
use self::row::Row;
use crate::description::Draft;
use crate::punctuation::{Mark, Piece, Pieces};
use crate::rules::Section;
use crate::sources::{Scope, Sources};
use crate::{Describer, Description, Request, View};

/// How many roles or languages an area may name. Each is compared with all before it, in quadratic time.
const MOST_WORDS: usize = 64;

/// The tag of what is generated from the codes of the leader and 008.
const FIXED_FIELD: Tag = Tag::new(8);

/// An arena that has grown beyond so many bytes for one record is not kept for the next.
const LARGEST_KEPT: usize = 1 << 20;

pub(crate) fn compose(
    describer: &Describer,
    reading: &Reading<'_>,
    ordinal: u64,
    request: Request,
    out: &mut Description,
) {
    let mut arena = std::mem::take(&mut out.arena);
    arena.reset();
    let sources = Sources::of(reading, &describer.selection, scope(describer, request), &arena);
    fill(&Context::new(describer, reading, &sources, &arena, request.links), ordinal, request, out);
    if arena.allocated_bytes() <= LARGEST_KEPT {
        out.arena = arena;
    }
}

fn fill(context: &Context<'_>, ordinal: u64, request: Request, out: &mut Description) {
    out.reset(&context.reading.id(ordinal), &context.labels.code, links::of_record(context));
    match request.view {
        View::Isbd => views::isbd::write(context, request.layout, out),
        View::Labelled => views::labelled::write(context, out),
        View::Detail => views::detail::write(context, out),
        View::Brief => views::brief::write(context, out),
    }
    if request.access_points {
        let points = if request.card { tracings::points(context) } else { access::points(context) };
        points.iter().for_each(|point| out.push_access_point(point));
        if request.list {
            out.list = list::facts(context, &points);
        }
    }
    if request.copies {
        out.copies = copies::list(context);
        if request.view == View::Detail {
            out.copies.iter_mut().for_each(|copy| copy.retain(|(fact, _)| copy_table::has(context, *fact)));
        }
    }
    if request.card {
        out.card = card::facts(context);
    }
    if request.view == View::Isbd && context.practice.breaks_at_direction {
        out.break_at_changes_of_direction();
    }
    out.settle_directions();
}

/// Fields that the request has no use for are not even cleaned.
fn scope(describer: &Describer, Request { view, access_points, links, .. }: Request) -> Scope {
    let last_section = match view {
        View::Isbd if describer.selection.practice.has_prescribed_identifiers => Section::Location,
        View::Isbd if access_points || links && !describer.links.series.is_empty() => Section::SeriesEntry,
        View::Isbd => Section::KeyTitle,
        View::Brief => Section::Carrier,
        View::Labelled | View::Detail => Section::LAST,
    };
    let scripts = describer.selection.scripts;
    Scope { last_section, has_unnoted: last_section == Section::LAST, access_points, scripts }
}

/// Adds more pieces to an area, after `mark` unless they open it.
fn append<'a>(pieces: &mut Pieces<'a>, mark: Mark, mut more: Pieces<'a>) {
    if pieces.is_empty() {
        *pieces = more;
    } else if let Some(first) = more.first_mut() {
        first.mark = mark;
        pieces.append(&mut more);
    }
}

/// Adds generated words to a list of them, unless it has them already.
fn add_words<'a>(pieces: &mut Pieces<'a>, tag: Tag, code: u8, words: &'a str) {
    if !words.is_empty() && pieces.len() < MOST_WORDS && pieces.iter().all(|known| known.text != words) {
        pieces.push(Piece::plain(tag, code, if pieces.is_empty() { Mark::None } else { Mark::Comma }, words));
    }
}
