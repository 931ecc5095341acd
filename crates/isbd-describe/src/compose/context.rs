//! All that is known of the record being described.

use std::borrow::Cow;
use std::cell::RefCell;

use bumpalo::Bump;
use isbd_marc::{Imprint, Reading};
use isbd_record::Tag;

use super::{Draft, constants, links};
use crate::description::Target;
use crate::labels::{Labels, Languages};
use crate::punctuation::{Ending, Evidence, Piece, Pieces, punctuate, strip_typed};
use crate::rules::{Codes, Section};
use crate::sources::{Source, Sources};
use crate::style::Practice;
use crate::{AreaKind, Describer, Description, ParagraphKind, Script};

/// A list in the record's arena, which costs far less than one on the heap.
pub(super) type List<'a, T> = bumpalo::collections::Vec<'a, T>;

/// Which fields a paragraph is made from, where a record has two scripts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    First,
    /// The 880 fields that follow the romanised ones.
    Following,
}

impl Side {
    pub fn of<'a>(self, sources: &'a [Source<'a>]) -> impl Iterator<Item = &'a Source<'a>> + Clone {
        sources
            .iter()
            .filter(move |source| source.is_displayed && source.follows == (self == Side::Following))
    }
}

/// One record with its rules and labels.
pub(super) struct Context<'a> {
    pub describer: &'a Describer,
    pub practice: &'a Practice,
    pub labels: &'a Labels,
    pub languages: &'a Languages,
    pub reading: &'a Reading<'a>,
    pub sources: &'a Sources<'a>,
    pub evidence: Evidence<'a>,
    /// Whether links and ids are wanted.
    pub has_links: bool,
    /// Owns what is generated, so that a draft can borrow it as it borrows the record's text.
    arena: &'a Bump,
    /// Room to spell in.
    spelled: RefCell<String>,
}

impl<'a> Context<'a> {
    pub fn new(
        describer: &'a Describer,
        reading: &'a Reading<'a>,
        sources: &'a Sources<'a>,
        arena: &'a Bump,
        has_links: bool,
    ) -> Context<'a> {
        let practice = &describer.selection.practice;
        let (labels, languages, evidence) =
            (describer.labels(reading), &*describer.languages, Evidence::new(reading, practice));
        Context {
            describer,
            practice,
            labels,
            languages,
            reading,
            sources,
            evidence,
            has_links,
            arena,
            spelled: RefCell::default(),
        }
    }

    /// A text that lasts as long as the record's.
    pub fn keep(&self, text: impl Into<Cow<'a, str>>) -> &'a str {
        match text.into() {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => self.arena.alloc_str(&text),
        }
    }

    /// Some pieces as one text, with their marks.
    pub fn spell(&self, pieces: &[Piece<'a>]) -> &'a str {
        let mut text = self.spelled.borrow_mut();
        text.clear();
        text.reserve(256);
        pieces.iter().for_each(|piece| piece.write(&mut text));
        self.arena.alloc_str(&text)
    }

    /// A target that lasts as long. Drafts point to theirs, since most have none and they are moved often.
    pub fn target(&self, target: Target<'a>) -> &'a Target<'a> {
        self.arena.alloc(target)
    }

    /// A list that lasts as long as the record's text.
    pub fn list<T>(&self, items: impl IntoIterator<Item = T>) -> List<'a, T> {
        List::from_iter_in(items, self.arena)
    }

    /// An empty one with room for so many items.
    pub fn list_for<T>(&self, count: usize) -> List<'a, T> {
        List::with_capacity_in(count, self.arena)
    }

    /// The sides that the record has.
    pub fn sides(&self) -> &'static [Side] {
        if self.sources.has_following { &[Side::First, Side::Following] } else { &[Side::First] }
    }

    pub fn section(&self, section: Section) -> &'a [Source<'a>] {
        self.sources.section(section)
    }

    /// An unlinked 880 serves only where the record has nothing else.
    pub fn first_of(&self, section: Section) -> Option<&'a Source<'a>> {
        let sources = self.section(section);
        sources.iter().find(|source| source.script == Script::Regular).or(sources.first())
    }

    pub fn imprint(&self, side: Side) -> Option<Imprint<'a, Source<'a>>> {
        let imprint = Imprint::of(side.of(self.section(Section::Publication)), self.reading.leader())?;
        Some(Imprint {
            production: imprint.production.filter(|_| self.practice.has_prescribed_imprint),
            ..imprint
        })
    }

    /// Whether the profile hides the whole field.
    pub fn hides(&self, tag: Tag) -> bool {
        self.reading.visibility().hides(tag)
    }

    /// The words that introduce a field. Empty for none.
    #[inline]
    pub fn label(&self, source: &Source<'a>) -> &'a str {
        self.keep(constants::label(source, self.labels, self.languages))
    }

    /// The subfields of a field that are shown and not omitted, with their marks and labels.
    #[inline(always)]
    pub fn read(&self, source: &Source<'a>, omitted: Codes, ending: Ending) -> Pieces<'a> {
        let mut pieces = punctuate(source, omitted, ending, &self.evidence, self.arena);
        constants::label_elements(&mut pieces, self.labels);
        if self.practice.has_prescribed_identifiers {
            constants::put_qualifiers_last(&mut pieces);
        }
        pieces
    }

    /// A field as one searches for it: no roles, no numbering, no closing stop.
    pub fn read_heading(&self, source: &Source<'a>) -> Pieces<'a> {
        self.read_heading_without(source, source.rule.not_in_heading)
    }

    pub fn read_heading_without(&self, source: &Source<'a>, omitted: Codes) -> Pieces<'a> {
        let mut pieces = self.read(source, source.role_codes().and(omitted), Ending::Trimmed);
        if let Some(brackets) = source.rule.brackets {
            strip_typed(&mut pieces, brackets);
        }
        pieces
    }

    /// An area of a field, which leads where the field does if that is a heading.
    #[inline(always)]
    pub fn linked(&self, source: &Source<'a>, kind: AreaKind, pieces: Pieces<'a>) -> Draft<'a> {
        Draft { target: links::of_area(self, source), ..Draft::of(source, kind, pieces) }
    }

    /// Writes a paragraph, with a link on each address in its notes and numbers.
    #[inline]
    pub fn write(&self, kind: ParagraphKind, caption: &str, areas: &mut [Draft<'a>], out: &mut Description) {
        areas.iter_mut().for_each(|area| links::link_addresses(self, area));
        out.push_paragraph(kind, caption, areas, self.practice);
    }
}
