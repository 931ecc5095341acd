//! Reusable storage for a record whose text cannot be borrowed from the input.

use crate::{DELIMITER, DirectoryEntry, Flags, Leader, Record, Tag, field::find_delimiter};

/// A record built field by field.
#[derive(Clone, Debug, Default)]
pub struct RecordBuf {
    /// The leader.
    pub leader: Leader,
    /// The holdings records that are kept with it.
    pub holdings: Vec<RecordBuf>,
    flags: Flags,
    text: String,
    directory: Vec<DirectoryEntry>,
    lines: Vec<u32>,
}

impl RecordBuf {
    /// Empties the record and keeps its memory.
    pub fn clear(&mut self) {
        self.leader = Leader::default();
        self.flags = Flags::default();
        self.text.clear();
        self.directory.clear();
        self.lines.clear();
        self.holdings.clear();
    }

    /// Starts a field. A control field has blank indicators.
    pub fn start_field(&mut self, tag: Tag, indicators: [u8; 2]) {
        let at = self.end();
        self.directory.push(DirectoryEntry { tag, indicators, start: at, end: at });
    }

    /// Notes the line of the input that the last field starts on.
    pub fn set_line(&mut self, line: Option<u64>) {
        if let (Some(line), Some(position)) = (line, self.directory.len().checked_sub(1)) {
            if self.lines.len() != position {
                self.lines.resize(position, 0);
            }
            self.lines.push(u32::try_from(line).unwrap_or(0));
        }
    }

    /// Starts a subfield of the last field.
    pub fn start_subfield(&mut self, code: u8) {
        self.text.push(DELIMITER);
        self.text.push(if code.is_ascii_graphic() { char::from(code) } else { '?' });
        self.extend_last_field();
    }

    /// Adds text to the last subfield or control field. A delimiter in it becomes a space.
    pub fn push_text(&mut self, text: &str) {
        match find_delimiter(text.as_bytes()) {
            None => self.text.push_str(text),
            Some(_) => self.text.push_str(&text.replace(DELIMITER, " ")),
        }
        self.extend_last_field();
    }

    /// The record built so far.
    pub fn as_record(&self) -> Record<'_> {
        let mut record = Record::new(self.leader, &self.text, &self.directory).with_holdings(&self.holdings);
        record.lines = &self.lines;
        record.with_flags(self.flags)
    }

    fn end(&self) -> u32 {
        u32::try_from(self.text.len()).unwrap_or(u32::MAX)
    }

    fn extend_last_field(&mut self) {
        let end = self.end();
        if let Some(entry) = self.directory.last_mut() {
            entry.end = end;
        }
    }
}

impl From<Record<'_>> for RecordBuf {
    fn from(record: Record<'_>) -> RecordBuf {
        let mut copy = RecordBuf { leader: *record.leader(), flags: record.flags(), ..RecordBuf::default() };
        for field in record.fields() {
            copy.start_field(field.tag, [field.ind1, field.ind2]);
            copy.text.push_str(field.data);
            copy.extend_last_field();
        }
        copy.lines = record.lines.to_vec();
        copy.holdings = record.holdings().map(RecordBuf::from).collect();
        copy
    }
}
