//! The output of some records, on its way from the thread that made it to its document.

use isbd_record::Severity;

use crate::products::findings::Checked;

/// A part of the output that is sorted as one: a display, a line, or a card with its continuation cards.
#[derive(Clone, Copy)]
pub(crate) struct Chunk<'a> {
    /// What it is sorted by. Empty in a run that is not sorted.
    pub key: &'a [u8],
    pub bytes: &'a [u8],
    /// How many cards, labels or rows it holds.
    pub units: u32,
}

/// Chunks, end to end, and what their product counted while it made them.
#[derive(Default)]
pub(crate) struct Chunks {
    bytes: Vec<u8>,
    keys: Vec<u8>,
    ends: Vec<End>,
    /// The faults that the chunks list, as lines of JSON, where a report of them is wanted.
    pub reported: Vec<u8>,
    /// For each chunk of findings, which is still empty, what it is to be made of.
    pub checked: Vec<Checked>,
    pub(super) errors: u64,
    pub(super) warnings: u64,
}

#[derive(Clone, Copy, Default)]
struct End {
    key: usize,
    bytes: usize,
    units: u32,
}

impl Chunks {
    pub fn push(&mut self, key: &[u8], chunk: &[u8]) {
        self.push_counted(key, 0, |bytes| bytes.extend_from_slice(chunk));
    }

    /// Adds the chunk that `write` appends, which holds so many cards, labels or rows.
    pub fn push_counted(&mut self, key: &[u8], units: usize, write: impl FnOnce(&mut Vec<u8>)) {
        write(&mut self.bytes);
        self.keys.extend_from_slice(key);
        let units = u32::try_from(units).unwrap_or(u32::MAX);
        self.ends.push(End { key: self.keys.len(), bytes: self.bytes.len(), units });
    }

    /// Counts a fault that a chunk lists, so that it decides the exit status as a reported one would.
    pub fn count_fault(&mut self, severity: Severity) {
        *(if severity == Severity::Error { &mut self.errors } else { &mut self.warnings }) += 1;
    }

    pub fn iter(&self) -> impl Iterator<Item = Chunk<'_>> {
        self.iter_from(0)
    }

    /// The bytes of all chunks.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(super) fn iter_from(&self, first: usize) -> impl Iterator<Item = Chunk<'_>> {
        let starts = [self.end_of(first)].into_iter().chain(self.ends[first..].iter().copied());
        starts.zip(&self.ends[first..]).map(|(start, end)| Chunk {
            key: &self.keys[start.key..end.key],
            bytes: &self.bytes[start.bytes..end.bytes],
            units: end.units,
        })
    }

    /// The memory that they take, with that of a list to sort them in.
    #[cfg(feature = "files")]
    pub(super) fn size(&self) -> usize {
        self.bytes.len() + self.keys.len() + self.len() * (size_of::<End>() + size_of::<Chunk<'_>>())
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn truncate(&mut self, count: usize) {
        let end = self.end_of(count);
        self.bytes.truncate(end.bytes);
        self.keys.truncate(end.key);
        self.ends.truncate(count);
        self.checked.truncate(count);
    }

    pub(super) fn clear(&mut self) {
        self.truncate(0);
        self.reported.clear();
        (self.errors, self.warnings) = (0, 0);
    }

    /// Where the first `count` chunks end.
    fn end_of(&self, count: usize) -> End {
        self.ends[..count].last().copied().unwrap_or_default()
    }
}
