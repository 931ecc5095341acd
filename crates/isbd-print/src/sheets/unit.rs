//! Cards or labels that are laid out and ready for any document.

use isbd_typeset::{Line, Rectangle};
use serde::{Deserialize, Serialize};

/// Units that file together: a first card with its continuation cards, or the labels of one copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnitGroup {
    pub(crate) key: Vec<u8>,
    pub(crate) under: Under,
    pub(crate) language: String,
    /// The title of a document that starts with this group.
    pub(crate) document_title: String,
    pub(crate) units: Vec<Unit>,
}

/// What a group is filed by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Under {
    /// The record as a whole.
    Record,
    /// The heading in the field at this position of the record.
    Field(usize),
    /// The call number at this position among the record's shelves.
    Shelf(usize),
    /// The number at this position among the record's class numbers.
    Class(usize),
}

/// One card or label.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Unit {
    /// In the order of reading, measured from the upper left corner of the unit.
    pub lines: Vec<Line>,
    /// Those of a barcode, measured likewise.
    pub bars: Vec<Rectangle>,
}

impl Unit {
    /// One with nothing but type.
    pub fn of(lines: Vec<Line>) -> Unit {
        Unit { lines, bars: Vec::new() }
    }
}

impl UnitGroup {
    pub(crate) fn new(language: &str, document_title: &str, units: Vec<Unit>) -> UnitGroup {
        UnitGroup {
            key: Vec::new(),
            under: Under::Record,
            language: language.into(),
            document_title: document_title.into(),
            units,
        }
    }

    /// The filing key, to be compared as bytes. Empty until one is set.
    pub fn key(&self) -> &[u8] {
        &self.key
    }

    /// Sets the filing key.
    pub fn set_key(&mut self, key: &[u8]) {
        key.clone_into(&mut self.key);
    }

    /// What it is filed by.
    pub fn under(&self) -> Under {
        self.under
    }

    /// The number of cards or labels; at least one.
    pub fn cards(&self) -> usize {
        self.units.len()
    }
}
