//! What the librarians' page shows of a record and of a profile, besides the products.

use std::collections::BTreeSet;

use isbd_describe::{AccessKind, AreaKind, Description, Request};
use isbd_marc::{Item, Reading};
use isbd_record::Tag;
use serde::Serialize;

use crate::engine::{Key, Order};
use crate::products::{DESCRIPTION, with_scratch};
use crate::{Profile, Record, Renderer};

/// What a list of records shows of one, and finds and sorts it by.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    heading: String,
    title: String,
    year: String,
    call_number: String,
    libraries: BTreeSet<String>,
    /// The day of the newest copy, else the date entered on file.
    date: String,
    /// Further numbers that a search finds the record by.
    numbers: BTreeSet<String>,
    /// Its keys in the order of headings, of titles and of call numbers.
    #[serde(skip)]
    pub keys: [Vec<u8>; 3],
}

#[doc(hidden)]
impl Record {
    /// Its ordinal in its input, from 1.
    pub fn position(&self) -> u64 {
        self.ordinal()
    }
}

#[doc(hidden)]
impl Renderer {
    /// The renderer that files all records in one language, as a printed run that opens with this record does.
    pub fn for_run(&self, first: &Record) -> Renderer {
        Renderer { engine: self.engine.for_printing().for_run(first.fields.as_record()) }
    }

    /// The summary of a record.
    pub fn summary(&self, record: &Record) -> Summary {
        let reading = self.engine.reading(record.fields.as_record());
        let (heading, title) = with_scratch(&DESCRIPTION, |description| {
            self.engine.describer().describe(&reading, record.ordinal(), Request::CARD, description);
            let main_entry = description.access_points().find(|point| point.kind() == AccessKind::MainEntry);
            (
                main_entry.map(|point| point.heading().to_owned()).unwrap_or_default(),
                title_proper(description),
            )
        });
        let copies = reading.copies();
        let libraries = copies.iter().chain(reading.holders()).map(|copy| copy.library.clone());
        let date = copies.iter().filter_map(Item::day).max().or_else(|| reading.date_entered());
        Summary {
            heading,
            title,
            year: reading.year().map(|year| String::from_utf8_lossy(&year).into()).unwrap_or_default(),
            call_number: reading.call_number().map(ToString::to_string).unwrap_or_default(),
            libraries: libraries.filter(|code| !code.is_empty()).collect(),
            date: date.map(|date| date.to_string()).unwrap_or_default(),
            numbers: numbers(&reading),
            keys: [Order::Heading, Order::Title, Order::CallNumber].map(|order| {
                let mut key = Key::default();
                self.engine.filer(&reading).key(&reading, order, &mut key, &mut Vec::new());
                key.bytes
            }),
        }
    }

    /// The line, tag and text of each field, as a cataloguer types it. One that the profile's audience may not see
    /// has no text.
    pub fn typed_fields(&self, record: &Record) -> Vec<(Option<u64>, String, Option<String>)> {
        let record = record.fields.as_record();
        let reading = self.engine.reading(record);
        let text = |position, tag: Tag| {
            let field = reading.recorded(position)?;
            if tag.is_control() {
                return Some(field.data.to_owned());
            }
            let [first, second] =
                [field.ind1, field.ind2].map(|byte| if byte == b' ' { '#' } else { byte.into() });
            Some(format!("{first}{second} {}", field.data.replace(isbd_record::DELIMITER, "$")))
        };
        let leader = String::from_utf8_lossy(&record.leader().0);
        let leader = (!leader.trim().is_empty()).then(|| (None, "LDR".to_owned(), Some(leader.into())));
        let fields = reading.tags().enumerate();
        let fields = fields.map(|(at, tag)| (record.line(at), tag.as_str().to_owned(), text(at, tag)));
        leader.into_iter().chain(fields).collect()
    }

    /// The profile that it was built from.
    pub fn profile(&self) -> Profile {
        self.engine.profile().clone()
    }
}

#[doc(hidden)]
impl Profile {
    /// Each stock's name, the size of one card or label in millimetres, and how many a sheet holds.
    pub fn stocks(&self) -> impl Iterator<Item = (&str, [f32; 2], usize)> {
        self.stocks.names().into_iter().filter_map(|name| {
            let stock = self.stocks.get(name).ok()?;
            Some((name, stock.size, stock.grid[0] * stock.grid[1]))
        })
    }

    /// The name of the stock that labels are printed on unless a call names one.
    pub fn label_stock(&self) -> &str {
        &self.spine_labels.stock
    }
}

fn title_proper(description: &Description) -> String {
    let mut areas = description.paragraphs().flat_map(|paragraph| paragraph.areas());
    let Some(area) = areas.find(|area| area.kind() == AreaKind::Title) else { return String::new() };
    let elements = area.elements().take_while(|element| element.is_title_proper());
    let title: String = elements.flat_map(|element| [element.mark(), element.text()]).collect();
    if title.is_empty() { area.body().to_owned() } else { title }
}

fn numbers(reading: &Reading<'_>) -> BTreeSet<String> {
    let of_copies = reading.copies().iter().flat_map(|copy| {
        let call_number = copy.call_number.as_ref().map(ToString::to_string);
        [copy.barcode.clone(), copy.accession_number.clone(), call_number.unwrap_or_default()]
    });
    let as_recorded =
        [20, 22].into_iter().flat_map(|tag| reading.all(tag)).filter_map(|field| field.get(b'a'));
    let of_record = reading.control_numbers().map(String::from).chain(reading.isbns());
    of_record.chain(as_recorded.map(String::from)).chain(of_copies).filter(|text| !text.is_empty()).collect()
}
