//! The layers under every format: gzip and UTF-16.

use std::io::{self, BufReader, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use flate2::bufread::MultiGzDecoder;

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// Enough to tell UTF-16 without a byte-order mark, and less than any record.
const HEAD_BYTES: u64 = 6;

/// A reader whose first bytes have been looked at.
struct Peeked<R> {
    head: io::Cursor<Vec<u8>>,
    /// An error met while peeking, which is due after the head.
    error: Option<io::Error>,
    rest: R,
}

impl<R: Read> Peeked<R> {
    fn new(mut rest: R) -> Peeked<R> {
        let mut head = Vec::new();
        let error = rest.by_ref().take(HEAD_BYTES).read_to_end(&mut head).err();
        Peeked { head: io::Cursor::new(head), error, rest }
    }
}

impl<R: Read> Read for Peeked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.head.read(buffer)? {
            0 => self.error.take().map_or_else(|| self.rest.read(buffer), Err),
            length => Ok(length),
        }
    }
}

/// A reader with or without a layer over it.
enum Layer<Without, With> {
    Without(Without),
    With(Box<With>),
}

impl<Without: Read, With: Read> Read for Layer<Without, With> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Layer::Without(reader) => reader.read(buffer),
            Layer::With(reader) => reader.read(buffer),
        }
    }
}

type Unzipped<R> = Peeked<Layer<Peeked<R>, MultiGzDecoder<BufReader<Peeked<R>>>>>;

/// An input, decompressed, in an encoding where ASCII characters are single bytes.
pub(super) struct Stream<R> {
    reader: Layer<Unzipped<R>, DecodeReaderBytes<Unzipped<R>, Vec<u8>>>,
    pub gzipped: bool,
    /// The UTF-16 that is being turned into UTF-8.
    pub wide: Option<&'static Encoding>,
    /// Whether neither the user nor a byte-order mark named that UTF-16.
    pub guessed: bool,
}

impl<R: Read> Stream<R> {
    pub fn new(input: R, named: Option<&'static Encoding>) -> Stream<R> {
        let input = Peeked::new(input);
        let gzipped = input.head.get_ref().starts_with(GZIP_MAGIC);
        let input = Peeked::new(match gzipped {
            true => Layer::With(Box::new(MultiGzDecoder::new(BufReader::with_capacity(64 << 10, input)))),
            false => Layer::Without(input),
        });
        let named = named.filter(|&encoding| is_utf16(encoding));
        let (wide, guessed) = match input.head.get_ref()[..] {
            // UTF-32, which detection refuses by name.
            [0xff, 0xfe, 0, 0, ..] => (None, false),
            [0xff, 0xfe, ..] => (Some(UTF_16LE), false),
            [0xfe, 0xff, ..] => (Some(UTF_16BE), false),
            [1..=255, 0, 1..=255, 0..=5, 1..=255, 0..=5] => (Some(UTF_16LE), named.is_none()),
            [0, 1..=255, 0..=5, 1..=255, 0..=5, 1..=255] => (Some(UTF_16BE), named.is_none()),
            _ => (named, false),
        };
        let reader = match wide {
            Some(_) => Layer::With(Box::new(DecodeReaderBytesBuilder::new().encoding(wide).build(input))),
            None => Layer::Without(input),
        };
        Stream { reader, gzipped, wide, guessed }
    }

    /// One read, so that a slow pipe is never waited on for more than it has.
    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.reader.read(buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => return outcome,
            }
        }
    }
}

pub(crate) fn is_utf16(encoding: &'static Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}
