//! The labelled view: every fact of a record, each in a row with a caption.

use isbd_marc::{HeadingKind, RoleKind};

use crate::compose::notes::{self, LinkStyle, Note};
use crate::compose::{
    Context, List, Row, constants, content_form, copies, identifiers, languages, location, material, numbers,
    publication, roles, row, series, subjects,
};
use crate::punctuation::{Ending, Piece};
use crate::rules::{Caption, Codes, Nature, Section};
use crate::sources::Source;
use crate::text::strip_words;
use crate::{AreaKind, Description};

/// Some rows that are made alike.
#[derive(Clone, Copy, Debug)]
enum Part {
    /// One row for each field of a section.
    Fields(Section, AreaKind),
    MainEntry,
    VariantTitles,
    Publication,
    /// The type of material and the carrier.
    Material,
    ContentForm,
    Languages,
    Series,
    /// Frequency, numbering and the other notes that are generated from 3XX.
    GeneratedNotes,
    Notes,
    /// A host that neither makes a note nor is named in 580.
    UnnotedHost,
    Subjects,
    AddedNames,
    AddedWorks,
    Identifiers,
    Classification,
    Locations,
    Copies,
}

/// The order of the view. A row then moves up to the first one with its caption.
const ORDER: [Part; 25] = [
    Part::MainEntry,
    Part::Fields(Section::Title, AreaKind::Title),
    Part::Fields(Section::UniformTitle, AreaKind::UniformTitle),
    Part::VariantTitles,
    Part::Fields(Section::OtherTitle, AreaKind::Note),
    Part::Fields(Section::Edition, AreaKind::Edition),
    Part::Fields(Section::MaterialSpecific, AreaKind::MaterialSpecific),
    Part::Publication,
    Part::Fields(Section::PhysicalDescription, AreaKind::PhysicalDescription),
    Part::Material,
    Part::ContentForm,
    Part::Languages,
    Part::Series,
    Part::GeneratedNotes,
    Part::Fields(Section::Detail, AreaKind::Note),
    Part::Notes,
    Part::UnnotedHost,
    Part::Subjects,
    Part::AddedNames,
    Part::AddedWorks,
    Part::Identifiers,
    Part::Fields(Section::Number, AreaKind::Identifier),
    Part::Classification,
    Part::Locations,
    Part::Copies,
];

const LINK_STYLE: LinkStyle = LinkStyle { omitted: Codes::NONE, names_language: true };

pub(in crate::compose) fn write(context: &Context<'_>, out: &mut Description) {
    row::write_all(context, &mut rows(context), out);
}

pub(super) fn rows<'a>(context: &Context<'a>) -> List<'a, Row<'a>> {
    let mut rows = context.list_for(48);
    ORDER.into_iter().for_each(|part| add_rows(context, part, &mut rows));
    rows
}

fn add_rows<'a>(context: &Context<'a>, part: Part, rows: &mut List<'a, Row<'a>>) {
    let shown = |section| context.section(section).iter().filter(|source| source.is_displayed);
    let added = |are_works| shown(Section::AddedEntry).filter(move |entry| entry.names_work() == are_works);
    let generated = |are_titles: bool| {
        let runs = context
            .section(Section::GeneratedNote)
            .chunk_by(|a, b| a.heading.is_some() == b.heading.is_some());
        runs.filter(move |run| run[0].heading.is_some() == are_titles)
    };
    match part {
        Part::Fields(section, kind) => {
            rows.extend(shown(section).map(|source| field_row(context, source, kind)))
        }
        Part::MainEntry => {
            rows.extend(shown(Section::Heading).map(|main| heading_row(context, main, AreaKind::Heading)))
        }
        Part::VariantTitles => generated(true).for_each(|run| add_notes(context, run, rows)),
        Part::Publication => rows.extend(publication::rows(context)),
        Part::Material => rows.extend(material::rows(context)),
        Part::ContentForm => {
            rows.extend(content_form::area(context).map(|area| Row::new(context, Caption::ContentForm, area)))
        }
        Part::Languages => rows.extend(languages::rows(context)),
        Part::Series => rows.extend(series::rows(context)),
        Part::GeneratedNotes => generated(false).for_each(|run| add_notes(context, run, rows)),
        Part::Notes => add_notes(context, context.section(Section::Note), rows),
        Part::UnnotedHost => rows.extend(unnoted_host(context)),
        Part::Subjects => {
            let first = rows.len();
            rows.extend(subjects::rows(context));
            // A subject is the same in any thesaurus.
            row::merge_by_name(context, &mut rows[first..]);
        }
        Part::AddedNames => {
            rows.extend(added(false).map(|entry| heading_row(context, entry, AreaKind::AddedEntry)))
        }
        Part::AddedWorks => {
            rows.extend(added(true).map(|entry| heading_row(context, entry, AreaKind::AddedEntry)))
        }
        Part::Identifiers => rows.extend(identifier_rows(context)),
        Part::Classification => rows.extend(numbers::class_rows(context)),
        Part::Locations => rows.extend(location::rows(context)),
        Part::Copies => rows.extend(copies::rows(context)),
    }
}

