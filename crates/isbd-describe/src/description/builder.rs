//! Write access to a description.

use std::ops::Range;

use super::{
    AccessDraft, AccessPointNode, AreaKind, AreaNode, Description, Direction, Draft, ElementNode,
    ParagraphKind, ParagraphNode,
};
use crate::punctuation::{Mark, Piece, area_stop};
use crate::style::Practice;
use crate::text::{direction, ends_in_abbreviation, may_have_right_to_left, opening_direction};

impl Description {
    pub(crate) fn reset(&mut self, id: &str, language: &str, link: &str) {
        id.clone_into(&mut self.id);
        language.clone_into(&mut self.language);
        self.text.clear();
        self.aside.clear();
        self.paragraphs.clear();
        self.areas.clear();
        self.elements.clear();
        self.access_points.clear();
        self.ids.clear();
        self.copies.clear();
        self.link = self.put_aside(link);
        self.has_directions = false;
    }

    #[inline(always)]
    pub(super) fn put_aside(&mut self, text: &str) -> Range<usize> {
        if text.is_empty() {
            return 0..0;
        }
        self.aside.push_str(text);
        self.aside.len() - text.len()..self.aside.len()
    }

    /// Adds a paragraph of those areas that have text, if any has.
    pub(crate) fn push_paragraph(
        &mut self,
        kind: ParagraphKind,
        caption: &str,
        areas: &[Draft<'_>],
        practice: &Practice,
    ) {
        let mut areas = areas.iter().filter(|area| !area.is_empty());
        let Some(first) = areas.next() else { return };
        let (first_area, start) = (self.areas.len(), self.text.len());
        self.push_area(&[], first);
        let mut before = first;
        for area in areas {
            if let Some(mark) = area.mark {
                self.push_area(&[mark.text()], area);
            } else {
                let is_abbreviated = || before.pieces.last().is_some_and(|last| last.is_abbreviated);
                let doubles = practice.double_stop && (ends_in_abbreviation(&self.text) || is_abbreviated());
                self.push_area(&[area_stop(&self.text, doubles), &practice.dash, " "], area);
            }
            before = area;
        }
        let (areas, text) = (first_area..self.areas.len(), start..self.text.len());
        let caption = self.put_aside(caption);
        self.paragraphs.push(ParagraphNode {
            kind,
            script: first.script,
            level: first.level,
            region: None,
            caption,
            areas,
            text,
        });
    }

    fn push_area(&mut self, separator: &[&str], area: &Draft<'_>) {
        let start = self.text.len();
        separator.iter().for_each(|part| self.text.push_str(part));
        let label = self.text.len();
        if !area.label.is_empty() {
            self.text.push_str(area.label);
            self.text.push(' ');
        }
        let (body, first) = (self.text.len(), self.elements.len());
        if let Some(brackets) = area.brackets {
            self.text.push_str(brackets.pair().0);
        }
        let mut element_start = body;
        for piece in &area.pieces {
            self.push_element(element_start, piece, area);
            element_start = self.text.len();
        }
        if let (Some(brackets), Some(last)) = (area.brackets, self.elements.last_mut()) {
            self.text.push_str(brackets.closing_after(&self.text));
            last.end = self.text.len();
        }
        let end = self.text.len();
        let (elements, direction) = (first..self.elements.len(), Direction::LeftToRight);
        let target = self.put_target(area.target);
        self.areas.push(AreaNode {
            kind: area.kind,
            tag: area.tag,
            direction,
            start,
            label,
            body,
            end,
            elements,
            is_personal_name: area.is_personal_name,
            target,
        });
    }

    #[inline(always)]
    fn push_element(&mut self, start: usize, piece: &Piece<'_>, area: &Draft<'_>) {
        piece.write_mark(&mut self.text);
        let label = self.text.len();
        piece.write_label(&mut self.text);
        let text = self.text.len();
        piece.write_text(&mut self.text);
        let closing = self.text.len();
        piece.write_closing(&mut self.text);
        // The link of a whole area takes the place of those of its elements.
        let link = self.put_aside(if area.target.link.is_empty() { piece.link } else { "" });
        let follows_link_text = |before: &ElementNode| {
            piece.mark != Mark::None && self.aside[before.link.clone()] == self.aside[link.clone()]
        };
        let is_behind_link_text = area.kind == AreaKind::Location
            && !link.is_empty()
            && self.elements.last().is_some_and(follows_link_text);
        self.elements.push(ElementNode {
            tag: piece.tag,
            code: piece.code,
            direction: Direction::LeftToRight,
            starts_item: area.kind == AreaKind::Contents && piece.mark.parts_items(),
            is_behind_link_text,
            start,
            label,
            text,
            closing,
            end: self.text.len(),
            link,
        });
    }

    pub(crate) fn push_access_point(&mut self, point: &AccessDraft<'_>) {
        let AccessDraft { kind, source, is_subdivided, .. } = *point;
        let node = AccessPointNode {
            kind,
            tag: source.tag(),
            field: source.position,
            script: source.script,
            direction: Direction::LeftToRight,
            heading: self.put_aside(point.heading),
            roles: self.put_aside(point.roles),
            tracing: self.put_aside(point.tracing),
            is_name: source.is_name(),
            is_personal_name: source.is_personal_name(),
            is_subdivided,
            target: self.put_target(&point.target),
        };
        self.access_points.push(node);
    }

    /// Finds what runs right to left. Text without letters follows what holds it.
    pub(crate) fn settle_directions(&mut self) {
        self.has_directions = may_have_right_to_left(&self.text) || may_have_right_to_left(&self.aside);
        if !self.has_directions {
            return;
        }
        for paragraph in &self.paragraphs {
            let mut before = direction(&self.text[paragraph.text.clone()]).unwrap_or(Direction::LeftToRight);
            for area in &mut self.areas[paragraph.areas.clone()] {
                area.direction = direction(&self.text[area.body..area.end]).unwrap_or(before);
                for element in &mut self.elements[area.elements.clone()] {
                    element.direction = opening_direction(&self.text[element.label..element.closing])
                        .unwrap_or(area.direction);
                }
                // An original after ` = ` stands beside the line's own script, and does not change it.
                if self.text[area.start..area.label] != *Mark::Equals.text() {
                    before = area.direction;
                }
            }
        }
        for point in &mut self.access_points {
            point.direction = direction(&self.aside[point.heading.clone()]).unwrap_or(Direction::LeftToRight);
        }
    }
}
