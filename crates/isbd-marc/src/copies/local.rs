//! Copies in local fields. Libraries use the same tags for other things, so each field must give evidence.

use std::collections::{HashMap, HashSet};

use isbd_record::{Field, Tag};

use super::gather::Place;
use super::layout::{self, Layout, joined, values};
use super::settings::System;
use super::{Item, Material, holdings};
use crate::{CallNumber, Reading};

/// Koha keeps at most this many characters of a library's code.
const LONGEST_KOHA_CODE: usize = 10;

pub(super) fn places(reading: &Reading<'_>) -> Vec<Place> {
    let settings = &reading.settings.copies;
    let mapped: Vec<_> = settings.mapped().collect();
    let is_czech = reading.is_czech_or_slovak();
    let mut places = Vec::new();
    for (position, tag) in reading.tags().enumerate() {
        let is_mapped = mapped.iter().any(|selector| selector.matches(tag));
        let is_local = is_mapped && !holdings::TAGS.contains(&tag) && tag != 541;
        let owner = match tag.number() {
            Some(952) => System::Koha,
            Some(910 | 996) => System::Czech,
            _ if is_local => System::None,
            _ => continue,
        };
        let Some(field) = reading.field(position) else { continue };
        let is_known = match (settings.system, tag.number()) {
            (System::Auto, Some(952)) => is_koha_item(&field),
            (System::Auto, Some(910)) => is_czech_library(&field, is_czech),
            (System::Auto, Some(996)) => is_czech && is_czech_item(&field),
            (System::Czech, Some(996)) => values(&field, b"bc").next().is_some(),
            (system, _) => system == owner && owner != System::None,
        };
        let read = |usual| Place::read(reading, position, &field, usual);
        places.push(match tag.number() {
            Some(952) if is_known => koha_item(reading, read(layout::KOHA), &field, is_czech),
            Some(910) if is_known => czech_library(read(layout::CZECH_LIBRARY), &field),
            Some(996) if is_known => czech_item(reading, position, &field),
            _ if is_local => read(layout::NOTHING),
            _ => continue,
        });
    }
    places.retain(|place| Item { tag: None, ..place.item.clone() } != Item::default());
    join_czech(&mut places);
    places
}

/// Koha's 952 has codes for its two libraries, and some of a call number, a barcode and an item type.
fn is_koha_item(field: &Field<'_>) -> bool {
    let is_code = |code: &str| {
        let is_record_number = code.len() > 6 && code.bytes().all(|byte| byte.is_ascii_digit());
        code.chars().count() <= LONGEST_KOHA_CODE && !code.contains(' ') && !is_record_number
    };
    let signs =
        [&b"ab"[..], b"o", b"p", b"y"].into_iter().filter(|codes| values(field, codes).next().is_some());
    signs.count() >= 2 && values(field, b"ab").all(is_code)
}

fn koha_item(reading: &Reading<'_>, mut place: Place, field: &Field<'_>, is_czech: bool) -> Place {
    if place.item.library.is_empty() {
        place.item.library = joined(field, b"b", " ");
    }
    if let Some(number) = place.item.call_number.as_mut().filter(|_| !is_czech && !reading.names(field.tag)) {
        number.expect_class();
    }
    place
}

/// A Czech library's code, its sigla, is three capitals and three digits: `ABA001`.
fn is_sigla(code: &str) -> bool {
    let (town, number) = code.as_bytes().split_at(code.len().min(3));
    number.len() == 3 && town.iter().all(u8::is_ascii_uppercase) && number.iter().all(u8::is_ascii_digit)
}

fn is_czech_library(field: &Field<'_>, is_czech: bool) -> bool {
    match values(field, b"a").next() {
        // Slovak codes have other shapes.
        Some(code) if is_czech => code.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()),
        Some(code) => is_sigla(code),
        None => is_czech && values(field, b"b").next().is_some(),
    }
}

/// In a copy, $a is only a digit for the time that it takes to fetch.
fn is_czech_item(field: &Field<'_>) -> bool {
    values(field, b"bc").next().is_some() && values(field, b"a").all(|code| code.len() <= 3)
}

/// Each $b is the shelf mark of another copy. $r has the years of a serial, and $s its volumes.
fn czech_library(mut place: Place, field: &Field<'_>) -> Place {
    if let Some(first) = place.item.call_number.as_ref().filter(|_| values(field, b"b").count() > 1) {
        let shelved = |mark| Item { call_number: Some(first.with_text(mark)), ..place.item.clone() };
        place.pieces = values(field, b"b").map(shelved).collect();
    }
    place.state(Material::Basic, joined(field, b"rs", " ; "), String::new(), String::new());
    place
}

fn czech_item(reading: &Reading<'_>, position: usize, field: &Field<'_>) -> Place {
    // Without a description in $d, an issue is known by its year, volume and number.
    let volume = if field.get(b'd').is_some() { layout::CZECH_ITEM.volume } else { b"yvi" };
    let mut place = Place::read(reading, position, field, Layout { volume, ..layout::CZECH_ITEM });
    // The id of the copy in $t begins with the sigla.
    let sigla = values(field, b"t").filter_map(|id| id.split('.').next()).find(|code| is_sigla(code));
    if let Some(sigla) = sigla.filter(|_| place.item.library.is_empty()) {
        place.item.library = sigla.to_owned();
    }
    place
}

/// 910 names a library and 996 lists its copies, so a record that has both must not count a copy twice.
fn join_czech(places: &mut [Place]) {
    let with_tag = |tag| move |place: &&mut Place| place.item.tag == Some(Tag::new(tag));
    let mut siglas = places.iter_mut().filter(with_tag(910)).map(|place| place.item.library.clone());
    let only = siglas.next().filter(|first| siglas.all(|other| other == *first));
    let mut listed: HashSet<String> = HashSet::new();
    let mut marks: HashSet<String> = HashSet::new();
    for Place { item, .. } in places.iter_mut().filter(with_tag(996)) {
        if let Some(sigla) = only.as_ref().filter(|_| item.library.is_empty()) {
            item.library.clone_from(sigla);
        }
        listed.insert(item.library.clone());
        marks.extend(item.call_number.as_ref().map(CallNumber::to_string));
    }
    if listed.is_empty() {
        return;
    }
    let mut owners: HashMap<String, String> = HashMap::new();
    let mut defaults: HashMap<String, CallNumber> = HashMap::new();
    for place in places.iter_mut().filter(with_tag(910)) {
        let library = place.item.library.clone();
        let numbers = place.pieces.iter().chain([&place.item]).filter_map(|item| item.call_number.as_ref());
        let shared: Vec<String> =
            numbers.map(CallNumber::to_string).filter(|it| marks.contains(it)).collect();
        if listed.contains(&library) || !shared.is_empty() {
            owners.extend(shared.into_iter().map(|mark| (mark, library.clone())));
            defaults.extend(place.item.call_number.clone().map(|number| (library, number)));
            place.pieces.clear();
            place.is_heading = true;
        }
    }
    for Place { item, .. } in places.iter_mut().filter(with_tag(996)) {
        match &item.call_number {
            None => item.call_number = defaults.get(&item.library).cloned(),
            Some(number) if item.library.is_empty() => {
                item.library = owners.get(&number.to_string()).cloned().unwrap_or_default();
            }
            Some(_) => {}
        }
    }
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
