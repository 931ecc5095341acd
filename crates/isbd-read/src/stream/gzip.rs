//! gzip files, one after the other, with any zeros between and after them.

use std::io::{self, BufRead, Read};

use flate2::bufread::GzDecoder;
use isbd_record::Diagnostic;

use super::Stream;
use crate::faults;

pub(super) struct Gzip<R>(GzDecoder<Stream<R>>);

impl<R: Read> Gzip<R> {
    pub fn new(below: Stream<R>) -> Gzip<R> {
        Gzip(GzDecoder::new(below))
    }

    pub fn below(&self) -> &Stream<R> {
        self.0.get_ref()
    }

    pub fn into_below(self) -> Stream<R> {
        self.0.into_inner()
    }

    pub fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.0.read(out).map_err(damaged)?;
            if length > 0 || !self.has_another_file()? {
                return Ok(length);
            }
            *self = Gzip::new(self.0.get_mut().take_out());
        }
    }

    /// Passes over the zeros with which the tar of macOS and tapes fill their last block.
    fn has_another_file(&mut self) -> io::Result<bool> {
        let below = self.0.get_mut();
        loop {
            let bytes = below.fill_buf()?;
            match bytes.iter().take_while(|&&byte| byte == 0).count() {
                0 => return Ok(!bytes.is_empty()),
                zeros => below.consume(zeros),
            }
        }
    }
}

fn damaged(error: io::Error) -> io::Error {
    let own = |error| faults::BAD_GZIP.because(format!("the gzip data is damaged or cut off: {error}"));
    io::Error::other(error.downcast::<Diagnostic>().unwrap_or_else(own))
}
