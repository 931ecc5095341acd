//! Collects the copies of a record from all the fields that have them.

use std::collections::HashSet;

use isbd_record::{RecordBuf, Tag};

use super::layout::{ACQUISITION, values};
use super::limits::{Allowance, Excess};
use super::place::Place;
use super::system::{self, System};
use super::{CopyStatus, Fact, Holdings, Item, StatusKind, czech, holdings, local, volumes};
use crate::Reading;

/// The fields of a holdings record that are shown with its bibliographic record: terms of access and use, and links.
const SHARED_TAGS: [u16; 4] = [506, 845, 856, 857];

/// Whether some system keeps copies or statements of holdings in the fields with this tag.
pub(crate) fn may_hold_copies(tag: Tag) -> bool {
    match tag.number() {
        Some(541 | 852 | 863..=878 | 910 | 952 | 996) => true,
        Some(_) => false,
        None => czech::is_copy_tag(tag) || system::is_availability_tag(tag),
    }
}

pub(super) fn holdings(reading: &Reading<'_>) -> Holdings {
    // Most records have no copies, and one look at their tags settles it.
    if !reading.tags().any(may_hold_copies)
        && reading.record.holdings().len() == 0
        && reading.settings.copies.mapped().next().is_none()
    {
        return Holdings::default();
    }
    let gathered = gather(&Reading::for_gathering(reading.record, reading.settings));
    gathered.unwrap_or_else(|excess| Holdings { excess: Some(excess), ..Holdings::default() })
}

fn gather(reading: &Reading<'_>) -> Result<Holdings, Excess> {
    let (settings, system) = (&reading.settings.copies, reading.system());
    let (mut all, allowance) = (Holdings::default(), &mut Allowance::default());
    let mut places = local::places(reading, system, allowance)?;
    let is_mapped = settings.mapped().any(|selector| holdings::TAGS.iter().any(|tag| selector.matches(*tag)));
    if is_mapped || !matches!(settings.system, System::Koha | System::Czech | System::None) {
        let mut standard = holdings::places(reading, system, allowance)?;
        // These fields list every copy, so an 852 beside them came with a record from another library.
        let lists_all = |tag: Tag| tag == 952 || system::is_availability_tag(tag);
        let is_listed = !is_mapped && places.iter().any(|place| place.item.tag.is_some_and(lists_all));
        // So did one in a record of Koha that has no copies, unless it is there to state holdings.
        let is_left_over = |place: &&mut Place| {
            is_listed || !is_mapped && system == System::Koha && place.statements.is_empty()
        };
        for place in standard.iter_mut().filter(is_left_over) {
            all.note_absent(place);
            place.pieces.clear();
            place.is_heading = true;
        }
        for record in reading.record.holdings() {
            let reading = Reading::for_gathering(record, reading.settings);
            standard.extend(of_holdings_record(&reading, system, allowance, &mut all.fields)?);
        }
        match is_listed {
            true => places.extend(standard.into_iter().map(|place| Place { is_heading: true, ..place })),
            false => drop(places.splice(..0, standard)),
        }
    }
    all.add(reading, places);
    if system != System::None {
        add_acquisitions(reading, &mut all.items, allowance)?;
    }
    allowance.close(reading, all.items.len())?;
    all.finish(reading);
    Ok(all)
}

/// The places of a holdings record. Its [shared fields](SHARED_TAGS) are added to `fields`.
fn of_holdings_record(
    reading: &Reading<'_>,
    system: System,
    allowance: &mut Allowance,
    fields: &mut RecordBuf,
) -> Result<Vec<Place>, Excess> {
    let (mut places, is_suppressed) =
        (holdings::places(reading, system, allowance)?, reading.is_suppressed());
    let is_withheld = is_suppressed && !reading.is_staff();
    for place in &mut places {
        place.statements.retain(|_| !is_withheld);
        for item in place.items() {
            item.position = None;
            if is_suppressed {
                let origin = (Tag::new(852), b'a');
                item.add_status(CopyStatus { kind: StatusKind::Hidden, name: String::new(), origin });
            }
        }
    }
    if !is_withheld && (places.is_empty() || places.iter().any(|place| reading.owns(&place.item))) {
        for field in SHARED_TAGS.into_iter().flat_map(|tag| reading.all(tag)) {
            fields.start_field(field.tag, [field.ind1, field.ind2]);
            for subfield in field.subfields() {
                fields.start_subfield(subfield.code);
                fields.push_text(subfield.value);
            }
        }
    }
    Ok(places)
}

