//! Collects the copies of a record from all the fields that have them.

use std::collections::HashSet;

use isbd_record::{Field, Tag};

use super::layout::{ACQUISITION, Layout, values};
use super::settings::System;
use super::{Fact, Holdings, Item, Material, Statement, czech, holdings, local};
use crate::{CallNumber, Reading};

/// How many bytes of text the copies of one record may take over from other fields. Real records stay far below
/// it. Without it, one long 852 and thousands of 876 would fill the memory.
pub(crate) const MOST_INHERITED: usize = 4 << 20;

/// What is left of [`MOST_INHERITED`].
pub(super) struct Allowance(usize);

impl Allowance {
    /// What a copy starts with at this place. That is nothing once the allowance is spent.
    pub fn inherit(&mut self, place: &Item) -> Item {
        if self.0 > 0 {
            let texts =
                place.facts().map(|(.., text)| text.len()).chain(place.aliases.iter().map(String::len));
            self.0 = self.0.saturating_sub(texts.sum());
        }
        if self.0 > 0 { place.clone() } else { Item { tag: place.tag, ..Item::default() } }
    }
}

/// What one field says about a place, with the copies and statements that belong to it.
#[derive(Debug, Default)]
pub(super) struct Place {
    /// The position of the field, unless it is in a holdings record.
    pub position: Option<usize>,
    /// The place itself, which is also the one copy there unless `pieces` lists them.
    pub item: Item,
    pub pieces: Vec<Item>,
    pub statements: Vec<Statement>,
    /// Whether the field is not a copy itself, because it only has statements or other fields list its copies.
    pub is_heading: bool,
}

impl Place {
    /// Reads the field at this position by its usual layout, as the profile amends it.
    pub fn read(reading: &Reading<'_>, position: usize, field: &Field<'_>, usual: Layout<'_>) -> Place {
        let layout = reading.settings.copies.amend(field.tag, usual);
        let mut item = Item { tag: Some(field.tag), ..Item::default() };
        layout.read(field, &mut item);
        item.call_number =
            reading.named_call_number_in(field).or_else(|| CallNumber::read(field, layout.call_number));
        Place { position: Some(position), item, ..Place::default() }
    }

    /// Whether it says nothing that the audience may see.
    pub fn is_blank(&self) -> bool {
        self.item.facts().next().is_none() && self.pieces.is_empty() && self.statements.is_empty()
    }

    /// Adds a statement of holdings, unless it says nothing.
    pub fn state(
        &mut self,
        tag: Tag,
        material: Material,
        [extent, note, staff_note]: [String; 3],
        allowance: &mut Allowance,
    ) {
        if [&extent, &note, &staff_note].iter().any(|text| !text.is_empty()) {
            let Item { library, location, .. } = allowance.inherit(&self.item);
            self.statements.push(Statement { tag, material, library, location, extent, note, staff_note });
        }
    }
}

pub(super) fn holdings(reading: &Reading<'_>) -> Holdings {
    let settings = &reading.settings.copies;
    // Most records have no copies, and one look at their tags settles it.
    let may_hold_copies = |tag: Tag| match tag.number() {
        Some(541 | 852 | 866..=878 | 910 | 952) => true,
        Some(..900) => false,
        _ => czech::is_copy_tag(tag),
    };
    if !reading.tags().any(may_hold_copies)
        && reading.record.holdings().len() == 0
        && settings.mapped().next().is_none()
    {
        return Holdings::default();
    }
    let allowance = &mut Allowance(MOST_INHERITED);
    let mut places = local::places(reading, allowance);
    let is_marc = !matches!(settings.system, System::Koha | System::Czech | System::None);
    let is_mapped = settings.mapped().any(|selector| holdings::TAGS.iter().any(|tag| selector.matches(*tag)));
    if is_marc || is_mapped {
        let mut standard = holdings::places(reading, allowance);
        for record in reading.record.holdings() {
            let found = holdings::places(&Reading::new(record, reading.settings), allowance);
            standard.extend(found.into_iter().map(|place| Place { position: None, ..place }));
        }
        // Koha lists every copy in 952, so an 852 beside it came with a record from another library.
        match places.iter().any(|place| place.item.tag == Some(Tag::new(952))) && !is_mapped {
            true => places.extend(standard.into_iter().map(|place| Place { is_heading: true, ..place })),
            false => drop(places.splice(..0, standard)),
        }
    }
    chosen(reading, places)
}

/// Keeps what belongs to the chosen library, and marks the copies of the chosen period.
fn chosen(reading: &Reading<'_>, places: Vec<Place>) -> Holdings {
    let library = reading.settings.choice.library.as_deref();
    let is_own = |item: &Item| library.is_none_or(|library| item.belongs_to(library));
    let mut all = Holdings::default();
    for place in places {
        match is_own(&place.item) || place.pieces.iter().any(is_own) {
            true => all.statements.extend(place.statements),
            false => all.foreign.extend(place.position),
        }
        if place.pieces.is_empty() && !place.is_heading {
            all.items.push(place.item);
        }
        all.items.extend(place.pieces);
    }
    all.foreign.sort_unstable();
    if reading.settings.copies.system != System::None {
        add_acquisitions(reading, &mut all.items);
    }
    all.items.retain(is_own);
    for item in &mut all.items {
        if !reading.is_staff() {
            [&mut item.source, &mut item.price, &mut item.staff_note].into_iter().for_each(String::clear);
        }
        if let Some(number) = &mut item.call_number {
            reading.drop_segmentation_by_082(number);
        }
        item.is_chosen = reading.is_in_period(item);
    }
    all.holders = all.items.extract_if(.., |item| item.is_holder()).collect();
    all
}

/// Gives the accession numbers of 541 to the copies that have none, in order. One that is left over is a copy.
fn add_acquisitions(reading: &Reading<'_>, items: &mut Vec<Item>) {
    let mut notes = reading.all(541).filter(|field| values(field, b"e").next().is_some()).peekable();
    if notes.peek().is_none() {
        return;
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
}
