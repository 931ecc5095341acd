//! What a card shows besides the description.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use isbd_marc::{CallNumber, Item, Material, Reading, Shelf};

use super::holdings::{self, Held};
use super::{Context, Side, status_text};
use crate::punctuation::{Ending, Piece};
use crate::rules::{Codes, Section};
use crate::{CardFacts, HoldingsLine, ShelfFacts, ShelvedCopy};

/// How many places a public card names. A union catalogue may know hundreds.
const MOST_PLACES: usize = 8;

/// A record with more volumes is taken for a serial, whatever its leader says.
const LARGEST_SET: usize = 50;

pub(super) fn facts(context: &Context<'_>) -> CardFacts {
    let Context { practice, reading, .. } = *context;
    let short_title = context.first_of(Section::Title).map(|title| context.read_heading(title));
    let only_date = Codes::ALL.without(Codes::of(b"c"));
    let date =
        context.imprint(Side::First).map(|imprint| context.read(imprint.main, only_date, Ending::Trimmed));
    let call_number = parts(reading.call_number());
    let mut shelves = shelves(context);
    add_named_numbers(&mut shelves, &distinct(reading.named_accession_numbers()), reading);
    CardFacts {
        accession_numbers: accession_numbers(&shelves, &call_number),
        udc_numbers: distinct(reading.udc_numbers()),
        holdings: holdings_lines(context, &call_number.join(" ")),
        call_number,
        shelves,
        short_title: Piece::spell(short_title.as_deref().unwrap_or_default()),
        date: Piece::spell(date.as_deref().unwrap_or_default()),
        words: Arc::clone(&context.labels.card),
        dash: practice.dash.to_string(),
        doubles_stop: practice.double_stop,
    }
}

/// The years of a serial, and which volumes are where if the places differ in that.
fn holdings_lines(context: &Context<'_>, call_number: &str) -> Vec<HoldingsLine> {
    let (places, names) = (holdings::by_place(context), context.reading.copy_settings());
    let extents: Vec<String> = places.iter().map(|held| held.summary(context.labels)).collect();
    let Some(first) = places.first() else { return Vec::new() };
    if extents.iter().all(|extent| *extent == extents[0]) {
        // The description of a set tells its volumes, but that of a serial does not tell what is held.
        let is_needed = context.reading.leader().bibliographic_level() == b's'
            || places.iter().any(|held| !held.stated.is_empty())
            || first.volumes.len() > LARGEST_SET;
        let extents = extents.into_iter().take(1).filter(|extent| is_needed && !extent.is_empty());
        return extents.map(|extent| HoldingsLine { place: String::new(), extent }).collect();
    }
    let has_one_library = places.iter().all(|held| held.library == first.library);
    let line = |(held, extent): (&Held<'_>, String)| {
        let library =
            if has_one_library && !held.location.is_empty() { "" } else { names.library_name(held.library) };
        let location = names.location_name(held.location);
        let parts = [library, &location, if held.shelf == call_number { "" } else { &held.shelf }];
        HoldingsLine {
            place: parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", "),
            extent,
        }
    };
    let mut lines = places.iter().zip(extents).filter(|(_, extent)| !extent.is_empty()).map(line);
    let mut named: Vec<HoldingsLine> = lines.by_ref().take(MOST_PLACES).collect();
    named.extend(lines.next().map(|_| HoldingsLine { place: String::new(), extent: "…".to_owned() }));
    named
}

/// The shelves that hold a chosen copy. A record without copies stands under its own call number.
fn shelves(context: &Context<'_>) -> Vec<ShelfFacts> {
    let (reading, names) = (context.reading, context.reading.copy_settings());
    let all = reading.shelves();
    let mut holdings = statements(&all, context);
    let shelved = |&copy: &&Item| {
        let mut item = copy.clone();
        item.location = names.location_name(&copy.location).into_owned();
        ShelvedCopy { item, status: status_text(context.labels, copy) }
    };
    let chosen = all.iter().enumerate().filter(|(_, shelf)| shelf.copies.iter().any(|copy| copy.is_chosen));
    let mut shelves: Vec<ShelfFacts> = chosen
        .map(|(position, shelf)| ShelfFacts {
            position: Some(position),
            library: names.library_name(shelf.library).to_owned(),
            call_number: parts(shelf.call_number),
            copies: shelf.copies.iter().map(shelved).collect(),
            holdings: std::mem::take(&mut holdings[position]),
            accession_numbers: Vec::new(),
        })
        .collect();
    if shelves.is_empty() && !reading.has_only_absent_copies() {
        shelves.push(ShelfFacts { call_number: parts(reading.call_number()), ..ShelfFacts::default() });
    }
    shelves
}

