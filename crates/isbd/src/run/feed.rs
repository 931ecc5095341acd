//! The inputs, one after the other, as portions of raw records.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;

use isbd_read::faults::UNREADABLE;
use isbd_read::{Batch, BatchReader, Item};
use isbd_record::Diagnostic;

use crate::Reader;

/// One file or stream of records.
#[derive(Debug)]
pub struct Input<R> {
    /// What diagnostics call it.
    pub name: String,
    /// An input that could not be opened is reported in its turn, and the run goes on.
    pub opened: io::Result<R>,
}

impl<R> Input<R> {
    /// An open input that diagnostics need not name.
    pub fn unnamed(input: R) -> Input<R> {
        Input { name: String::new(), opened: Ok(input) }
    }
}

/// The input that some records are from.
#[derive(Clone, Default)]
pub(super) struct Origin {
    pub name: Arc<str>,
    /// The records of the earlier inputs, so that an ordinal that serves as an id is unique in the run.
    pub records_before: u64,
}

/// Some consecutive items of one input.
#[derive(Clone, Default)]
pub(super) struct Portion {
    pub origin: Origin,
    /// Why the input has no items.
    pub unopened: Vec<Diagnostic>,
    batch: Arc<Batch>,
    range: Range<usize>,
}

impl Portion {
    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        self.batch.items().take(self.range.end).skip(self.range.start)
    }
}

pub(super) struct Feed<Inputs, R> {
    inputs: Inputs,
    reader: Reader,
    portion_size: usize,
    batches: Option<BatchReader<R>>,
    origin: Origin,
    records_here: u64,
    /// What is left of a batch that was more than one portion.
    rest: Option<Portion>,
}

impl<Inputs: Iterator<Item = Input<R>>, R: Read> Feed<Inputs, R> {
    pub fn new(inputs: Inputs, reader: Reader, records_before: u64, portion_size: usize) -> Self {
        let origin = Origin { records_before, ..Origin::default() };
        Feed { inputs, reader, portion_size, batches: None, origin, records_here: 0, rest: None }
    }

    /// The ordinal of the last record so far, counted through all inputs.
    pub fn last_ordinal(&self) -> u64 {
        self.origin.records_before + self.records_here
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
        portion.unopened.clear();
        loop {
            if self.batches.as_mut().is_some_and(|batches| batches.fill(batch)) {
                self.records_here =
                    batch.items().map(|item| item.ordinal()).fold(self.records_here, u64::max);
                portion.range = 0..batch.items().len();
                break;
            }
            self.batches = None;
            let Some(Input { name, opened }) = self.inputs.next() else { return false };
            self.origin = Origin { name: name.into(), records_before: self.last_ordinal() };
            self.records_here = 0;
            match opened {
                Ok(input) => self.batches = Some(self.reader.batches(input)),
                Err(error) => {
                    portion.unopened.push(UNREADABLE.because(format!("the file cannot be opened: {error}")));
                    portion.range = 0..0;
                    break;
                }
            }
        }
        portion.origin.clone_from(&self.origin);
        true
    }
}
