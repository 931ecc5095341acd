//! The ZIP format, read from the front by the header before each member.

use std::io::{self, BufRead, Read};

use flate2::{Crc, Decompress, FlushDecompress, Status};
use memchr::memmem;

use super::{
    Stream,
    archive::{cut_off, damaged, skip, take},
};
use crate::faults;

const MEMBER: &[u8] = b"PK\x03\x04";
const DIRECTORY: &[u8] = b"PK\x01\x02";
const END: &[u8] = b"PK\x05\x06";

/// Starts the sum and sizes that follow a member which was written without seeking.
const DESCRIPTOR: &[u8] = b"PK\x07\x08";
const DESCRIPTOR_BYTES: usize = 16;

/// What the members of a Word, Excel or OpenDocument file are called.
const OFFICE_MEMBERS: [&[u8]; 4] = [b"[Content_Types].xml", b"_rels/.rels", b"docProps/app.xml", b"mimetype"];

enum Method {
    Stored,
    Deflated(Decompress),
    /// The reason why the member cannot be read.
    Refused(String),
}

struct Member {
    method: Method,
    /// The size as it is stored, unless only the descriptor tells it.
    size: Option<u64>,
    taken: u64,
    has_descriptor: bool,
    stated_sum: u64,
    sum: Crc,
}

#[derive(Default)]
pub(super) struct Zip {
    /// The member whose end has not been reached.
    member: Option<Member>,
}

