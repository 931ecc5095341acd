//! Write access to a description.

use std::ops::Range;

use isbd_record::Tag;

use super::{
    AreaKind, AreaNode, Description, Direction, ElementNode, ParagraphKind, ParagraphNode, Script, Target,
};
use crate::punctuation::{Mark, Piece};
use crate::rules::Brackets;
use crate::text::{direction, opening_direction, write_link};

/// All of an area but its elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AreaHead<'a> {
    pub kind: AreaKind,
    pub tag: Tag,
    pub script: Script,
    pub label: &'a str,
    pub brackets: Option<Brackets>,
    pub is_personal_name: bool,
}

impl AreaHead<'_> {
    #[inline]
    pub fn new(kind: AreaKind, tag: Tag) -> AreaHead<'static> {
        AreaHead { kind, tag, script: Script::Regular, label: "", brackets: None, is_personal_name: false }
    }
}

impl Description {
    pub(crate) fn reset(&mut self, id: &str, language: &str) {
        id.clone_into(&mut self.id);
        language.clone_into(&mut self.language);
        self.text.clear();
        self.aside.clear();
        self.paragraphs.clear();
        self.areas.clear();
        self.elements.clear();
        self.access_points.clear();
        self.ids.clear();
        self.lengths = Default::default();
        self.copies.clear();
        self.link = 0..0;
        self.has_directions = false;
    }

    #[inline]
    pub(crate) fn put_aside(&mut self, text: &str) -> Range<usize> {
        if text.is_empty() {
            return 0..0;
        }
        self.aside.push_str(text);
        self.aside.len() - text.len()..self.aside.len()
    }

    /// Puts the name of a row aside, without its colon.
    #[inline]
    pub(crate) fn put_caption(&mut self, caption: &str) -> Range<usize> {
        let surplus = caption.bytes().rev().take_while(|byte| matches!(byte, b':' | b' ')).count();
        self.put_aside(&caption[..caption.len() - surplus])
    }

    /// An area must follow. The caption is one that has been put aside.
    #[inline]
    pub(crate) fn start_paragraph(&mut self, kind: ParagraphKind, script: Script, caption: Range<usize>) {
        let (area, at) = (self.areas.len(), self.text.len());
        self.paragraphs.push(ParagraphNode {
            kind,
            script,
            caption,
            areas: area..area,
            text: at..at,
            group: 0,
        });
    }

    /// Adds an area to the last paragraph.
    pub(crate) fn push_area(&mut self, separator: &[&str], head: &AreaHead<'_>, pieces: &[Piece<'_>]) {
        let start = self.text.len();
        separator.iter().for_each(|part| self.text.push_str(part));
        let label = self.text.len();
        if !head.label.is_empty() {
            self.text.push_str(head.label);
            self.text.push(' ');
        }
        let (body, first) = (self.text.len(), self.elements.len());
        if let Some(brackets) = head.brackets {
            self.text.push_str(brackets.pair().0);
        }
        let mut element_start = body;
        for piece in pieces {
            self.push_element(element_start, piece, head);
            element_start = self.text.len();
        }
        if let (Some(brackets), Some(last)) = (head.brackets, self.elements.last_mut()) {
            self.text.push_str(brackets.pair().1);
            last.end = self.text.len();
        }
        let end = self.text.len();
        let (elements, direction) = (first..self.elements.len(), Direction::LeftToRight);
        self.areas.push(AreaNode {
            kind: head.kind,
            tag: head.tag,
            direction,
            start,
            label,
            body,
            end,
            elements,
            is_personal_name: head.is_personal_name,
            target: Target::default(),
        });
        if let Some(paragraph) = self.paragraphs.last_mut() {
            paragraph.areas.end = self.areas.len();
            paragraph.text.end = end;
        }
    }

    #[inline]
    fn push_element(&mut self, start: usize, piece: &Piece<'_>, head: &AreaHead<'_>) {
        piece.write_mark(&mut self.text);
        let label = self.text.len();
        piece.write_label(&mut self.text);
        let text = self.text.len();
        piece.write_text(&mut self.text);
        let closing = self.text.len();
        piece.write_closing(&mut self.text);
        let mut link = 0..0;
        if !piece.address.is_empty() {
            link.start = self.aside.len();
            write_link(piece.address, piece.step.form, &mut self.aside);
            link.end = self.aside.len();
        }
        let follows_link_text = |before: &ElementNode| {
            piece.mark != Mark::None && self.aside[before.link.clone()] == self.aside[link.clone()]
        };
        let is_behind_link_text = head.kind == AreaKind::Location
            && !link.is_empty()
            && self.elements.last().is_some_and(follows_link_text);
        self.elements.push(ElementNode {
            tag: piece.tag,
            code: piece.code,
            direction: Direction::LeftToRight,
            starts_item: head.kind == AreaKind::Contents && piece.mark.parts_items(),
            is_behind_link_text,
            start,
            label,
            text,
            closing,
            end: self.text.len(),
            link,
        });
    }

    /// Finds what runs right to left. Text without letters follows what holds it.
    pub(crate) fn settle_directions(&mut self) {
        self.has_directions = true;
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
