//! Read access to the paragraphs, areas and elements of a description. Writers call these hundreds of times for
//! each record, which is why they are inlined.

use std::ops::Range;

use isbd_marc::{HeadingKind, heading};
use isbd_record::Tag;

use super::{AreaKind, Direction, ParagraphKind, Region, Script};
use super::{AreaNode, Description, ElementNode, Ids, ParagraphNode};

#[inline(always)]
pub(super) fn slice(text: &str, range: Range<usize>) -> &str {
    if range.is_empty() { "" } else { &text[range] }
}

#[inline(always)]
pub(super) fn aside<'a>(of: &'a Description, range: &Range<usize>) -> Option<&'a str> {
    if range.is_empty() { None } else { Some(slice(&of.aside, range.clone())) }
}

/// A label without the space that follows it.
#[inline(always)]
fn label(of: &Description, range: Range<usize>) -> Option<&str> {
    if range.is_empty() { None } else { Some(slice(&of.text, range).trim_ascii_end()) }
}

/// One line of the text display.
#[derive(Clone, Copy, Debug)]
pub struct Paragraph<'a> {
    pub(super) of: &'a Description,
    pub(super) node: &'a ParagraphNode,
}

impl<'a> Paragraph<'a> {
    /// What it holds.
    #[inline]
    pub fn kind(&self) -> ParagraphKind {
        self.node.kind
    }

    /// Whether it comes from 880 fields.
    #[inline]
    pub fn script(&self) -> Script {
        self.node.script
    }

    /// Its level in a multilevel description, if that is the second or a further one.
    pub fn level(&self) -> Option<u8> {
        Some(self.node.level).filter(|level| *level > 1)
    }

    /// Where it stands, if it is a row of the detail view.
    pub fn region(&self) -> Option<Region> {
        self.node.region
    }

    /// The row's name in the labelled view, without a colon.
    #[inline]
    pub fn caption(&self) -> Option<&'a str> {
        aside(self.of, &self.node.caption)
    }

    /// The whole text with its labels and marks, but without the caption. It has no line break.
    #[inline]
    pub fn text(&self) -> &'a str {
        slice(&self.of.text, self.node.text.clone())
    }

    /// The areas; at least one.
    #[inline]
    pub fn areas(&self) -> impl ExactSizeIterator<Item = Area<'a>> + Clone + use<'a> {
        let of = self.of;
        of.areas.get(self.node.areas.clone()).unwrap_or_default().iter().map(move |node| Area { of, node })
    }

    /// The direction of its first area, unless a generated label or a caption leads.
    #[inline]
    pub fn direction(&self) -> Direction {
        if !self.of.has_directions {
            return Direction::LeftToRight;
        }
        let first = self.areas().next().filter(|area| area.label().is_none() && self.node.caption.is_empty());
        first.map_or(Direction::LeftToRight, |area| area.direction())
    }

    /// Whether any area runs against the paragraph's direction.
    #[inline]
    pub fn has_two_directions(&self) -> bool {
        self.of.has_directions && {
            let own = self.direction();
            self.areas().any(|area| area.direction() != own)
        }
    }
}

/// An ISBD area, one statement of a repeated area, a note, or a heading.
#[derive(Clone, Copy, Debug)]
pub struct Area<'a> {
    of: &'a Description,
    node: &'a AreaNode,
}

impl<'a> Area<'a> {
    /// What it holds.
    #[inline]
    pub fn kind(&self) -> AreaKind {
        self.node.kind
    }

    /// The tag of its first field; for an 880, the tag that it stands for.
    #[inline]
    pub fn tag(&self) -> Tag {
        self.node.tag
    }

    /// The direction of [`body`](Area::body), which needs isolating where the paragraph's differs.
    #[inline]
    pub fn direction(&self) -> Direction {
        self.node.direction
    }

