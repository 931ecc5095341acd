//! Which call number a record, and each of its copies, is shelved by.

use std::collections::HashMap;
use std::sync::LazyLock;

use isbd_record::{Field, Tag};

use super::{CallNumber, CallNumberSource};
use crate::{Item, Reading, Status, definition};

/// Where a record without a copy's number has one. The library's own come before an agency's.
static SUGGESTED: LazyLock<Vec<CallNumberSource>> = LazyLock::new(|| {
    let fields = ["099aef", "090ab", "092ab", "050ab", "082ab", "086a", "080axb"];
    fields.iter().filter_map(|field| field.parse().ok()).map(CallNumberSource::new).collect()
});

/// The copies that one library keeps under one call number.
#[derive(Debug)]
pub struct Shelf<'a> {
    /// The library, as in [`Item`].
    pub library: &'a str,
    /// The number that they are shelved by.
    pub call_number: Option<&'a CallNumber>,
    /// The copies, in the order of their volumes.
    pub copies: Vec<&'a Item>,
}

impl Reading<'_> {
    /// The number that the record is shelved by: the one in the fields that the profile names, else that
    /// of its first copy that has one, else one that the description suggests. Where only some copies
    /// are [chosen](Item::is_chosen), the others do not count, and the absent ones never do. A record that has
    /// only those has no number, since any would lead to an empty shelf.
    pub fn call_number(&self) -> Option<&CallNumber> {
        if self.has_only_absent_copies() {
            return None;
        }
        let is_numbered_first = |item: &&Item| (item.call_number.is_none(), item.ordinal);
        let chosen = self.present_copies().filter(|item| item.is_chosen).min_by_key(is_numbered_first);
        if let Some(first) = chosen.filter(|_| self.present_copies().any(|item| !item.is_chosen)) {
            return self.call_number_of(first);
        }
        let of_copy = || self.present_copies().min_by_key(is_numbered_first)?.call_number.as_ref();
        self.settings
            .call_number
            .is_none()
            .then(of_copy)
            .flatten()
            .or_else(|| Some(&self.ranked_call_number()?.1))
    }

    /// The record's [call number](Reading::call_number) if it is in a local field. The others are an agency's.
    pub fn local_call_number(&self) -> Option<&CallNumber> {
        // Most records have only an agency's number, which is then not worth reading.
        let may_have_one = self.settings.call_number.is_some()
            || !self.copies().is_empty()
            || self.tags().any(|tag| matches!(tag.number(), Some(90..=99 | 910)));
        let is_local = |tag| definition(tag).is_none_or(|it| it.status != Status::Current);
        may_have_one.then(|| self.call_number())?.filter(|number| is_local(number.origin.0))
    }

    /// The number that a copy is shelved by. It is never that of another copy.
    pub fn call_number_of<'r>(&'r self, item: &'r Item) -> Option<&'r CallNumber> {
        let in_fields = || self.ranked_call_number();
        let Some(named) = &self.settings.call_number else {
            return item.call_number.as_ref().or_else(|| Some(&in_fields()?.1));
        };
        let own_rank = item.tag.and_then(|tag| named.iter().position(|source| source.field.matches(tag)));
        match (in_fields(), own_rank) {
            (Some((rank, number)), Some(own_rank)) if *rank < own_rank => Some(number),
            (Some((rank, _)), Some(own_rank)) if *rank == own_rank => item.call_number.as_ref(),
            (found, Some(_)) => item.call_number.as_ref().or(found.map(|(_, number)| number)),
            (found, None) => found.map(|(_, number)| number),
        }
    }

    /// Whether any copy is shelved by a number of its own. A copy beside it that has none is then in doubt.
    pub fn has_numbered_copy(&self) -> bool {
        let mut numbered = self.present_copies().filter(|item| item.call_number.is_some());
        numbered.any(|item| self.call_number_of(item) == item.call_number.as_ref())
    }

    /// The copies by library and call number, in the order in which each shelf is first met. Those that have
    /// only absent copies come last.
    pub fn shelves(&self) -> Vec<Shelf<'_>> {
        let mut shelves: Vec<Shelf<'_>> = Vec::new();
        let mut known = HashMap::new();
        for item in self.copies() {
            let (library, call_number) = (item.library.as_str(), self.call_number_of(item));
            let index =
                *known.entry((library, call_number.map(CallNumber::to_string))).or_insert(shelves.len());
            if index == shelves.len() {
                shelves.push(Shelf { library, call_number, copies: Vec::new() });
            }
            shelves[index].copies.push(item);
        }
        shelves.sort_by_key(|shelf| shelf.copies.iter().all(|item| item.is_absent()));
        shelves
    }

    /// The UDC numbers in 080, in recorded order.
    pub fn udc_numbers(&self) -> impl Iterator<Item = String> {
        self.all(80).filter_map(|field| CallNumber::read(&field, b"ax")).map(|number| number.parts.concat())
    }

    /// What orders a record that has no call number: its first UDC number that is more than an auxiliary.
    pub fn class_number(&self) -> Option<CallNumber> {
        if self.settings.call_number.is_some() {
            return None;
        }
        let mut numbers = self.all(80).filter_map(|field| CallNumber::read(&field, b"ax"));
        // An auxiliary of form or place may stand before the main number: `(047)76`.
        let is_main = |text: &str| text.trim_start_matches('[').starts_with(|c: char| c.is_ascii_digit());
        numbers.find(|number| number.parts[0].split(')').any(is_main))
    }

    /// Whether the profile names this tag as one that has the call number.
    pub(crate) fn names(&self, tag: Tag) -> bool {
        self.settings.call_number.iter().flatten().any(|source| source.field.matches(tag))
    }

    /// The number in this field, if the profile names it.
    pub(crate) fn named_call_number_in(&self, field: &Field<'_>) -> Option<CallNumber> {
        let mut sources = self.settings.call_number.iter().flatten();
        sources.find_map(|source| source.field.matches(field.tag).then(|| source.read(field))?)
    }

    /// The first number that the list of fields finds, with the place of its field in that list.
    fn ranked_call_number(&self) -> Option<&(usize, CallNumber)> {
        let named = self.settings.call_number.as_deref();
        let find = |(rank, source): (usize, &CallNumberSource)| {
            let positions = self.tags().enumerate().filter(|(_, tag)| source.field.matches(*tag));
            let own = positions.filter(|&(position, tag)| {
                !self.is_foreign(position) && !self.is_of_absent_copy(tag, position)
            });
            let mut numbers = own.filter_map(|(position, _)| source.read(&self.field(position)?));
            Some((rank, numbers.find(|number| named.is_some() || !number.is_bare_udc())?))
        };
        let search = || match named {
            Some(sources) => sources.iter().enumerate().find_map(find),
            None => SUGGESTED.iter().enumerate().find_map(find).or_else(|| Some((0, self.unsigned_mark()?))),
        };
        let unmarked = |(rank, mut number): (usize, CallNumber)| {
            self.drop_segmentation_by_082(&mut number);
            (rank, number)
        };
        self.call_number.get_or_init(|| search().map(unmarked)).as_ref()
    }

    /// A number of no named scheme is Dewey if the record's Dewey class agrees with it.
    pub(crate) fn drop_segmentation_by_082(&self, number: &mut CallNumber) {
        if number.scheme.is_none()
            && number.parts.iter().any(|part| part.contains('/'))
            && let Some(class) = self.leading(82).and_then(|field| field.get(b'a'))
        {
            number.drop_segmentation(class.trim());
        }
    }

    /// A 910 with nothing but a shelf mark, in a record that does not say where it comes from.
    fn unsigned_mark(&self) -> Option<CallNumber> {
        let field = self.first(910).filter(|_| self.leading(40).is_none())?;
        CallNumber::read(&field, b"b").filter(|_| field.subfields().all(|subfield| subfield.code == b'b'))
    }
}
