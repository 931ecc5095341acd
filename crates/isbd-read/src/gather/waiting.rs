//! The batches that wait, and those of their records that a later one may still belong to.
//!
//! Whether a record is still open depends only on the records after it, and never on where a read or a batch ended.
//! So the same bytes give the same result however they arrive.

use std::collections::VecDeque;

use crate::{
    Batch,
    batch::{Raw, Slot, Store},
    limits,
};

#[derive(Default)]
pub(super) struct Waiting {
    /// The oldest first.
    batches: VecDeque<Batch>,
    /// How many batches have gone before those.
    released: u64,
    /// The latest items, the oldest first. A batch waits while it has one of them.
    open: VecDeque<Open>,
    seen: Bytes,
}

/// How many bytes of records have been read so far.
#[derive(Clone, Copy, Default)]
struct Bytes {
    /// Of those that are items of their own.
    own: u64,
    /// Of those that were joined to another.
    joined: u64,
}

/// An item that waits.
#[derive(Clone, Copy)]
pub(super) struct Open {
    batch: u64,
    slot: usize,
    /// What had been read up to its end.
    seen: Bytes,
}

impl Waiting {
    /// Takes a batch without items, to which [`Waiting::push`] adds them.
    pub fn begin(&mut self, batch: Batch) {
        self.batches.push_back(batch);
    }

    /// Gives the newest batch back if no item has stayed in it.
    pub fn take_empty(&mut self) -> Option<Batch> {
        self.batches.pop_back_if(|newest| newest.slots.is_empty())
    }

    /// The bytes of the newest batch.
    pub fn store(&self) -> Option<&Store> {
        self.batches.back().map(|newest| &newest.store)
    }

    /// How many bytes the records that are items have had.
    pub fn bytes(&self) -> u64 {
        self.seen.own
    }

    /// Adds an item to the newest batch.
    pub fn push(&mut self, slot: Slot) {
        let batch = self.released + self.batches.len() as u64 - 1;
        let Some(newest) = self.batches.back_mut() else { return };
        if let Slot::Record(raw) = &slot {
            self.seen.own += raw.range.len() as u64;
        }
        self.open.push_back(Open { batch, slot: newest.slots.len(), seen: self.seen });
        newest.slots.push(slot);
    }

    /// Closes the items that more than `reach` bytes of records have followed, or too much else.
    pub fn close_beyond(&mut self, reach: usize) {
        let is_passed = |oldest: &Open, seen: Bytes| {
            seen.own - oldest.seen.own > reach as u64
                || seen.joined - oldest.seen.joined > limits::HOLDINGS_BYTES as u64
        };
        while self.open.len() > limits::REACH_RECORDS + 1
            || self.open.len() > 1 && is_passed(&self.open[0], self.seen)
        {
            self.open.pop_front();
        }
    }

    pub fn close_all(&mut self) {
        self.open.clear();
    }

    /// The oldest batch, unless it has an open item.
    pub fn release(&mut self) -> Option<Batch> {
        let is_closed = self.open.front().is_none_or(|oldest| oldest.batch > self.released);
        self.batches.pop_front_if(|_| is_closed).inspect(|_| self.released += 1)
    }

    /// The latest of some open records that passes a test. `skip` and `take` count back from the last.
    pub fn find(
        &mut self,
        skip: usize,
        take: usize,
        mut test: impl FnMut(&mut Raw, &Store) -> bool,
    ) -> Option<Open> {
        let mut passed = 0;
        for &open in self.open.iter().rev() {
            let Batch { store, slots, .. } = &mut self.batches[(open.batch - self.released) as usize];
            let Slot::Record(raw) = &mut slots[open.slot] else { continue };
            if passed == skip.saturating_add(take) {
                break;
            }
            if passed >= skip && test(raw, store) {
                return Some(open);
            }
            passed += 1;
        }
        None
    }

    /// An open record, and the name of its input.
    pub fn record(&mut self, open: Open) -> Option<(&mut Raw, &str)> {
        let Batch { origin, slots, .. } = &mut self.batches[(open.batch - self.released) as usize];
        if let Slot::Record(raw) = &mut slots[open.slot] { Some((raw, &origin.name)) } else { None }
    }

    /// Moves the bytes of a record from the newest batch to that of an open one.
    pub fn bring(&mut self, raw: &mut Raw, to: Open) {
        self.seen.joined += (raw.range.len() + size_of::<Raw>()) as u64;
        if let Some((newest, older)) = self.batches.make_contiguous().split_last_mut()
            && let Some(batch) = older.get_mut((to.batch - self.released) as usize)
        {
            raw.move_to(newest.store.get(raw), &mut batch.store.copied);
        }
    }
}
