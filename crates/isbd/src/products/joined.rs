//! The binder of the products whose chunks are their text: displays, keys, and findings as JSON.

use std::io::Write;
use std::mem;

use isbd_record::Diagnostic;

use super::{Binder, write};
use crate::Error;
use crate::run::{Chunk, Chunks};

/// Writes chunks as they are, between a start and an end.
#[derive(Default)]
pub(super) struct Joined {
    pub start: String,
    /// What each chunk opens with, and the first one loses. That lets many chunks be written in one call.
    pub separator: &'static str,
    pub end: String,
}

impl Joined {
    fn add(&mut self, bytes: &[u8], out: &mut dyn Write) -> Result<(), Error> {
        if !self.start.is_empty() {
            write(mem::take(&mut self.start).as_bytes(), out)?;
        }
        write(bytes.strip_prefix(mem::take(&mut self.separator).as_bytes()).unwrap_or(bytes), out)
    }
}

impl Binder for Joined {
    fn put(&mut self, chunk: Chunk<'_>, out: &mut dyn Write) -> Result<(), Error> {
        self.add(chunk.bytes, out)
    }

    fn put_all(&mut self, chunks: &Chunks, out: &mut dyn Write) -> Result<(), Error> {
        self.add(chunks.bytes(), out)
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<Option<u64>, Error> {
        // A document without records still has its start to write.
        write((self.start + &self.end).as_bytes(), out).map(|()| None)
    }
}
