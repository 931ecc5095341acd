//! From a stream to batches of raw records.

mod cutter;
mod cutting;
mod detect;
mod held;
mod members;
mod part;

use std::{io::Read, mem};

use self::cutting::Cutting;
pub(crate) use self::{
    cutter::{Cut, Cutter, too_deep},
    detect::{PREVIEW_BYTES, may_hold_records},
};
use crate::{
    Batch, Encoding, Options,
    gather::Queue,
    stream::{Allowance, Stream},
};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// An input, in any format and any wrappers, that is cut into raw records.
pub struct BatchReader<R> {
    cutting: Cutting<R>,
    queue: Queue,
    /// The batch that the caller gave back, to be filled next.
    spare: Batch,
}

impl<R: Read> BatchReader<R> {
    /// Starts on an input.
    pub fn new(input: R, options: &Options) -> BatchReader<R> {
        let cutting = Cutting::new(Stream::new(input, Allowance::growing()), *options, 0);
        BatchReader { cutting, queue: Queue::default(), spare: Batch::default() }
    }

    /// Gives the encoding that came with the input, such as the `charset` of `Content-Type`.
    ///
    /// Unlike [`Options::encoding`], it holds only for the records whose bytes do not contradict it.
    pub fn with_charset(mut self, charset: Option<Encoding>) -> BatchReader<R> {
        self.cutting.charset = charset.map(|Encoding(codec)| codec);
        self
    }

    /// Replaces the batch's items with the next ones, and returns `false` if there are none.
    ///
    /// It reads a little ahead for holdings records. On a slow pipe it does not wait with a record in hand,
    /// unless the input has had holdings records before.
    pub fn fill(&mut self, batch: &mut Batch) -> bool {
        loop {
            let (is_done, is_idle) = (self.cutting.is_done(), self.cutting.is_idle());
            if let Some(ready) = self.queue.release(is_done, is_idle) {
                self.spare = mem::replace(batch, ready);
                return true;
            }
            if is_done {
                batch.slots.clear();
                return false;
            }
            let length = self.cutting.fill(&mut self.spare);
            self.queue.add(&mut self.spare, length);
        }
    }
}

/// Whether the compressed parts of an input, however deep they lie, unpack to more than `limit` bytes in all.
pub fn unpacks_beyond(bytes: &[u8], options: &Options, limit: usize) -> bool {
    let allowance = Allowance::fixed(limit);
    let mut cutting = Cutting::new(Stream::new(bytes, allowance.clone()), *options, 0);
    let mut batch = Batch::default();
    while !cutting.is_done() {
        cutting.fill(&mut batch);
    }
    allowance.is_exceeded()
}