/// The statements of holdings for each shelf. A statement names only its location, so one that could
/// belong to two shelves goes to neither.
fn statements(shelves: &[Shelf<'_>], context: &Context<'_>) -> Vec<Vec<String>> {
    let mut owners = HashMap::new();
    for (position, shelf) in shelves.iter().enumerate() {
        for copy in &shelf.copies {
            let owner = owners.entry((&copy.library, &copy.location)).or_insert(Some(position));
            owner.take_if(|other| *other != position);
        }
    }
    let mut holdings = vec![Vec::new(); shelves.len()];
    for statement in context.reading.statements().iter().filter(|it| it.material == Material::Basic) {
        let is_unplaced = statement.library.is_empty() && statement.location.is_empty();
        let owner = owners.get(&(&statement.library, &statement.location)).copied().flatten();
        let extent = holdings::extent(context.labels, statement);
        if let Some(owner) =
            owner.or((is_unplaced && shelves.len() == 1).then_some(0)).filter(|_| !extent.is_empty())
        {
            holdings[owner].push(extent.into_owned());
        }
    }
    // Without a statement, a long list of copies opens with what they add up to.
    for (shelf, held) in shelves.iter().zip(&mut holdings).filter(|(_, held)| held.is_empty()) {
        let there = shelf.copies.iter().filter(|copy| holdings::is_held(copy) && !copy.volume.is_empty());
        let volumes: Vec<&String> = there.map(|copy| &copy.volume).collect();
        held.extend(
            (volumes.len() >= holdings::MANY_COPIES).then(|| holdings::summary(context.labels, &volumes)),
        );
    }
    holdings
}

/// Gives each number to its copy, or else to the first shelf. A profile that names the field of the
/// barcodes says that they serve as accession numbers.
fn add_named_numbers(shelves: &mut [ShelfFacts], named_numbers: &[String], reading: &Reading<'_>) {
    let mut unclaimed: HashSet<&String> = named_numbers.iter().collect();
    for copy in shelves.iter_mut().flat_map(|shelf| &mut shelf.copies).map(|copy| &mut copy.item) {
        if copy.accession_number.is_empty() && unclaimed.contains(&copy.barcode) {
            copy.accession_number = std::mem::take(&mut copy.barcode);
        }
    }
    for copy in reading.copies() {
        unclaimed.remove(&copy.barcode);
        unclaimed.remove(&copy.accession_number);
    }
    if let Some(first) = shelves.first_mut() {
        first.accession_numbers =
            named_numbers.iter().filter(|number| unclaimed.contains(number)).cloned().collect();
    }
}

/// Those of the library that has `call_number`.
fn accession_numbers(shelves: &[ShelfFacts], call_number: &[String]) -> Vec<String> {
    let home = shelves.iter().find(|shelf| shelf.call_number == call_number).or(shelves.first());
    let own = shelves.iter().filter(|shelf| home.is_some_and(|home| home.library == shelf.library));
    let numbers = own.flat_map(|shelf| {
        let present = shelf.copies.iter().filter(|copy| !copy.item.is_absent());
        present.map(|copy| &copy.item.accession_number).chain(&shelf.accession_numbers)
    });
    distinct(numbers.cloned())
}

fn parts(number: Option<&CallNumber>) -> Vec<String> {
    number.map(|number| number.parts().to_vec()).unwrap_or_default()
}

fn distinct(values: impl Iterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    values.filter(|value| !value.is_empty() && seen.insert(value.clone())).collect()
}
