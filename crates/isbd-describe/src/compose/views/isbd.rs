//! The ISBD view: the description alone.

use super::join_alike;
use crate::compose::notes::{self, LinkStyle};
use crate::compose::{
    Context, Draft, List, Side, content_form, editions, identifiers, publication, repeats, series,
};
use crate::punctuation::{Ending, Mark};
use crate::rules::{Codes, Section};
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
    match layout {
        Layout::Paragraphs => paragraphs(context, sides, out),
        Layout::RunIn => run_in(context, sides, out),
    }
}

fn paragraphs(context: &Context<'_>, sides: &[Side], out: &mut Description) {
    context.write(ParagraphKind::ContentForm, "", content_form::area(context).as_mut_slice(), out);
    for &side in sides {
        context.write(ParagraphKind::Body, "", &mut body(context, side), out);
    }
    for &side in sides {
        context.write(ParagraphKind::Collation, "", &mut collation(context, side), out);
    }
    let mut last = notes_and_identifiers(context, sides);
    repeats::merge(context, &mut last, |area| area, |earlier, area| is_repeat(earlier, area));
    for area in last.chunks_mut(1) {
        let is_identifier = area[0].kind == AreaKind::Identifier;
        context.write(
            if is_identifier { ParagraphKind::Identifier } else { ParagraphKind::Note },
            "",
            area,
            out,
        );
    }
}

/// One paragraph for each script. The second does not repeat a note of the first.
fn run_in(context: &Context<'_>, sides: &[Side], out: &mut Description) {
    let of_side =
        |side: &Side| notes_and_identifiers(context, &[*side]).into_iter().zip(std::iter::repeat(*side));
    let mut last: Vec<(Draft<'_>, Side)> = sides.iter().flat_map(of_side).collect();
    repeats::merge(context, &mut last, |(area, _)| area, |(earlier, _), (area, _)| is_repeat(earlier, area));
    for &side in sides {
        let mut areas: Vec<Draft<'_>> =
            content_form::area(context).filter(|_| side == Side::First).into_iter().collect();
        areas.extend(body(context, side).into_iter().chain(collation(context, side)));
        areas.extend(last.extract_if(.., |(_, its)| *its == side).map(|(area, _)| area));
        context.write(ParagraphKind::Body, "", &mut areas, out);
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
    let add_notes = |sources, areas: &mut List<'a, Draft<'a>>| {
        notes::for_each(context, sources, sides, LinkStyle::default(), |note| areas.push(note.area));
    };
    add_notes(context.section(Section::GeneratedNote), &mut areas);
    sides.iter().for_each(|side| areas.extend(publication::notes(context, *side)));
    add_notes(context.section(Section::Note), &mut areas);
    let others =
        context.sources.sections(Section::Subject, Section::LAST).chunk_by(|_, next| next.is_paired());
    others.filter(|pair| pair[0].is_asked_for).for_each(|pair| add_notes(pair, &mut areas));
    let leads_with_key_title = context.evidence.is_before_isbd;
    areas.extend(identifiers::areas(context, sides, leads_with_key_title).into_iter().map(|(_, area)| area));
    areas
}

fn whole_field<'a>(context: &Context<'a>, source: &Source<'a>, kind: AreaKind) -> Draft<'a> {
    let mut area = context.linked(source, kind, context.read(source, Codes::NONE, Ending::AsRecorded));
    area.enclose(source.rule.brackets);
    area
}
