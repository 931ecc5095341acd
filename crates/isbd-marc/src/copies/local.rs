//! Copies in local fields: those of the record's system, and those that the profile maps.

use isbd_record::Field;

use super::layout::{self, joined, values};
use super::limits::{Allowance, Excess};
use super::place::Place;
use super::system::{self, System};
use super::{Fact, Statement, czech, holdings};
use crate::Reading;

pub(super) fn places(
    reading: &Reading<'_>,
    system: System,
    allowance: &mut Allowance,
) -> Result<Vec<Place>, Excess> {
    let settings = &reading.settings.copies;
    let (mapped, is_named): (Vec<_>, _) = (settings.mapped().collect(), settings.system != System::Auto);
    let is_czech = reading.is_czech_or_slovak();
    // The other systems list every copy in their own fields. Alma may export only its locations.
    let has_czech_copies = if is_named {
        system == System::Czech
    } else {
        matches!(system, System::Czech | System::Marc | System::Alma)
    };
    // AVA only sums up what the holdings say in full.
    let has_availability = system == System::Alma
        && reading.record.holdings().len() == 0
        && !reading.all(852).any(|field| system::has_alma_link(&field));
    let mut places = Vec::new();
    for (position, tag) in reading.tags().enumerate() {
        let is_mapped = mapped.iter().any(|selector| selector.matches(tag));
        let is_local = is_mapped && !holdings::TAGS.contains(&tag) && tag != 541;
        if !is_local && !matches!(tag.number(), Some(910 | 952 | 996) | None) {
            continue;
        }
        let Some(field) = reading.field(position) else { continue };
        let read = |usual| Place::read(reading, position, &field, usual);
        let is_library =
            || if is_named { system == System::Czech } else { czech::is_library(&field, is_czech) };
        let place = match (&tag.bytes(), system) {
            (b"952", System::Koha) if is_named || system::is_koha_item(&field) => {
                koha_item(reading, read(layout::KOHA), &field, is_czech)
            }
            (b"952", System::Folio) if is_named || system::is_folio(&field) => {
                known_as(read(layout::FOLIO), &field, b"ab")
            }
            (b"AVA", _) if has_availability => availability(read(layout::AVAILABILITY), &field, allowance)?,
            (b"910", _) if is_library() => czech::library(read(layout::CZECH_LIBRARY), &field, allowance)?,
            (b"996" | b"ITM", _)
                if has_czech_copies && (is_named || is_czech) && czech::is_copy(&field, is_named) =>
            {
                czech::copy(reading, position, &field)
            }
            _ if is_local => read(layout::NOTHING),
            _ => continue,
        };
        if !place.is_blank() {
            allowance.place()?;
            places.push(place);
        }
    }
    match has_czech_copies || mapped.iter().any(|selector| selector.matches(czech::LIBRARY)) {
        true => czech::join(&mut places, allowance)?,
        false => czech::drop_other_libraries(&mut places, system, settings),
    }
    Ok(places)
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

/// The place, whose library also answers to the names in these subfields.
fn known_as(mut place: Place, field: &Field<'_>, codes: &[u8]) -> Place {
    place.item.aliases = values(field, codes).map(str::to_owned).collect();
    place
}

/// AVA has the institution in $a, the library's name in $q, and the volumes held in $t.
fn availability(place: Place, field: &Field<'_>, allowance: &mut Allowance) -> Result<Place, Excess> {
    let mut place = known_as(place, field, b"aq");
    if let Some(code) = values(field, b"j").next().filter(|_| place.item.location.is_empty()) {
        place.item.set(Fact::Location, (field.tag, b'j'), code.to_owned());
    }
    place.state(Statement { extent: joined(field, b"t", ", "), ..Statement::new(field.tag) }, allowance)?;
    Ok(place)
}
