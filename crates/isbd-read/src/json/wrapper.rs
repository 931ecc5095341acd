//! The arrays and objects around the records.

use std::mem;

use isbd_record::Diagnostic;

use super::flags::{Flag, ObjectFlags, WrapperFlags};
use crate::{batch::Relation, faults};

/// What JSON without a record seems to be, by one of its keys. An earlier row wins.
const OTHER_KINDS: [(&[&str], &str); 8] = [
    (&["245", "marcTag", "subfields"], "MARC in a layout that is not read"),
    (&["error", "errors", "errorsExist"], "a server's error message"),
    (&["@context", "@graph"], "linked data, such as BIBFRAME"),
    (&["numFound"], "a Solr response without the field that stores the record, such as `fullrecord`"),
    (&["mms_id"], "an answer of Alma without `anies`, which the full view has"),
    (&["instanceTypeId"], "an instance of FOLIO, whose MARC is in its source record storage"),
    (&["fixedFields", "bibLevel"], "an answer of Sierra without `varFields`"),
    (&["_source"], "an Elasticsearch response without the field that stores the record"),
];

#[derive(Default)]
struct Open {
    is_object: bool,
    has_record: bool,
    /// In an array: how many of its objects have a record, and how many have none.
    with_record: u64,
    without: u64,
    /// In an array: whether its last object has none.
    has_gap: bool,
    /// Whether this is a pair of a name and a `value`, of which only one in a list is the record.
    is_pair: bool,
    /// Made when one is set or a record is found.
    flags: Option<ObjectFlags>,
    /// Whether the last key is FOLIO's `additionalInfo`, whose flags are this object's.
    is_at_details: bool,
}

#[derive(Default)]
pub(super) struct Wrapper {
    open: Vec<Open>,
    /// How many of the arrays and objects around the last record are still open.
    shared: usize,
    kind: Option<usize>,
    any_value: bool,
    pub has_records: bool,
    /// Whether something that is no record has gone by at the outermost level and is not yet reported.
    pub has_stray: bool,
    /// Whether a deleted entry has gone by since the last record.
    is_after_deleted: bool,
    /// Those around the last record.
    pub flags: WrapperFlags,
}

impl Wrapper {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn is_in_object(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_object)
    }

    /// Whether this is the level of the input's own list: the outermost array, or one value after another.
    pub fn is_outermost(&self) -> bool {
        matches!(self.open[..], [] | [Open { is_object: false, .. }])
    }

    /// Whether the open object is an entry of that list.
    pub fn is_in_entry(&self) -> bool {
        matches!(self.open[..], [_] | [Open { is_object: false, .. }, _])
    }

    pub fn may_repeat(&self) -> bool {
        self.open.iter().any(|open| open.is_object)
    }

    pub fn enter(&mut self, is_object: bool) {
        self.any_value = true;
        self.open.push(Open { is_object, ..Open::default() });
    }

    pub fn note_key(&mut self, key: &[u8]) {
        if let Some(open) = self.open.last_mut() {
            open.is_pair |= key == b"value";
            open.is_at_details = key == b"additionalInfo";
        }
        self.note_kind(key, OTHER_KINDS.len());
    }

    /// Notes any flag that a member of the open object sets. `None` asks for more input.
    pub fn note_flag(&mut self, key: &[u8], value: &[u8], at_end: bool) -> Option<()> {
        let Some(flag) = Flag::of(key, value, at_end)? else { return Some(()) };
        let owner = match &mut self.open[..] {
            [.., outer, _] if outer.is_at_details => outer,
            [.., own] => own,
            [] => return Some(()),
        };
        owner.flags.get_or_insert_default().set(flag);
        Some(())
    }

    /// Of the signs in `OTHER_KINDS`, only those of the first row count as values too.
    pub fn note_value(&mut self, value: &[u8]) {
        self.note_kind(value, 1);
    }

    fn note_kind(&mut self, key: &[u8], rows: usize) {
        if !self.has_records {
            let is_named = |(keys, _): &(&[&str], _)| keys.iter().any(|known| known.as_bytes() == key);
            self.kind = self.kind.into_iter().chain(OTHER_KINDS[..rows].iter().position(is_named)).min();
        }
    }

    /// Closes the innermost array or object, and reports what in it should have had a record.
    pub fn leave(&mut self) -> Option<Diagnostic> {
        let closed = self.open.pop()?;
        self.shared = self.shared.min(self.open.len());
        if !closed.is_object {
            let (without, all) = (closed.without, closed.without + closed.with_record);
            let cause = || format!("{without} of the {all} objects in a list had no MARC record");
            return (without > 0 && without < all).then(|| faults::SKIPPED_TEXT.because(cause()));
        }
        // Sierra gives only the id of a deleted record.
        let is_listed = !self.is_in_object();
        if is_listed && !closed.has_record && closed.flags.is_some_and(|flags| flags.has(Flag::Deleted)) {
            self.is_after_deleted = true;
            return Some(faults::DELETED_RECORD.because("an object is marked as deleted, and has no record"));
        }
        if self.is_outermost() {
            // Until there is a record, the whole input may be JSON of another kind.
            self.has_stray |= !self.has_records;
            let cause = "an object among the records holds no MARC record";
            return (!closed.has_record && self.has_records).then(|| faults::JSON_LAYOUT.because(cause));
        }
        if let Some(list) = self.open.last_mut().filter(|_| !closed.is_pair) {
            *(if closed.has_record { &mut list.with_record } else { &mut list.without }) += 1;
            list.has_gap = !closed.has_record;
        }
        None
    }

    /// Gives up the entry that is open, which has broken off.
    pub fn leave_entry(&mut self) {
        self.open.truncate(usize::from(self.open.first().is_some_and(|open| !open.is_object)));
        self.shared = 0;
    }

    pub fn leave_all(&mut self) {
        self.open.clear();
    }

    /// Notes a record here. It is another member beside the last one if the innermost thing around both is an object.
    pub fn found(&mut self) -> Relation {
        self.has_records = true;
        self.open.iter_mut().for_each(|open| open.has_record = true);
        let objects = self.open.iter_mut().filter(|open| open.is_object);
        self.flags = WrapperFlags(objects.map(|open| open.flags.get_or_insert_default().clone()).collect());
        let shared = mem::replace(&mut self.shared, self.open.len());
        let is_after_deleted = mem::take(&mut self.is_after_deleted);
        match self.open[..shared.min(self.open.len())].last() {
            Some(open) if open.is_object => Relation::OtherMember,
            _ if is_after_deleted => Relation::AfterDeleted,
            Some(list) if list.has_gap => Relation::AfterLost,
            _ => Relation::NextInList,
        }
    }

    pub fn stray(&mut self) -> Option<Diagnostic> {
        mem::take(&mut self.has_stray)
            .then(|| faults::SKIPPED_TEXT.because("something before this line is no record, and is skipped"))
    }

    pub fn why_empty(&self) -> Diagnostic {
        match self.kind.map(|kind| OTHER_KINDS[kind].1) {
            Some(kind) => {
                faults::NO_RECORDS.because(format!("the JSON holds no MARC record: it seems to be {kind}"))
            }
            None if self.any_value => {
                faults::NO_RECORDS.because("the JSON holds no MARC record, as an object or as a string")
            }
            None => faults::NOT_MARC.because("the input is not MARC-in-JSON: it has no object"),
        }
    }
}
