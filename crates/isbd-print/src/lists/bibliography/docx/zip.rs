//! The ZIP archive that a DOCX file is. It has a few members, no dates, and nothing beyond the first version of the format.

use std::io::{self, Write};

use flate2::write::DeflateEncoder;
use flate2::{Compression, Crc};

const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
const DIRECTORY_HEADER: &[u8] = b"PK\x01\x02";
const END_OF_DIRECTORY: &[u8] = b"PK\x05\x06";

/// Version 2.0, which brought the method Deflate.
const VERSION: u16 = 20;
const DEFLATE: u16 = 8;

/// 1 January 1980, the first day that the format has. A real date would make two runs differ.
const DATE: u16 = 1 << 5 | 1;

/// A file of the archive, which is compressed as it is written.
pub(super) struct Member {
    name: &'static str,
    packed: DeflateEncoder<Vec<u8>>,
    sum: Crc,
}

impl Member {
    pub fn new(name: &'static str) -> Member {
        Member { name, packed: DeflateEncoder::new(Vec::new(), Compression::default()), sum: Crc::new() }
    }

    pub fn push(&mut self, bytes: &[u8]) {
        self.sum.update(bytes);
        // Writing to a vector cannot fail.
        let _: io::Result<()> = self.packed.write_all(bytes);
    }
}

pub(super) fn archive<const N: usize>(members: [Member; N]) -> Vec<u8> {
    let (mut archive, mut directory) = (Vec::new(), Vec::new());
    for Member { name, packed, sum } in members {
        let packed = packed.finish().unwrap_or_default();
        // Both headers have the version, no flags, the method, the time and date, the sum and the lengths.
        let mut facts = [VERSION, 0, DEFLATE, 0, DATE].map(u16::to_le_bytes).concat();
        facts.extend([sum.sum(), packed.len() as u32, sum.amount()].map(u32::to_le_bytes).concat());
        facts.extend([name.len() as u16, 0].map(u16::to_le_bytes).concat());
        let (no_attributes, start) = ([0; 10], (archive.len() as u32).to_le_bytes());
        directory.extend(
            [DIRECTORY_HEADER, &VERSION.to_le_bytes(), &facts, &no_attributes, &start, name.as_bytes()]
                .concat(),
        );
        for part in [LOCAL_HEADER, &facts, name.as_bytes(), &packed] {
            archive.extend_from_slice(part);
        }
    }
    let counts = [0, 0, N as u16, N as u16].map(u16::to_le_bytes).concat();
    let place = [directory.len() as u32, archive.len() as u32].map(u32::to_le_bytes).concat();
    let no_comment = [0; 2];
    archive.extend([&directory, END_OF_DIRECTORY, &counts, &place, &no_comment].concat());
    archive
}
