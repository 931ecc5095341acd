//! From a stream to batches of raw records.

mod cutter;
mod detect;
mod stream;

use std::io::{self, Read};

use isbd_record::Diagnostic;

pub(crate) use self::cutter::{Cut, Cutter, too_deep};
use self::stream::Stream;
use crate::{
    Batch, Encoding, Format, Options,
    batch::{Content, Dialect, Position, Slot},
    charset::Label,
    faults, iso2709, json, limits, lines,
    options::Codec,
    xml,
};

/// The most that one read asks for. A batch of this size stays in the processor's cache.
const BATCH_BYTES: usize = 64 << 10;

/// What the first read asks for, so that one typed record does not pay for a whole batch.
const FIRST_READ_BYTES: usize = 8 << 10;

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// An input, gzipped or not, in any format, that is cut into raw records.
pub struct Source<R> {
    stream: Stream<R>,
    options: Options,
    /// `None` until the format is known.
    cutter: Option<(Format, Box<dyn Cutter>)>,
    /// The start of a record that the last batch did not hold whole.
    carried: Vec<u8>,
    read_size: usize,
    /// How often the format was sought in vain.
    attempts: usize,
    position: Position,
    /// While a record that is too large goes by: how much of it has.
    skipped: Option<usize>,
    /// An error of the stream, which is due after the bytes before it.
    failure: Option<Diagnostic>,
    /// Whether an error has been reported, which then explains an input without records.
    explained: bool,
    at_end: bool,
    done: bool,
}

impl<R: Read> Source<R> {
    /// Starts on an input. This reads its first few bytes.
    pub fn new(input: R, options: &Options) -> Source<R> {
        let named = match options.encoding {
            Some(Encoding(Codec::Other(encoding))) => Some(encoding),
            _ => None,
        };
        Source {
            stream: Stream::new(input, named),
            options: *options,
            cutter: None,
            carried: Vec::new(),
            read_size: FIRST_READ_BYTES,
            attempts: 0,
            position: Position::default(),
            skipped: None,
            failure: None,
            explained: false,
            at_end: false,
            done: false,
        }
    }

    /// Replaces the batch's items with the next ones, and returns `false` if there are none.
    ///
    /// It returns as soon as it has a whole record, so it never waits on a slow pipe with one in hand.
    pub fn fill(&mut self, batch: &mut Batch) -> bool {
        batch.slots.clear();
        if batch.bytes.len() > 4 * BATCH_BYTES {
            batch.bytes = Vec::new();
        }
        let mut end = self.carried.len();
        room(&mut batch.bytes, 0, end).copy_from_slice(&self.carried);
        let mut start = 0;
        while batch.slots.is_empty() && !self.done {
            if start > 0 {
                batch.bytes.copy_within(start..end, 0);
                (start, end) = (0, end - start);
            }
            end += self.read(room(&mut batch.bytes, end, self.read_size));
            let bytes = &batch.bytes[..end];
            if self.cutter.is_none() {
                start = self.begin(bytes, &mut batch.slots);
            }
            start = self.cut(bytes, start, &mut batch.slots);
        }
        self.carried.clear();
        if !self.done {
            self.carried.extend_from_slice(&batch.bytes[start..end]);
        }
        !batch.slots.is_empty()
    }

    fn read(&mut self, buffer: &mut [u8]) -> usize {
        let length = self.stream.read(buffer).unwrap_or_else(|error| {
            use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
            self.failure = Some(match error.kind() {
                InvalidData | InvalidInput | UnexpectedEof if self.stream.gzipped => {
                    faults::BAD_GZIP.because(format!("the gzip data is damaged or cut off: {error}"))
                }
                _ => faults::UNREADABLE.because(format!("the input cannot be read: {error}")),
            });
            0
        });
        self.at_end = length == 0;
        if length > self.read_size / 2 {
            self.read_size = BATCH_BYTES.min(self.read_size * 4);
        }
        length
    }

    /// Chooses the cutter once the format shows, and returns the length of a byte-order mark.
    fn begin(&mut self, bytes: &[u8], slots: &mut Vec<Slot>) -> usize {
        self.attempts += 1;
        // Each attempt starts over, so input that trickles in gets ever fewer of them.
        let due = self.attempts < 4096 || self.attempts.is_power_of_two() || self.at_end;
        let head = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        let format = match self.options.format {
            _ if bytes.len() < BYTE_ORDER_MARK.len() && !self.at_end => None,
            Some(format) => Some(Ok(format)),
            None if due || head.len() >= limits::DETECTION_BYTES => detect::format(head, self.at_end),
            None => None,
        };
        let format = match format {
            None => return 0,
            Some(Ok(format)) => format,
            Some(Err(refusal)) => {
                let reason = self.failure.take().unwrap_or(refusal);
                self.done = true;
                self.report(reason, slots);
                return 0;
            }
        };
        let cutter: Box<dyn Cutter> = match format {
            Format::Iso2709 => Box::<iso2709::Cutter>::default(),
            Format::Xml => Box::<xml::Cutter>::default(),
            Format::Json => Box::<json::Cutter>::default(),
            _ => Box::new(lines::Cutter::new(format)),
        };
        self.cutter = Some((format, cutter));
        self.position.line = (format != Format::Iso2709).then_some(1);
        if let Some(wide) = self.stream.wide.filter(|_| self.stream.guessed) {
            let cause = format!("the input has no byte-order mark; it is read as {}", wide.name());
            self.report(faults::ENCODING_GUESSED.because(cause), slots);
        }
        self.position.byte = (bytes.len() - head.len()) as u64;
        bytes.len() - head.len()
    }

