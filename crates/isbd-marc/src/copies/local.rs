//! Copies in local fields. Libraries use the same tags for other things, so each field must give evidence.

use isbd_record::Field;

use super::gather::{Allowance, Place};
use super::layout::{self, joined, values};
use super::settings::System;
use super::{Fact, czech, holdings};
use crate::Reading;

/// Koha keeps at most this many characters of a library's code.
const LONGEST_KOHA_CODE: usize = 10;

pub(super) fn places(reading: &Reading<'_>, allowance: &mut Allowance) -> Vec<Place> {
    let settings = &reading.settings.copies;
    let mapped: Vec<_> = settings.mapped().collect();
    let is_czech = reading.is_czech_or_slovak();
    let mut places = Vec::new();
    for (position, tag) in reading.tags().enumerate() {
        let is_mapped = mapped.iter().any(|selector| selector.matches(tag));
        let is_local = is_mapped && !holdings::TAGS.contains(&tag) && tag != 541;
        let number = if czech::is_copy_tag(tag) { Some(996) } else { tag.number() };
        let owner = match number {
            Some(952) => System::Koha,
            Some(910 | 996) => System::Czech,
            _ if is_local => System::None,
            _ => continue,
        };
        let Some(field) = reading.field(position) else { continue };
        let is_known = match (settings.system, number) {
            (System::Auto, Some(952)) => is_koha_item(&field),
            (System::Auto, Some(910)) => czech::is_library(&field, is_czech),
            (System::Auto, Some(996)) => is_czech && czech::is_copy(&field),
            (System::Czech, Some(996)) => values(&field, b"bc").next().is_some(),
            (system, _) => system == owner && owner != System::None,
        };
        let read = |usual| Place::read(reading, position, &field, usual);
        places.push(match number {
            Some(952) if is_known => koha_item(reading, read(layout::KOHA), &field, is_czech),
            Some(910) if is_known => czech::library(read(layout::CZECH_LIBRARY), &field, allowance),
            Some(996) if is_known => czech::copy(reading, position, &field),
            _ if is_local => read(layout::NOTHING),
            _ => continue,
        });
    }
    places.retain(|place| !place.is_blank());
    czech::join(&mut places, allowance);
    places
}

/// A call number in $o with a barcode in $p is evidence enough. With fewer signs, the libraries must be codes.
fn is_koha_item(field: &Field<'_>) -> bool {
    let is_code = |code: &str| {
        let is_record_number = code.len() > 6 && code.bytes().all(|byte| byte.is_ascii_digit());
        code.chars().count() <= LONGEST_KOHA_CODE && !code.contains(' ') && !is_record_number
    };
    let has = |codes: &[u8]| values(field, codes).next().is_some();
    let signs = [&b"ab"[..], b"o", b"p", b"y"].into_iter().filter(|codes| has(codes));
    has(b"o") && has(b"p") || signs.count() >= 2 && values(field, b"ab").all(is_code)
}

fn koha_item(reading: &Reading<'_>, mut place: Place, field: &Field<'_>, is_czech: bool) -> Place {
    if place.item.library.is_empty() {
        place.item.set(Fact::Library, (field.tag, b'b'), joined(field, b"b", " "));
    }
    if let Some(number) = place.item.call_number.as_mut().filter(|_| !is_czech && !reading.names(field.tag)) {
        number.expect_class();
    }
    place
}
