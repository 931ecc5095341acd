//! The fields of Czech and Slovak libraries: 910 for a library that holds the title, and 996 for a copy.

use std::collections::{HashMap, HashSet};

use isbd_record::{Field, Tag};

use super::layout::{self, Layout, joined, values};
use super::limits::{Allowance, Excess};
use super::place::Place;
use super::system::System;
use super::{CopySettings, Fact, Item, Statement};
use crate::{CallNumber, Reading};

pub(super) const LIBRARY: Tag = Tag::new(910);

/// Aleph at the National Library exports the subfields of 996 under a tag of letters.
pub(super) fn is_copy_tag(tag: Tag) -> bool {
    tag == 996 || tag.bytes() == *b"ITM"
}

/// A Czech library's code, its sigla, is three capitals and three digits: `ABA001`.
fn is_sigla(code: &str) -> bool {
    let (town, number) = code.as_bytes().split_at(code.len().min(3));
    number.len() == 3 && town.iter().all(u8::is_ascii_uppercase) && number.iter().all(u8::is_ascii_digit)
}

pub(super) fn is_library(field: &Field<'_>, is_czech: bool) -> bool {
    match values(field, b"a").next() {
        // Slovak codes have other shapes.
        Some(code) if is_czech => code.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()),
        Some(code) => is_sigla(code),
        None => is_czech && values(field, b"b").next().is_some(),
    }
}

/// In a copy, $a is only a digit for the time that it takes to fetch. That is not asked where the profile names the system.
pub(super) fn is_copy(field: &Field<'_>, is_named: bool) -> bool {
    values(field, b"bch").next().is_some() && (is_named || values(field, b"a").all(|code| code.len() <= 3))
}

/// Each $b is the shelf mark of another copy. $r has the years of a serial, and $s its volumes.
pub(super) fn library(
    mut place: Place,
    field: &Field<'_>,
    allowance: &mut Allowance,
) -> Result<Place, Excess> {
    if let Some(first) = place.item.call_number.as_ref().filter(|_| values(field, b"b").count() > 1) {
        let shelved =
            |mark| Ok(Item { call_number: Some(first.with_text(mark)), ..allowance.piece(&place.item)? });
        place.pieces = values(field, b"b").map(shelved).collect::<Result<_, _>>()?;
    }
    place.state(Statement { extent: joined(field, b"rs", " ; "), ..Statement::new(field.tag) }, allowance)?;
    Ok(place)
}

pub(super) fn copy(reading: &Reading<'_>, position: usize, field: &Field<'_>) -> Place {
    let has = |codes| values(field, codes).next().is_some();
    // Without a description in $d, an issue is known by its year, volume and number.
    let volume = if has(b"d") { layout::CZECH_ITEM.volume } else { b"yvi" };
    // $c is the number in the stacks, and $h the mark on the open shelves. A copy that must be fetched is in the stacks.
    let is_in_stacks = has(b"c") && values(field, b"a").any(|time| time != "0");
    let call_number = if has(b"h") && !is_in_stacks { b"h" } else { layout::CZECH_ITEM.call_number };
    let mut place =
        Place::read(reading, position, field, Layout { volume, call_number, ..layout::CZECH_ITEM });
    let second = match place.item.call_number.as_ref().map(|number| number.origin().1) {
        Some(b'h') => b'c',
        _ => b'h',
    };
    if values(field, b"c").ne(values(field, b"h")) {
        place.item.set(Fact::SecondCallNumber, (field.tag, second), joined(field, &[second], " "));
    }
    // The id of the copy in $t begins with the sigla.
    let sigla = values(field, b"t").filter_map(|id| id.split('.').next()).find(|code| is_sigla(code));
    if let Some(sigla) = sigla.filter(|_| place.item.library.is_empty()) {
        place.item.set(Fact::Library, (field.tag, b't'), sigla.to_owned());
    }
    place
}

/// 910 names a library and 996 lists its copies, so a record that has both must not count a copy twice.
pub(super) fn join(places: &mut [Place], allowance: &mut Allowance) -> Result<(), Excess> {
    let (mut libraries, mut copies): (Vec<&mut Place>, Vec<&mut Place>) = (places.iter_mut())
        .filter(|place| place.item.tag.is_some_and(|tag| tag == LIBRARY || is_copy_tag(tag)))
        .partition(|place| place.item.tag == Some(LIBRARY));
    let Some(first) = libraries.first().filter(|_| !copies.is_empty()) else { return Ok(()) };
    let is_alone = libraries.iter().all(|place| place.item.library == first.item.library);
    let only = is_alone.then_some(&first.item);

    // A copy that names no library belongs to the one with its shelf mark, or to the only one.
    let mut by_mark: HashMap<String, &Item> = HashMap::new();
    let mut by_code: HashMap<&str, &Item> = HashMap::new();
    for item in libraries.iter().flat_map(|place| place.pieces.iter().chain([&place.item])).rev() {
        by_mark.extend(item.call_number.as_ref().map(|number| (number.to_string(), item)));
        by_code.insert(&item.library, item);
    }
    let mut listed: HashSet<String> = HashSet::new();
    for item in copies.iter_mut().map(|place| &mut place.item) {
        let marks =
            [item.call_number.as_ref().map(CallNumber::to_string), Some(item.second_call_number.clone())];
        let marked = || marks.iter().flatten().find_map(|mark| by_mark.get(mark)).copied();
        let owner = match item.library.as_str() {
            "" => marked().or(only),
            code => by_code.get(code).copied(),
        };
        let Some(owner) = owner else { continue };
        let Item { library, call_number, .. } = allowance.inherit(owner)?;
        if item.library.is_empty() {
            item.set(Fact::Library, (LIBRARY, b'a'), library.clone());
        }
        item.call_number = item.call_number.take().or(call_number);
        listed.insert(library);
    }
    for place in libraries.iter_mut().filter(|place| listed.contains(&place.item.library)) {
        place.pieces.clear();
        place.is_heading = true;
    }
    Ok(())
}

/// Where a system lists its own copies, a 910 is none of them, and has mostly come with a record that was copied.
/// It counts if the copies or the profile name its library: for its years, and also for its shelf mark if the
/// record has no copies. In such a record, the years of an only 910 count too.
pub(super) fn drop_other_libraries(places: &mut Vec<Place>, system: System, settings: &CopySettings) {
    let is_library = |place: &Place| place.item.tag == Some(LIBRARY);
    let own: HashSet<String> =
        places.iter().filter(|it| !is_library(it)).map(|it| it.item.library.clone()).collect();
    let has_copies = system != System::Koha || !own.is_empty();
    let is_alone = !has_copies && places.len() == 1;
    places.retain_mut(|place| {
        let is_own =
            own.contains(&place.item.library) || settings.libraries.contains_key(&place.item.library);
        if is_library(place) && (has_copies || !is_own) {
            place.pieces.clear();
            place.is_heading = true;
        }
        is_own || is_alone
    });
}

impl Reading<'_> {
    /// Whether the record was catalogued in Czech or Slovak, or a Czech library has signed it.
    pub fn is_czech_or_slovak(&self) -> bool {
        let signed = |field: Option<Field<'_>>| field.is_some_and(|it| values(&it, b"a").any(is_sigla));
        matches!(self.cataloguing_language(), Some("cze" | "slo"))
            || signed(self.leading(40))
            || signed(self.leading(910))
    }
}
