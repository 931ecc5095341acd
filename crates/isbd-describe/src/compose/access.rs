//! Access points: the headings that a record is found under.

use isbd_marc::{Entry, HeadingKind, thesaurus};

use super::repeats::MOST_COMPARED;
use super::{Context, List, links, roles};
use crate::AccessKind;
use crate::description::{AccessDraft, Target};
use crate::punctuation::{Mark, Piece};
use crate::rules::Section;
use crate::sources::Source;

/// Where the fields of each entry are, in the order of a card's tracings.
const ENTRIES: [(Entry, Section); 8] = [
    (Entry::Main, Section::Heading),
    (Entry::Subject, Section::Subject),
    (Entry::Added, Section::AddedEntry),
    (Entry::TitleProper, Section::Title),
    (Entry::VariantTitle, Section::GeneratedNote),
    (Entry::RelatedTitle, Section::AddedEntry),
    (Entry::SeriesStatement, Section::Series),
    (Entry::Series, Section::SeriesEntry),
];

/// Every heading as recorded, with its roles, its thesaurus and its link.
pub(super) fn points<'a>(context: &Context<'a>) -> List<'a, AccessDraft<'a>> {
    let mut points = context.list_for(16);
    entries(context).for_each(|(source, kind)| {
        let thesaurus = (kind == AccessKind::Subject)
            .then(|| thesaurus(&source.field))
            .flatten()
            .unwrap_or_default()
            .code;
        let roles = source.has_roles().then(|| context.spell(&roles::pieces(context, &[source])));
        let target = Target { thesaurus, ..links::of_heading(context, source) };
        let point = AccessDraft {
            roles: roles.unwrap_or_default(),
            target,
            ..point(context, source, kind, &context.read_heading(source))
        };
        if is_new(&point, &points) {
            points.push(point);
        }
    });
    points
}

/// The fields that ask for an entry, each with what it leads to.
pub(super) fn entries<'a>(context: &Context<'a>) -> impl Iterator<Item = (&'a Source<'a>, AccessKind)> {
    // Without a heading the title is the main entry, and needs no added one.
    let has_heading = !context.section(Section::Heading).is_empty();
    let wanted = ENTRIES.into_iter().filter(move |(entry, _)| *entry != Entry::TitleProper || has_heading);
    wanted.flat_map(|(entry, section)| {
        let sources = context.section(section).iter().filter(move |source| source.entry() == Some(entry));
        sources.filter_map(|source| Some((source, kind(source)?)))
    })
}

fn kind(source: &Source<'_>) -> Option<AccessKind> {
    match source.entry()? {
        Entry::Main => Some(AccessKind::MainEntry),
        Entry::Subject => Some(AccessKind::Subject),
        Entry::Added if source.heading?.kind != HeadingKind::UniformTitle => Some(AccessKind::Name),
        Entry::Added | Entry::RelatedTitle => Some(AccessKind::Title),
        Entry::TitleProper | Entry::VariantTitle => {
            source.rule.traces(&source.field).then_some(AccessKind::Title)
        }
        Entry::SeriesStatement | Entry::Series => Some(AccessKind::Series),
    }
}

/// An access point that is only a heading.
pub(super) fn point<'a>(
    context: &Context<'a>,
    source: &'a Source<'a>,
    kind: AccessKind,
    heading: &[Piece<'a>],
) -> AccessDraft<'a> {
    let (heading, is_subdivided) =
        (context.spell(heading), heading.iter().any(|piece| piece.mark == Mark::Subdivision));
    AccessDraft { kind, source, heading, is_subdivided, roles: "", tracing: "", target: *Target::NONE }
}

/// Whether it has a heading, and says what no earlier one does.
pub(super) fn is_new<'a>(point: &AccessDraft<'a>, earlier: &[AccessDraft<'a>]) -> bool {
    let mut alike = earlier[earlier.len().saturating_sub(MOST_COMPARED)..]
        .iter()
        .filter(|known| known.heading == point.heading);
    let facts = |it: &AccessDraft<'a>| (it.kind, it.roles, it.target.thesaurus);
    !point.heading.is_empty() && !alike.any(|known| facts(known) == facts(point))
}