impl Holdings {
    /// Notes the fields of the absent copies at a place. An 852 that has nothing else goes with them.
    fn note_absent(&mut self, place: &Place) {
        let absent = place.pieces.iter().filter(|piece| piece.is_absent());
        let is_emptied = absent.clone().count() == place.pieces.len().max(1) && place.statements.is_empty();
        let own = Some(&place.item).filter(|item| item.is_absent() || is_emptied);
        self.absent_fields.extend(absent.chain(own).filter_map(|item| item.position));
    }

    /// Takes the copies of all libraries, and the statements of the chosen one.
    fn add(&mut self, reading: &Reading<'_>, places: Vec<Place>) {
        for place in places {
            self.note_absent(&place);
            match reading.owns(&place.item) || place.pieces.iter().any(|piece| reading.owns(piece)) {
                true if place.item.is_absent() && !reading.is_staff() => {}
                true => self.statements.extend(place.statements),
                false => self.foreign.extend(place.item.position),
            }
            if place.pieces.is_empty() && !place.is_heading {
                self.items.push(place.item);
            }
            self.items.extend(place.pieces);
        }
        self.foreign.sort_unstable();
        self.absent_fields.sort_unstable();
    }

    /// Keeps the copies of the chosen library, marks those of the chosen period, and parts them by who may see them.
    fn finish(&mut self, reading: &Reading<'_>) {
        self.items.retain(|item| reading.owns(item));
        for (ordinal, item) in self.items.iter_mut().enumerate() {
            if !reading.is_staff() {
                let for_staff =
                    [&mut item.source, &mut item.price, &mut item.staff_note, &mut item.withdrawal_reason];
                for_staff.into_iter().for_each(String::clear);
            }
            if let Some(number) = &mut item.call_number {
                reading.drop_segmentation_by_082(number);
            }
            (item.ordinal, item.is_chosen) = (ordinal, reading.is_in_period(item));
        }
        self.holders = self.items.extract_if(.., |item| item.is_holder()).collect();
        volumes::sort(&mut self.items);
        self.are_all_absent = !self.items.is_empty() && self.items.iter().all(Item::is_absent);
        self.withheld = self.items.extract_if(.., |item| item.is_absent() && !reading.is_staff()).collect();
    }
}

/// Gives the accession numbers of 541 to the copies that have none, in order. One that is left over is a copy.
fn add_acquisitions(
    reading: &Reading<'_>,
    items: &mut Vec<Item>,
    allowance: &mut Allowance,
) -> Result<(), Excess> {
    let mut notes = reading.all(541).filter(|field| values(field, b"e").next().is_some()).peekable();
    if notes.peek().is_none() {
        return Ok(());
    }
    let mut known: HashSet<String> = items.iter().map(|item| item.accession_number.clone()).collect();
    let mut next = 0;
    for field in notes {
        let mut noted = Item { tag: Some(field.tag), ..Item::default() };
        reading.settings.copies.amend(field.tag, ACQUISITION).read(&field, &mut noted);
        if !known.insert(noted.accession_number.clone()) {
            continue;
        }
        next += items[next..].iter().take_while(|item| !item.accession_number.is_empty()).count();
        let Some(item) = items.get_mut(next) else {
            allowance.place()?;
            items.push(noted);
            continue;
        };
        let recorded: Vec<Fact> = item.facts().map(|(fact, ..)| fact).collect();
        for (fact, origin, text) in
            noted.facts().filter(|(fact, ..)| *fact != Fact::Volume && !recorded.contains(fact))
        {
            item.set(fact, origin, text.into_owned());
        }
    }
    Ok(())
}
