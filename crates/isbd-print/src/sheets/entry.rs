//! Cards or labels that are laid out and ready for any document.

use isbd_typeset::Line;
use serde::{Deserialize, Serialize};

/// Pieces that file together: a first card with its continuation cards, or the labels of one copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub(crate) key: Vec<u8>,
    pub(crate) under: Under,
    pub(crate) language: String,
    /// The title of a document that starts with this entry.
    pub(crate) document_title: String,
    pub(crate) pieces: Vec<Piece>,
}

/// What an entry is filed by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Under {
    /// The record as a whole.
    Record,
    /// The heading in the field at this position of the record.
    Field(usize),
    /// The call number at this position among the record's shelves.
    Shelf(usize),
}

/// One card or label.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Piece {
    /// In the order of reading, measured from the upper left corner of the piece.
    pub lines: Vec<Line>,
}

impl Entry {
    pub(crate) fn new(language: &str, document_title: &str, pieces: Vec<Piece>) -> Entry {
        Entry {
            key: Vec::new(),
            under: Under::Record,
            language: language.into(),
            document_title: document_title.into(),
            pieces,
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
        self.pieces.len()
    }

    /// Appends the entry as bytes. They are valid only in this process and with the same fonts.
    pub fn write_bytes(&self, out: &mut Vec<u8>) {
        // Only a sequence of unknown length could fail, and an entry has none.
        *out = postcard::to_extend(self, std::mem::take(out)).unwrap_or_default();
    }

    /// The entry that [`write_bytes`](Entry::write_bytes) wrote.
    pub fn from_bytes(bytes: &[u8]) -> Option<Entry> {
        postcard::from_bytes(bytes).ok()
    }
}
