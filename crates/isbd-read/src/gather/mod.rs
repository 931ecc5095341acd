//! What belongs together: a record and its holdings records, or one record that a wrapper has twice.
//!
//! Batches wait here until enough has been read after them. Their bytes are not copied for that, and a
//! record is parsed here only if it must be compared with another.

mod identity;

use std::{collections::VecDeque, mem};

use self::identity::Identifier;
pub(crate) use self::identity::{Identity, shows_bibliographic};
use crate::{
    Batch,
    batch::{Raw, Relation, Slot, Store},
    faults, limits,
};

/// The most batches that wait, however little each holds.
const WAITING_BATCHES: usize = 64;

/// How many records of one wrapper a record is compared with.
const MOST_COMPARED: usize = 16;

#[derive(Default)]
pub(crate) struct Queue {
    /// The batches, the oldest first, each with the number of its records' bytes.
    waiting: VecDeque<(Batch, usize)>,
    identifier: Identifier,
    /// The slots of a batch while they are sorted out.
    unsorted: Vec<Slot>,
    ordinal: u64,
    bytes: usize,
    has_holdings: bool,
    /// Whether the last record that waits is the last that was read, apart from its holdings records.
    is_unbroken: bool,
    /// How many of the last records came from the current member of a wrapper, and from its earlier ones.
    current: usize,
    earlier: usize,
}

/// Where a record waits: the positions of its batch and of its slot.
type QueuePlace = (usize, usize);

impl Queue {
    /// The oldest batch, unless its records may still get holdings records.
    pub fn release(&mut self, is_done: bool, is_idle: bool) -> Option<Batch> {
        let later = || self.waiting.iter().skip(1);
        // An input that starts without holdings records is taken to have none that stand far from their record.
        let reach =
            if self.has_holdings || self.bytes < limits::HOLDINGS_BYTES { limits::HOLDINGS_BYTES } else { 0 };
        let is_passed = later().map(|(_, length)| length).sum::<usize>() >= reach
            && later().any(|(batch, _)| batch.items().any(|item| item.is_record()));
        let is_due =
            is_done || is_passed || is_idle && !self.has_holdings || self.waiting.len() > WAITING_BATCHES;
        is_due.then(|| self.waiting.pop_front()).flatten().map(|(batch, _)| batch)
    }

    /// Takes a batch that has just been cut. If no item stays in it, the caller keeps it.
    pub fn add(&mut self, batch: &mut Batch, length: usize) {
        let mut unsorted = mem::take(&mut self.unsorted);
        mem::swap(&mut unsorted, &mut batch.slots);
        self.bytes = self.bytes.saturating_add(length);
        self.waiting.push_back((mem::take(batch), length));
        for slot in unsorted.drain(..) {
            let slot = match slot {
                Slot::Record(raw) => self.sort(raw),
                Slot::Fault(mut diagnostic, _) => {
                    if let Some(ordinal) = &mut diagnostic.place.record {
                        self.ordinal += 1;
                        *ordinal = self.ordinal;
                    }
                    self.is_unbroken &= !diagnostic.is_error();
                    Some(Slot::Fault(diagnostic, self.ordinal))
                }
            };
            if let Some((newest, _)) = self.waiting.back_mut() {
                newest.slots.extend(slot);
            }
        }
        self.unsorted = unsorted;
        if let Some((empty, _)) = self.waiting.pop_back_if(|(newest, _)| newest.slots.is_empty()) {
            *batch = empty;
        }
    }

    /// Joins a record of the newest batch to any earlier one that it belongs to. Otherwise returns its own slot.
    fn sort(&mut self, mut raw: Raw) -> Option<Slot> {
        match raw.relation {
            Relation::NextInList => (self.earlier, self.current) = (0, 0),
            Relation::OtherMember => (self.earlier, self.current) = (self.earlier + self.current, 0),
            Relation::SameString => {}
        }
        raw.position.ordinal = self.ordinal + 1;
        let store = &self.waiting.back()?.0.store;
        let is_plain = self.earlier == 0 && shows_bibliographic(store.get(&raw), raw.dialect.format);
        let identity = (!is_plain).then(|| self.identifier.identify(&mut raw, store).clone());
        let is_holdings = identity.as_ref().is_some_and(|identity| identity.is_holdings);
        if let Some(identity) = identity {
            self.has_holdings |= is_holdings;
            let place = if is_holdings { self.owner(&identity, &raw) } else { self.duplicate(&identity) };
            if let Some(place) = place {
                return if is_holdings {
                    self.attach(raw, &identity, place)
                } else {
                    self.merge(raw, &identity, place)
                };
            }
        }
        (self.ordinal, self.current, self.is_unbroken) = (self.ordinal + 1, self.current + 1, !is_holdings);
        Some(Slot::Record(raw))
    }

