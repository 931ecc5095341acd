//! Access points: the headings that a record is found under, their links and their tracings.

use std::ops::Range;

use super::Composer;
use crate::description::AccessPointNode;
use crate::punctuation::{Ending, Piece, strip_typed};
use crate::rules::{Codes, Section};
use crate::sources::Source;
use crate::{AccessKind, Direction};

/// How far back a repeated heading is looked for. It keeps the time linear.
const COMPARED: usize = 64;

/// FAST is generated from LC's subject headings, and `eczenas` translates the Czech ones.
const DERIVED_THESAURI: [&str; 2] = ["fast", "eczenas"];

/// None for an uncontrolled term and for a field that asks for no entry.
fn access_kind(source: &Source<'_>) -> Option<AccessKind> {
    match source.rule.section {
        _ if source.tag == 653 || source.tag == 490 => None,
        Section::Heading => Some(AccessKind::MainEntry),
        Section::Subject => Some(AccessKind::Subject),
        Section::AddedEntry if source.tag == 730 || source.tag == 740 => Some(AccessKind::Title),
        Section::AddedEntry => Some(AccessKind::Name),
        Section::Series | Section::SeriesEntry => Some(AccessKind::Series),
        _ => source.rule.traces(&source.field()).then_some(AccessKind::Title),
    }
}

impl<'a> Composer<'a> {
    /// In the order of a card's tracings.
    pub(super) fn access_points(&mut self) {
        let has_heading = !self.section(Section::Heading).is_empty();
        let added = self.section(Section::AddedEntry);
        let sources = (self.section(Section::Heading).iter())
            .chain(self.section(Section::Subject))
            .chain(added.iter().filter(|source| source.tag != 740))
            // Without a heading the title is the main entry, and needs no added one.
            .chain(self.section(Section::Title).iter().filter(|_| has_heading))
            .chain(self.section(Section::GeneratedNote))
            .chain(added.iter().filter(|source| source.tag == 740))
            .chain(self.section(Section::Series))
            .chain(self.section(Section::SeriesEntry));
        sources.for_each(|source| {
            if let Some(kind) = access_kind(source) {
                self.access_point(source, kind);
            }
        });
    }

    fn access_point(&mut self, source: &'a Source<'a>, kind: AccessKind) {
        // A series card files by its number, so it shows it.
        if self.request.card && kind == AccessKind::Series {
            self.read_trimmed(source, source.rule.not_in_heading.without(Codes::of(b"v")));
        } else {
            self.read_heading(source);
        }
        let heading = self.put_pieces_aside();
        // Cards name no roles, so one serves someone who has several.
        if !self.request.card {
            self.read_roles(source);
        }
        let roles = self.put_pieces_aside();
        let aside = self.out.aside.as_bytes();
        let is_same = |known: &AccessPointNode| {
            known.kind == kind
                && known.heading.len() == heading.len()
                && aside[known.heading.clone()] == aside[heading.clone()]
                && aside[known.roles.clone()] == aside[roles.clone()]
        };
        if heading.is_empty() || self.out.access_points.iter().rev().take(COMPARED).any(is_same) {
            return;
        }
        let is_traced = self.request.card
            && kind != AccessKind::MainEntry
            && !source.is_paired()
            && !self.restates_subjects(source);
        let tracing = if is_traced {
            self.tracing(source, kind, &self.out.aside[heading.clone()])
        } else {
            String::new()
        };
        let (tracing, link) = (self.out.put_aside(&tracing), self.link(source));
        let link = self.out.put_aside(&link);
        let (tag, field, script, direction) =
            (source.tag, source.position, source.script, Direction::LeftToRight);
        self.out.access_points.push(AccessPointNode {
            kind,
            tag,
            field,
            script,
            direction,
            heading,
            roles,
            tracing,
            link,
        });
    }

    /// Whether it only says again, in fragments or in English, what the record's own subjects do.
    fn restates_subjects(&self, source: &Source<'_>) -> bool {
        let is_derived = |source: &Source<'_>| {
            source.get(b'2').is_some_and(|thesaurus| DERIVED_THESAURI.contains(&thesaurus))
        };
        let is_own = |source: &Source<'_>| source.tag != 653 && source.tag != 655 && !is_derived(source);
        is_derived(source) && self.section(Section::Subject).iter().take(COMPARED).any(is_own)
    }

    /// Makes an area of a field as one searches for it: no roles, no numbering, no closing stop.
    pub(super) fn read_heading(&mut self, source: &'a Source<'a>) {
        self.read_trimmed(source, source.rule.not_in_heading);
    }

    fn read_trimmed(&mut self, source: &'a Source<'a>, omitted: Codes) {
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
        let mut text = String::new();
        Piece::write_all(&self.pieces, &mut text);
        self.pieces.clear();
        text
    }

    /// The search for a heading in the library's catalogue. Empty where the profile has no pattern.
    #[inline]
    pub(super) fn link(&mut self, source: &'a Source<'a>) -> String {
        if self.describer.links.is_empty() { String::new() } else { self.fill_link(source) }
    }

    fn fill_link(&mut self, source: &'a Source<'a>) -> String {
        let kind = access_kind(source).filter(|_| !matches!(source.tag.number(), Some(130 | 751 | 752)));
        let Some(pattern) = kind.and_then(|kind| self.describer.links.pattern(kind)) else {
            return String::new();
        };
        self.read_heading(source);
        // A search for an author would find nothing with the title of a work in it.
        if matches!(kind, Some(AccessKind::MainEntry | AccessKind::Name))
            && let Some(title) = self.pieces.iter().position(|piece| piece.code == b't')
        {
            self.pieces.truncate(title);
        }
        Some(self.take_text())
            .filter(|heading| !heading.is_empty())
            .map(|heading| pattern.fill(&heading))
            .unwrap_or_default()
    }

    fn tracing(&self, source: &Source<'_>, kind: AccessKind, heading: &str) -> String {
        let label = match kind {
            // These two stand on the card already.
            AccessKind::Title if source.tag == 245 => {
                return self.labels.get("tracing.title-proper").to_owned();
            }
            AccessKind::Series if source.tag == 440 => {
                return self.labels.get("tracing.series-statement").to_owned();
            }
            AccessKind::Series => self.labels.get("tracing.series"),
            AccessKind::Title if source.tag != 730 => self.labels.get("tracing.title"),
            _ => "",
        };
        let stop = if heading.ends_with(['.', '?', '!', '-', ')']) { "" } else { "." };
        format!("{label} {heading}{stop}").trim_start().to_owned()
    }
}
