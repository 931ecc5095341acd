//! The list of records.

use std::collections::BTreeSet;
use std::io;

use isbd_describe::{AccessKind, AreaKind, Description, Request as Wanted};
use isbd_marc::{Item, Reading};
use serde::Serialize;
use serde_json::{Value, json};

use super::press::Workshop;
use super::{Headway, Request, Watch, tell};
use crate::engine::{Engine, Key, Order};
use crate::parameters::Setup;
use crate::run::Course;
use crate::{Error, Record};

/// About what a row takes in memory, for the bound on an answer's size.
const ROW_BYTES: usize = 1024;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Row {
    position: u64,
    /// Where the record starts, or for one that cannot be read, where its first fault is.
    line: Option<u64>,
    is_readable: bool,
    heading: String,
    title: String,
    year: String,
    call_number: String,
    libraries: BTreeSet<String>,
    /// The day of the newest copy, else the date entered on file.
    date: String,
    /// Further numbers that a search finds the record by.
    numbers: BTreeSet<String>,
    /// The record's place among all, in the order of headings, titles and call numbers.
    ranks: [usize; 3],
    #[serde(skip)]
    keys: [Vec<u8>; 3],
}

/// A row for each record, also for one that cannot be read.
pub(super) fn rows(request: &Request<'_>, setup: &Setup, watch: Watch<'_>) -> Result<Vec<Row>, Error> {
    let mut parameters = request.parameters(&[]);
    let (renderer, reader) = (setup.renderer(&mut parameters)?, parameters.reader()?);
    let (mut rows, mut engine, mut description) = (Vec::<Row>::new(), None, Description::default());
    for outcome in reader.read(request.records) {
        let row = match outcome {
            Ok(record) => {
                let engine = engine.get_or_insert_with(|| renderer.engine.for_run(record.fields.as_record()));
                Row::of(&record, engine, &mut description)
            }
            Err(error) => {
                let mut faults = error.diagnostics().iter();
                let Some((position, line)) = faults.find_map(|fault| Some((fault.record()?, fault.line())))
                else {
                    continue;
                };
                Row { position, line, ..Row::default() }
            }
        };
        // A record that was read in spite of an error comes after that error, and takes its place.
        rows.pop_if(|last| last.position == row.position);
        rows.push(row);
        tell(watch, Headway { size: rows.len() * ROW_BYTES, ..Headway::default() })?;
    }
    (0..3).for_each(|order| rank(&mut rows, order));
    Ok(rows)
}

impl Row {
    fn of(record: &Record, engine: &Engine, description: &mut Description) -> Row {
        let reading = engine.reading(record.fields.as_record());
        engine.shared.describer.describe(&reading, record.ordinal(), Wanted::CARD, description);
        let main_entry = description.access_points().find(|point| point.kind() == AccessKind::MainEntry);
        let copies = reading.copies();
        let date = copies.iter().filter_map(Item::day).max().or_else(|| reading.date_entered());
        Row {
            position: record.ordinal(),
            line: record.line(),
            is_readable: true,
            heading: main_entry.map(|point| point.heading().to_owned()).unwrap_or_default(),
            title: title_proper(description),
            year: reading.year().map(|year| String::from_utf8_lossy(&year).into()).unwrap_or_default(),
            call_number: reading.call_number().map(ToString::to_string).unwrap_or_default(),
            libraries: copies
                .iter()
                .chain(reading.holders())
                .map(|copy| copy.library.clone())
                .filter(|code| !code.is_empty())
                .collect(),
            date: date.map(|date| date.to_string()).unwrap_or_default(),
            numbers: numbers(&reading),
            ranks: [0; 3],
            keys: [Order::Heading, Order::Title, Order::CallNumber].map(|order| {
                let mut key = Key::default();
                engine.filer(&reading).1.key(&reading, order, &mut key, &mut Vec::new());
                key.bytes
            }),
        }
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

fn rank(rows: &mut [Row], order: usize) {
    let mut filed: Vec<&mut Row> = rows.iter_mut().collect();
    filed.sort_by(|one, other| one.keys[order].cmp(&other.keys[order]));
    filed.into_iter().enumerate().for_each(|(rank, row)| row.ranks[order] = rank);
}

/// The positions of the records that the request's job takes, and what the job says of its selection.
pub(super) fn selection(request: &Request<'_>, setup: &Setup, watch: Watch<'_>) -> Result<Value, Error> {
    let job = request.job(setup)?;
    let (records, mut course) = (request.readable(&job), Course::new(job.clone()));
    let (mut nowhere, mut positions) = (io::sink(), Vec::new());
    let mut workshop = Workshop::new(&mut nowhere, watch, 0);
    for (position, record) in records {
        course.add(&record, &mut workshop)?;
        if course.progress().records > positions.len() as u64 {
            positions.push(position);
        }
    }
    // Only the warnings about the run as a whole concern the selection.
    workshop.report = Default::default();
    course.give_up(&mut workshop)?;
    Ok(json!({ "positions": positions, "report": workshop.report }))
}
