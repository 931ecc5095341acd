//! A stable sort by byte keys that spills to a temporary file past a memory budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::failure::Failure;

/// What a sort holds in memory before it spills.
pub const BUDGET: usize = 64 << 20;
const BUFFER: usize = 64 << 10;

/// Takes pieces with their keys, and gives them back in key order. Equal keys keep their order.
pub struct Sorter {
    budget: usize,
    count: u64,
    /// Each key, followed by its piece.
    bytes: Vec<u8>,
    entries: Vec<Entry>,
    /// One file for all runs. It has no name, so nothing is left behind however the process ends.
    spill: Option<File>,
    runs: Vec<Range<u64>>,
}

struct Entry {
    key: usize,
    piece: usize,
    end: usize,
}

impl Sorter {
    pub fn new(budget: usize) -> Sorter {
        Sorter { budget, count: 0, bytes: Vec::new(), entries: Vec::new(), spill: None, runs: Vec::new() }
    }

    pub fn push(&mut self, key: &[u8], piece: &[u8]) -> Result<(), Failure> {
        let held = self.bytes.len() + size_of_val(self.entries.as_slice());
        if held > 0 && held + key.len() + piece.len() > self.budget {
            self.spill_run().map_err(cannot_spill)?;
        }
        self.count += 1;
        let start = self.bytes.len();
        self.bytes.extend_from_slice(key);
        self.bytes.extend_from_slice(piece);
        self.entries.push(Entry { key: start, piece: start + key.len(), end: self.bytes.len() });
        Ok(())
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// Gives every piece to `take`, in order.
    pub fn drain(mut self, mut take: impl FnMut(&[u8]) -> Result<(), Failure>) -> Result<(), Failure> {
        if self.spill.is_some() {
            self.spill_run().map_err(cannot_spill)?;
        }
        self.sort();
        let Some(file) = &self.spill else {
            return self.entries.iter().try_for_each(|entry| take(&self.bytes[entry.piece..entry.end]));
        };
        drop((self.bytes, self.entries));

        let mut readers = Vec::new();
        let mut heads = BinaryHeap::new();
        for (run, range) in self.runs.into_iter().enumerate() {
            let mut reader = BufReader::with_capacity(BUFFER, Run { file, range });
            let mut key = Vec::new();
            read_part(&mut reader, &mut key).map_err(cannot_spill)?;
            // The number of the run breaks ties, which keeps the sort stable.
            heads.push(Reverse((key, run)));
            readers.push(reader);
        }
        let mut piece = Vec::new();
        while let Some(mut head) = heads.peek_mut() {
            let Reverse((key, run)) = &mut *head;
            let reader = &mut readers[*run];
            read_part(reader, &mut piece).map_err(cannot_spill)?;
            take(&piece)?;
            if reader.fill_buf().map_err(cannot_spill)?.is_empty() {
                PeekMut::pop(head);
            } else {
                read_part(reader, key).map_err(cannot_spill)?;
            }
        }
        Ok(())
    }

    fn sort(&mut self) {
        self.entries.sort_by_key(|entry| &self.bytes[entry.key..entry.piece]);
    }

    fn spill_run(&mut self) -> io::Result<()> {
        self.sort();
        let file = match &mut self.spill {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        let mut out = BufWriter::with_capacity(BUFFER, file);
        let start = out.stream_position()?;
        for entry in self.entries.drain(..) {
            for part in [&self.bytes[entry.key..entry.piece], &self.bytes[entry.piece..entry.end]] {
                out.write_all(&part.len().to_ne_bytes())?;
                out.write_all(part)?;
            }
        }
        out.flush()?;
        self.runs.push(start..out.stream_position()?);
        self.bytes.clear();
        Ok(())
    }
}

/// What is left to read of one sorted run.
struct Run<'a> {
    file: &'a File,
    range: Range<u64>,
}

impl Read for Run<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.seek(SeekFrom::Start(self.range.start))?;
        let count = self.file.take(self.range.end - self.range.start).read(buffer)?;
        self.range.start += count as u64;
        Ok(count)
    }
}

fn read_part(reader: &mut impl Read, part: &mut Vec<u8>) -> io::Result<()> {
    let mut length = [0; size_of::<usize>()];
    reader.read_exact(&mut length)?;
    part.resize(usize::from_ne_bytes(length), 0);
    reader.read_exact(part)
}

fn cannot_spill(error: io::Error) -> Failure {
    let folder = std::env::temp_dir();
    Failure::new(
        format!("cannot use a temporary file in {} for sorting: {error}", folder.display()),
        "set TMPDIR to a folder with room for the whole output",
    )
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn drained(sorter: Sorter) -> Vec<Vec<u8>> {
        let mut pieces = Vec::new();
        let take = |piece: &[u8]| {
            pieces.push(piece.to_vec());
            Ok(())
        };
        sorter.drain(take).unwrap();
        pieces
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn any_budget_gives_the_order_of_a_stable_sort(
            mut pairs in vec((vec(0..3u8, 0..3), vec(any::<u8>(), 0..20)), 0..80),
            budget in 0..3000usize,
        ) {
            let mut sorter = Sorter::new(budget);
            for (key, piece) in &pairs {
                sorter.push(key, piece).unwrap();
            }
            pairs.sort_by(|a, b| a.0.cmp(&b.0));
            prop_assert_eq!(drained(sorter), pairs.into_iter().map(|pair| pair.1).collect::<Vec<_>>());
        }
    }

    #[test]
    fn memory_stays_within_the_budget_and_pieces_may_outgrow_the_buffers() {
        let mut sorter = Sorter::new(5 * BUFFER);
        for number in (0..9).rev() {
            sorter.push(&[number], &vec![number; 2 * BUFFER]).unwrap();
            assert!(sorter.bytes.len() <= 5 * BUFFER);
        }
        assert_eq!(drained(sorter), (0..9).map(|number| vec![number; 2 * BUFFER]).collect::<Vec<_>>());
    }
}