fn field_row<'a>(context: &Context<'a>, source: &Source<'a>, kind: AreaKind) -> Row<'a> {
    let mut pieces = context.read(source, Codes::NONE, Ending::AsRecorded);
    let mut name = source.rule.caption;
    if matches!(source.rule.section, Section::MaterialSpecific | Section::Detail) {
        constants::take_typed_caption(&mut pieces, name, context.labels);
    }
    // Coordinates are no scale, and `Scales differ` says what it is.
    let is_scale = |first: &Piece<'_>| {
        first.code == b'a' && strip_words(first.text, context.labels.caption(name)).is_none()
    };
    if name == Caption::Scale && !pieces.first().is_some_and(is_scale) {
        name = Caption::MapData;
    }
    if source.rule.nature == Nature::Languages && pieces.is_empty() {
        pieces = languages::names(context, source.tag(), b'a', source.all(b'a'));
    }
    Row::of_field(context, source, name, context.linked(source, kind, pieces))
}

fn heading_row<'a>(context: &Context<'a>, source: &'a Source<'a>, kind: AreaKind) -> Row<'a> {
    let name = match kind {
        AreaKind::AddedEntry if source.names_work() => {
            if source.field.ind2 == b'2' {
                Caption::Analytic
            } else {
                Caption::AddedTitle
            }
        }
        AreaKind::AddedEntry if source.is_name() && roles::is_associated(context, source) => {
            Caption::AssociatedName
        }
        AreaKind::Heading if !is_author(context, source) => Caption::MainName,
        _ => source.rule.caption,
    };
    let pieces = context.read(source, source.role_codes().and(row::AFFILIATION), Ending::Trimmed);
    let mut row =
        Row::of_field(context, source, name, context.linked(source, kind, pieces)).with_roles(source);
    row.affiliated = Some(source).filter(|it| it.is_name() && it.has(b'u'));
    row
}

/// Whether a main entry may have the caption of its tag. A name without a role is an author only in a text.
fn is_author<'a>(context: &Context<'a>, main: &Source<'a>) -> bool {
    match main.heading.map(|heading| heading.kind) {
        Some(HeadingKind::Person | HeadingKind::Body) if main.has_roles() => {
            roles::kinds(context, main).any(|kind| kind == RoleKind::Author)
        }
        Some(HeadingKind::Person | HeadingKind::Body) => {
            b"at ".contains(&context.reading.leader().record_type())
        }
        _ => true,
    }
}

fn add_notes<'a>(context: &Context<'a>, sources: &'a [Source<'a>], rows: &mut List<'a, Row<'a>>) {
    // A contents note without a label continues the one before it, and stands under the same caption.
    let mut contents_label = "";
    notes::for_each(context, sources, context.sides(), LINK_STYLE, |note| {
        if note.source.rule.nature == Nature::Contents && note.source.field.ind1 != b'8' {
            contents_label = context.labels.of_field(note.source.tag(), note.source.field.ind1);
        }
        rows.push(note_row(context, note, contents_label));
    });
}

fn note_row<'a>(context: &Context<'a>, mut note: Note<'a>, contents_label: &'a str) -> Row<'a> {
    // MARC labels one kind of summary `Subject:`, which would put it among the headings.
    let label = note.area.label;
    if label.is_empty() || label.strip_suffix(':') == Some(context.labels.caption(Caption::Subject)) {
        note.find_label(context, contents_label);
    }
    Row::new(context, note.source.rule.caption, note.area)
}

/// A host whose note is suppressed is meant to be named in 580. Without one, the reader still needs it.
fn unnoted_host<'a>(context: &Context<'a>) -> Option<Row<'a>> {
    let host = notes::host(context).filter(|host| !host.is_displayed && host.has(b't'))?;
    let is_named = context.reading.positions(580).next().is_some();
    (!is_named).then(|| note_row(context, Note::of(context, host, LINK_STYLE), ""))
}

fn identifier_rows<'a>(context: &Context<'a>) -> impl Iterator<Item = Row<'a>> {
    identifiers::areas(context, context.sides(), identifiers::KeyTitle::After).into_iter().map(
        |(name, mut area)| {
            // A row is named after its kind of number.
            if let Some(number) = area.pieces.first_mut().filter(|_| area.label.is_empty()) {
                area.label = std::mem::take(&mut number.label);
            }
            Row::new(context, name, area)
        },
    )
}
