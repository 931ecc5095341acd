//! Read access to the access points of a description.

use isbd_record::Tag;

use super::nodes::{aside, slice};
use super::{AccessKind, AccessPointNode, Description, Direction, Ids, Script};

/// A heading under which the record can be found.
#[derive(Clone, Copy, Debug)]
pub struct AccessPoint<'a> {
    pub(super) of: &'a Description,
    pub(super) node: &'a AccessPointNode,
}

impl<'a> AccessPoint<'a> {
    /// What it leads to.
    pub fn kind(&self) -> AccessKind {
        self.node.kind
    }

    /// The field; for an 880, the tag that it stands for.
    pub fn tag(&self) -> Tag {
        self.node.tag
    }

    /// The position of its field in the record, from which it is filed.
    pub fn field(&self) -> usize {
        self.node.field
    }

    /// Whether it comes from an 880.
    pub fn script(&self) -> Script {
        self.node.script
    }

    /// The direction of the heading.
    pub fn direction(&self) -> Direction {
        self.node.direction
    }

    /// The heading without roles or a closing stop. For a card, which it tops, a series has its number.
    pub fn heading(&self) -> &'a str {
        slice(&self.of.aside, self.node.heading.clone())
    }

    /// The roles in words, parted by commas.
    pub fn roles(&self) -> Option<&'a str> {
        aside(self.of, &self.node.roles)
    }

    /// How a card traces it, without the numeral: `Healers--Fiction.`, `Title.`, `Series: Studies.`
    ///
    /// The main entry has no tracing, nor has an 880 whose partner is traced, or a subject that is left out.
    pub fn tracing(&self) -> Option<&'a str> {
        aside(self.of, &self.node.tracing)
    }

    /// The search that the profile links it to.
    pub fn link(&self) -> Option<&'a str> {
        aside(self.of, &self.node.target.link)
    }

    /// The code of the thesaurus that a subject comes from, such as `lcsh`.
    pub fn thesaurus(&self) -> Option<&'a str> {
        aside(self.of, &self.node.target.thesaurus)
    }

    /// The ids of the authority records or other records that it points to.
    pub fn ids(&self) -> Ids<'a> {
        self.of.ids_of(&self.node.target)
    }

    /// Whether it opens with a personal name.
    pub fn is_personal_name(&self) -> bool {
        self.node.is_personal_name
    }

    /// Whether it opens with the name of a person, a body or a meeting.
    pub fn is_name(&self) -> bool {
        self.node.is_name
    }

    /// Whether it has subdivisions. If so, each `--` in the heading and the tracing opens one.
    pub fn is_subdivided(&self) -> bool {
        self.node.is_subdivided
    }
}
