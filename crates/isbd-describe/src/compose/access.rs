//! Access points: the headings that a record is found under.

use std::ops::Range;

use isbd_marc::{Entry, HeadingKind, thesaurus};

use super::Composer;
use crate::description::{AccessPointNode, Target};
use crate::punctuation::{Ending, Mark, Piece, strip_typed};
use crate::rules::{Codes, Section};
use crate::sources::Source;
use crate::{AccessKind, Direction};

/// How far back a repeated heading is looked for. It keeps the time linear.
const COMPARED: usize = 64;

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

/// None for a field that asks for no entry.
pub(super) fn access_kind(source: &Source<'_>) -> Option<AccessKind> {
    let heading = source.heading?;
    match heading.entry? {
        Entry::Main => Some(AccessKind::MainEntry),
        Entry::Subject => Some(AccessKind::Subject),
        Entry::Added if heading.kind != HeadingKind::UniformTitle => Some(AccessKind::Name),
        Entry::Added | Entry::RelatedTitle => Some(AccessKind::Title),
        Entry::TitleProper | Entry::VariantTitle => {
            source.rule.traces(&source.field()).then_some(AccessKind::Title)
        }
        Entry::SeriesStatement | Entry::Series => Some(AccessKind::Series),
    }
}

impl<'a> Composer<'a> {
    pub(super) fn access_points(&mut self) {
        let untraced = if self.request.card { self.untraced_subjects() } else { Vec::new() };
        for (entry, section) in ENTRIES {
            // Without a heading the title is the main entry, and needs no added one.
            if entry == Entry::TitleProper && self.section(Section::Heading).is_empty() {
                continue;
            }
            for source in self.section(section).iter().filter(|source| source.entry() == Some(entry)) {
                match access_kind(source) {
                    Some(kind) if !self.request.card => self.access_point(source, kind),
                    Some(kind) if untraced.binary_search(&source.position).is_err() => {
                        self.access_point(&source.reworded(self.reading), kind);
                    }
                    _ => {}
                }
            }
        }
    }

    fn access_point(&mut self, source: &Source<'a>, kind: AccessKind) {
        // A series card files by its number, so it shows it.
        if self.request.card && kind == AccessKind::Series {
            self.read_trimmed(source, source.rule.not_in_heading.without(Codes::of(b"v")));
        } else {
            self.read_heading(source);
        }
        let is_subdivided = self.pieces.iter().any(|piece| piece.mark == Mark::Subdivision);
        let heading = self.put_pieces_aside();
        // Cards name neither roles nor thesauri, so one card serves a heading that has several.
        let mut code = "";
        if !self.request.card {
            self.read_roles(source);
            code = (kind == AccessKind::Subject)
                .then(|| thesaurus(&source.field()))
                .flatten()
                .map_or("", |it| it.code);
        }
        let roles = if self.pieces.is_empty() { 0..0 } else { self.put_pieces_aside() };
        let aside = self.out.aside.as_bytes();
        let is_same = |known: &AccessPointNode| {
            known.kind == kind
                && known.heading.len() == heading.len()
                && aside[known.heading.clone()] == aside[heading.clone()]
                && aside[known.roles.clone()] == aside[roles.clone()]
                && aside[known.target.thesaurus.clone()] == *code.as_bytes()
        };
        if heading.is_empty() || self.out.access_points.iter().rev().take(COMPARED).any(is_same) {
            return;
        }
        let tracing = if self.request.card { self.tracing(source, kind, heading.clone()) } else { 0..0 };
        let target = Target { thesaurus: self.out.put_aside(code), ..self.target(source) };
        self.out.access_points.push(AccessPointNode {
            kind,
            tag: source.tag,
            field: source.position,
            script: source.script,
            direction: Direction::LeftToRight,
            heading,
            roles,
            tracing,
            is_name: source.is_name(),
            is_personal_name: source.is_personal_name(),
            is_subdivided,
            target,
        });
    }

    /// Makes an area of a field as one searches for it: no roles, no numbering, no closing stop.
    pub(super) fn read_heading(&mut self, source: &Source<'a>) {
        self.read_trimmed(source, source.rule.not_in_heading);
    }

    fn read_trimmed(&mut self, source: &Source<'a>, omitted: Codes) {
        self.read(source, source.roles().and(omitted), Ending::Trimmed);
        if let Some(brackets) = source.rule.brackets {
            strip_typed(&mut self.pieces, brackets);
        }
    }

    #[inline]
    fn put_pieces_aside(&mut self) -> Range<usize> {
        let start = self.out.aside.len();
        Piece::write_all(&self.pieces, &mut self.out.aside);
        self.pieces.clear();
        start..self.out.aside.len()
    }

    pub(super) fn take_text(&mut self) -> String {
        let text = Piece::spell(&self.pieces);
        self.pieces.clear();
        text
    }
}
