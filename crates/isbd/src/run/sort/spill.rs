//! Sorted stretches of chunks in a temporary file, and their merging.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::Error;
use crate::run::Chunk;

const BUFFER: usize = 64 << 10;

/// What the readers of all stretches share, so that a merge needs no more memory than the sort did.
const BUFFERS: usize = 8 << 20;

pub(super) struct Spill {
    /// It has no name, so nothing is left behind however the process ends.
    file: File,
    stretches: Vec<Range<u64>>,
}

impl Spill {
    pub fn new() -> Result<Spill, Error> {
        Ok(Spill { file: tempfile::tempfile().map_err(failed)?, stretches: Vec::new() })
    }

    /// Adds chunks that are in order. There is at least one.
    pub fn add_stretch<'a>(&mut self, chunks: impl Iterator<Item = Chunk<'a>>) -> Result<(), Error> {
        let write = || {
            let mut out = BufWriter::with_capacity(BUFFER, &self.file);
            let start = out.stream_position()?;
            for Chunk { key, bytes, units } in chunks {
                for part in [key, bytes] {
                    out.write_all(&part.len().to_ne_bytes())?;
                    out.write_all(part)?;
                }
                out.write_all(&units.to_ne_bytes())?;
            }
            out.flush()?;
            Ok(start..out.stream_position()?)
        };
        self.stretches.push(write().map_err(failed)?);
        Ok(())
    }

    pub fn merge(self, mut take: impl FnMut(Chunk<'_>) -> Result<(), Error>) -> Result<(), Error> {
        let buffer = (BUFFERS / self.stretches.len().max(1)).clamp(4 << 10, BUFFER);
        let (mut readers, mut heads) = (Vec::new(), BinaryHeap::new());
        for (number, range) in self.stretches.into_iter().enumerate() {
            let mut reader = BufReader::with_capacity(buffer, Stretch { file: &self.file, range });
            let mut key = Vec::new();
            read_part(&mut reader, &mut key).map_err(failed)?;
            // The number of the stretch breaks ties, which keeps the sort stable.
            heads.push(Reverse((key, number)));
            readers.push(reader);
        }
        let (mut bytes, mut units) = (Vec::new(), [0; 4]);
        while let Some(mut head) = heads.peek_mut() {
            let Reverse((key, number)) = &mut *head;
            let reader = &mut readers[*number];
            read_part(reader, &mut bytes).and_then(|()| reader.read_exact(&mut units)).map_err(failed)?;
            take(Chunk { key, bytes: &bytes, units: u32::from_ne_bytes(units) })?;
            if reader.fill_buf().map_err(failed)?.is_empty() {
                PeekMut::pop(head);
            } else {
                read_part(reader, key).map_err(failed)?;
            }
        }
        Ok(())
    }
}

/// What is left to read of one stretch.
struct Stretch<'a> {
    file: &'a File,
    range: Range<u64>,
}

impl Read for Stretch<'_> {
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

fn failed(error: io::Error) -> Error {
    let folder = std::env::temp_dir();
    Error::usage(format!("cannot use a temporary file in {} for sorting: {error}", folder.display()))
        .with_remedy("set TMPDIR to a folder with room for the whole output")
}
