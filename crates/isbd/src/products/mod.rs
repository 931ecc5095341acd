//! What a run can make of records. Each product lives in files of its own, and the [run loop](crate::run)
//! knows it only through [`Product`] and [`Binder`].

#[cfg(feature = "print")]
pub(crate) mod cards;
pub(crate) mod displays;
pub(crate) mod findings;
pub(crate) mod keys;
#[cfg(feature = "print")]
pub(crate) mod lists;
#[cfg(feature = "print")]
mod printed;
#[cfg(feature = "print")]
pub(crate) mod spine_labels;

use std::cell::RefCell;
use std::io::Write;

use isbd_check::RunChecker;
use isbd_record::{Diagnostic, Place, Record};

use crate::Error;
use crate::engine::{Engine, Key, Order, Scratch};
use crate::run::{Chunk, Chunks, Job};
pub(crate) use crate::scratch::with_scratch;
use crate::selection::AbsentCopies;

pub(crate) const HTML: &str = "text/html; charset=utf-8";

pub(crate) const TEXT: &str = "text/plain; charset=utf-8";
pub(crate) const JSON_LINES: &str = "application/x-ndjson";

/// One kind of output, with the user's choices for it.
pub(crate) trait Product: Send + Sync {
    fn info(&self) -> ProductInfo;

    /// Adds the chunks that one record gives, if any. This runs on any thread and in any order.
    ///
    /// A diagnostic in `found` needs only its field: the loop adds the record's place.
    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, found: &mut Vec<Diagnostic>);

    /// Where the product [lists faults](ProductInfo::lists_faults), adds the chunks for input that gave no record.
    fn make_of_faults(&self, _faults: &[Diagnostic], _chunks: &mut Chunks) {}

    /// Fills the chunks that depend on earlier records. This runs in input order, one thread at a time.
    fn complete(&self, _job: &Job, _file: &str, _run: &mut RunChecker, _chunks: &mut Chunks) {}

    /// Adds the chunks for a record that is not chosen, or not yet, where the binder must know of it. The product has to be
    /// [always sorted](ProductInfo::is_always_sorted), so that its document starts only when the language is settled.
    fn pass_over(&self, _engine: &Engine, _record: Record<'_>, _chunks: &mut Chunks) {}

    /// Starts one document.
    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder>;
}

/// What the loop and the shells must know of a product.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "unstable"), expect(dead_code, reason = "only the shells name the output"))]
pub struct ProductInfo {
    /// The type of the output in HTTP.
    pub media_type: &'static str,
    /// The ending of its files, without the dot.
    pub extension: &'static str,
    /// What its chunks count, in the singular: `card`.
    pub unit: Option<&'static str>,
    /// Whether a record is typeset. That takes a hundred times the time and the memory of a display.
    pub is_typeset: bool,
    /// Whether the run ends with a warning that counts the records whose call number is in doubt.
    pub shows_call_numbers: bool,
    /// Whether each copy has its own call number in the output, rather than the record having one for all.
    pub is_by_copy: bool,
    /// Whether the output has keys that follow an alphabet, which users store.
    pub has_alphabetical_keys: bool,
    /// Whether the chunks are sorted by their keys even if the user names no order.
    pub is_always_sorted: bool,
    /// Whether a record that gives no chunk is as it should be, and so gets no warning.
    pub may_skip_records: bool,
    /// Whether the faults of reading are part of the output, and so are not reported beside it.
    pub lists_faults: bool,
    /// False where the output is the same for any input, which then is not read.
    pub needs_records: bool,
    /// Whether it has the records that their system suppresses even if the user does not ask for them.
    pub(crate) keeps_suppressed: bool,
    pub(crate) absent_copies: AbsentCopies,
}

