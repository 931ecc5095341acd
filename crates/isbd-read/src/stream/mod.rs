//! The layers that an input may be wrapped in: gzip, archives, Base64, escapes and UTF-16.
//!
//! A stream starts as the bare input. Whenever its first bytes show a wrapper, they are put back and a layer
//! is laid over it, so wrappers combine in any order. Nothing is held whole, and nothing goes to disk.

mod allowance;
mod archive;
mod filter;
mod gzip;
mod tar;
mod zip;

use std::{
    io::{self, BufRead, Read},
    mem,
};

use isbd_record::Diagnostic;

pub(crate) use self::{
    allowance::Allowance,
    filter::{Base64, Escaping},
    tar::{BLOCK_BYTES as TAR_HEADER_BYTES, starts_tar},
    zip::starts_zip,
};
use self::{
    archive::Archive,
    filter::{Filter, Filtered},
    gzip::Gzip,
};
use crate::faults;

/// How much is read at once for the layer above.
const BUFFER_BYTES: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wrapper {
    Gzip,
    Zip,
    Tar,
    Base64,
    Escaped(Escaping),
    Utf16(&'static encoding_rs::Encoding),
}

enum Layer<R> {
    Input(R),
    Gzip(Box<Gzip<R>>),
    Filtered(Box<Filtered<R>>),
    Archive(Box<Archive<R>>),
    /// Stands in while a layer is added or taken off.
    Gone,
}

/// The bytes that come out of some layers. Every error carries a [`Diagnostic`].
pub(crate) struct Stream<R> {
    layer: Layer<R>,
    allowance: Allowance,
    /// `buffer[start..end]` has come out of the layer and is not yet used.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// How the layer ended, if it has. It is not asked again.
    ending: Option<Result<(), Diagnostic>>,
    /// Whether the last read got all that it asked for.
    was_full: bool,
}

impl<R: Read> Stream<R> {
    pub fn new(input: R, allowance: Allowance) -> Stream<R> {
        Stream::of(Layer::Input(input), allowance)
    }

    fn of(layer: Layer<R>, allowance: Allowance) -> Stream<R> {
        Stream { layer, allowance, buffer: Vec::new(), start: 0, end: 0, ending: None, was_full: false }
    }

    /// Puts back the bytes that showed a wrapper, and reads through it from now on.
    pub fn unwrap(&mut self, wrapper: Wrapper, head: &[u8]) {
        self.buffer = [head, &self.buffer[self.start..self.end]].concat();
        (self.start, self.end) = (0, self.buffer.len());
        let below = self.take_out();
        let filtered = |below, filter| Layer::Filtered(Box::new(Filtered::new(below, filter)));
        self.layer = match wrapper {
            Wrapper::Gzip => Layer::Gzip(Box::new(Gzip::new(below))),
            Wrapper::Zip => Layer::Archive(Box::new(Archive::zip(below))),
            Wrapper::Tar => Layer::Archive(Box::new(Archive::tar(below))),
            Wrapper::Base64 => filtered(below, Filter::Base64(Base64::default())),
            Wrapper::Escaped(escaping) => filtered(below, Filter::Escaped(escaping)),
            Wrapper::Utf16(encoding) => filtered(below, Filter::Utf16(encoding.new_decoder())),
        };
    }

    /// Moves the stream out of its place, and leaves an empty one there.
    fn take_out(&mut self) -> Stream<R> {
        mem::replace(self, Stream::of(Layer::Gone, self.allowance.clone()))
    }

    /// This stream and those under it, down to the input.
    fn layers(&self) -> impl Iterator<Item = &Stream<R>> {
        std::iter::successors(Some(self), |stream| match &stream.layer {
            Layer::Gzip(gzip) => Some(gzip.below()),
            Layer::Filtered(filtered) => Some(&filtered.below),
            Layer::Archive(archive) => Some(&archive.below),
            Layer::Input(_) | Layer::Gone => None,
        })
    }

    fn archives(&self) -> impl Iterator<Item = &Archive<R>> {
        self.layers().filter_map(|stream| match &stream.layer {
            Layer::Archive(archive) => Some(&**archive),
            _ => None,
        })
    }

    pub fn allowance(&self) -> &Allowance {
        &self.allowance
    }

    /// How many wrappers are being read through.
    pub fn depth(&self) -> usize {
        self.layers().count() - 1
    }

    /// Whether the input has given all that it has for now, so that the next read may wait.
    pub fn is_drained(&self) -> bool {
        self.layers().all(|stream| !stream.was_full && stream.start == stream.end)
            && self.archives().next().is_none()
    }

    /// The path of the member that is being read, through all the archives that it is in.
    pub fn member(&self) -> Option<String> {
        self.path(0)
    }

    /// The path of the innermost archive, if that is a member of another.
    pub fn outer_member(&self) -> Option<String> {
        self.path(1)
    }

    fn path(&self, skip: usize) -> Option<String> {
        let names = self.archives().skip(skip).map(|archive| archive.name.clone());
        names.reduce(|inner, outer| format!("{outer}/{inner}"))
    }

    /// Goes on to the next member of an archive, and returns `false` if there is none.
    pub fn next_member(&mut self) -> io::Result<bool> {
        while self.archives().next().is_some() {
            if let Layer::Archive(archive) = &mut self.layer
                && archive.next_member()?
            {
                (self.start, self.end, self.ending) = (0, 0, None);
                return Ok(true);
            }
            *self = match mem::replace(&mut self.layer, Layer::Gone) {
                Layer::Gzip(gzip) => gzip.into_below(),
                Layer::Filtered(filtered) => filtered.below,
                Layer::Archive(archive) => archive.below,
                Layer::Input(_) | Layer::Gone => break,
            };
        }
        Ok(false)
    }

    /// At least `length` of the next bytes, or all that are left.
    fn peek(&mut self, length: usize) -> io::Result<&[u8]> {
        while self.end - self.start < length {
            let mut buffer = mem::take(&mut self.buffer);
            buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
            buffer.resize(buffer.len().max(BUFFER_BYTES + length), 0);
            let outcome = self.read_layer(&mut buffer[self.end..]);
            self.buffer = buffer;
            match outcome {
                // The bytes before an error are used first. It comes again when they are gone.
                Err(error) if self.end == 0 => return Err(error),
                Ok(0) | Err(_) => break,
                Ok(length) => self.end += length,
            }
        }
        Ok(&self.buffer[self.start..self.end])
    }

    /// One read, so that a slow pipe is never waited on for more than it has.
    fn read_layer(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while self.ending.is_none() {
            let outcome = match &mut self.layer {
                Layer::Input(input) => input.read(out).inspect(|&length| self.allowance.earn(length)),
                Layer::Gzip(gzip) => gzip.read(out).and_then(|length| self.allowance.spend(length)),
                Layer::Filtered(filtered) => filtered.read(out),
                Layer::Archive(archive) => archive.read(out),
                Layer::Gone => Ok(0),
            };
            self.was_full = outcome.as_ref().is_ok_and(|&length| length == out.len());
            match outcome {
                Ok(0) => self.ending = Some(Ok(())),
                Ok(length) => return Ok(length),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => self.ending = Some(Err(diagnosis(error))),
            }
        }
        self.ending.clone().transpose().map(|_| 0).map_err(io::Error::other)
    }
}

impl<R: Read> Read for Stream<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.start == self.end && !out.is_empty() {
            return self.read_layer(out);
        }
        let length = (&self.buffer[self.start..self.end]).read(out)?;
        self.start += length;
        Ok(length)
    }
}

impl<R: Read> BufRead for Stream<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(1)
    }

    fn consume(&mut self, length: usize) {
        self.start = self.end.min(self.start + length);
    }
}

/// What an error of a stream means. One that no layer has explained comes from the input itself.
pub(crate) fn diagnosis(error: io::Error) -> Diagnostic {
    let unexplained = |error| faults::UNREADABLE.because(format!("the input cannot be read: {error}"));
    error.downcast().unwrap_or_else(unexplained)
}
