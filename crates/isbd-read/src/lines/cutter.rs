//! Where the records of the line formats end.

use isbd_record::Diagnostic;

use super::{exports, format_of, preview, split, tokens};
use crate::{
    Format,
    batching::{self, Cut},
    faults,
};

pub(crate) struct Cutter {
    format: Format,
    /// Where the first line that has not been looked at starts.
    line: usize,
    /// No end of that line lies before this.
    scanned: usize,
    /// Whether the start of that line has been dropped, as part of a record that is too large.
    is_line_start_dropped: bool,
    /// The lines of the current record so far.
    lines: usize,
    /// Whether a leader would now start another record.
    has_begun: bool,
    /// Whether a record has been seen, after which stray text is an error.
    past_title: bool,
    /// Whether text above the first record has been reported.
    has_title: bool,
    /// The system number of the current record, in Aleph sequential.
    number: String,
}

impl Cutter {
    pub fn new(format: Format) -> Cutter {
        Cutter {
            format,
            line: 0,
            scanned: 0,
            is_line_start_dropped: false,
            lines: 0,
            has_begun: false,
            past_title: false,
            has_title: false,
            number: String::new(),
        }
    }

    fn take(&mut self, length: usize) -> usize {
        (self.line, self.scanned, self.lines, self.has_begun) = (0, 0, 0, false);
        length
    }

    /// Whether `line` is no part of the record before it.
    fn ends_record(&mut self, line: &str) -> bool {
        if self.format == Format::Aleph {
            let Ok((_, number)) = exports::aleph_number(line) else { return false };
            // One file can hold a record twice, or give all its records one number.
            let is_leader = line.get(10..13) == Some("LDR");
            let ends = number != self.number || (is_leader && self.has_begun);
            self.has_begun = is_leader || (self.has_begun && !ends);
            number.clone_into(&mut self.number);
            return ends;
        }
        let is_leader = tokens::is_leader(line);
        let is_arl_id = line.starts_with(exports::ARL_ID);
        let ends = is_separator(line) || is_arl_id || (is_leader && self.has_begun);
        // Aleph shows FMT above the leader, and ARL the id.
        self.has_begun |= is_leader || self.lines > 0 || !(line.starts_with("FMT") || is_arl_id);
        ends
    }
}

/// Whether a line only parts records. ARL writes `###` after each.
fn is_separator(line: &str) -> bool {
    matches!(line.trim_end_matches(' '), "" | "###")
}

impl batching::Cutter for Cutter {
    fn cut(&mut self, pending: &[u8], at_end: bool) -> Cut {
        while self.line < pending.len() {
            let Some((tail, rest)) = split(&pending[self.scanned..], at_end) else {
                // Up to two CRs may yet turn out to be the start of one line end.
                self.scanned = pending.len().saturating_sub(2).max(self.scanned);
                return Cut::More;
            };
            let line = &pending[self.line..self.scanned + tail.len()];
            let next = pending.len() - rest.len();
            let text = preview(line);
            if !std::mem::take(&mut self.is_line_start_dropped) {
                let ends_record = self.ends_record(&text);
                if self.lines > 0 && ends_record {
                    return Cut::Record(self.take(self.line));
                }
                if self.lines == 0 && is_separator(&text) {
                    return Cut::Skip(self.take(next));
                }
                if !self.past_title && format_of(line).is_none() {
                    let skipped = faults::SKIPPED_TEXT.because("text above the first record is skipped");
                    return match std::mem::replace(&mut self.has_title, true) {
                        false => Cut::Report(self.take(next), skipped.quoting(&*text)),
                        true => Cut::Skip(self.take(next)),
                    };
                }
            }
            self.past_title = true;
            self.lines += 1;
            (self.line, self.scanned) = (next, next);
        }
        if at_end && self.lines > 0 { Cut::Record(self.take(pending.len())) } else { Cut::More }
    }

    fn forget(&mut self) -> usize {
        // A short line is kept, since it may be the one that starts the next record.
        let length = if self.scanned - self.line > 1024 { self.scanned - 1 } else { self.line };
        self.is_line_start_dropped |= length > self.line;
        self.line = 0;
        self.scanned -= length;
        length
    }

    fn why_empty(&self) -> Option<Diagnostic> {
        let cause =
            || format!("no line of the input is a leader or a field in the format `{}`", self.format.name());
        self.has_title.then(|| faults::NOT_MARC.because(cause()))
    }
}