impl ProductInfo {
    /// For plain text with a chunk for each record. Other products say how they differ.
    pub(crate) const TEXT: ProductInfo = ProductInfo {
        media_type: TEXT,
        extension: "txt",
        unit: None,
        is_typeset: false,
        shows_call_numbers: false,
        is_by_copy: false,
        has_alphabetical_keys: false,
        is_always_sorted: false,
        may_skip_records: false,
        lists_faults: false,
        needs_records: true,
        keeps_suppressed: false,
        absent_copies: AbsentCopies::ForStaff,
    };
}

/// One record of a run, and what a product needs to know of that run.
pub(crate) struct RecordContext<'a> {
    pub job: &'a Job,
    /// The engine of the run, which files all records in one language.
    pub engine: &'a Engine,
    pub record: Record<'a>,
    /// Counted from 1 through all inputs. It serves as the id of a record that has no control number.
    pub ordinal: u64,
    /// The order that the user asked for.
    pub order: Option<Order>,
    /// The name of the input, which may be empty.
    pub file: &'a str,
    /// Where the record starts in that input.
    pub place: &'a Place,
    /// What reading found wrong with the record, if the product [lists faults](ProductInfo::lists_faults).
    pub faults: &'a [Diagnostic],
    /// A product that makes many cards, labels or rows of one record tells this of each few, with their bytes. If it
    /// answers false, the product stops, and all that it has made of the record is dropped.
    #[cfg_attr(not(feature = "print"), expect(dead_code, reason = "only what is printed can be long"))]
    pub goes_on: &'a dyn Fn(usize, usize) -> bool,
}

impl RecordContext<'_> {
    /// The key of its chunks if the user names no order. It keeps them in input order where some records wait.
    pub fn unsorted_key(&self) -> Vec<u8> {
        if self.job.has_ids() { self.ordinal.to_be_bytes().into() } else { Vec::new() }
    }

    /// Adds a chunk that files where its record does.
    pub fn push(&self, chunk: &[u8], chunks: &mut Chunks, found: &mut Vec<Diagnostic>) {
        let Some(order) = self.order else { return chunks.push(&self.unsorted_key(), chunk) };
        with_scratch(&KEY, |key| {
            self.engine.further_key(self.record, order, key, found);
            chunks.push(&key.bytes, chunk);
        });
    }
}

/// What is known when a document starts.
#[cfg_attr(not(feature = "print"), expect(dead_code, reason = "the other binders need only the engine"))]
pub(crate) struct DocumentContext<'a> {
    /// The engine of the run, whose language the first record has settled by now.
    pub engine: &'a Engine,
    /// False for the second and later files of a run that is split.
    pub is_first: bool,
    /// For a binder that needs a [`Sorter`](crate::run::Sorter) of its own.
    pub sorts_on_disk: bool,
}

/// Joins chunks into one document. It gets them in their final order, one thread at a time.
pub(crate) trait Binder: Send {
    fn put(&mut self, chunk: Chunk<'_>, out: &mut dyn Write) -> Result<(), Error>;

    /// Takes one or more chunks that are in order as they lie.
    fn put_all(&mut self, chunks: &Chunks, out: &mut dyn Write) -> Result<(), Error> {
        chunks.iter().try_for_each(|chunk| self.put(chunk, out))
    }

    /// How many sheets so many cards or labels fill. None where only the finished document can tell.
    #[cfg(feature = "unstable")]
    fn sheets(&self, _units: u64) -> Option<u64> {
        None
    }

    /// Ends the document, which may have had no chunk, and gives the count of its pages if it is printed.
    /// `found` takes warnings about it as a whole.
    fn finish(
        self: Box<Self>,
        out: &mut dyn Write,
        found: &mut Vec<Diagnostic>,
    ) -> Result<Option<u64>, Error>;
}

fn write(bytes: &[u8], out: &mut dyn Write) -> Result<(), Error> {
    out.write_all(bytes).map_err(Error::output)
}

thread_local! {
    pub(crate) static DISPLAY: RefCell<Scratch> = RefCell::default();
    #[cfg(feature = "print")]
    pub(crate) static DESCRIPTION: RefCell<isbd_describe::Description> = RefCell::default();
    pub(crate) static KEY: RefCell<Key> = RefCell::default();
}
