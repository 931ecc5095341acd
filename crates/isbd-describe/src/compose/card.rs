//! What a card shows besides the description.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use isbd_marc::{CallNumber, Material, Reading, Shelf};

use super::{Context, Side};
use crate::punctuation::{Ending, Piece};
use crate::rules::{Codes, Section};
use crate::{CardFacts, ShelfFacts};

pub(super) fn facts(context: &Context<'_>) -> CardFacts {
    let Context { practice, reading, .. } = *context;
    let short_title = context.first_of(Section::Title).map(|title| context.read_heading(title));
    let only_date = Codes::ALL.without(Codes::of(b"c"));
    let date =
        context.imprint(Side::First).map(|imprint| context.read(imprint.main, only_date, Ending::Trimmed));
    let call_number = parts(reading.call_number());
    let mut shelves = shelves(reading);
    add_named_numbers(&mut shelves, &distinct(reading.named_accession_numbers()), reading);
    CardFacts {
        accession_numbers: accession_numbers(&shelves, &call_number),
        udc_numbers: distinct(reading.udc_numbers()),
        call_number,
        shelves,
        short_title: Piece::spell(short_title.as_deref().unwrap_or_default()),
        date: Piece::spell(date.as_deref().unwrap_or_default()),
        words: Arc::clone(&context.labels.card),
        dash: practice.dash.to_string(),
        doubles_stop: practice.double_stop,
    }
}

/// The shelves that hold a chosen copy. A record without copies stands under its own call number.
fn shelves(reading: &Reading<'_>) -> Vec<ShelfFacts> {
    let all = reading.shelves();
    let mut holdings = holdings(&all, reading);
    let chosen = all.iter().enumerate().filter(|(_, shelf)| shelf.copies.iter().any(|copy| copy.is_chosen));
    let mut shelves: Vec<ShelfFacts> = chosen
        .map(|(position, shelf)| ShelfFacts {
            position: Some(position),
            library: shelf.library.to_owned(),
            call_number: parts(shelf.call_number),
            copies: shelf.copies.iter().copied().cloned().collect(),
            holdings: std::mem::take(&mut holdings[position]),
            accession_numbers: Vec::new(),
        })
        .collect();
    if shelves.is_empty() {
        shelves.push(ShelfFacts { call_number: parts(reading.call_number()), ..ShelfFacts::default() });
    }
    shelves
}

/// The statements of holdings for each shelf. A statement names only its location, so one that could
/// belong to two shelves goes to neither.
fn holdings(shelves: &[Shelf<'_>], reading: &Reading<'_>) -> Vec<Vec<String>> {
    let mut owners = HashMap::new();
    for (position, shelf) in shelves.iter().enumerate() {
        for copy in &shelf.copies {
            let owner = owners.entry((&copy.library, &copy.location)).or_insert(Some(position));
            owner.take_if(|other| *other != position);
        }
    }
    let mut holdings = vec![Vec::new(); shelves.len()];
    for statement in reading.statements() {
        let owner = owners.get(&(&statement.library, &statement.location)).copied().flatten();
        if let Some(owner) =
            owner.filter(|_| statement.material == Material::Basic && !statement.extent.is_empty())
        {
            holdings[owner].push(statement.extent.clone());
        }
    }
    holdings
}

/// Gives each number to its copy, or else to the first shelf. A profile that names the field of the
/// barcodes says that they serve as accession numbers.
fn add_named_numbers(shelves: &mut [ShelfFacts], named_numbers: &[String], reading: &Reading<'_>) {
    let mut unclaimed: HashSet<&String> = named_numbers.iter().collect();
    for copy in shelves.iter_mut().flat_map(|shelf| &mut shelf.copies) {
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
        shelf.copies.iter().map(|copy| &copy.accession_number).chain(&shelf.accession_numbers)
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
