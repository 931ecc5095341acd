//! Where ISO 2709 records end. The terminator is trusted over the length, which is often wrong.

use memchr::memchr;

use super::{FIELD_END, LEADER_BYTES, RECORD_END, directory::ENTRY_BYTES, number};
use crate::{
    batching::{self, BYTE_ORDER_MARK, Cut},
    faults,
};

/// A leader and the first entry of its directory.
const START_BYTES: usize = LEADER_BYTES + ENTRY_BYTES;

#[derive(Default)]
pub(crate) struct Cutter {
    /// No terminator of this record lies before this.
    scanned: usize,
    /// No other record starts before this.
    searched: usize,
    skipped_text: bool,
}

impl batching::Cutter for Cutter {
    fn cut(&mut self, pending: &[u8], at_end: bool) -> Cut {
        if self.searched == 0 {
            let length = padding(pending);
            let is_early = !at_end && pending.len() < length + START_BYTES;
            // Until what follows is known, the last bytes of the padding may belong to a leader.
            match if is_early { length.saturating_sub(LEADER_BYTES) } else { length } {
                0 if is_early || pending.is_empty() => return Cut::More,
                0 => {}
                length => return Cut::Skip(self.take(length)),
            }
        }
        let stated = pending.get(..5).and_then(number).unwrap_or(0);
        let mut end = memchr(RECORD_END, &pending[self.scanned..]).map(|at| self.scanned + at + 1);
        self.scanned = end.map_or(pending.len(), |end| end - 1);
        if end == Some(stated) {
            return Cut::Record(self.take(stated));
        }
        // The record may yet prove sound, whatever its text looks like.
        if end.is_none() && pending.len() < stated && !at_end {
            return Cut::More;
        }
        // A terminator in the middle of a field is a stray byte if the stated length finds a proper one.
        if let Some(early) = end.filter(|&end| 1 < end && end < stated && pending[end - 2] != FIELD_END) {
            match pending.get(early..stated) {
                None if !at_end => return Cut::More,
                Some([.., FIELD_END, RECORD_END]) if !starts_record(pending[early..].trim_ascii_start()) => {
                    end = Some(stated);
                }
                _ => {}
            }
        }
        // A record that was cut short, or lost its terminator, must not swallow the next.
        let known = &pending[..end.unwrap_or(pending.len())];
        let mut starts = self.searched.max(1)..known.len().saturating_sub(START_BYTES - 1);
        self.searched = starts.end.max(self.searched);
        let next = starts.find(|&at| starts_record(&known[at..]));
        let Some(length) = next.or(end).or(at_end.then_some(pending.len())).filter(|&length| length > 0)
        else {
            return Cut::More;
        };
        let bytes = &pending[..self.take(length)];
        if memchr(FIELD_END, bytes).is_some() || bytes[0].is_ascii_digit() {
            return Cut::Record(length);
        }
        self.skipped_text = true;
        Cut::Report(length, faults::SKIPPED_TEXT.because("text that is no record is skipped").quoting(bytes))
    }

    fn forget(&mut self) -> usize {
        let length = self.searched.min(self.scanned).saturating_sub(1);
        self.scanned -= length;
        self.searched -= length;
        length
    }

    fn why_empty(&self) -> Option<isbd_record::Diagnostic> {
        self.skipped_text
            .then(|| faults::NOT_MARC.because("the input is not ISO 2709: it has no leader or directory"))
    }
}

impl Cutter {
    fn take(&mut self, length: usize) -> usize {
        self.scanned = self.scanned.saturating_sub(length);
        self.searched = 0;
        length
    }
}

/// How many bytes of what editors, tapes and `cat` leave between records come first.
fn padding(bytes: &[u8]) -> usize {
    if bytes.starts_with(BYTE_ORDER_MARK) {
        return BYTE_ORDER_MARK.len();
    }
    let is_padding = |byte: &&u8| matches!(**byte, b' ' | b'\t' | b'\n' | b'\r' | 0 | 0x1a | RECORD_END);
    let length = bytes.iter().take_while(is_padding).count();
    // A leader may have blanks for its length.
    let is_leader =
        bytes[..length].ends_with(b"     ") && bytes.get(length).is_some_and(u8::is_ascii_lowercase);
    if is_leader { length - 5 } else { length }
}

fn starts_record(bytes: &[u8]) -> bool {
    let digits = |range: std::ops::Range<usize>| bytes[range].iter().all(u8::is_ascii_digit);
    bytes.len() >= START_BYTES
        && bytes[20..22] == *b"45"
        && bytes[6].is_ascii_lowercase()
        && digits(0..5)
        && digits(12..17)
        && digits(LEADER_BYTES + 3..START_BYTES)
}

/// Whether a line shows a leader with its directory, or the end of a directory.
pub(crate) fn starts_in(line: &[u8]) -> bool {
    let ends_directory = |at: usize| at >= ENTRY_BYTES && line[at - 9..at].iter().all(u8::is_ascii_digit);
    starts_record(line) || memchr::memchr_iter(FIELD_END, line).any(ends_directory)
}
