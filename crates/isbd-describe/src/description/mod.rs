//! The semantic tree that every output is written from.
//!
//! A description has paragraphs, a paragraph has areas, an area has elements. All their text lies in one
//! string, so that a description can be reused without allocating and the text of any
//! node is one slice.

mod access_point;
mod builder;
mod card;
mod detail;
mod draft;
mod kinds;
mod lines;
mod links;
mod list;
mod nodes;

use std::ops::Range;

use isbd_marc::Fact;
use isbd_record::Tag;

pub use access_point::AccessPoint;
pub use card::{CardFacts, HoldingsLine, ShelfFacts, ShelvedCopy};
pub use detail::{Column, DetailFacts, Property};
pub(crate) use draft::{AccessDraft, Draft, Target};
pub use kinds::{AccessKind, AreaKind, Direction, ParagraphKind, Region, Script};
pub use links::Ids;
use links::TargetNode;
pub use list::{Index, IndexTerm, ListFacts};
pub use nodes::{Area, Element, Paragraph};

/// What a reader sees of one record. Reuse one value for many records.
#[derive(Debug, Default)]
pub struct Description {
    /// The displayed text.
    text: String,
    /// Text that is not displayed in place: captions, links, tracings.
    aside: String,
    id: String,
    language: String,
    paragraphs: Vec<ParagraphNode>,
    areas: Vec<AreaNode>,
    elements: Vec<ElementNode>,
    access_points: Vec<AccessPointNode>,
    ids: Vec<IdNode>,
    /// In `aside`.
    link: Range<usize>,
    pub(crate) card: CardFacts,
    pub(crate) copies: Vec<Vec<(Fact, String)>>,
    pub(crate) detail: DetailFacts,
    pub(crate) list: ListFacts,
    /// The memory that the next record's drafts are made in.
    pub(crate) arena: bumpalo::Bump,
    /// False where all is known to run left to right.
    has_directions: bool,
}

#[derive(Clone, Debug)]
struct ParagraphNode {
    kind: ParagraphKind,
    script: Script,
    level: u8,
    region: Option<Region>,
    /// In `aside`.
    caption: Range<usize>,
    areas: Range<usize>,
    text: Range<usize>,
}

/// The separator is `start..label`, the label with its space `label..body`, the elements `body..end`.
#[derive(Clone, Debug)]
struct AreaNode {
    kind: AreaKind,
    tag: Tag,
    direction: Direction,
    start: usize,
    label: usize,
    body: usize,
    end: usize,
    elements: Range<usize>,
    is_personal_name: bool,
    target: TargetNode,
}

/// The mark is `start..label`, the label with its space `label..text`, then come text and closing.
#[derive(Clone, Debug)]
struct ElementNode {
    tag: Tag,
    code: u8,
    direction: Direction,
    starts_item: bool,
    is_behind_link_text: bool,
    start: usize,
    label: usize,
    text: usize,
    closing: usize,
    end: usize,
    /// In `aside`.
    link: Range<usize>,
}

/// All ranges are in `aside`.
#[derive(Clone, Debug)]
struct AccessPointNode {
    kind: AccessKind,
    tag: Tag,
    field: usize,
    script: Script,
    direction: Direction,
    heading: Range<usize>,
    roles: Range<usize>,
    tracing: Range<usize>,
    is_name: bool,
    is_personal_name: bool,
    is_subdivided: bool,
    target: TargetNode,
}

#[derive(Clone, Debug)]
struct IdNode {
    code: u8,
    /// In `aside`.
    value: Range<usize>,
}

impl Description {
    /// The record's id: its control number (001) or the field that the profile names, else the record's ordinal.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The record's own page in the library's catalogue, if the profile has a pattern for it.
    pub fn link(&self) -> Option<&str> {
        nodes::aside(self, &self.link)
    }

    /// The BCP 47 code of the labels' language.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// The paragraphs in display order. None is empty.
    pub fn paragraphs(&self) -> impl ExactSizeIterator<Item = Paragraph<'_>> + Clone {
        self.paragraphs.iter().map(move |node| Paragraph { of: self, node })
    }

    /// The access points, if they were asked for: main entry, subjects, names, titles, series.
    pub fn access_points(&self) -> impl ExactSizeIterator<Item = AccessPoint<'_>> + Clone {
        self.access_points.iter().map(move |node| AccessPoint { of: self, node })
    }

    /// All the text of the paragraphs, and all that of access points, captions and links.
    pub fn texts(&self) -> [&str; 2] {
        [&self.text, &self.aside]
    }

    /// The copies, if they were asked for. Each is a list of the names of its facts with their texts.
    pub fn copies(&self) -> impl Iterator<Item = impl Iterator<Item = (&'static str, &str)>> {
        self.copies.iter().map(|facts| facts.iter().map(|(fact, text)| (fact.name(), text.as_str())))
    }

    /// What a card needs besides, if it was asked for.
    pub fn card(&self) -> &CardFacts {
        &self.card
    }
}
