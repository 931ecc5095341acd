//! The semantic tree that every output is written from.
//!
//! A description has paragraphs, a paragraph has areas, an area has elements. All their text lies in one
//! string, so that a description can be reused without allocating and the text of any
//! node is one slice.

mod access_point;
mod builder;
mod card;
mod kinds;
mod links;
mod list;
mod nodes;
mod repeats;

use std::ops::Range;

use isbd_marc::Fact;
use isbd_record::Tag;

pub use access_point::AccessPoint;
pub(crate) use builder::AreaHead;
pub use card::{CardFacts, ShelfFacts};
pub use kinds::{AccessKind, AreaKind, Direction, ParagraphKind, Script};
pub use links::Ids;
pub(crate) use links::Target;
pub use list::{Index, IndexTerm, ListFacts};
pub use nodes::{Area, Element, Paragraph};

/// What a reader sees of one record. Reuse one value for many records.
#[derive(Clone, Debug, Default)]
pub struct Description {
    /// The displayed text.
    pub(crate) text: String,
    /// Text that is not displayed in place: captions, links, tracings.
    pub(crate) aside: String,
    pub(crate) id: String,
    pub(crate) language: String,
    pub(crate) paragraphs: Vec<ParagraphNode>,
    pub(crate) areas: Vec<AreaNode>,
    pub(crate) elements: Vec<ElementNode>,
    pub(crate) access_points: Vec<AccessPointNode>,
    pub(crate) ids: Vec<IdNode>,
    /// Of the areas that may not be repeated.
    lengths: repeats::Met,
    /// In `aside`.
    pub(crate) link: Range<usize>,
    pub(crate) card: CardFacts,
    pub(crate) copies: Vec<Vec<(Fact, String)>>,
    pub(crate) list: ListFacts,
    /// False where all is known to run left to right.
    pub(crate) has_directions: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct ParagraphNode {
    pub kind: ParagraphKind,
    pub script: Script,
    /// In `aside`.
    pub caption: Range<usize>,
    pub areas: Range<usize>,
    pub text: Range<usize>,
    /// The first row with the same caption.
    pub group: usize,
}

/// The separator is `start..label`, the label with its space `label..body`, the elements `body..end`.
#[derive(Clone, Debug)]
pub(crate) struct AreaNode {
    pub kind: AreaKind,
    pub tag: Tag,
    pub direction: Direction,
    pub start: usize,
    pub label: usize,
    pub body: usize,
    pub end: usize,
    pub elements: Range<usize>,
    pub is_personal_name: bool,
    pub target: Target,
}

/// The mark is `start..label`, the label with its space `label..text`, then come text and closing.
#[derive(Clone, Debug)]
pub(crate) struct ElementNode {
    pub tag: Tag,
    pub code: u8,
    pub direction: Direction,
    pub starts_item: bool,
    pub is_behind_link_text: bool,
    pub start: usize,
    pub label: usize,
    pub text: usize,
    pub closing: usize,
    pub end: usize,
    /// In `aside`.
    pub link: Range<usize>,
}

/// All ranges are in `aside`.
#[derive(Clone, Debug)]
pub(crate) struct AccessPointNode {
    pub kind: AccessKind,
    pub tag: Tag,
    pub field: usize,
    pub script: Script,
    pub direction: Direction,
    pub heading: Range<usize>,
    pub roles: Range<usize>,
    pub tracing: Range<usize>,
    pub is_name: bool,
    pub is_personal_name: bool,
    pub is_subdivided: bool,
    pub target: Target,
}

#[derive(Clone, Debug)]
pub(crate) struct IdNode {
    pub code: u8,
    /// In `aside`.
    pub value: Range<usize>,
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