    /// The latest of some waiting records that passes a test. `skip` and `take` count back from the last.
    fn find(
        &mut self,
        skip: usize,
        take: usize,
        test: impl Fn(&Identity, &Raw) -> bool,
    ) -> Option<QueuePlace> {
        let records =
            self.waiting.iter_mut().enumerate().rev().flat_map(|(batch, (Batch { store, slots }, _))| {
                let store = &*store;
                slots.iter_mut().enumerate().rev().filter_map(move |(at, slot)| match slot {
                    Slot::Record(raw) => Some(((batch, at), raw, store)),
                    Slot::Fault(..) => None,
                })
            });
        records.skip(skip).take(take).find_map(|(place, raw, store)| {
            self.identifier.identify(raw, store);
            raw.identity.as_ref().is_some_and(|identity| test(identity, raw)).then_some(place)
        })
    }

    /// The record that a holdings record belongs to.
    fn owner(&mut self, holdings: &Identity, raw: &Raw) -> Option<QueuePlace> {
        let named = holdings
            .link
            .and_then(|_| self.find(0, limits::HOLDINGS_RECORDS, |other, _| holdings.names(other)));
        named.or_else(|| {
            self.find(0, usize::from(self.is_unbroken), |other, before| {
                holdings.may_follow(other) && before.position.member == raw.position.member
            })
        })
    }

    /// The record that an earlier member of the same wrapper gave, if it is this one.
    fn duplicate(&mut self, identity: &Identity) -> Option<QueuePlace> {
        self.find(self.current, self.earlier.min(MOST_COMPARED), |other, _| identity.is_duplicate(other))
    }

    /// Moves the bytes of a record from the newest batch to that of `place`, and returns the record at `place`.
    fn bring(&mut self, raw: &mut Raw, (batch, at): QueuePlace) -> Option<&mut Raw> {
        let ((newest, _), older) = self.waiting.make_contiguous().split_last_mut()?;
        let slots = match older.get_mut(batch) {
            None => &mut newest.slots,
            Some((Batch { store: Store { copied, .. }, slots }, length)) => {
                let bytes = newest.store.get(raw);
                if copied.len() + bytes.len() > limits::STRING_BYTES {
                    return None;
                }
                *length += bytes.len();
                raw.move_to(bytes, copied);
                slots
            }
        };
        match slots.get_mut(at)? {
            Slot::Record(raw) => Some(raw),
            Slot::Fault(..) => None,
        }
    }

    fn attach(&mut self, mut holdings: Raw, identity: &Identity, place: QueuePlace) -> Option<Slot> {
        let may_be_duplicate = self.earlier > 0;
        let Some(owner) = self.bring(&mut holdings, place) else {
            let cause =
                format!("the holdings records are past the limit of {} MiB", limits::STRING_BYTES >> 20);
            let mut refusal = faults::RECORD_TOO_LARGE.because(cause);
            refusal.place = holdings.position.place();
            self.ordinal += 1;
            return Some(Slot::Fault(Box::new(refusal), self.ordinal));
        };
        let others = owner.holdings.iter().take(limits::HOLDINGS_RECORDS);
        if !(may_be_duplicate
            && others.filter_map(|other| other.identity.as_ref()).any(|other| identity.is_duplicate(other)))
        {
            owner.holdings.push(holdings);
            self.ordinal += 1;
        }
        None
    }

    /// Keeps the better of two forms of one record.
    fn merge(&mut self, mut raw: Raw, identity: &Identity, place: QueuePlace) -> Option<Slot> {
        let kept = self.bring(&mut raw, place)?;
        if kept.identity.as_ref().is_some_and(|kept| identity.is_better_than(kept)) {
            (raw.position.ordinal, raw.holdings) = (kept.position.ordinal, mem::take(&mut kept.holdings));
            *kept = raw;
        }
        None
    }
}
