//! What the stream asks of each format: where does the next record end?

use std::ops::Range;

use isbd_record::Diagnostic;

use crate::{batch::Relation, faults, gather::Page, json::WrapperFlags, limits, options::Codec};

/// What the pending bytes start with.
pub(crate) enum Cut {
    /// More input is needed to tell. At the end of the input: nothing is left.
    More,
    /// So many bytes that hold no record.
    Skip(usize),
    /// A raw record of so many bytes.
    Record(usize),
    /// So many bytes, with a string among them that may hold records, and what undoes its escapes.
    Held(usize, Range<usize>, fn(&[u8]) -> Vec<u8>),
    /// So many bytes that hold no record, and a diagnostic about them.
    Report(usize, Diagnostic),
    /// So many bytes that end one page of a server's list.
    Page(usize, Box<Page>),
    /// The reason to read no further.
    Stop(Diagnostic),
}

/// Finds the ends of records, doing as little as it can: this part does not run in parallel.
pub(crate) trait Cutter: Send {
    /// After [`Cut::More`] it is called with the same bytes and more, and must not scan them all again.
    fn cut(&mut self, pending: &[u8], at_end: bool) -> Cut;

    /// Gives up bytes that have been scanned, of a record too large to keep, and says how many.
    fn forget(&mut self) -> usize;

    /// Learns that the last cut gave a record, and says how that is related to the record before.
    fn found(&mut self) -> Relation {
        Relation::NextInList
    }

    /// What the wrapper says of the record that was last [found](Cutter::found).
    fn flags(&self) -> WrapperFlags {
        WrapperFlags::default()
    }

    /// Whether the pending bytes are a string that may hold records.
    fn is_in_string(&self) -> bool {
        false
    }

    /// Whether a wrapper is open that may yet hold the last record again.
    fn is_in_wrapper(&self) -> bool {
        false
    }

    /// The encoding that the input has declared.
    fn declared(&self) -> Option<Codec> {
        None
    }

    /// Why a whole input gave no record, if the format can tell.
    fn why_empty(&self) -> Option<Diagnostic> {
        None
    }
}

pub(crate) fn too_deep() -> Diagnostic {
    faults::NESTING_TOO_DEEP.because(format!("the nesting is deeper than the limit of {}", limits::NESTING))
}
