//! Cards that are laid out and ready for any document.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::text::Slug;

/// A first card with its continuation cards. They file together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub(crate) key: Vec<u8>,
    pub(crate) field: Option<usize>,
    pub(crate) language: String,
    /// The title of a document that starts with this entry.
    pub(crate) document_title: String,
    pub(crate) cards: Vec<Card>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Card {
    /// In the order of reading.
    pub lines: Vec<Line>,
}

/// A line of type, placed in millimetres from the upper left corner of its card.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Line {
    pub left: f32,
    pub baseline: f32,
    /// Shared by the cards of a set.
    pub slug: Arc<Slug>,
}

impl Entry {
    /// The filing key, to be compared as bytes. Empty until one is set.
    pub fn key(&self) -> &[u8] {
        &self.key
    }

    /// Sets the filing key.
    pub fn set_key(&mut self, key: &[u8]) {
        key.clone_into(&mut self.key);
    }

    /// For an added entry, the position in the record of the field whose heading tops it.
    pub fn field(&self) -> Option<usize> {
        self.field
    }

    /// The number of cards; at least one.
    pub fn cards(&self) -> usize {
        self.cards.len()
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
