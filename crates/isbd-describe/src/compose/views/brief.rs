//! The brief view: name, title, edition, publication and version on one line.

use isbd_marc::text::{Words, are_same_words, words};
use isbd_marc::{Function, HeadingKind, RoleKind, Version, has_year};

use super::join_alike;
use crate::compose::notes::{self, LinkStyle, Note};
use crate::compose::{
    Context, Draft, FIXED_FIELD, List, MOST_WORDS, Side, append, editions, material, publication, roles,
};
use crate::punctuation::{Ending, Mark, Piece, enclose};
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
    let names_nobody =
        name.is_none() && !title_has(b'c') && !title.is_some_and(|it| it.field.data.contains(" / "));
    if let Some((first, has_others)) = names_nobody.then(|| contributor(context)).flatten() {
        areas.extend(names(context, first, AreaKind::AddedEntry));
        let mut roles = roles::area(context, first.tag(), &[first]);
        let others = Piece::plain(first.tag(), b'a', Mark::None, context.labels.get("note.and-others"));
        if has_others && !others.text.is_empty() {
            if let Some(brackets) = roles.brackets.take() {
                enclose(&mut roles.pieces, brackets);
            }
            append(&mut roles.pieces, Mark::Space, context.list([others]));
        }
        areas.push(roles);
    }
    areas.extend(editions::area(context, Side::First, Codes::of(b"b")));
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
    let (scripts, mut said) = (in_both_scripts(context, title), context.list([]));
    scripts.clone().zip((0..scripts.count()).rev()).map(move |(source, left)| {
        let ending = if left > 0 { Ending::Trimmed } else { Ending::AsRecorded };
        let mut pieces = context.read(source, omitted, ending);
        // Both fields have a parallel title or a name that is in the Latin script anyway.
        let is_said = |text| said.iter().take(MOST_WORDS).any(|known: &&str| are_same_words(known, text));
        pieces.retain(|piece| piece.code == b'n' || !is_said(piece.text));
        pieces.iter_mut().take(1).for_each(|first| first.mark = Mark::None);
        said.extend(pieces.iter().map(|piece| piece.text));
        context.linked(source, AreaKind::Title, pieces)
    })
}

/// The added name that stands for a record with no main entry and no statement of responsibility, and whether
/// others had a part too.
fn contributor<'a>(context: &Context<'a>) -> Option<(&'a Source<'a>, bool)> {
    let statements = context.section(Section::Publication).iter().take(MOST_WORDS);
    let imprint = Words::of(statements.flat_map(|it| it.texts()).map(|subfield| subfield.value));
    let is_online = material::version_of(context) == Some(Version::Online);
    let is_responsible = |name: &&Source<'a>| match name.has_roles() {
        true => {
            roles::kinds(context, name).any(|kind| matches!(kind, RoleKind::Author | RoleKind::Contributor))
        }
        // The suppliers of what is online add themselves to its record, mostly without a role.
        false => name.is_personal_name() || !is_online && !name.field.data.contains("(Firm)"),
    };
    // $5 marks a name that concerns one library's copy, and $t the author of another work.
    let names = context
        .section(Section::AddedEntry)
        .iter()
        .filter(|it| it.is_name() && !it.has(b'5') && !it.has(b't'));
    let mut responsible = names.filter(|name| !name.is_paired()).filter(is_responsible);
    let first = responsible.next()?;
    // A publisher stands in the imprint already, though a body is often abbreviated there.
    let own = first.all(b'a').chain(first.all(b'b')).flat_map(words);
    let (all, known) = (own.clone().count(), own.filter(|word| imprint.has(word)).count());
    let is_publisher = known == all || !first.is_personal_name() && 2 * known >= all;
    (!is_publisher).then(|| (first, responsible.any(|other| other.get(b'a') != first.get(b'a'))))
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

/// Adds the imprint and the host. With `needs_date`, a date is found elsewhere if neither has one.
fn add_publication<'a>(context: &Context<'a>, needs_date: bool, areas: &mut List<'a, Draft<'a>>) {
    let imprint = context.imprint(Side::First).or_else(|| context.imprint(Side::Following));
    let omitted = publication::MATERIALS.and(Codes::of(b"efg"));
    let mut pieces = match &imprint {
        Some(imprint) => publication::read_main(context, imprint, omitted, Ending::AsRecorded),
        None => context.list([]),
    };
    // A year alone does not say where an article is to be found.
    let host = notes::host(context).filter(|_| pieces.iter().all(|piece| piece.code == b'c'));
    let is_date = |piece: &Piece<'_>| match piece.code {
        b'c' | b'd' => has_year(piece.text),
        // A date that was typed into the wrong subfield is known by its year.
        _ => context.reading.coded_years().is_some_and(|(year, _)| piece.text.contains(year)),
    };
    let has_date = pieces.iter().rev().any(is_date)
        || host.is_some_and(|it| it.all(b'g').chain(it.all(b'd')).any(has_year));
    let mut apart = context.list([]);
    if needs_date && !has_date {
        let only_date = |statement| {
            publication::read(context, statement, Codes::ALL.without(publication::DATE), Ending::Trimmed)
        };
        let mut dated = context.section(Section::Publication).iter().filter(|it| it.is_dated());
        let (date, is_its_own) = match dated.clone().find(|it| it.function() != Function::Publication) {
            Some(other) => {
                (only_date(other), other.function() == Function::Copyright && other.is_only_date())
            }
            None => match publication::coded_date(context) {
                coded if coded.is_empty() => (dated.next().map_or(coded, only_date), false),
                coded => (coded, pieces.iter().all(|piece| piece.code != b'c')),
            },
        };
        // The date of a distributor, a printer or another publisher must not seem to be this publisher's.
        if !is_its_own {
            apart = date;
        } else if !date.is_empty() {
            if let Some(last) = pieces.last_mut() {
                (last.text, last.has_stop) = (without_closing_stop(last.text), false);
            }
            append(&mut pieces, Mark::Comma, date);
        }
    }
    areas.extend([pieces, apart].map(|pieces| {
        let tag = pieces.first().map_or(FIXED_FIELD, |first| first.tag);
        Draft::new(AreaKind::Publication, tag, pieces)
    }));
    let style = |host: &Source<'_>| if host.has(b't') { HOST_STYLE } else { LinkStyle::default() };
    areas.extend(host.map(|host| Note::of(context, host, style(host)).area));
}
