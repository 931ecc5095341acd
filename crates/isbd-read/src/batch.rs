//! Raw records on their way from the stream to a parser.

use std::ops::Range;

use isbd_record::{Diagnostic, Place};

use crate::{Format, charset::Label};

/// Some consecutive raw records, with all that a parser needs to know about them. Reuse it.
#[derive(Debug, Default)]
pub struct Batch {
    /// The stream is read straight into this. It keeps its length, so that it is zeroed only once.
    pub(crate) bytes: Vec<u8>,
    pub(crate) slots: Vec<Slot>,
}

#[derive(Debug)]
pub(crate) struct Slot {
    pub content: Content,
    pub position: Position,
}

#[derive(Debug)]
pub(crate) enum Content {
    Record(Range<usize>, Dialect),
    Fault(Box<Diagnostic>),
}

/// Where in the stream an item starts.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    pub ordinal: u64,
    pub byte: u64,
    /// `None` in a format without lines.
    pub line: Option<u64>,
}

/// How a raw record is to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    pub format: Format,
    pub label: Label,
    pub blank: Option<char>,
}

impl Batch {
    /// The items in input order.
    pub fn items(&self) -> impl ExactSizeIterator<Item = Item<'_>> {
        self.slots.iter().map(|slot| Item { slot, bytes: &self.bytes })
    }
}

/// A raw record, or a diagnostic of the stream between records.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    pub(crate) slot: &'a Slot,
    pub(crate) bytes: &'a [u8],
}

impl Item<'_> {
    /// Where the item starts.
    pub fn place(&self) -> Place {
        match &self.slot.content {
            Content::Fault(diagnostic) => diagnostic.place.clone(),
            Content::Record(..) => {
                let Position { ordinal, byte, line } = self.slot.position;
                Place { record: Some(ordinal), line, byte: Some(byte), ..Place::default() }
            }
        }
    }

    /// The record's ordinal in its input, from 1. A diagnostic has that of the last record begun.
    pub fn ordinal(&self) -> u64 {
        self.slot.position.ordinal
    }

    /// Whether this is a raw record, which may still prove unreadable.
    pub fn is_record(&self) -> bool {
        matches!(self.slot.content, Content::Record(..))
    }
}
