//! What tells one record from another.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::LazyLock,
};

use isbd_record::{Diagnostic, Record, Tag};
use memchr::memmem::Finder;
use unicode_normalization::UnicodeNormalization;

use crate::{
    Format,
    batch::{Raw, Store},
    kind,
    log::Log,
    parser::Buffers,
    structure,
};

/// The fields in which systems keep a record's other numbers, which a 004 may quote.
const OTHER_NUMBERS: [&str; 5] = ["035", "901", "907", "999", "SYS"];

/// A record's numbers and texts, each as a hash.
#[derive(Clone, Debug)]
pub(crate) struct Identity {
    pub is_holdings: bool,
    /// The 004 of a holdings record: the control number of its bibliographic record.
    pub link: Option<u64>,
    number: Option<u64>,
    other_numbers: Vec<u64>,
    title: Option<u64>,
    /// All the fields.
    text: u64,
    /// The format, and whether the record was held as a string.
    form: (Format, bool),
    is_sound: bool,
    fields: usize,
}

impl Identity {
    /// Whether the 004 of this holdings record is the other record's control number.
    pub fn names(&self, other: &Identity) -> bool {
        !other.is_holdings && self.link == other.number
    }

    /// Whether this holdings record may belong to the record just before it: no number says otherwise.
    pub fn may_follow(&self, before: &Identity) -> bool {
        before.number.is_none() || self.link.is_none_or(|link| before.other_numbers.contains(&link))
    }

    /// Whether two records of one wrapper are the same record, given twice.
    ///
    /// Two forms need not agree in every field: FOLIO gives a new 001 to the parsed one alone.
    pub fn is_duplicate(&self, other: &Identity) -> bool {
        let agree = |one: Option<u64>, other| one.is_some() && one == other;
        self.is_holdings == other.is_holdings
            && match self.form == other.form {
                true => self.text == other.text && self.fields > 0,
                false => agree(self.number, other.number) || agree(self.title, other.title),
            }
    }

    /// Which duplicate to keep: a sound one, then one not held as a string, since its system keeps that up to date.
    pub fn is_better_than(&self, other: &Identity) -> bool {
        let rank = |identity: &Identity| (identity.is_sound, !identity.form.1, identity.fields);
        rank(self) > rank(other)
    }
}

/// Parses a record for its identity. Its faults are reported when it is parsed for display.
#[derive(Default)]
pub(super) struct Identifier {
    buffers: Buffers,
    diagnostics: Vec<Diagnostic>,
}

impl Identifier {
    /// What is wrong with a holdings record.
    pub fn faults_of_holdings(&mut self, raw: &Raw, store: &Store) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        self.buffers.read_holdings(raw, store, &mut found);
        found
    }

    pub fn identify<'r>(&mut self, raw: &'r mut Raw, store: &Store) -> &'r Identity {
        let identity = raw.identity.take().unwrap_or_else(|| {
            self.diagnostics.clear();
            let mut log = Log::new(&mut self.diagnostics, &raw.position, raw.dialect.format);
            let (record, _) = self.buffers.read(store.get(raw), raw.dialect, &mut log);
            let others = record.fields().filter(|field| OTHER_NUMBERS.contains(&field.tag.as_str()));
            let values =
                others.flat_map(|field| field.subfields().map(|part| part.value).chain([field.data]));
            Box::new(Identity {
                is_holdings: kind::is_holdings(record),
                link: record.first(Tag::new(4)).and_then(|field| number(field.data)),
                number: structure::control_number(record).and_then(number),
                other_numbers: values.filter_map(number).take(32).collect(),
                title: title(record),
                text: hash(record.fields().map(|field| (field.tag, field.ind1, field.ind2, field.data))),
                form: (raw.dialect.format, raw.position.is_held),
                is_sound: !log.has_error(),
                fields: record.directory().len(),
            })
        });
        raw.identity.insert(identity)
    }
}

fn hash(items: impl IntoIterator<Item: Hash>) -> u64 {
    let mut hasher = DefaultHasher::new();
    items.into_iter().for_each(|item| item.hash(&mut hasher));
    hasher.finish()
}

/// A control number without what varies in quoting it: `(ORG)`, leading zeros, and Sierra's full stop.
fn number(text: &str) -> Option<u64> {
    let text = text.trim();
    let bare = text.strip_prefix('(').and_then(|rest| rest.split_once(')')).map_or(text, |(_, bare)| bare);
    (!text.is_empty()).then(|| hash([bare.trim_start_matches([' ', '0', '.'])]))
}

/// The letters and digits of the title, edition, imprint and extent, without their diacritics.
fn title(record: Record<'_>) -> Option<u64> {
    record.first(Tag::new(245))?;
    let areas =
        record.fields().filter(|field| matches!(field.tag.number(), Some(245 | 250 | 260 | 264 | 300)));
    let letters = areas.flat_map(|field| field.subfields()).flat_map(|subfield| subfield.value.nfd());
    Some(hash(letters.filter(|letter| letter.is_alphanumeric())))
}

/// Whether the bytes of a raw record, or of its start, show without parsing that it is no holdings record.
pub(crate) fn shows_bibliographic(bytes: &[u8], format: Format) -> bool {
    static TITLE: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("245"));
    if format == Format::Iso2709 {
        return bytes.get(6).is_some_and(|kind| kind.is_ascii_lowercase() && !kind::HOLDINGS.contains(kind));
    }
    TITLE.find_iter(bytes).any(|at| {
        let (before, after) = (&bytes[..at], &bytes[at + 3..]);
        match format {
            Format::Xml => before.ends_with(b"tag=\"") && after.starts_with(b"\""),
            Format::Json => before.ends_with(b"\"") && after.starts_with(b"\":"),
            Format::Mrk => before.ends_with(b"\n="),
            Format::Aleph => matches!(before, [.., b'\n', _, _, _, _, _, _, _, _, b'0'..=b'9', b' ']),
            _ => matches!(before, [] | [.., b'\n']) && after.starts_with(b" "),
        }
    })
}