    /// What parts it from the area before, spaces included.
    #[inline]
    pub fn separator(&self) -> &'a str {
        slice(&self.of.text, self.node.start..self.node.label)
    }

    /// The words that introduce it, such as `Contents:`. One space follows them.
    #[inline]
    pub fn label(&self) -> Option<&'a str> {
        label(self.of, self.node.label..self.node.body)
    }

    /// The text of all its elements, with their marks.
    #[inline]
    pub fn body(&self) -> &'a str {
        slice(&self.of.text, self.node.body..self.node.end)
    }

    /// The search that the profile links it to. Its elements then have no links.
    #[inline]
    pub fn link(&self) -> Option<&'a str> {
        aside(self.of, &self.node.target.link)
    }

    /// The code of the thesaurus that a subject comes from, such as `lcsh`.
    #[inline]
    pub fn thesaurus(&self) -> Option<&'a str> {
        aside(self.of, &self.node.target.thesaurus)
    }

    /// The ids of the authority records or other records that it points to.
    #[inline]
    pub fn ids(&self) -> Ids<'a> {
        self.of.ids_of(&self.node.target)
    }

    /// Whether it opens with a personal name.
    #[inline]
    pub fn is_personal_name(&self) -> bool {
        self.node.is_personal_name
    }

    /// The elements; at least one.
    #[inline]
    pub fn elements(&self) -> impl ExactSizeIterator<Item = Element<'a>> + Clone + use<'a> {
        let of = self.of;
        let nodes = of.elements.get(self.node.elements.clone()).unwrap_or_default();
        nodes.iter().map(move |node| Element { of, node })
    }
}

/// One subfield, or one item of a contents note, with the mark that precedes it.
#[derive(Clone, Copy, Debug)]
pub struct Element<'a> {
    of: &'a Description,
    node: &'a ElementNode,
}

impl<'a> Element<'a> {
    /// The field; for an 880, the tag that it stands for.
    #[inline]
    pub fn tag(&self) -> Tag {
        self.node.tag
    }

    /// The subfield code.
    #[inline]
    pub fn code(&self) -> char {
        char::from(self.node.code)
    }

    /// The direction of its text, which needs isolating where the area's differs.
    #[inline]
    pub fn direction(&self) -> Direction {
        self.node.direction
    }

    /// Whether its mark parts two items of a contents note.
    #[inline]
    pub fn starts_item(&self) -> bool {
        self.node.starts_item
    }

    /// Whether it is an address that the element before it links to. HTML then leaves it out, with its mark.
    #[inline]
    pub fn is_behind_link_text(&self) -> bool {
        self.node.is_behind_link_text
    }

    /// Whether it is a relator term.
    pub fn is_role(&self) -> bool {
        heading(self.node.tag).is_some_and(|heading| heading.role == Some(self.node.code))
    }

    /// Whether it is the title proper, or the number or name of its part.
    pub fn is_title_proper(&self) -> bool {
        matches!(self.node.code, b'a' | b'n' | b'p')
            && heading(self.node.tag).is_some_and(|heading| heading.kind == HeadingKind::Title)
    }

    /// The punctuation before it, spaces and a generated opening bracket included.
    #[inline]
    pub fn mark(&self) -> &'a str {
        slice(&self.of.text, self.node.start..self.node.label)
    }

    /// Generated words before the text, such as `ISSN`. One space follows them.
    #[inline]
    pub fn label(&self) -> Option<&'a str> {
        label(self.of, self.node.label..self.node.text)
    }

    /// The recorded text, in NFC.
    #[inline]
    pub fn text(&self) -> &'a str {
        slice(&self.of.text, self.node.text..self.node.closing)
    }

    /// Generated punctuation after the text, such as a closing bracket.
    #[inline]
    pub fn closing(&self) -> &'a str {
        slice(&self.of.text, self.node.closing..self.node.end)
    }

    /// The http, https, ftp or mailto address, or the search of the profile, that it links to.
    #[inline]
    pub fn link(&self) -> Option<&'a str> {
        aside(self.of, &self.node.link)
    }
}
