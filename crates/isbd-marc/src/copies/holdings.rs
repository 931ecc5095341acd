//! MARC's own holdings fields: 852 for a location, 863 to 868 for what it holds, and 876 to 878 for its copies.

use std::collections::HashMap;

use isbd_record::{Field, Tag};

use super::layout::{self, Layout, joined, values};
use super::limits::{Allowance, Excess};
use super::place::Place;
use super::system::{System, has_alma_link, is_evergreen_flag};
use super::{Statement, coded};
use crate::Reading;

/// The fields that describe copies.
pub(super) const TAGS: [Tag; 4] = [Tag::new(852), Tag::new(876), Tag::new(877), Tag::new(878)];

/// What a field and its 852 have in common: a link in $8 or $0, a barcode, or a copy number.
type Bond<'a> = (u8, &'a str);

/// The locations of a bibliographic record or of a holdings record.
pub(super) fn places(
    reading: &Reading<'_>,
    system: System,
    allowance: &mut Allowance,
) -> Result<Vec<Place>, Excess> {
    let mut locations: Vec<(usize, Field<'_>)> =
        reading.positions(852).filter_map(|position| Some((position, reading.field(position)?))).collect();
    // Alma and Evergreen mark each 852 that they export. One without the mark is left over from another system.
    let is_exported = |field: &Field<'_>| match system {
        System::Alma => has_alma_link(field),
        System::Evergreen => field.ind1 == b'4' || reading.settings.copies.system == system,
        _ => false,
    };
    if locations.iter().any(|(_, field)| is_exported(field)) {
        locations.retain(|(_, field)| is_exported(field));
    }
    let mut places = Vec::new();
    for (position, field) in &locations {
        allowance.place()?;
        let is_evergreen = system == System::Evergreen && is_exported(field);
        places.push(location(reading, *position, field, system == System::Alma, is_evergreen));
    }
    let mut bonded: HashMap<Bond<'_>, usize> = HashMap::new();
    for (index, (_, field)) in locations.iter().enumerate().rev() {
        bonded.extend(bonds(field).map(|bond| (bond, index)));
    }

    let mut stating = Vec::new();
    for (position, tag) in reading.tags().enumerate() {
        let Some(number @ (853..=855 | 863..=868 | 876..=878)) = tag.number() else { continue };
        let Some(field) = reading.field(position) else { continue };
        let preceding = locations.partition_point(|(own, _)| *own < position).saturating_sub(1);
        let index = bonds(&field).find_map(|bond| bonded.get(&bond).copied()).unwrap_or(preceding);
        if places.is_empty() {
            places.push(Place { is_heading: true, ..Place::default() });
        }
        if number < 876 {
            allowance.statement()?;
            stating.push((index, field));
        } else {
            let place = &mut places[index];
            let mut item = allowance.piece(&place.item)?;
            item.read(reading, position, &field, piece_layout(reading, &field, system));
            place.pieces.push(item);
        }
    }
    for (index, statement) in coded::statements(&stating, allowance)? {
        places[index].state(statement, allowance)?;
    }
    for (index, field) in stating.iter().filter(|(_, field)| matches!(field.tag.number(), Some(866..=868))) {
        let [extent, note, staff_note] = [b"a", b"z", b"x"].map(|codes| joined(field, codes, "; "));
        places[*index]
            .state(Statement { extent, note, staff_note, ..Statement::new(field.tag) }, allowance)?;
    }
    places.retain(|place| !place.is_blank());
    Ok(places)
}

/// The strongest bond comes first.
fn bonds<'a>(field: &Field<'a>) -> impl Iterator<Item = Bond<'a>> {
    // $8 may go on with a sequence number and a type. Link number 0 joins a field to nothing.
    let links = values(field, b"80").filter_map(|link| link.split(['.', '\\']).next());
    let links = links.filter(|link| *link != "0").map(|link| (b'8', link));
    let barcodes = values(field, b"p").map(|barcode| (b'p', barcode));
    links.chain(barcodes).chain(values(field, b"t").map(|number| (b't', number)))
}

fn location(
    reading: &Reading<'_>,
    position: usize,
    field: &Field<'_>,
    is_alma: bool,
    is_evergreen: bool,
) -> Place {
    let has = |codes| values(field, codes).next().is_some();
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
    if is_evergreen {
        item.staff_note =
            item.staff_note.split("; ").filter(|it| !is_evergreen_flag(it)).collect::<Vec<_>>().join("; ");
    }
    place
}

fn piece_layout(reading: &Reading<'_>, field: &Field<'_>, system: System) -> Layout<'static> {
    // MARC has no $0 here. A system that links by it also puts its own key in $a.
    let is_linked = reading.settings.copies.system == System::Auto && field.get(b'0').is_some();
    if system == System::Alma || is_linked { layout::ALMA_ITEM } else { layout::ITEM }
}
