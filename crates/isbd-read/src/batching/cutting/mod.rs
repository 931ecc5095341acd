//! The loop that reads an input, takes off its wrappers and has its records cut.

mod parts;

use std::io::Read;

use self::parts::too_many_wrappers;
use super::{
    Cut, Cutter,
    held::{HeldString, Written},
    part::Part,
};
use crate::{
    Batch, Encoding, Format, Options,
    batch::{Dialect, Raw, Slot, Store},
    charset::Label,
    gather::{self, Page},
    limits,
    options::Codec,
    stream::{self, Stream},
};

/// The most that one read asks for. A batch of this size stays in the processor's cache.
pub(super) const BATCH_BYTES: usize = 64 << 10;

/// What the first read asks for, so that one typed record does not pay for a whole batch.
const FIRST_READ_BYTES: usize = 8 << 10;

pub(crate) struct Cutting<R> {
    stream: Stream<R>,
    options: Options,
    pub charset: Option<Codec>,
    /// Whether a pause in the input hands the records before it on.
    pub is_prompt: bool,
    /// The pages of lists that have ended, for the caller to take.
    pub pages: Vec<Page>,
    /// The wrappers around this input, if it is a string of another.
    depth: usize,
    part: Part,
    /// The string whose records are being handed on.
    held: Option<Box<HeldString>>,
    /// The start of a record that the last batch did not hold whole.
    carried: Vec<u8>,
    read_size: usize,
    /// Whether an earlier part has given a record or an error.
    is_explained: bool,
    is_idle: bool,
    is_done: bool,
}