/// The little-endian number in these bytes.
fn number(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

impl Zip {
    /// The name of the next member.
    pub fn next_member<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<Option<Vec<u8>>> {
        if let Some(member) = self.member.take() {
            member.pass_over(input)?;
        }
        match &take(input, MEMBER.len())?[..] {
            MEMBER => {}
            DIRECTORY | END => return io::copy(input, &mut io::sink()).map(|_| None),
            _ => return Err(damaged("a header of the ZIP archive is damaged")),
        }
        let header = take(input, 26)?;
        let name = take(input, number(&header[22..24]) as usize)?;
        let extra = take(input, number(&header[24..26]) as usize)?;
        if OFFICE_MEMBERS.contains(&&name[..]) {
            let cause = "the input is not MARC: it is a Word, Excel or OpenDocument file; save it as text";
            return Err(io::Error::other(faults::NOT_MARC.because(cause)));
        }
        let (is_encrypted, has_descriptor) = (header[2] & 1 != 0, header[2] & 8 != 0);
        let method = match number(&header[4..6]) {
            _ if is_encrypted => Method::Refused("the member is encrypted".to_owned()),
            0 => Method::Stored,
            8 => Method::Deflated(Decompress::new(false)),
            other => Method::Refused(format!("the member is compressed by method {other}, not by Deflate")),
        };
        let size = match number(&header[14..18]) {
            0xffff_ffff => large_size(&extra),
            size => Some(size),
        };
        let size = size.filter(|&size| size > 0 || !has_descriptor);
        let stated_sum = number(&header[10..14]);
        self.member = Some(Member { method, size, taken: 0, has_descriptor, stated_sum, sum: Crc::new() });
        Ok(Some(name))
    }

    pub fn read<R: Read>(&mut self, input: &mut Stream<R>, out: &mut [u8]) -> io::Result<usize> {
        let Some(member) = &mut self.member else { return Ok(0) };
        let length = member.read(input, out)?;
        member.sum.update(&out[..length]);
        if let Some(mut member) = self.member.take_if(|_| length == 0) {
            member.finish(input)?;
            if u64::from(member.sum.sum()) != member.stated_sum {
                return Err(damaged("the member's check sum is wrong, so its records may be damaged"));
            }
        }
        Ok(length)
    }
}

/// The stored size in the extra field of Zip64.
fn large_size(mut extra: &[u8]) -> Option<u64> {
    loop {
        let (head, rest) = extra.split_at_checked(4)?;
        let (field, rest) = rest.split_at_checked(number(&head[2..]) as usize)?;
        if number(&head[..2]) == 1 {
            return field.get(8..16).map(number);
        }
        extra = rest;
    }
}

impl Member {
    fn read<R: Read>(&mut self, input: &mut Stream<R>, out: &mut [u8]) -> io::Result<usize> {
        let inflater = match &mut self.method {
            Method::Refused(reason) => return Err(damaged(reason.clone())),
            Method::Deflated(inflater) => inflater,
            Method::Stored => {
                let length = self.stored_bytes(input)?;
                let length = input.take(length as u64).read(out)?;
                self.taken += length as u64;
                return Ok(length);
            }
        };
        loop {
            let (bytes, before) = (input.fill_buf()?, inflater.total_out());
            let left = self.size.map_or(u64::MAX, |size| size - self.taken);
            let is_cut_off = bytes.is_empty() && left > 0;
            let bytes = &bytes[..left.min(bytes.len() as u64) as usize];
            let status = inflater.decompress(bytes, out, FlushDecompress::None);
            let (used, length) = (inflater.total_in() - self.taken, (inflater.total_out() - before) as usize);
            input.consume(used as usize);
            self.taken += used;
            match status {
                Ok(Status::StreamEnd) => {
                    (self.method, self.size) = (Method::Stored, Some(self.taken));
                    return input.allowance.spend(length);
                }
                Ok(_) if length > 0 => return input.allowance.spend(length),
                Ok(_) if used > 0 => {}
                _ if is_cut_off => return Err(cut_off()),
                _ => {
                    self.method = Method::Refused("the member's compressed data is damaged".to_owned());
                    return self.read(input, out);
                }
            }
        }
    }

    /// How many of the bytes at hand belong to the member. It is zero only at its end.
    fn stored_bytes<R: Read>(&self, input: &mut Stream<R>) -> io::Result<usize> {
        if let Some(left) = self.size.map(|size| size - self.taken) {
            return match input.fill_buf()?.len() as u64 {
                0 if left > 0 => Err(cut_off()),
                length => Ok(length.min(left) as usize),
            };
        }
        // The data may hold the signature of a descriptor by chance, so the size that it states must be right too.
        let bytes = input.peek(DESCRIPTOR_BYTES)?;
        let Some(last) = bytes.len().checked_sub(DESCRIPTOR_BYTES) else {
            input.consume(DESCRIPTOR_BYTES);
            return Err(cut_off());
        };
        let last = last.min(4096);
        let states_size =
            |&at: &usize| number(&bytes[at + 8..at + 12]) == (self.taken + at as u64) & 0xffff_ffff;
        let mut found = memmem::find_iter(&bytes[..last + DESCRIPTOR.len()], DESCRIPTOR);
        Ok(found.find(states_size).unwrap_or(last + 1))
    }

    /// Goes to the end of a member that is not wanted, unpacking it only if nothing else tells where that is.
    fn pass_over<R: Read>(mut self, input: &mut Stream<R>) -> io::Result<()> {
        let mut unwanted = [0; 4096];
        while self.size.is_none() && matches!(self.method, Method::Deflated(_)) {
            self.read(input, &mut unwanted)?;
        }
        while let length @ 1.. = self.stored_bytes(input)? {
            input.consume(length);
            self.taken += length as u64;
        }
        self.finish(input)
    }

    /// Takes the descriptor, whose signature is optional and whose two sizes have four bytes or eight.
    fn finish<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<()> {
        if self.has_descriptor {
            if input.peek(DESCRIPTOR.len())?.starts_with(DESCRIPTOR) {
                input.consume(DESCRIPTOR.len());
            }
            self.stated_sum = number(&take(input, 12)?[..4]);
            let next = input.peek(MEMBER.len())?;
            if !next.starts_with(MEMBER) && !next.starts_with(DIRECTORY) {
                skip(input, 8)?;
            }
        }
        Ok(())
    }
}
