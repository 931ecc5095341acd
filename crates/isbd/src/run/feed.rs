//! The inputs, one after the other, as portions of raw records.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;

use isbd_read::faults::UNREADABLE;
use isbd_read::{Batch, Gatherer, Item, Origin, Source};

use super::Job;
use crate::Reader;

/// One file or stream of records.
#[derive(Debug)]
pub struct Input<R> {
    /// What diagnostics call it.
    pub name: String,
    /// An input that could not be opened is reported in its turn, and the run goes on.
    pub opened: io::Result<R>,
    /// Whether a person watches the output, and a short read means that the input has paused. A record that can be
    /// shown at once then no longer waits for holdings records.
    pub is_watched: bool,
}

impl<R> Input<R> {
    /// An open input that diagnostics need not name.
    pub fn unnamed(input: R) -> Input<R> {
        Input { name: String::new(), opened: Ok(input), is_watched: false }
    }
}

/// Some consecutive items of one input.
#[derive(Clone, Default)]
pub(super) struct Portion {
    batch: Arc<Batch>,
    range: Range<usize>,
}

impl Portion {
    pub fn origin(&self) -> &Origin {
        &self.batch.origin
    }

    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        self.batch.items().take(self.range.end).skip(self.range.start)
    }
}

/// What a run has read so far. It outlasts a [`Feed`], since holdings records may come with a later input.
#[derive(Default)]
pub(super) struct Intake {
    gatherer: Gatherer,
    /// The ordinal of the last record that came already read, counted through all inputs.
    last_added: u64,
    /// Whether the last records of the inputs so far wait for further inputs.
    pub expects_more: bool,
    /// Whether an input has come since the records last stopped waiting.
    pub is_unfinished: bool,
}

impl Intake {
    /// Counts a record that is already read, and gives its ordinal. That serves as an id, so it keeps rising.
    pub fn add(&mut self, own_ordinal: u64) -> u64 {
        self.last_added = own_ordinal.max(self.last_added.max(self.gatherer.records()) + 1);
        self.last_added
    }
}

pub(super) struct Feed<'a, Inputs, R> {
    inputs: Inputs,
    intake: &'a mut Intake,
    reader: Reader,
    writes_at_once: bool,
    portion_size: usize,
    source: Option<Source<R>>,
    /// What is left of a batch that was more than one portion.
    rest: Option<Portion>,
}

impl<'a, Inputs: Iterator<Item = Input<R>>, R: Read> Feed<'a, Inputs, R> {
    pub fn new(inputs: Inputs, intake: &'a mut Intake, job: &Job, portion_size: usize) -> Self {
        let (reader, writes_at_once) = (job.reader.clone(), job.writes_at_once());
        Feed { inputs, intake, reader, writes_at_once, portion_size, source: None, rest: None }
    }

    /// Loads the next portion, or returns false at the end of the last input.
    pub fn fill(&mut self, portion: &mut Portion) -> bool {
        match self.rest.take() {
            Some(rest) => *portion = rest,
            None if self.read_batch(portion) => {}
            None => return false,
        }
        if portion.range.len() > self.portion_size {
            let middle = portion.range.start + self.portion_size;
            self.rest = Some(Portion { range: middle..portion.range.end, ..portion.clone() });
            portion.range.end = middle;
        }
        true
    }

    fn read_batch(&mut self, portion: &mut Portion) -> bool {
        if Arc::get_mut(&mut portion.batch).is_none() {
            portion.batch = Arc::default();
        }
        let Some(batch) = Arc::get_mut(&mut portion.batch) else { return false };
        let Intake { gatherer, last_added, expects_more, is_unfinished } = &mut *self.intake;
        while !self.source.as_mut().is_some_and(|source| gatherer.fill(source, batch)) {
            self.source = None;
            let Some(Input { name, opened, is_watched }) = self.inputs.next() else {
                if !*expects_more && gatherer.finish(batch) {
                    break;
                }
                *is_unfinished &= *expects_more;
                return false;
            };
            *is_unfinished = true;
            gatherer.start_input(&name, *last_added);
            match opened {
                Ok(input) => {
                    self.source = Some(self.reader.source(input).prompt(is_watched && self.writes_at_once))
                }
                Err(error) => {
                    gatherer.report(UNREADABLE.because(format!("the file cannot be opened: {error}")))
                }
            }
        }
        portion.range = 0..batch.items().len();
        true
    }
}
