//! What only a whole run shows: records that share a number, and faults that run through an input.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use isbd_marc::Reading;
use isbd_record::{Place, Record, Tag};

use crate::examination::MOST_SUBFIELDS;
use crate::messages::{Messages, fill};
use crate::rules::*;
use crate::{Checker, Finding};

/// How many numbers a run remembers. They fill a table of 36 MB.
const MOST_NUMBERS: usize = 1_800_000;

/// How often a [habit](Finding::is_habit) is listed for one tag in one input.
const MOST_LISTED: u32 = 3;

/// A record's place and its control numbers (001 and 035).
#[derive(Debug)]
pub struct Identity {
    place: Place,
    numbers: Vec<Number>,
}

#[derive(Debug)]
struct Number {
    /// Of the tag, the organisation and the number.
    hash: u64,
    tag: Tag,
    position: usize,
    line: Option<u64>,
}

impl Identity {
    pub(crate) fn new(record: Record<'_>, public: &Reading<'_>, start: &Place) -> Identity {
        // The notice of a deletion has the numbers of the record that it deletes.
        let is_deleted = record.leader().0[5] == b'd';
        let positions = public.positions(1).take(1).chain(public.positions(35)).filter(|_| !is_deleted);
        let numbers = positions.take(MOST_SUBFIELDS).filter_map(|position| {
            let field = record.field(position)?;
            let (organisation, number) = match field.tag.is_control() {
                true => (record.control_field(Tag::new(3)).unwrap_or_default(), field.data.trim()),
                false => system_number(field.get(b'a')?)?,
            };
            let mut hasher = DefaultHasher::new();
            (field.tag.bytes(), organisation, number).hash(&mut hasher);
            (!number.is_empty()).then(|| Number {
                hash: hasher.finish(),
                tag: field.tag,
                position,
                line: record.line(position),
            })
        });
        let mut place = start.clone();
        place.set_id(public.recorded_id().as_deref());
        Identity { place, numbers: numbers.collect() }
    }
}

/// The organisation and the number in 035 $a. Text without a digit is a label that many records share.
fn system_number(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let (organisation, number) =
        text.strip_prefix('(').and_then(|it| it.split_once(')')).unwrap_or(("", text));
    // OCLC's numbers are the same with and without their prefixes and leading zeros.
    let is_padding =
        |it: char| it == ' ' || organisation == "OCoLC" && (it == '0' || it.is_ascii_alphabetic());
    let number = number.trim_start_matches(is_padding);
    number.contains(|it: char| matches!(it, '1'..='9')).then_some((organisation, number))
}

/// Completes the findings of a run's records, which it must be given in input order.
#[derive(Debug)]
pub struct RunChecker {
    /// By the hash of a number, the index of the input and the ordinal of the first record that had it.
    numbers: HashMap<u64, (u32, u32)>,
    capacity: usize,
    is_full: bool,
    /// The file, and the member of an archive, that the last record came from.
    input: (String, Option<String>),
    /// The names of the earlier inputs that have numbers in the table.
    earlier_inputs: Vec<String>,
    has_numbers_of_input: bool,
    /// How often the input has had each habit in each field.
    habits: HashMap<(&'static str, Option<[u8; 3]>), u32>,
}

impl Default for RunChecker {
    fn default() -> RunChecker {
        RunChecker::remembering(MOST_NUMBERS)
    }
}

impl RunChecker {
    /// One that remembers at most so many numbers.
    pub fn remembering(capacity: usize) -> RunChecker {
        RunChecker {
            numbers: HashMap::new(),
            capacity,
            is_full: false,
            input: Default::default(),
            earlier_inputs: Vec::new(),
            has_numbers_of_input: false,
            habits: HashMap::new(),
        }
    }

    /// Adds to the findings of the next record what it shares with an earlier one, and drops those that the input
    /// has had often enough.
    pub fn complete(
        &mut self,
        checker: &Checker,
        file: &str,
        record: &Identity,
        findings: &mut Vec<Finding>,
        language: &str,
    ) {
        let messages = Messages::of(language);
        self.enter(file, record.place.member.as_deref());
        if !checker.settings.list_all {
            findings.retain_mut(|finding| self.lists(finding, messages));
        }
        if checker.is_off(DUPLICATE_NUMBER.code) {
            return;
        }
        if let Some(finding) = self.duplicate(record, messages) {
            let after = findings.iter().rposition(|other| other.place.position <= finding.place.position);
            findings.insert(after.map_or(0, |index| index + 1), finding);
        }
        if !self.remember(record) && !checker.is_off(TOO_MANY_NUMBERS.code) {
            let details = [("count", &self.capacity as _)];
            findings.push(Finding::of_rule(
                TOO_MANY_NUMBERS,
                "",
                record.place.clone(),
                messages,
                &[&details],
            ));
        }
    }

    fn enter(&mut self, file: &str, member: Option<&str>) {
        if (self.input.0.as_str(), self.input.1.as_deref()) == (file, member) {
            return;
        }
        let (file, member) = std::mem::replace(&mut self.input, (file.to_owned(), member.map(str::to_owned)));
        if std::mem::take(&mut self.has_numbers_of_input) {
            let names = [Some(file), member].into_iter().flatten().filter(|name| !name.is_empty());
            self.earlier_inputs.push(names.collect::<Vec<_>>().join(", "));
        }
        self.habits.clear();
    }

    /// Whether a finding is to be listed. The last of its kind that is gets a word about the others.
    fn lists(&mut self, finding: &mut Finding, messages: &Messages) -> bool {
        if !finding.is_habit {
            return true;
        }
        let count = self.habits.entry((finding.code, finding.place.tag.map(|tag| tag.bytes()))).or_default();
        *count = count.saturating_add(1);
        if *count == MOST_LISTED {
            finding.cause = fill(messages.word("last-listed"), &[&[("cause", &finding.cause)]]);
        }
        *count <= MOST_LISTED
    }

    /// One shared number is enough to find the other record by.
    fn duplicate(&self, record: &Identity, messages: &Messages) -> Option<Finding> {
        let (number, (input, ordinal)) =
            record.numbers.iter().find_map(|number| Some((number, *self.numbers.get(&number.hash)?)))?;
        let (case, name) =
            self.earlier_inputs.get(input as usize).map_or(("", ""), |name| ("elsewhere", name));
        let place = Place {
            tag: Some(number.tag),
            position: Some(number.position),
            line: number.line.or(record.place.line),
            ..record.place.clone()
        };
        let details = [("tag", &number.tag as _), ("n", &ordinal as _), ("file", &name as _)];
        Some(Finding::of_rule(DUPLICATE_NUMBER, case, place, messages, &[&details]))
    }

    /// False for the first record whose numbers find no room.
    fn remember(&mut self, record: &Identity) -> bool {
        if self.is_full || self.numbers.len() + record.numbers.len() > self.capacity {
            return std::mem::replace(&mut self.is_full, true);
        }
        let narrow = |number: u64| u32::try_from(number).unwrap_or(u32::MAX);
        let first = (narrow(self.earlier_inputs.len() as u64), narrow(record.place.record.unwrap_or(1)));
        let before = self.numbers.len();
        for number in &record.numbers {
            self.numbers.entry(number.hash).or_insert(first);
        }
        self.has_numbers_of_input |= self.numbers.len() > before;
        true
    }
}
