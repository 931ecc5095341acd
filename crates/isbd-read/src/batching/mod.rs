//! From a stream to batches of raw records.

mod cutter;
mod cutting;
mod detect;
mod held;
mod members;
mod part;

use std::io::Read;

use self::cutting::Cutting;
pub(crate) use self::{
    cutter::{Cut, Cutter, too_deep},
    detect::{PREVIEW_BYTES, may_hold_records},
};
use crate::{
    Batch, Encoding, Gatherer, Options,
    stream::{Allowance, Stream},
};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// An input, in any format and any wrappers, that is cut into raw records for a [`Gatherer`].
pub struct Source<R>(pub(crate) Cutting<R>);

impl<R: Read> Source<R> {
    /// Starts on an input.
    pub fn new(input: R, options: &Options) -> Source<R> {
        Source(Cutting::new(Stream::new(input, Allowance::growing()), *options, 0))
    }

    /// Gives the encoding that came with the input, such as the `charset` of `Content-Type`.
    ///
    /// Unlike [`Options::encoding`], it holds only for the records whose bytes do not contradict it.
    pub fn with_charset(mut self, charset: Option<Encoding>) -> Source<R> {
        self.0.charset = charset.map(|Encoding(codec)| codec);
        self
    }

    /// Whether a short read counts as a pause, at which the records so far stop waiting for holdings records.
    ///
    /// The result then depends on how the bytes arrive, so this is only for a person who waits for a display.
    pub fn prompt(mut self, yes: bool) -> Source<R> {
        self.0.is_prompt = yes;
        self
    }
}

/// The batches of one input that stands alone.
pub struct BatchReader<R> {
    source: Source<R>,
    gatherer: Gatherer,
}

impl<R: Read> BatchReader<R> {
    /// Starts on an input.
    pub fn new(input: R, options: &Options) -> BatchReader<R> {
        Source::new(input, options).into()
    }

    /// Replaces the batch's items with the next ones, and returns `false` if there are none.
    pub fn fill(&mut self, batch: &mut Batch) -> bool {
        self.gatherer.fill(&mut self.source, batch) || self.gatherer.finish(batch)
    }
}

impl<R> From<Source<R>> for BatchReader<R> {
    fn from(source: Source<R>) -> BatchReader<R> {
        BatchReader { source, gatherer: Gatherer::default() }
    }
}

/// Whether the compressed parts of an input, however deep they lie, unpack to more than `limit` bytes in all.
pub fn unpacks_beyond(bytes: &[u8], options: &Options, limit: usize) -> bool {
    let allowance = Allowance::fixed(limit);
    let mut cutting = Cutting::new(Stream::new(bytes, allowance.clone()), *options, 0);
    let mut batch = Batch::default();
    while !cutting.is_done() {
        cutting.fill(&mut batch);
        cutting.pages.clear();
    }
    allowance.is_exceeded()
}
