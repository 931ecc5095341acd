//! Arranges punctuated fields as areas and paragraphs.

mod access;
mod brief;
mod card;
mod constants;
mod content_form;
mod copies;
mod identifiers;
mod isbd;
mod labelled;
mod languages;
mod links;
mod list;
mod location;
mod material;
mod merger;
mod notes;
mod numbers;
mod publication;
mod roles;
mod series;
mod subjects;
mod tracings;

use std::ops::Range;

use isbd_marc::Reading;
use isbd_record::Tag;

use crate::description::AreaHead;
use crate::labels::Labels;
use crate::punctuation::{Ending, Evidence, Found, Mark, Piece, area_stop, punctuate, strip_typed};
use crate::rules::{Codes, Section, Step};
use crate::sources::{Source, Sources};
use crate::text::may_have_right_to_left;
use crate::{AreaKind, Describer, Description, Layout, ParagraphKind, Request, View};

/// How many roles or languages an area may name. It keeps the time linear.
const MOST_WORDS: usize = 64;

/// The tag of what is generated from the codes of the leader and 008.
const FIXED_FIELD: Tag = Tag::new(8);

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
        found: Found::default(),
        contents_label: "",
        last_caption: ("", 0..0),
        opening: None,
        out,
    };
    if request.links {
        composer.link_record();
    }
    match request.view {
        View::Isbd => composer.isbd_view(),
        View::Labelled => composer.labelled_view(),
        View::Brief => composer.brief_view(),
    }
    if request.access_points {
        composer.access_points();
    }
    if request.copies {
        composer.list_copies();
    }
    if request.card {
        composer.card_facts();
    }
    if request.list {
        composer.list_facts();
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
    /// What the field read last has.
    found: Found,
    /// The label of the last contents note, which one that continues it stands under.
    contents_label: &'a str,
    /// The key of the caption that was looked up last, and where the description has its words.
    last_caption: (&'static str, Range<usize>),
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
    fn read(&mut self, source: &Source<'a>, omitted: Codes, ending: Ending) -> usize {
        let first = self.pieces.len();
        self.found = punctuate(source, omitted, ending, &self.evidence, &mut self.pieces);
        if self.found.constants {
            constants::label_elements(&mut self.pieces[first..], self.labels);
        }
        first
    }

    /// Writes a whole field as an area.
    #[inline]
    fn field(&mut self, source: &Source<'a>, kind: AreaKind) {
        self.read(source, Codes::NONE, Ending::AsRecorded);
        if self.write(AreaHead { brackets: source.rule.brackets, ..head(source, kind) }) {
            self.link_area(source);
        }
    }

    /// Adds generated words to the area being made, unless it has them already.
    fn add_words(&mut self, tag: Tag, code: u8, words: &'a str) {
        if !words.is_empty()
            && self.pieces.len() < MOST_WORDS
            && self.pieces.iter().all(|known| known.text != words)
        {
            let mark = if self.pieces.is_empty() { Mark::None } else { Mark::Comma };
            self.pieces.push(Piece::new(tag, code, &Step::OTHER, mark, words));
        }
    }

    /// Writes the area that has been made, and says whether it had any text.
    fn write(&mut self, head: AreaHead<'_>) -> bool {
        if let Some(brackets) = head.brackets {
            strip_typed(&mut self.pieces, brackets);
            self.pieces.retain(|piece| !piece.text.is_empty());
        }
        if self.pieces.is_empty() {
            return false;
        }
        self.link_addresses(head.kind);
        let settings = &self.describer.selection.settings;
        let follows =
            |kind: AreaKind| head.kind == kind && self.out.areas.last().is_some_and(|area| area.kind == kind);
        let separator: &[&str] = match self.opening.take() {
            Some(kind) => {
                self.out.start_paragraph(kind, head.script, 0..0);
                &[]
            }
            None if matches!(head.kind, AreaKind::Role | AreaKind::Affiliation)
                || follows(AreaKind::Series) =>
            {
                &[" "]
            }
            // Some systems give a statement of responsibility an 880 of its own.
            None if follows(AreaKind::Title) && self.pieces[0].code == b'c' => &[Mark::Slash.text()],
            None if self.request.view == View::Brief
                && follows(head.kind)
                && head.kind != AreaKind::Publication =>
            {
                &[Mark::Equals.text()]
            }
            None => &[area_stop(&self.out.text, settings.double_stop), &settings.dash, " "],
        };
        self.out.push_area(separator, &head, &self.pieces);
        self.pieces.clear();
        true
    }

    /// Writes the area that has been made as a note or an identifier, in whatever way the view has them.
    #[inline]
    fn write_apart(&mut self, kind: ParagraphKind, caption: &'static str, head: AreaHead<'_>) -> bool {
        match (self.request.view, self.request.layout) {
            (View::Labelled, _) => return self.write_row(caption, head),
            (View::Isbd, Layout::Paragraphs) => self.opening = Some(kind),
            _ => {}
        }
        let opening = self.opening;
        self.write(head) && !self.drop_repeat(0, opening)
    }

    /// Takes back the area written last if one of those from `first` on says the same. `opening` is the paragraph
    /// that it opened.
    #[inline]
    fn drop_repeat(&mut self, first: usize, opening: Option<ParagraphKind>) -> bool {
        let is_repeat = self.out.drop_repeated_area(first);
        if is_repeat {
            self.opening = opening;
        }
        is_repeat
    }

    /// Writes the area that has been made as a row. Its label, if it has one, replaces the caption with this key.
    fn write_row(&mut self, caption: &'static str, head: AreaHead<'_>) -> bool {
        if self.pieces.is_empty() {
            return false;
        }
        let caption = if head.label.is_empty() {
            self.caption_with_key(caption)
        } else {
            self.out.put_caption(head.label)
        };
        self.opening = None;
        self.link_addresses(head.kind);
        self.out.start_paragraph(ParagraphKind::Row, head.script, caption);
        self.out.push_area(&[], &AreaHead { label: "", brackets: None, ..head }, &self.pieces);
        self.pieces.clear();
        true
    }

    /// Where the description has the caption with this key. Rows often have that of the row above.
    #[inline]
    fn caption_with_key(&mut self, key: &'static str) -> Range<usize> {
        if !std::ptr::eq(self.last_caption.0, key) {
            self.last_caption = (key, self.out.put_caption(self.labels.get(key)));
        }
        self.last_caption.1.clone()
    }
}

#[inline]
fn head<'a>(source: &Source<'_>, kind: AreaKind) -> AreaHead<'a> {
    AreaHead {
        script: source.script,
        is_personal_name: source.is_personal_name(),
        ..AreaHead::new(kind, source.tag)
    }
}
