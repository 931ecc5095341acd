//! The ZIP format, read from the front.
//!
//! A link is a member whose content is a path, and only the directory at the end says that it is one. So a member
//! that may be a link waits until the directory has been read.

mod member;

use std::{
    collections::VecDeque,
    io::{self, BufRead, Cursor, Read},
};

use self::member::Member;
use super::{
    Stream,
    archive::{damaged, skip, take},
};
use crate::{batching, faults};

const MEMBER: &[u8] = b"PK\x03\x04";
const DIRECTORY: &[u8] = b"PK\x01\x02";
const END: &[u8] = b"PK\x05\x06";

/// Starts the sum and sizes that follow a member which was written without seeking.
const DESCRIPTOR: &[u8] = b"PK\x07\x08";

/// What stands before the first member of an archive that was to be split, even if it took only one part.
const SPLIT_MARKS: [&[u8]; 2] = [DESCRIPTOR, b"PK00"];

/// What the members of a Word, Excel or OpenDocument file are called.
const OFFICE_MEMBERS: [&[u8]; 4] = [b"[Content_Types].xml", b"_rels/.rels", b"docProps/app.xml", b"mimetype"];

/// The longest content, and the longest name, of what may be a link.
const PATH_BYTES: usize = 1024;

/// How many members may wait for the directory. Further ones are read as files.
const MOST_WAITING: usize = 1000;

pub(crate) fn starts_zip(head: &[u8]) -> bool {
    let is_split = |mark: &&[u8]| head.strip_prefix(*mark).is_some_and(|rest| rest.starts_with(b"PK"));
    head.starts_with(MEMBER) || head.starts_with(END) || SPLIT_MARKS.iter().any(is_split)
}

#[derive(Default)]
pub(super) struct Zip {
    /// The member whose end has not been reached.
    member: Option<Member>,
    /// The start of its content, which was read to see whether it is a path.
    ahead: Cursor<Vec<u8>>,
    /// The error that ended that reading, which is due after those bytes.
    failure: Option<io::Error>,
    /// The names and contents of the members that may be links.
    waiting: VecDeque<(Vec<u8>, Vec<u8>)>,
    is_past_directory: bool,
}

/// The little-endian number in these bytes.
fn number(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

impl Zip {
    /// The name of the next member that is no link.
    pub fn next_member<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<Option<Vec<u8>>> {
        self.failure = None;
        while let Some(name) = self.open_member(input)? {
            let start = self.read_ahead(input)?;
            let is_whole = self.member.is_none() && self.failure.is_none();
            if is_whole && is_path(&start) && name.len() <= PATH_BYTES && self.waiting.len() < MOST_WAITING {
                self.waiting.push_back((name, start));
            } else {
                self.ahead = Cursor::new(start);
                return Ok(Some(name));
            }
        }
        Ok(self.waiting.pop_front().map(|(name, content)| {
            self.ahead = Cursor::new(content);
            name
        }))
    }

    pub fn read<R: Read>(&mut self, input: &mut Stream<R>, out: &mut [u8]) -> io::Result<usize> {
        match self.ahead.read(out)? {
            0 => self.failure.take().map_or_else(|| self.read_member(input, out), Err),
            length => Ok(length),
        }
    }

    fn open_member<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<Option<Vec<u8>>> {
        if let Some(member) = self.member.take() {
            member.pass_over(input)?;
        }
        while !self.is_past_directory {
            match &take(input, MEMBER.len())?[..] {
                MEMBER => {
                    let (member, name) = Member::open(input)?;
                    if OFFICE_MEMBERS.contains(&&name[..]) {
                        let cause = "the input is not MARC: it is a Word, Excel or OpenDocument file; save it as text";
                        return Err(io::Error::other(faults::NOT_MARC.because(cause)));
                    }
                    self.member = Some(member);
                    return Ok(Some(name));
                }
                signature @ (DIRECTORY | END) => {
                    // A damaged directory costs nothing: its members are then read as files.
                    _ = (signature == DIRECTORY).then(|| self.drop_links(input));
                    self.is_past_directory = true;
                    io::copy(input, &mut io::sink())?;
                }
                mark if SPLIT_MARKS.contains(&mark) => {}
                _ => return Err(damaged("a header of the ZIP archive is damaged")),
            }
        }
        Ok(None)
    }

    fn read_member<R: Read>(&mut self, input: &mut Stream<R>, out: &mut [u8]) -> io::Result<usize> {
        let Some(member) = &mut self.member else { return Ok(0) };
        let length = member.read(input, out)?;
        self.member.take_if(|_| length == 0).map_or(Ok(()), |member| member.close(input))?;
        Ok(length)
    }

    /// The member's content, up to just beyond the length of a path.
    fn read_ahead<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<Vec<u8>> {
        let (mut start, mut length) = (vec![0; PATH_BYTES + 1], 0);
        while length < start.len() && self.member.is_some() && self.failure.is_none() {
            match self.read_member(input, &mut start[length..]) {
                Ok(more) => length += more,
                Err(error) if input.allowance.is_exceeded() => return Err(error),
                Err(error) => self.failure = Some(error),
            }
        }
        start.truncate(length);
        Ok(start)
    }

    /// Reads the directory from after its first signature, and forgets the waiting members that it calls links.
    fn drop_links<R: Read>(&mut self, input: &mut Stream<R>) -> io::Result<()> {
        // The kind of file, in the mode of Unix.
        const KIND: u64 = 0o170_000;
        const LINK: u64 = 0o120_000;
        while !self.waiting.is_empty() {
            let entry = take(input, 42)?;
            let name = take(input, number(&entry[24..26]) as usize)?;
            skip(input, number(&entry[26..28]) + number(&entry[28..30]))?;
            if number(&entry[36..38]) & KIND == LINK {
                self.waiting.retain(|(waiting, _)| *waiting != name);
            }
            if !input.peek(DIRECTORY.len())?.starts_with(DIRECTORY) {
                break;
            }
            input.consume(DIRECTORY.len());
        }
        Ok(())
    }
}

/// Whether the whole content of a member may be the target of a link, and is no record.
fn is_path(content: &[u8]) -> bool {
    let is_plain =
        |text: &str| !text.is_empty() && !text.contains(|c: char| c.is_control() || "$‡ǂ|".contains(c));
    str::from_utf8(content).is_ok_and(is_plain) && !batching::may_hold_records(content)
}
