//! Raw records on their way from the stream to a parser.

use std::{ops::Range, sync::Arc};

use isbd_record::{Diagnostic, Place};

use crate::{Format, charset::Label, gather::Identity, json::WrapperFlags, options::Codec};

/// Some consecutive raw records, with all that a parser needs to know about them. Reuse it.
#[derive(Debug, Default)]
pub struct Batch {
    pub(crate) store: Store,
    pub(crate) slots: Vec<Slot>,
}

/// The bytes of a batch's records.
#[derive(Debug, Default)]
pub(crate) struct Store {
    /// The stream is read straight into this. It keeps its length, so that it is zeroed only once.
    pub read: Vec<u8>,
    /// The records that came from elsewhere: out of a string, or out of a later batch.
    pub copied: Vec<u8>,
}

impl Store {
    pub fn get(&self, raw: &Raw) -> &[u8] {
        let bytes = if raw.is_copied { &self.copied } else { &self.read };
        bytes.get(raw.range.clone()).unwrap_or_default()
    }
}

#[derive(Debug)]
pub(crate) enum Slot {
    Record(Raw),
    /// A diagnostic, and the ordinal of the last record begun.
    Fault(Box<Diagnostic>, u64),
}

/// A record that has been cut from its input, but not parsed.
#[derive(Debug)]
pub(crate) struct Raw {
    pub range: Range<usize>,
    pub is_copied: bool,
    pub dialect: Dialect,
    pub position: Position,
    pub relation: Relation,
    pub flags: WrapperFlags,
    /// Known only if another record had to be compared with this one.
    pub identity: Option<Box<Identity>>,
    pub holdings: Vec<Raw>,
}

impl Raw {
    /// Makes this a record of another batch, by appending its bytes to those copied there.
    pub fn move_to(&mut self, bytes: &[u8], copied: &mut Vec<u8>) {
        (self.range, self.is_copied) = (copied.len()..copied.len() + bytes.len(), true);
        copied.extend_from_slice(bytes);
    }
}

/// How a record is related to the one before it in their wrapper, which tells whether it may be a duplicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    /// It is the next of a list.
    NextInList,
    /// It is in another member of the same object or element, so it may be the same record again.
    OtherMember,
    /// It is the next of the same string.
    SameString,
}

/// Where in the input a record starts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Position {
    pub member: Option<Arc<str>>,
    pub ordinal: u64,
    pub byte: u64,
    /// `None` in a format without lines.
    pub line: Option<u64>,
    /// Whether the record was held as a string. All of it is then placed at the start of that string.
    pub is_held: bool,
}

impl Position {
    pub fn place(&self) -> Place {
        let member = self.member.as_deref().map(str::to_owned);
        Place {
            member,
            record: Some(self.ordinal),
            line: self.line,
            byte: Some(self.byte),
            ..Place::default()
        }
    }
}

/// How a raw record is to be read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    pub format: Format,
    pub label: Label,
    /// The encoding that came with the input, as in `Content-Type`.
    pub charset: Option<Codec>,
    pub blank: Option<char>,
}

impl Batch {
    /// The items in input order.
    pub fn items(&self) -> impl ExactSizeIterator<Item = Item<'_>> {
        self.slots.iter().map(|slot| Item { slot, store: &self.store })
    }
}

/// A raw record with its holdings records, or a diagnostic of the stream between records.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    pub(crate) slot: &'a Slot,
    pub(crate) store: &'a Store,
}

impl Item<'_> {
    /// Where the item starts.
    pub fn place(&self) -> Place {
        match self.slot {
            Slot::Record(raw) => raw.position.place(),
            Slot::Fault(diagnostic, _) => diagnostic.place.clone(),
        }
    }

    /// The record's ordinal in its input, from 1. A diagnostic has that of the last record begun.
    pub fn ordinal(&self) -> u64 {
        match self.slot {
            Slot::Record(raw) => raw.position.ordinal,
            Slot::Fault(_, ordinal) => *ordinal,
        }
    }

    /// Whether this is a raw record, which may still prove unreadable.
    pub fn is_record(&self) -> bool {
        matches!(self.slot, Slot::Record(_))
    }
}
