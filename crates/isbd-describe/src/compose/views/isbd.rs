//! The ISBD view: the description alone.

use super::join_alike;
use crate::compose::identifiers::KeyTitle;
use crate::compose::notes::{self, LinkStyle};
use crate::compose::{
    Context, Draft, List, Side, content_form, editions, identifiers, levels, publication, repeats, series,
};
use crate::punctuation::{Ending, Mark};
use crate::rules::{Codes, Nature, Section};
use crate::sources::Source;
use crate::{AreaKind, Description, Layout, ParagraphKind};

/// What stands above the description, each field in a paragraph of its own.
const HEADINGS: [(Section, ParagraphKind, AreaKind); 2] = [
    (Section::Heading, ParagraphKind::Heading, AreaKind::Heading),
    (Section::UniformTitle, ParagraphKind::UniformTitle, AreaKind::UniformTitle),
];

pub(in crate::compose) fn write(context: &Context<'_>, layout: Layout, out: &mut Description) {
    let sides = context.sides();
    for (section, paragraph, area) in HEADINGS {
        for source in context.section(section).iter().filter(|source| source.is_displayed) {
            context.write(paragraph, "", &mut [whole_field(context, source, area)], out);
        }
    }
    let mut bodies = context.list(sides.iter().map(|side| Body::of(context, *side)));
    match layout {
        Layout::Paragraphs => paragraphs(context, &mut bodies, out),
        Layout::RunIn => run_in(context, &mut bodies, out),
    }
}

/// Areas 1 to 4 in one script, and the titles of the levels above them.
struct Body<'a> {
    side: Side,
    higher: List<'a, Draft<'a>>,
    areas: List<'a, Draft<'a>>,
}

impl<'a> Body<'a> {
    fn of(context: &Context<'a>, side: Side) -> Body<'a> {
        let mut areas = body(context, side);
        let higher =
            areas.first_mut().map_or(context.list([]), |title| levels::take_higher(context, title, side));
        Body { side, higher, areas }
    }

    fn hosts(&self, context: &Context<'a>) -> impl Iterator<Item = List<'a, Draft<'a>>> {
        levels::hosts(context, self.side, self.higher.first().map_or("", |set| set.pieces[0].text))
    }

    /// The level of the resource itself.
    fn level(&self) -> u8 {
        self.areas.first().map_or(1, |title| title.level)
    }
}

fn paragraphs<'a>(context: &Context<'a>, bodies: &mut [Body<'a>], out: &mut Description) {
    context.write(ParagraphKind::ContentForm, "", content_form::area(context).as_mut_slice(), out);
    for Body { higher, areas, .. } in bodies.iter_mut() {
        higher
            .chunks_mut(1)
            .chain([&mut areas[..]])
            .for_each(|areas| context.write(ParagraphKind::Body, "", areas, out));
    }
    let level = bodies.first().map_or(1, Body::level);
    let mut write = |kind, areas: &mut [Draft<'a>]| {
        areas.iter_mut().take(1).for_each(|first| first.level = level);
        context.write(kind, "", areas, out);
    };
    bodies.iter().for_each(|body| write(ParagraphKind::Collation, &mut collation(context, body.side)));
    let mut last = notes_and_identifiers(context, context.sides());
    repeats::merge(context, &mut last, |area| area, |earlier, area| is_repeat(earlier, area));
    for area in last.chunks_mut(1) {
        write(
            if area[0].kind == AreaKind::Identifier {
                ParagraphKind::Identifier
            } else {
                ParagraphKind::Note
            },
            area,
        );
    }
    for body in bodies {
        for mut areas in levels::parts(context, body.side).chain(body.hosts(context)) {
            context.write(ParagraphKind::Note, "", &mut areas, out);
        }
    }
}

/// One paragraph for each script and level. The second script does not repeat a note of the first.
fn run_in<'a>(context: &Context<'a>, bodies: &mut [Body<'a>], out: &mut Description) {
    let of_side =
        |side: &Side| notes_and_identifiers(context, &[*side]).into_iter().zip(std::iter::repeat(*side));
    let mut last: Vec<(Draft<'_>, Side)> = context.sides().iter().flat_map(of_side).collect();
    repeats::merge(context, &mut last, |(area, _)| area, |(earlier, _), (area, _)| is_repeat(earlier, area));
    for body in bodies {
        let hosts = context.list(body.hosts(context).flatten());
        let Body { side, higher, areas } = body;
        let mut line = context.list(content_form::area(context).filter(|_| *side == Side::First));
        for level in higher.iter() {
            line.push(level.clone());
            context.write(ParagraphKind::Body, "", &mut line, out);
            line.clear();
        }
        line.extend(areas.drain(..).chain(collation(context, *side)));
        line.extend(last.extract_if(.., |(_, its)| its == side).map(|(area, _)| area).chain(hosts));
        context.write(ParagraphKind::Body, "", &mut line, out);
        levels::parts(context, *side)
            .for_each(|mut areas| context.write(ParagraphKind::Note, "", &mut areas, out));
    }
}

fn is_repeat(earlier: &Draft<'_>, area: &Draft<'_>) -> bool {
    earlier.kind == area.kind && earlier.says_same_as(area)
}

/// Areas 1 to 4.
fn body<'a>(context: &Context<'a>, side: Side) -> List<'a, Draft<'a>> {
    let mut areas = context.list_for(4);
    let each =
        |section, kind| side.of(context.section(section)).map(move |it| whole_field(context, it, kind));
    areas.extend(each(Section::Title, AreaKind::Title));
    areas.extend(editions::area(context, side, Codes::NONE));
    areas.extend(each(Section::MaterialSpecific, AreaKind::MaterialSpecific));
    areas.extend(publication::area(context, side));
    join_alike(&mut areas, |_| None);
    areas
}

/// Areas 5 and 6.
fn collation<'a>(context: &Context<'a>, side: Side) -> List<'a, Draft<'a>> {
    let extents = side.of(context.section(Section::PhysicalDescription));
    let extents = extents.map(|source| whole_field(context, source, AreaKind::PhysicalDescription));
    let mut areas = context.list(extents.chain(series::areas(context, side)));
    join_alike(&mut areas, |kind| (kind == AreaKind::Series).then_some(Mark::Space));
    areas
}

