//! Raw records on their way from the stream to a parser.

use std::{ops::Range, sync::Arc};

use isbd_record::{Diagnostic, Place};

use crate::{Format, charset::Label, gather::Identity, json::WrapperFlags, limits, options::Codec};

/// Some consecutive raw records, with all that a parser needs to know about them. Reuse it.
#[derive(Debug, Default)]
pub struct Batch {
    /// The input that they are from.
    pub origin: Origin,
    pub(crate) store: Store,
    pub(crate) slots: Vec<Slot>,
}

/// One input among those of a run.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// What diagnostics call it. It may be empty.
    pub name: Arc<str>,
    /// The records of the earlier inputs, so that an ordinal that serves as an id is unique in the run.
    pub records_before: u64,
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
    Fault(Box<Diagnostic>),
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
    /// The bytes of all its holdings records, also of those that were past the limit and are not kept.
    pub holdings_bytes: usize,
    /// Whether the faults of this holdings record were reported in its own input, which is not its record's.
    pub is_reported: bool,
}

impl Raw {
    /// Whether its holdings records are past a limit. Each has at least one field.
    pub fn has_too_many_holdings(&self) -> bool {
        self.holdings_bytes > limits::HOLDINGS_BYTES || self.holdings.len() > limits::FIELDS
    }

    /// Makes this a record of another batch, by appending its bytes to those copied there.
    pub fn move_to(&mut self, bytes: &[u8], copied: &mut Vec<u8>) {
        (self.range, self.is_copied) = (copied.len()..copied.len() + bytes.len(), true);
        copied.extend_from_slice(bytes);
    }
}

/// How a record is related to the one before it in their wrapper, which tells whether the two may belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    /// It is the next of a list.
    NextInList,
    /// It is in another member of the same object or element, so it may be the same record again.
    OtherMember,
    /// It is the next of the same string.
    SameString,
    /// It is the next of a list, after an entry that is marked as deleted.
    AfterDeleted,
    /// It is the next of a list, after an entry that has no record.
    AfterLost,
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

    /// Where few of the bytes that were read are records, copies those and gives the buffer back.
    ///
    /// A slow pipe gives a batch for each record, and many batches may wait for holdings records.
    pub(crate) fn spare_buffer(&mut self) -> Vec<u8> {
        let Store { read, copied } = &mut self.store;
        let raws = || {
            self.slots.iter().filter_map(|slot| if let Slot::Record(raw) = slot { Some(raw) } else { None })
        };
        if raws().filter(|raw| !raw.is_copied).map(|raw| raw.range.len()).sum::<usize>() >= read.len() / 8 {
            return Vec::new();
        }
        for slot in &mut self.slots {
            if let Slot::Record(raw @ Raw { is_copied: false, .. }) = slot {
                raw.move_to(&read[raw.range.clone()], copied);
            }
        }
        std::mem::take(read)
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
            Slot::Fault(diagnostic) => diagnostic.place.clone(),
        }
    }

    /// The record's ordinal in its input, from 1. A diagnostic between records has 0.
    pub fn ordinal(&self) -> u64 {
        match self.slot {
            Slot::Record(raw) => raw.position.ordinal,
            Slot::Fault(diagnostic) => diagnostic.place.record.unwrap_or(0),
        }
    }

    /// Whether this is a raw record, which may still prove unreadable.
    pub fn is_record(&self) -> bool {
        matches!(self.slot, Slot::Record(_))
    }
}
