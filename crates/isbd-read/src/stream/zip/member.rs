//! One member of a ZIP archive, read by the header before it.

use std::io::{self, BufRead, Read};

use flate2::{Crc, Decompress, FlushDecompress, Status};
use memchr::memmem;

use super::{DESCRIPTOR, DIRECTORY, MEMBER, number};
use crate::stream::{
    Stream,
    archive::{cut_off, damaged, skip, take},
};

const DESCRIPTOR_BYTES: usize = 16;

enum Method {
    Stored,
    Deflated(Decompress),
    /// The reason why the member cannot be read.
    Refused(String),
}

pub(super) struct Member {
    method: Method,
    /// The size as it is stored, unless only the descriptor tells it.
    size: Option<u64>,
    taken: u64,
    has_descriptor: bool,
    stated_sum: u64,
    sum: Crc,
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
    /// Reads a header from after its signature, and gives the member with its name.
    pub fn open<R: Read>(input: &mut Stream<R>) -> io::Result<(Member, Vec<u8>)> {
        let header = take(input, 26)?;
        let name = take(input, number(&header[22..24]) as usize)?;
        let extra = take(input, number(&header[24..26]) as usize)?;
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
        Ok((Member { method, size, taken: 0, has_descriptor, stated_sum, sum: Crc::new() }, name))
    }

    /// Gives some of the content. After the last, the member is to be [closed](Member::close).
    pub fn read<R: Read>(&mut self, input: &mut Stream<R>, out: &mut [u8]) -> io::Result<usize> {
        self.unpack(input, out).inspect(|&length| self.sum.update(&out[..length]))
    }

    /// Goes past the end of a member that was read whole, and checks its sum.
    pub fn close<R: Read>(mut self, input: &mut Stream<R>) -> io::Result<()> {
        self.take_descriptor(input)?;
        match u64::from(self.sum.sum()) == self.stated_sum {
            true => Ok(()),
            false => Err(damaged("the member's check sum is wrong, so its records may be damaged")),
        }
    }

    fn unpack<R: Read>(&mut self, input: &mut Stream<R>, out: &mut [u8]) -> io::Result<usize> {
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
                    return self.unpack(input, out);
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
    pub fn pass_over<R: Read>(mut self, input: &mut Stream<R>) -> io::Result<()> {
        let mut unwanted = [0; 4096];
        while self.size.is_none() && matches!(self.method, Method::Deflated(_)) {
            self.unpack(input, &mut unwanted)?;
        }
        while let length @ 1.. = self.stored_bytes(input)? {
            input.consume(length);
            self.taken += length as u64;
        }
        self.take_descriptor(input)
    }

    /// Takes the descriptor, whose signature is optional and whose two sizes have four bytes or eight.
    fn take_descriptor<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<()> {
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
