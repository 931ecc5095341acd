//! MARC's own holdings fields: 852 for a location, 866 to 868 for what it holds, and 876 to 878 for its copies.

use std::collections::HashMap;

use isbd_record::{Field, Tag};

use super::gather::{Allowance, Place};
use super::layout::{self, Layout, joined, values};
use super::settings::System;
use super::{Item, Material};
use crate::Reading;

/// The fields that describe copies.
pub(super) const TAGS: [Tag; 4] = [Tag::new(852), Tag::new(876), Tag::new(877), Tag::new(878)];

/// What a field and its 852 have in common: a link in $8 or $0, a barcode, or a copy number.
type Bond<'a> = (u8, &'a str);

/// The locations of a bibliographic record or of a holdings record.
pub(super) fn places(reading: &Reading<'_>, allowance: &mut Allowance) -> Vec<Place> {
    let system = reading.settings.copies.system;
    let is_alma = system == System::Alma
        || system == System::Auto && reading.all(852).any(|field| has_alma_link(&field));
    let mut locations: Vec<(usize, Field<'_>)> =
        reading.positions(852).filter_map(|position| Some((position, reading.field(position)?))).collect();
    // Alma links each 852 that it exports. One without a link is left over from an earlier system.
    if is_alma && locations.iter().any(|(_, field)| has_alma_link(field)) {
        locations.retain(|(_, field)| has_alma_link(field));
    }
    let mut places: Vec<Place> =
        locations.iter().map(|(position, field)| location(reading, *position, field, is_alma)).collect();
    let mut bonded: HashMap<Bond<'_>, usize> = HashMap::new();
    for (index, (_, field)) in locations.iter().enumerate().rev() {
        bonded.extend(bonds(field).map(|bond| (bond, index)));
    }

    for (position, tag) in reading.tags().enumerate() {
        let Some(number @ (866..=868 | 876..=878)) = tag.number() else { continue };
        let Some(field) = reading.field(position) else { continue };
        let preceding = locations.partition_point(|(own, _)| *own < position).saturating_sub(1);
        let index = bonds(&field).find_map(|bond| bonded.get(&bond).copied()).unwrap_or(preceding);
        if places.is_empty() {
            places.push(Place { is_heading: true, ..Place::default() });
        }
        let place = &mut places[index];
        let material = match number {
            866 => Material::Basic,
            867 => Material::Supplements,
            868 => Material::Indexes,
            _ => {
                place.pieces.push(piece(reading, &field, allowance.inherit(&place.item), is_alma));
                continue;
            }
        };
        place.state(tag, material, [b"a", b"z", b"x"].map(|codes| joined(&field, codes, "; ")), allowance);
    }
    places.retain(|place| !place.is_blank());
    places
}

/// The id of a holdings record in Alma is 22, a running number and the number of the institution.
fn has_alma_link(field: &Field<'_>) -> bool {
    values(field, b"8")
        .any(|id| id.len() >= 12 && id.starts_with("22") && id.bytes().all(|it| it.is_ascii_digit()))
}

/// The strongest bond comes first.
fn bonds<'a>(field: &Field<'a>) -> impl Iterator<Item = Bond<'a>> {
    // $8 may go on with a sequence number and a type. Link number 0 joins a field to nothing.
    let links = values(field, b"80").filter_map(|link| link.split(['.', '\\']).next());
    let links = links.filter(|link| *link != "0").map(|link| (b'8', link));
    let barcodes = values(field, b"p").map(|barcode| (b'p', barcode));
    links.chain(barcodes).chain(values(field, b"t").map(|number| (b't', number)))
}

fn location(reading: &Reading<'_>, position: usize, field: &Field<'_>, is_alma: bool) -> Place {
    let has = |codes| values(field, codes).next().is_some();
    let is_evergreen = match reading.settings.copies.system {
        System::Auto => field.ind1 == b'4' && values(field, b"b").count() == 2 && has(b"j") && has(b"p"),
        system => system == System::Evergreen,
    };
    let usual = match () {
        () if is_evergreen => layout::EVERGREEN,
        () if has(b"b") && (is_alma || !has(b"a")) => layout::BRANCH_LOCATION,
        () => layout::LOCATION,
    };
    // Beside a class number, $j is a code of the system's own, unless the indicator says to shelve by it.
    let is_numbered = has(b"j") && (field.ind1 == b'4' || !has(b"h"));
    let call_number = if is_numbered { layout::SHELVING_NUMBER } else { usual.call_number };
    let mut place = Place::read(reading, position, field, Layout { call_number, ..usual });
    let item = &mut place.item;
    item.aliases = values(field, b"a").chain(values(field, b"b").take(1)).map(str::to_owned).collect();
    let is_named = reading.names(field.tag) || reading.settings.copies.maps_call_number(field.tag);
    // A prefix or a suffix alone, such as `Oversize`, is not a call number.
    let has_number = has(b"hijl") || has(b"k") && has(b"m");
    if !has_number && !is_named {
        item.call_number = None;
    }
    if let Some(number) = item.call_number.as_mut().filter(|_| is_evergreen && !reading.names(field.tag)) {
        // Evergreen gives every number the indicator of a running number.
        number.forget_scheme();
        number.expect_class();
    }
    place
}

/// Adds what is recorded of one copy to what it has from its location.
fn piece(reading: &Reading<'_>, field: &Field<'_>, mut item: Item, is_alma: bool) -> Item {
    let settings = &reading.settings.copies;
    // MARC has no $0 here. A system that links by it also puts its own key in $a.
    let is_exported = is_alma || settings.system == System::Auto && field.get(b'0').is_some();
    let layout = settings.amend(field.tag, if is_exported { layout::ALMA_ITEM } else { layout::ITEM });
    layout.read(field, &mut item);
    item.call_number = crate::CallNumber::read(field, layout.call_number).or(item.call_number);
    item
}
