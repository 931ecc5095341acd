//! A record that borrows its text.

use crate::{Field, RecordBuf, Tag};

/// The 24 positions of the leader. All are blank where the input had no leader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Leader(pub [u8; 24]);

impl Default for Leader {
    fn default() -> Leader {
        Leader([b' '; 24])
    }
}

impl Leader {
    /// Whether the input had no leader.
    pub fn is_blank(&self) -> bool {
        *self == Leader::default()
    }

    /// Leader/06.
    pub fn record_type(&self) -> u8 {
        self.0[6]
    }

    /// Leader/07.
    pub fn bibliographic_level(&self) -> u8 {
        self.0[7]
    }

    /// Leader/18.
    pub fn cataloguing_form(&self) -> u8 {
        self.0[18]
    }

    /// Whether position 19 says that the record is of a part whose title depends on that of its set.
    pub fn is_dependent_part(&self) -> bool {
        self.0[19] == b'c'
    }
}

/// What the system that exported a record says of it outside its fields, as in a wrapper of JSON.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    /// It is kept from readers.
    pub is_suppressed: bool,
    /// It is deleted.
    pub is_deleted: bool,
}

impl Flags {
    /// Whether they say anything.
    pub fn is_any_set(self) -> bool {
        self.is_suppressed || self.is_deleted
    }
}

/// An entry of a record's directory, as in ISO 2709: where one field's [data](Field::data) lies in the record's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DirectoryEntry {
    /// The tag.
    pub tag: Tag,
    /// The two indicators; a space is a blank.
    pub indicators: [u8; 2],
    /// The offset of the data's first byte.
    pub start: u32,
    /// The offset after its last byte.
    pub end: u32,
}

/// A MARC record: a directory over text that lies in the input or in a [`RecordBuf`].
#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    leader: Leader,
    text: &'a str,
    directory: &'a [DirectoryEntry],
    /// The input line of each field, or 0. It may be shorter than the directory.
    pub(crate) lines: &'a [u32],
    holdings: &'a [RecordBuf],
    flags: Flags,
}

impl<'a> Record<'a> {
    /// A record over `text`. An entry that points outside it gives an empty field.
    pub fn new(leader: Leader, text: &'a str, directory: &'a [DirectoryEntry]) -> Record<'a> {
        Record { leader, text, directory, lines: &[], holdings: &[], flags: Flags::default() }
    }

    /// This record with these holdings records.
    pub fn with_holdings(self, holdings: &'a [RecordBuf]) -> Record<'a> {
        Record { holdings, ..self }
    }

    /// This record with these flags.
    pub fn with_flags(self, flags: Flags) -> Record<'a> {
        Record { flags, ..self }
    }

    /// What its wrapper says of it.
    pub fn flags(&self) -> Flags {
        self.flags
    }

    /// The holdings records that the input gave with this one. Their fields are not among its own.
    pub fn holdings(&self) -> impl ExactSizeIterator<Item = Record<'a>> + Clone + use<'a> {
        self.holdings.iter().map(RecordBuf::as_record)
    }

    /// The line of the input that the field at this position starts on, from 1, if the format has lines.
    pub fn line(&self, position: usize) -> Option<u64> {
        self.lines.get(position).filter(|&&line| line > 0).map(|&line| u64::from(line))
    }

    /// The leader.
    pub fn leader(&self) -> &Leader {
        &self.leader
    }

    /// The directory, in recorded order.
    pub fn directory(&self) -> &'a [DirectoryEntry] {
        self.directory
    }

    /// The text that the fields lie in, for a quick search of them all. It may have more than their data.
    pub fn text(&self) -> &'a [u8] {
        self.text.as_bytes()
    }

    /// About how many bytes of text it has, with its holdings records.
    pub fn size(&self) -> usize {
        self.text.len() + self.holdings().map(|holdings| holdings.size()).sum::<usize>()
    }

    /// The fields in recorded order.
    pub fn fields(&self) -> impl ExactSizeIterator<Item = Field<'a>> + Clone + use<'a> {
        let text = self.text;
        self.directory.iter().map(move |entry| resolve(text, entry))
    }

    /// The field at this position.
    pub fn field(&self, position: usize) -> Option<Field<'a>> {
        self.directory.get(position).map(|entry| resolve(self.text, entry))
    }

    /// The fields with this tag.
    pub fn all(&self, tag: Tag) -> impl Iterator<Item = Field<'a>> + Clone + use<'a> {
        let text = self.text;
        self.directory.iter().filter(move |entry| entry.tag == tag).map(move |entry| resolve(text, entry))
    }

    /// Whether it has none of what systems and cataloguers give every record: a leader, 001, 008 or 040. The manuals,
    /// and people who try a rule, type a field or two, and those cannot be blamed for the fields that they lack.
    pub fn is_excerpt(&self) -> bool {
        self.leader.is_blank()
            && !self.directory.iter().any(|entry| matches!(entry.tag.number(), Some(1 | 8 | 40)))
    }

    /// The first field with this tag.
    pub fn first(&self, tag: Tag) -> Option<Field<'a>> {
        self.all(tag).next()
    }

    /// The value of the first control field with this tag, trimmed, unless it is missing or empty.
    pub fn control_field(&self, tag: Tag) -> Option<&'a str> {
        self.first(tag).map(|field| field.data.trim()).filter(|value| !value.is_empty())
    }
}

fn resolve<'a>(text: &'a str, entry: &DirectoryEntry) -> Field<'a> {
    let [ind1, ind2] = entry.indicators;
    let data = text.get(entry.start as usize..entry.end as usize).unwrap_or_default();
    Field { tag: entry.tag, ind1, ind2, data }
}