/// Areas 7 and 8.
fn notes_and_identifiers<'a>(context: &Context<'a>, sides: &[Side]) -> List<'a, Draft<'a>> {
    let mut areas = context.list_for(16);
    let mut first = context.list([]);
    let mut add_notes = |sources, areas: &mut List<'a, Draft<'a>>| {
        notes::for_each(context, sources, sides, LinkStyle::default(), |note| {
            match note.source.rule.nature {
                Nature::System if context.practice.leads_with_system_notes => first.push(note),
                _ if levels::stands_apart(context, note.source) => {}
                _ => areas.push(note.area),
            }
        });
    };
    add_notes(context.section(Section::GeneratedNote), &mut areas);
    sides.iter().for_each(|side| areas.extend(publication::notes(context, *side)));
    add_notes(context.section(Section::Note), &mut areas);
    let others =
        context.sources.sections(Section::Subject, Section::LAST).chunk_by(|_, next| next.is_paired());
    others.filter(|pair| pair[0].is_asked_for).for_each(|pair| add_notes(pair, &mut areas));
    first.sort_by_key(|note| notes::is_mode_of_access(context, note));
    areas.splice(..0, first.into_iter().map(|note| note.area));
    let key_title = match context.practice.has_prescribed_identifiers {
        true => KeyTitle::OnlyAfter,
        false if context.evidence.is_before_isbd => KeyTitle::Before,
        false => KeyTitle::After,
    };
    areas.extend(identifiers::areas(context, sides, key_title).into_iter().map(|(_, area)| area));
    if context.practice.has_prescribed_identifiers && sides.contains(&Side::First) {
        areas.extend(identifiers::urls(context));
    }
    areas
}

fn whole_field<'a>(context: &Context<'a>, source: &Source<'a>, kind: AreaKind) -> Draft<'a> {
    let mut area = context.linked(source, kind, context.read(source, Codes::NONE, Ending::AsRecorded));
    area.enclose(source.rule.brackets);
    area
}
