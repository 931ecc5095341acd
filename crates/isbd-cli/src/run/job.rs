//! What a subcommand brings to a run: how to make pieces of output from a record, and where to put them.

use isbd_record::{Diagnostic, Record};

use crate::failure::Failure;

/// The work on one record. It runs on any thread.
pub trait Job: Send + Sync + Sized {
    /// What a thread keeps from one record to the next.
    type Scratch: Default;
    type Buffer: Buffer;

    /// How many records a thread takes at most, which bounds what waits in memory.
    const RECORDS_AT_ONCE: usize = 1024;

    /// This job with all that the first record of a run decides.
    fn for_run(&self, first: Record<'_>) -> Self;

    /// Adds the record's pieces, if any. `diagnostics` holds those of this record alone.
    fn make(
        &self,
        record: Record<'_>,
        ordinal: u64,
        scratch: &mut Self::Scratch,
        pieces: &mut Pieces<Self::Buffer>,
        diagnostics: &mut Vec<Diagnostic>,
    );
}

/// Takes the pieces in their final order, unless each goes to a file of its own.
pub trait Sink<J: Job>: Send {
    fn put(&mut self, job: &J, piece: &[u8]) -> Result<(), Failure>;

    /// Takes one or more pieces that are in order as they lie.
    fn put_all(&mut self, job: &J, pieces: &Pieces<J::Buffer>) -> Result<(), Failure> {
        pieces.iter().try_for_each(|piece| self.put(job, piece.bytes))
    }

    /// Completes the output, and may say what was made.
    fn finish(self, job: &J) -> Result<Option<String>, Failure>;
}

/// Text or bytes, so that a job writes straight into the batch's output.
pub trait Buffer: AsRef<[u8]> + Default + Send {
    fn clear(&mut self);
}

impl Buffer for String {
    fn clear(&mut self) {
        String::clear(self);
    }
}

impl Buffer for Vec<u8> {
    fn clear(&mut self) {
        Vec::clear(self);
    }
}

/// The output of some records, end to end.
#[derive(Default)]
pub struct Pieces<B> {
    /// A job appends a piece here, and then calls [`Pieces::end`].
    pub buffer: B,
    keys: Vec<u8>,
    /// Where each piece and its key end.
    ends: Vec<(usize, usize)>,
}

pub struct Piece<'a> {
    pub bytes: &'a [u8],
    /// The sort key, or with `--out-dir` the record's id.
    pub key: &'a [u8],
}

impl<B: Buffer> Pieces<B> {
    pub fn end(&mut self, key: &[u8]) {
        self.keys.extend_from_slice(key);
        self.ends.push((self.buffer.as_ref().len(), self.keys.len()));
    }

    pub fn iter(&self) -> impl Iterator<Item = Piece<'_>> {
        let starts = [(0, 0)].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, end)| Piece {
            bytes: &self.buffer.as_ref()[start.0..end.0],
            key: &self.keys[start.1..end.1],
        })
    }

    pub(super) fn count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn clear(&mut self) {
        self.buffer.clear();
        self.keys.clear();
        self.ends.clear();
    }
}
