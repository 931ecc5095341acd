//! What belongs together: a record and its holdings records, one record that a wrapper has twice, or the pages of a list.
//!
//! Batches wait here until enough has been read after them. Their bytes are seldom copied for that, and a
//! record is parsed here only if it must be compared with another.

mod identity;
mod pages;
mod waiting;

use std::{io::Read, mem};

use isbd_record::Diagnostic;

use self::{
    identity::Identifier,
    pages::Pages,
    waiting::{Open, Waiting},
};
pub(crate) use self::{
    identity::{Identity, shows_bibliographic},
    pages::Page,
};
use crate::{
    Batch, Origin, Source,
    batch::{Raw, Relation, Slot},
    faults, limits,
};

/// How many records of one wrapper a record is compared with.
const MOST_COMPARED: usize = 16;

/// Turns the inputs of a run, one after the other, into batches in which each record has its holdings records.
#[derive(Default)]
pub struct Gatherer {
    waiting: Waiting,
    identifier: Identifier,
    pages: Pages,
    /// The batch that the caller gave back, to be filled next.
    spare: Batch,
    /// The slots of a batch while they are sorted out.
    unsorted: Vec<Slot>,
    /// The input that is being read, and the ordinal of its last record.
    origin: Origin,
    ordinal: u64,
    has_holdings: bool,
    last: Last,
    /// How many of the last records came from the current member of a wrapper, and from its earlier ones.
    current: usize,
    earlier: usize,
}

/// What was read last, apart from holdings records that have found their record.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    /// The last record that waits.
    Record,
    /// A record that is marked as deleted and is left out.
    Deleted,
    /// Nothing that a holdings record could belong to.
    #[default]
    Other,
}

impl Gatherer {
    /// Turns to the next input, whose ordinals go on from [`Gatherer::records`] or from `records_before`.
    ///
    /// Inputs without names are the items of a list, and follow one another as the records of one file do.
    pub fn start_input(&mut self, name: &str, records_before: u64) {
        if !(name.is_empty() && self.origin.name.is_empty()) {
            self.last = Last::Other;
        }
        self.origin = Origin { name: name.into(), records_before: records_before.max(self.records()) };
        self.ordinal = 0;
    }

    /// The ordinal of the last record so far, counted through all inputs.
    pub fn records(&self) -> u64 {
        self.origin.records_before + self.ordinal
    }

