//! A list of control numbers, ISBNs and barcodes, as a scanner or a spreadsheet saves it.

use std::collections::{BTreeSet, HashMap};

use isbd_marc::{Reading, isbn13};

use super::mangled::{Scientific, is_digits, restored};

const CELL_SEPARATORS: [char; 3] = [',', ';', '\t'];

/// How much of an id a warning quotes.
const QUOTED: usize = 60;

/// An id of the list that fits a number of a record or a copy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hit {
    /// Its position in the list.
    pub id: usize,
    /// False where it fits only if a spreadsheet has dropped its leading zeros.
    pub is_exact: bool,
}

#[derive(Debug, Default)]
pub(super) struct Ids {
    /// Each id as it is written, with its line.
    listed: Vec<(usize, String)>,
    /// The positions in that list, by each [form](comparable) that a control number or a barcode may have.
    numbers: HashMap<String, Vec<usize>>,
    /// The ids by the ISBN that each may be.
    isbns: HashMap<String, Vec<Hit>>,
}

impl Ids {
    pub fn parse(list: &[u8]) -> Result<Ids, &'static str> {
        let text = crate::reader::utf_16(list).unwrap_or_else(|| String::from_utf8_lossy(list).into_owned());
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        if text.contains(['\0', '\u{3}']) {
            return Err("the list of ids is not text");
        }
        let lines = (1..).zip(text.split(['\n', '\r'])).filter(|(_, line)| !line.trim().is_empty());
        // In a table the ids are the first column. A single row, as in an address, is all ids.
        let cells_per_line = if lines.clone().count() == 1 { usize::MAX } else { 1 };
        let mut ids = Ids::default();
        for (number, line) in lines {
            cells(line)
                .filter(|cell| !cell.is_empty())
                .take(cells_per_line)
                .for_each(|id| ids.add(number, id));
        }
        if ids.listed.is_empty() { Err("the list of ids is empty") } else { Ok(ids) }
    }

    fn add(&mut self, line: usize, id: &str) {
        let (position, number) = (self.listed.len(), comparable(id));
        let is_known = |&earlier: &usize| comparable(&self.listed[earlier].1) == number;
        if self.numbers.get(&number).is_some_and(|positions| positions.iter().any(is_known)) {
            return;
        }
        self.listed.push((line, id.to_owned()));
        let bare = &restored(&number);
        // A spreadsheet drops the zeros that an ISBN of ten digits starts with.
        let padded = if bare.len() < 7 { bare.to_owned() } else { format!("{bare:0>10}") };
        if let Some(isbn) = isbn13(&padded) {
            self.isbns.entry(isbn).or_default().push(Hit { id: position, is_exact: padded == *bare });
        }
        for form in BTreeSet::from([bare, &number]) {
            self.numbers.entry(form.to_owned()).or_default().push(position);
        }
    }

    /// The ids that name a record as a whole.
    pub fn of_record(&self, reading: &Reading<'_>) -> Vec<Hit> {
        let by_isbn = reading.isbns().filter_map(|isbn| self.isbns.get(&isbn)).flatten().copied();
        reading.control_numbers().flat_map(|number| self.of_number(&number)).chain(by_isbn).collect()
    }

    /// The ids that are this control number or barcode, be it without its leading zeros.
    pub fn of_number<'a>(&'a self, recorded: &str) -> impl Iterator<Item = Hit> + use<'a> {
        let number = comparable(recorded);
        let short = Some(number.trim_start_matches('0')).filter(|short| is_digits(short) && *short != number);
        let found = [(Some(number.as_str()), true), (short, false)].map(|(form, is_exact)| {
            let positions = form.and_then(|form| self.numbers.get(form)).into_iter().flatten();
            positions.map(move |&id| Hit { id, is_exact })
        });
        found.into_iter().flatten()
    }

    pub fn count(&self) -> usize {
        self.listed.len()
    }

    /// The id at this position, and where it stands, for a warning.
    pub fn quoted(&self, position: usize) -> String {
        let (line, id) = &self.listed[position];
        format!(
            "`{}`, from line {line} of the ids",
            id.chars().take(QUOTED).collect::<String>().escape_debug()
        )
    }

    /// Whether the id at this position has lost its last digits.
    pub fn is_rounded(&self, position: usize) -> bool {
        Scientific::opening(&self.listed[position].1).is_some_and(|number| number.digits().is_none())
    }
}

/// The cells of a row, without the quotes, `="…"` or `'` with which a spreadsheet keeps a number as text.
fn cells(line: &str) -> impl Iterator<Item = &str> {
    // `9,78031E+12` is one number with a decimal comma.
    let (mut is_quoted, has_decimal) = (false, Scientific::opening(line).is_some_and(|it| it.point == ','));
    let ends_cell = move |c: char| {
        is_quoted ^= c == '"';
        CELL_SEPARATORS.contains(&c) && !is_quoted && !(c == ',' && has_decimal)
    };
    line.split(ends_cell).map(|cell| cell.trim_matches(|c: char| c.is_whitespace() || "\"'=".contains(c)))
}

/// Neither case nor spaces tell two ids apart.
fn comparable(id: &str) -> String {
    id.chars().filter(|c| !c.is_whitespace() && !c.is_control()).flat_map(char::to_uppercase).collect()
}
