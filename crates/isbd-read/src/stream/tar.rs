//! The tar format of POSIX and GNU, and that of Unix v7 before them.

use std::io::{self, BufRead, Read};

use super::{
    Stream,
    archive::{cut_off, damaged, skip, take},
};
use crate::faults;

pub(crate) const BLOCK_BYTES: usize = 512;

/// The longest extended header that is read for a name.
const EXTENSION_BYTES: u64 = 64 << 10;

/// A header of v7, and the label of a volume, have no signature. Only their sum tells them.
pub(crate) fn starts_tar(head: &[u8]) -> bool {
    let has_signature = matches!(head.get(257..263), Some(b"ustar\0" | b"ustar "));
    (has_signature || head.get(..BLOCK_BYTES).is_some_and(is_sound)) && head[..257].contains(&0)
}

#[derive(Default)]
pub(super) struct Tar {
    /// The bytes of the member that are not yet read.
    left: u64,
    /// The bytes that fill its last block.
    padding: u64,
}

impl Tar {
    /// The name of the next file. Folders and links are passed over.
    pub fn next_member<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<Option<Vec<u8>>> {
        let (mut long_name, mut is_closed) = (None, false);
        loop {
            skip(input, self.left.saturating_add(self.padding))?;
            *self = Tar::default();
            // Reading on past the closing zeros lets gzip check its sum, and finds an archive joined to this one.
            if input.fill_buf()?.is_empty() {
                let cause = "the tar archive lacks its closing zeros, so further members may be lost";
                return if is_closed {
                    Ok(None)
                } else {
                    Err(io::Error::other(faults::INCOMPLETE_ARCHIVE.because(cause)))
                };
            }
            let header = take(input, BLOCK_BYTES)?;
            is_closed = header.iter().all(|&byte| byte == 0);
            if is_closed {
                continue;
            }
            let size = number(&header[124..136]).filter(|_| is_sound(&header));
            self.left = size.ok_or_else(|| damaged("a header of the tar archive is damaged"))?;
            self.padding = self.left.wrapping_neg() % BLOCK_BYTES as u64;
            match header[156] {
                0 | b'0' | b'7' => return Ok(Some(long_name.unwrap_or_else(|| name(&header)))),
                kind @ (b'L' | b'x') if self.left <= EXTENSION_BYTES => {
                    let text = take(input, std::mem::take(&mut self.left) as usize)?;
                    let name = if kind == b'L' { Some(until_zero(&text)) } else { path(&text) };
                    long_name = name.map(<[u8]>::to_vec);
                }
                _ => long_name = None,
            }
        }
    }

    pub fn read<R: Read>(&mut self, input: &mut Stream<R>, out: &mut [u8]) -> io::Result<usize> {
        let length = input.take(self.left).read(out)?;
        self.left -= length as u64;
        if length == 0 && self.left > 0 { Err(cut_off()) } else { Ok(length) }
    }
}

/// Whether the header has the sum that it states, in which that sum itself counts as spaces.
fn is_sound(header: &[u8]) -> bool {
    let bytes = header[..148].iter().chain(&[b' '; 8]).chain(&header[156..]);
    number(&header[148..156]) == Some(bytes.map(|&byte| u64::from(byte)).sum())
}

/// A number in octal digits, or in binary where those do not suffice.
fn number(field: &[u8]) -> Option<u64> {
    match field {
        // The label of a volume leaves its size empty.
        [0, ..] => Some(0),
        [0x80, ..] => field.last_chunk().copied().map(u64::from_be_bytes),
        _ => u64::from_str_radix(std::str::from_utf8(until_zero(field).trim_ascii()).ok()?, 8).ok(),
    }
}

fn name(header: &[u8]) -> Vec<u8> {
    let name = until_zero(&header[..100]);
    match until_zero(&header[345..500]) {
        // GNU keeps other things where POSIX has the folder.
        folder @ [_, ..] if header[262] == 0 => [folder, b"/", name].concat(),
        _ => name.to_vec(),
    }
}

/// The name in an extended header of POSIX, whose lines are such as `21 path=books/a.mrc`.
fn path(text: &[u8]) -> Option<&[u8]> {
    let mut lines = text.split(|&byte| byte == b'\n');
    lines.find_map(|line| line[memchr::memchr(b' ', line)?..].strip_prefix(b" path="))
}

fn until_zero(field: &[u8]) -> &[u8] {
    &field[..memchr::memchr(0, field).unwrap_or(field.len())]
}
