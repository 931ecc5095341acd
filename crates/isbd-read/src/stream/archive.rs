//! The members of an archive, one after the other.
//!
//! The headers are read here because the input may be a pipe. The `zip` crate must seek to find a member
//! whose size follows its data, as macOS and Java write them, and both it and `tar` lend out a member only
//! for the length of a borrow.

use std::io::{self, BufRead, Read};

use super::{Stream, tar::Tar, zip::Zip};
use crate::faults;

/// The most characters of a member's name that are kept.
const NAME_CHARACTERS: usize = 256;

enum Kind {
    Zip(Box<Zip>),
    Tar(Tar),
}

pub(super) struct Archive<R> {
    pub below: Stream<R>,
    /// The name of the member that is being read.
    pub name: String,
    kind: Kind,
    /// Whether an error has been given after which no member can be found.
    is_broken: bool,
}

impl<R: Read> Archive<R> {
    pub fn zip(below: Stream<R>) -> Archive<R> {
        Archive { below, name: String::new(), kind: Kind::Zip(Box::default()), is_broken: false }
    }

    pub fn tar(below: Stream<R>) -> Archive<R> {
        Archive { below, name: String::new(), kind: Kind::Tar(Tar::default()), is_broken: false }
    }

    /// Goes on to the next file, and returns `false` if there is none.
    pub fn next_member(&mut self) -> io::Result<bool> {
        if std::mem::replace(&mut self.is_broken, true) {
            return Ok(false);
        }
        let name = match &mut self.kind {
            Kind::Zip(zip) => zip.next_member(&mut self.below)?,
            Kind::Tar(tar) => tar.next_member(&mut self.below)?,
        };
        let Some(name) = name else { return Ok(false) };
        let name = String::from_utf8_lossy(&name);
        self.name = name.trim_start_matches("./").chars().take(NAME_CHARACTERS).collect();
        self.is_broken = false;
        Ok(true)
    }

    /// Reads from the member.
    pub fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let outcome = match &mut self.kind {
            Kind::Zip(zip) => zip.read(&mut self.below, out),
            Kind::Tar(tar) => tar.read(&mut self.below, out),
        };
        self.is_broken |= outcome.is_err() && !self.below.fill_buf().is_ok_and(|rest| !rest.is_empty());
        outcome
    }
}

pub(super) fn damaged(cause: impl Into<String>) -> io::Error {
    io::Error::other(faults::BAD_ARCHIVE.because(cause))
}

pub(super) fn cut_off() -> io::Error {
    damaged("the archive breaks off")
}

/// The next bytes, which must all be there.
pub(super) fn take<R: Read>(input: &mut Stream<R>, length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.take(length as u64).read_to_end(&mut bytes)?;
    if bytes.len() == length { Ok(bytes) } else { Err(cut_off()) }
}

pub(super) fn skip<R: Read>(input: &mut Stream<R>, length: u64) -> io::Result<()> {
    if io::copy(&mut input.take(length), &mut io::sink())? == length { Ok(()) } else { Err(cut_off()) }
}