    /// Cuts all the whole records from `bytes[start..]`, and returns where the rest starts.
    fn cut(&mut self, bytes: &[u8], mut start: usize, slots: &mut Vec<Slot>) -> usize {
        let Some((format, mut cutter)) = self.cutter.take() else { return start };
        while !self.done {
            let pending = &bytes[start..];
            let length = match cutter.cut(pending, self.at_end) {
                Cut::More if self.at_end => {
                    self.finish(&*cutter, slots);
                    0
                }
                Cut::More if self.skipped.is_none() && pending.len() <= limits::RECORD_BYTES + 1024 => break,
                Cut::More => {
                    let length = cutter.forget();
                    self.refuse(length, pending.len() - length, slots);
                    self.advance(&pending[..length], format);
                    start += length;
                    break;
                }
                Cut::Record(length) if self.skipped.is_some() || length > limits::RECORD_BYTES => {
                    self.refuse(0, 0, slots);
                    length
                }
                Cut::Record(length) => {
                    self.position.ordinal += 1;
                    let dialect = Dialect { format, label: self.label(&*cutter), blank: self.options.blank };
                    let content = Content::Record(start..start + length, dialect);
                    slots.push(Slot { content, position: self.position });
                    length
                }
                Cut::Skip(length) => length,
                Cut::Report(length, diagnostic) => {
                    if self.skipped.is_none() {
                        self.report(diagnostic, slots);
                    }
                    length
                }
                Cut::Stop(reason) => {
                    self.report(reason, slots);
                    self.done = true;
                    0
                }
            };
            self.skipped = None;
            self.advance(&pending[..length], format);
            start += length;
        }
        self.cutter = Some((format, cutter));
        start
    }

    fn label(&self, cutter: &dyn Cutter) -> Label {
        match (self.stream.wide, self.options.encoding) {
            (Some(_), _) => Label::Transcoded,
            (None, Some(Encoding(codec))) => Label::Named(codec),
            (None, None) => cutter.declared().map_or(Label::None, Label::Declared),
        }
    }

    fn advance(&mut self, bytes: &[u8], format: Format) {
        self.position.byte += bytes.len() as u64;
        if let Some(line) = &mut self.position.line {
            *line += match format {
                Format::Xml | Format::Json => memchr::memchr_iter(b'\n', bytes).count() as u64,
                _ => lines::count(bytes),
            };
        }
    }

    /// Refuses a record that is too large, of which `dropped` more bytes go by and `held` cannot.
    fn refuse(&mut self, dropped: usize, held: usize, slots: &mut Vec<Slot>) {
        if self.skipped.is_none() {
            self.position.ordinal += 1;
            let cause = format!("the record is larger than the limit of {} MiB", limits::RECORD_BYTES >> 20);
            let mut refusal = faults::RECORD_TOO_LARGE.because(cause);
            refusal.place.record = Some(self.position.ordinal);
            self.report(refusal, slots);
        }
        let skipped = self.skipped.unwrap_or(0) + dropped;
        self.skipped = Some(skipped);
        if skipped > limits::SKIPPED_BYTES || held > limits::RECORD_BYTES {
            let cause = "the end of that record was not found; the rest of the input is not read";
            self.report(faults::RECORD_TOO_LARGE.because(cause), slots);
            self.done = true;
        }
    }

    fn finish(&mut self, cutter: &dyn Cutter, slots: &mut Vec<Slot>) {
        self.done = true;
        if let Some(failure) = self.failure.take() {
            self.report(failure, slots);
        } else if self.position.ordinal == 0 && !self.explained {
            self.position = Position::default();
            let empty = || faults::EMPTY_INPUT.because("the input is empty");
            self.report(cutter.why_empty().unwrap_or_else(empty), slots);
        }
    }

    fn report(&mut self, mut diagnostic: Diagnostic, slots: &mut Vec<Slot>) {
        self.explained |= diagnostic.is_error();
        diagnostic.place.line = self.position.line;
        diagnostic.place.byte = Some(self.position.byte).filter(|&byte| byte > 0 || !self.done);
        slots.push(Slot { content: Content::Fault(Box::new(diagnostic)), position: self.position });
    }
}

/// `length` bytes of the buffer from `start`, which grows if it must.
fn room(buffer: &mut Vec<u8>, start: usize, length: usize) -> &mut [u8] {
    if buffer.len() < start + length {
        buffer.resize(start + length, 0);
    }
    &mut buffer[start..start + length]
}
