//! Bytes to MARC 21 records: typed notation, exchange formats and character sets.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.
//!
//! Reading has two steps, so that the costly one can run on many threads. A [`BatchReader`] cuts a stream into
//! [`Batch`]es of raw records, and a [`Parser`] turns each [`Item`] of a batch into a record. Several inputs that
//! make one run are each a [`Source`] of one [`Gatherer`].
//!
//! A diagnostic keeps the input that it quotes apart, until it is [disclosed](Diagnostic::disclosed) to an audience.
//!
//! ```
//! use isbd_read::{Batch, Options, Parser, BatchReader};
//!
//! let mut reader = BatchReader::new("001 a1\n245 00 $aRivers".as_bytes(), &Options::default());
//! let (mut batch, mut parser, mut diagnostics) = (Batch::default(), Parser::default(), Vec::new());
//! while reader.fill(&mut batch) {
//!     for item in batch.items() {
//!         let record = parser.parse(item, &mut diagnostics);
//!         assert_eq!(record.map(|record| record.fields().count()), Some(2));
//!     }
//! }
//! ```

mod batch;
mod batching;
mod charset;
pub mod faults;
mod gather;
mod iso2709;
mod json;
mod kind;
pub mod limits;
mod lines;
mod log;
mod mend;
mod options;
mod parser;
mod stream;
mod structure;
mod xml;

use isbd_record::{Diagnostic, RecordBuf};

pub use batch::{Batch, Item, Origin};
pub use batching::{BatchReader, Source, unpacks_beyond};
pub use gather::Gatherer;
pub use options::{Encoding, Format, Options};
pub use parser::Parser;

/// All the records of an input that is already in memory, and all that was wrong with it.
pub fn read_all(bytes: &[u8], options: &Options) -> (Vec<RecordBuf>, Vec<Diagnostic>) {
    let mut reader = BatchReader::new(bytes, options);
    let (mut batch, mut parser) = (Batch::default(), Parser::default());
    let (mut records, mut diagnostics) = (Vec::new(), Vec::new());
    while reader.fill(&mut batch) {
        for item in batch.items() {
            records.extend(parser.parse(item, &mut diagnostics).map(RecordBuf::from));
        }
    }
    (records, diagnostics)
}