    /// Adds a diagnostic of the current input in its turn.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.spare.slots.clear();
        self.spare.slots.push(Slot::Fault(Box::new(diagnostic)));
        self.add_spare();
    }

    /// Replaces the batch's items with the next ones, and returns `false` once the source is used up.
    ///
    /// Its last records then still wait, since the next input may have their holdings records.
    pub fn fill<R: Read>(&mut self, Source(cutting): &mut Source<R>, batch: &mut Batch) -> bool {
        loop {
            if cutting.is_idle() && !self.has_holdings {
                self.waiting.close_all();
            }
            if self.release(batch) {
                return true;
            }
            if cutting.is_done() {
                return false;
            }
            cutting.fill(&mut self.spare);
            cutting.pages.drain(..).for_each(|page| self.pages.add(page, &self.origin));
            self.add_spare();
        }
    }

    /// After the last input, replaces the batch's items with those that still wait. Returns `false` if there are none.
    pub fn finish(&mut self, batch: &mut Batch) -> bool {
        for (origin, diagnostic) in self.pages.conclude(self.waiting.bytes() > 0) {
            self.waiting.begin(Batch {
                origin,
                slots: vec![Slot::Fault(Box::new(diagnostic))],
                ..Batch::default()
            });
        }
        self.waiting.close_all();
        self.release(batch)
    }

    fn release(&mut self, batch: &mut Batch) -> bool {
        self.waiting.release().map(|ready| self.spare = mem::replace(batch, ready)).is_some()
    }

    /// Takes the batch that has just been cut.
    fn add_spare(&mut self) {
        let mut batch = mem::take(&mut self.spare);
        self.spare.store.read = batch.spare_buffer();
        batch.origin.clone_from(&self.origin);
        let mut unsorted = mem::replace(&mut batch.slots, mem::take(&mut self.unsorted));
        self.waiting.begin(batch);
        for slot in unsorted.drain(..) {
            match slot {
                Slot::Record(raw) => self.add_record(raw),
                Slot::Fault(diagnostic) => self.add_fault(diagnostic),
            }
            self.waiting.close_beyond(self.reach());
        }
        self.unsorted = unsorted;
        if let Some(empty) = self.waiting.take_empty().filter(|empty| !empty.store.read.is_empty()) {
            self.spare = empty;
        }
    }

    /// How many bytes of records a record waits for.
    fn reach(&self) -> usize {
        // An input that starts without holdings records is taken to have none that stand far from their record.
        let is_early = self.waiting.bytes() < limits::REACH_BYTES as u64;
        let may_repeat = self.earlier + self.current > 1;
        if self.has_holdings || is_early || may_repeat {
            limits::REACH_BYTES
        } else {
            limits::SHORT_REACH_BYTES
        }
    }

    fn add_fault(&mut self, mut diagnostic: Box<Diagnostic>) {
        if let Some(ordinal) = &mut diagnostic.place.record {
            self.ordinal += 1;
            *ordinal = self.ordinal;
        }
        if diagnostic.is_error() {
            self.last = Last::Other;
        } else if diagnostic.fault == &faults::DELETED_RECORD && diagnostic.place.record.is_some() {
            self.last = Last::Deleted;
        }
        self.waiting.push(Slot::Fault(diagnostic));
    }

    /// Joins a record of the newest batch to any earlier one that it belongs to, or makes an item of it.
    fn add_record(&mut self, mut raw: Raw) {
        (self.earlier, self.current, self.last) = match raw.relation {
            Relation::NextInList => (0, 0, self.last),
            Relation::AfterDeleted => (0, 0, Last::Deleted),
            Relation::AfterLost => (0, 0, Last::Other),
            Relation::OtherMember => (self.earlier + self.current, 0, self.last),
            Relation::SameString => (self.earlier, self.current, self.last),
        };
        raw.position.ordinal = self.ordinal + 1;
        let Some(store) = self.waiting.store() else { return };
        let is_plain = self.earlier == 0 && shows_bibliographic(store.get(&raw), raw.dialect.format);
        let identity = (!is_plain).then(|| self.identifier.identify(&mut raw, store).clone());
        let last = match identity {
            Some(identity) if identity.is_holdings => {
                self.has_holdings = true;
                if let Some(owner) = self.owner(&identity, &raw) {
                    return self.attach(raw, &identity, owner);
                }
                if self.last == Last::Deleted {
                    let cause = "the holdings record follows a deleted record, and is left out with it";
                    let warning =
                        Diagnostic { place: raw.position.place(), ..faults::DELETED_RECORD.because(cause) };
                    return self.add_fault(Box::new(warning));
                }
                Last::Other
            }
            Some(identity) if let Some(first) = self.duplicate(&identity) => {
                return self.merge(raw, &identity, first);
            }
            _ => Last::Record,
        };
        (self.ordinal, self.current, self.last) = (self.ordinal + 1, self.current + 1, last);
        self.waiting.push(Slot::Record(raw));
    }

    fn find(&mut self, skip: usize, take: usize, test: impl Fn(&Identity, &Raw) -> bool) -> Option<Open> {
        self.waiting.find(skip, take, |raw, store| {
            self.identifier.identify(raw, store);
            raw.identity.as_ref().is_some_and(|identity| test(identity, raw))
        })
    }

    /// The record that a holdings record belongs to.
    fn owner(&mut self, holdings: &Identity, raw: &Raw) -> Option<Open> {
        let named = holdings.link.and_then(|_| self.find(0, usize::MAX, |other, _| holdings.names(other)));
        named.or_else(|| {
            self.find(0, usize::from(self.last == Last::Record), |other, before| {
                holdings.may_follow(other) && before.position.member == raw.position.member
            })
        })
    }

    /// The record that an earlier member of the same wrapper gave, if it is this one.
    fn duplicate(&mut self, identity: &Identity) -> Option<Open> {
        self.find(self.current, self.earlier.min(MOST_COMPARED), |other, _| identity.is_duplicate(other))
    }

    fn attach(&mut self, mut holdings: Raw, identity: &Identity, to: Open) {
        let Some((owner, input)) = self.waiting.record(to) else { return };
        let mut others =
            owner.holdings.iter().take(limits::REACH_RECORDS).filter_map(|other| other.identity.as_ref());
        if self.earlier > 0 && others.any(|other| identity.is_duplicate(other)) {
            return;
        }
        self.ordinal += 1;
        owner.holdings_bytes = owner.holdings_bytes.saturating_add(holdings.range.len());
        // The parser refuses the whole record, so nothing more of it is kept.
        if owner.has_too_many_holdings() {
            return;
        }
        // The diagnostics of a record are all taken to be of its own input.
        holdings.is_reported = *input != *self.origin.name;
        if let Some(store) = self.waiting.store().filter(|_| holdings.is_reported) {
            let faults = self.identifier.faults_of_holdings(&holdings, store);
            faults.into_iter().for_each(|fault| self.waiting.push(Slot::Fault(Box::new(fault))));
        }
        self.waiting.bring(&mut holdings, to);
        if let Some((owner, _)) = self.waiting.record(to) {
            owner.holdings.push(holdings);
        }
    }

    /// Keeps the better of two forms of one record.
    fn merge(&mut self, mut raw: Raw, identity: &Identity, first: Open) {
        let kept = self.waiting.record(first).and_then(|(kept, _)| kept.identity.as_ref());
        if kept.is_some_and(|kept| identity.is_better_than(kept)) {
            self.waiting.bring(&mut raw, first);
            if let Some((kept, _)) = self.waiting.record(first) {
                raw.position.ordinal = kept.position.ordinal;
                *kept = Raw {
                    holdings: mem::take(&mut kept.holdings),
                    holdings_bytes: kept.holdings_bytes,
                    ..raw
                };
            }
        }
    }
}