impl<R: Read> Cutting<R> {
    pub fn new(stream: Stream<R>, options: Options, depth: usize) -> Cutting<R> {
        Cutting {
            stream,
            options,
            charset: None,
            is_prompt: false,
            pages: Vec::new(),
            depth,
            part: Part::default(),
            held: None,
            carried: Vec::new(),
            read_size: FIRST_READ_BYTES,
            is_explained: false,
            is_idle: false,
            is_done: false,
        }
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Whether the next read of a prompt input may wait, while nothing at hand could belong to the last record.
    pub fn is_idle(&self) -> bool {
        self.is_idle
    }

    /// Replaces the batch's items with the next ones, if there are any at hand.
    pub fn fill(&mut self, Batch { store, slots, .. }: &mut Batch) {
        if store.read.len().max(store.copied.capacity()) > 4 * BATCH_BYTES {
            *store = Store::default();
        }
        let Store { read: buffer, copied } = store;
        slots.clear();
        copied.clear();
        let (mut start, mut end) = (0, self.carried.len());
        room(buffer, 0, end).copy_from_slice(&self.carried);
        loop {
            if self.held.is_none() && !self.part.at_end {
                end += self.read(room(buffer, end, self.read_size));
            }
            if self.part.cutter.is_none() && !self.part.is_done {
                start = self.begin(&buffer[..end], slots);
            }
            start = self.cut(&buffer[..end], start, slots, copied);
            if self.part.is_done {
                start = end;
                self.next_part(slots);
            }
            let pending = buffer[start..end].trim_ascii_start();
            self.is_idle = self.is_prompt
                && self.stream.is_drained()
                && self.held.is_none()
                && self.is_clear(pending, slots);
            if !slots.is_empty() || !self.pages.is_empty() || self.is_done || self.is_idle {
                break;
            }
            if start > 0 {
                buffer.copy_within(start..end, 0);
                (start, end) = (0, end - start);
            }
        }
        self.carried.clear();
        self.carried.extend_from_slice(&buffer[start..end]);
    }

    /// Whether the pending bytes are neither a holdings record nor the last record again.
    fn is_clear(&self, pending: &[u8], slots: &[Slot]) -> bool {
        self.part.cutter.as_ref().is_some_and(|(format, cutter)| {
            let is_titled = || !slots.is_empty() && gather::shows_bibliographic(pending, *format);
            !cutter.is_in_wrapper() && (pending.is_empty() || is_titled())
        })
    }

    fn read(&mut self, buffer: &mut [u8]) -> usize {
        let length = self.stream.read(buffer).unwrap_or_else(|error| {
            self.part.failure = Some(stream::diagnosis(error));
            0
        });
        self.part.at_end = length == 0;
        if length > self.read_size / 2 {
            self.read_size = BATCH_BYTES.min(self.read_size * 4);
        }
        length
    }

    /// Cuts all the whole records from `bytes[start..]`, and returns where the rest starts.
    fn cut(&mut self, bytes: &[u8], mut start: usize, slots: &mut Vec<Slot>, copied: &mut Vec<u8>) -> usize {
        let Some((format, mut cutter)) = self.part.cutter.take() else { return start };
        while !self.part.is_done {
            if let Some(held) = &mut self.held {
                if !held.move_records(&mut self.part, &mut *cutter, slots, copied, &mut self.pages) {
                    break;
                }
                (self.held, self.part.is_done) = (None, self.stream.allowance().is_exceeded());
                continue;
            }
            let (pending, part) = (&bytes[start..], &mut self.part);
            let length = match cutter.cut(pending, part.at_end) {
                Cut::More if part.at_end => {
                    part.finish(&*cutter, slots);
                    0
                }
                Cut::More => {
                    let limit =
                        if cutter.is_in_string() { limits::STRING_BYTES } else { limits::RECORD_BYTES };
                    if part.skipped.is_some() || pending.len() > limit + 1024 {
                        let length = cutter.forget();
                        part.refuse(cutter.is_in_string(), length, pending.len() - length, slots);
                        part.advance(&pending[..length], format);
                        start += length;
                    }
                    break;
                }
                Cut::Record(length) if part.skipped.is_some() || length > limits::RECORD_BYTES => {
                    part.refuse(false, 0, 0, slots);
                    cutter.found();
                    length
                }
                Cut::Held(length, ..) if part.skipped.is_some() || length > limits::STRING_BYTES => {
                    part.refuse(true, 0, 0, slots);
                    cutter.found();
                    length
                }
                Cut::Record(length) => {
                    part.has_records = true;
                    slots.push(Slot::Record(Raw {
                        range: start..start + length,
                        is_copied: false,
                        position: part.position.clone(),
                        dialect: self.dialect(format, &*cutter),
                        relation: cutter.found(),
                        flags: cutter.flags(),
                        identity: None,
                        holdings: Vec::new(),
                        holdings_bytes: 0,
                        is_reported: false,
                    }));
                    length
                }
                Cut::Held(length, ..) if self.depth + self.stream.depth() >= limits::WRAPPERS => {
                    part.report(too_many_wrappers(), slots);
                    length
                }
                Cut::Held(length, range, unescape) => {
                    let (position, dialect) = (part.position.clone(), self.dialect(format, &*cutter));
                    let string = Written { bytes: &pending[range], unescape, dialect, position };
                    let depth = self.depth + self.stream.depth() + 1;
                    self.held = Some(Box::new(HeldString::new(string, self.stream.allowance(), depth)));
                    length
                }
                Cut::Skip(length) => length,
                Cut::Report(length, diagnostic) => {
                    if part.skipped.is_none() {
                        part.report(diagnostic, slots);
                    }
                    length
                }
                Cut::Page(length, page) => {
                    self.pages.push(part.end_page(*page));
                    length
                }
                Cut::Stop(reason) => {
                    // What broke the stream explains why the document breaks off.
                    let reason = part.failure.take().unwrap_or(reason);
                    part.report(reason, slots);
                    part.is_done = true;
                    0
                }
            };
            self.part.skipped = None;
            self.part.advance(&pending[..length], format);
            start += length;
        }
        self.part.cutter = Some((format, cutter));
        start
    }

    fn dialect(&self, format: Format, cutter: &dyn Cutter) -> Dialect {
        let label = match (self.part.wide, self.options.encoding) {
            (Some(_), _) => Label::Transcoded,
            (None, Some(Encoding(codec))) => Label::Named(codec),
            (None, None) => cutter.declared().map_or(Label::None, Label::Declared),
        };
        Dialect { format, label, charset: self.charset, blank: self.options.blank }
    }
}

/// `length` bytes of the buffer from `start`, which grows if it must.
fn room(buffer: &mut Vec<u8>, start: usize, length: usize) -> &mut [u8] {
    if buffer.len() < start + length {
        buffer.resize(start + length, 0);
    }
    &mut buffer[start..start + length]
}
