//! Arranges punctuated fields as areas and paragraphs.

mod access;
mod brief;
mod card;
mod constants;
mod content_form;
mod identifiers;
mod isbd;
mod labelled;
mod merger;
mod notes;
mod publication;
mod roles;
mod series;

use isbd_marc::Reading;

use crate::description::AreaHead;
use crate::labels::Labels;
use crate::punctuation::{Ending, Evidence, Mark, Piece, area_stop, punctuate, strip_typed};
use crate::rules::{Codes, Section};
use crate::sources::{Source, Sources};
use crate::text::may_have_right_to_left;
use crate::{AreaKind, Describer, Description, Layout, ParagraphKind, Request, View};

pub(crate) fn compose<'a>(
    describer: &'a Describer,
    labels: &'a Labels,
    reading: &'a Reading<'a>,
    sources: &'a Sources<'a>,
    request: Request,
    out: &'a mut Description,
) {
    let (evidence, pieces) = (Evidence::new(reading), Vec::with_capacity(8));
    let mut composer = Composer {
        describer,
        labels,
        reading,
        evidence,
        sources,
        request,
        pieces,
        has_roles: false,
        opening: None,
        out,
    };
    match request.view {
        View::Isbd => composer.isbd_view(),
        View::Labelled => composer.labelled_view(),
        View::Brief => composer.brief_view(),
    }
    if request.access_points {
        composer.access_points();
    }
    if request.card {
        composer.card_facts();
    }
    if composer.out.texts().into_iter().any(may_have_right_to_left) {
        composer.out.settle_directions();
    }
}

/// Which fields a paragraph is made from, where a record has two scripts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Side {
    First,
    /// The 880 fields that follow the romanised ones.
    Following,
}

const BOTH_SIDES: [Side; 2] = [Side::First, Side::Following];

impl Side {
    #[inline]
    fn of<'a>(self, sources: &'a [Source<'a>]) -> impl Iterator<Item = &'a Source<'a>> + Clone {
        sources
            .iter()
            .filter(move |source| source.is_displayed && source.follows == (self == Side::Following))
    }
}

struct Composer<'a> {
    describer: &'a Describer,
    labels: &'a Labels,
    reading: &'a Reading<'a>,
    evidence: Evidence<'a>,
    sources: &'a Sources<'a>,
    request: Request,
    /// The area being made.
    pieces: Vec<Piece<'a>>,
    /// Whether the field read last names a role.
    has_roles: bool,
    /// The paragraph that the next area opens. One that gets no area is never written.
    opening: Option<ParagraphKind>,
    out: &'a mut Description,
}

impl<'a> Composer<'a> {
    #[inline]
    fn section(&self, section: Section) -> &'a [Source<'a>] {
        self.sources.section(section)
    }

    /// Adds a field to the area being made, and gives the index of its first piece.
    #[inline]
    fn read(&mut self, source: &'a Source<'a>, omitted: Codes, ending: Ending) -> usize {
        let first = self.pieces.len();
        let found = punctuate(source, omitted, ending, &self.evidence, &mut self.pieces);
        self.has_roles = found.roles;
        if found.constants {
            constants::label_elements(&mut self.pieces[first..], self.labels);
        }
        first
    }

    /// Writes a whole field as an area.
    #[inline]
    fn field(&mut self, source: &'a Source<'a>, kind: AreaKind) {
        self.read(source, Codes::NONE, Ending::AsRecorded);
        self.write(AreaHead { brackets: source.rule.brackets, ..head(source, kind) });
    }

    /// Writes the area that has been made, if it has any text.
    fn write(&mut self, head: AreaHead<'_>) {
        if let Some(brackets) = head.brackets {
            strip_typed(&mut self.pieces, brackets);
            self.pieces.retain(|piece| !piece.text.is_empty());
        }
        if self.pieces.is_empty() {
            return;
        }
        let settings = &self.describer.selection.settings;
        let follows =
            |kind: AreaKind| head.kind == kind && self.out.areas.last().is_some_and(|area| area.kind == kind);
        let separator: &[&str] = match self.opening.take() {
            Some(kind) => {
                self.out.start_paragraph(kind, head.script, "");
                &[]
            }
            None if self.out.paragraphs.last().is_some_and(|paragraph| paragraph.areas.is_empty()) => &[],
            None if head.kind == AreaKind::Role || follows(AreaKind::Series) => &[" "],
            // Some systems give a statement of responsibility an 880 of its own.
            None if follows(AreaKind::Title) && self.pieces[0].code == b'c' => &[Mark::Slash.text()],
            None => &[area_stop(&self.out.text, settings.double_stop), &settings.dash, " "],
        };
        self.out.push_area(separator, &head, &self.pieces);
        self.pieces.clear();
    }

    /// Writes the area that has been made as a note or an identifier, in whatever way the view has them.
    #[inline]
    fn write_apart(&mut self, kind: ParagraphKind, caption: &str, head: AreaHead<'_>) {
        match (self.request.view, self.request.layout) {
            (View::Labelled, _) => return self.write_row(caption, head),
            (View::Isbd, Layout::Paragraphs) => self.opening = Some(kind),
            _ => {}
        }
        self.write(head);
    }

    /// Writes the area that has been made as a row. Its label, if it has one, replaces the caption with this key.
    fn write_row(&mut self, caption: &str, head: AreaHead<'_>) {
        if self.pieces.is_empty() {
            return;
        }
        let caption = if head.label.is_empty() { self.labels.get(caption) } else { head.label };
        self.opening = None;
        self.out.start_paragraph(ParagraphKind::Row, head.script, caption.trim_end_matches([':', ' ']));
        self.write(AreaHead { label: "", brackets: None, ..head });
    }
}

#[inline]
fn head<'a>(source: &Source<'_>, kind: AreaKind) -> AreaHead<'a> {
    AreaHead { kind, tag: source.tag, script: source.script, label: "", brackets: None, link: "" }
}
