//! The record that is being checked, and what has been found in it.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use isbd_describe::Convention;
use isbd_marc::{Definition, Reading};
use isbd_record::{Field, Place, Record, Subfield, Tag};

use crate::messages::{Details, Messages};
use crate::{Checker, Finding, Rule, Rules};

/// The most characters of a record that one finding quotes.
const LONGEST_QUOTATION: usize = 40;

/// ISO 2709 allows a field 9,999 bytes. A longer one is not compared with every other field, which would be slow.
const LONGEST_FIELD: usize = 9999;

/// How many subfields of one field are judged. Some rules compare each with the others, in quadratic time.
pub(crate) const MOST_SUBFIELDS: usize = 1024;

/// How often one record is told that it breaks one rule.
const MOST_REPEATS: usize = 1000;

/// A record under examination.
pub(crate) struct Examination<'a> {
    /// As recorded. Structure is judged here, and text in the `reading`.
    pub record: Record<'a>,
    /// Read for staff, because private fields have rules too.
    pub reading: &'a Reading<'a>,
    pub is_czech: bool,
    /// Whether it is held to the minimal record of the Czech union catalogue.
    pub is_minimal: bool,
    is_excerpt: bool,
    /// Whether a $6 has been met among the fields so far. Few records have one, and a search of its own is slow.
    pub has_links: Cell<bool>,
    /// Read for the public, to tell what may be quoted.
    public: &'a Reading<'a>,
    checker: &'a Checker,
    messages: &'a Messages,
    /// The tags that the record has, in any script.
    tags: TagSet,
    found: RefCell<Vec<Finding>>,
    /// How many of them each rule has.
    repeats: RefCell<BTreeMap<&'static str, usize>>,
}

/// One field that MARC 21 defines. An 880 has the tag that it stands for.
pub(crate) struct CheckedField<'a> {
    pub position: usize,
    /// With its text cleaned.
    pub field: Field<'a>,
    pub definition: &'static Definition,
    pub convention: Option<&'a Convention>,
}

/// A rule, or a few, for the fields with some tags.
pub(crate) type FieldCheck = fn(&Examination<'_>, &CheckedField<'_>);

/// A set of the tags that are numbers.
#[derive(Default)]
pub(crate) struct TagSet([u64; 16]);

impl TagSet {
    /// Adds the tag, and says whether it was there before.
    pub fn insert(&mut self, tag: Tag) -> bool {
        let Some(number) = tag.number() else { return false };
        let was_there = self.has(number);
        self.0[usize::from(number / 64)] |= 1 << (number % 64);
        was_there
    }

    fn has(&self, number: u16) -> bool {
        self.0[usize::from(number / 64)] >> (number % 64) & 1 == 1
    }
}

impl<'a> Examination<'a> {
    pub fn new(
        checker: &'a Checker,
        record: Record<'a>,
        [reading, public]: &'a [Reading<'a>; 2],
        rules: Rules,
        language: &str,
    ) -> Examination<'a> {
        let mut tags = TagSet::default();
        for tag in reading.tags() {
            tags.insert(tag);
        }
        if tags.has(880) {
            for original in reading.originals() {
                tags.insert(original.tag);
            }
        }
        let messages = Messages::of(language);
        Examination {
            record,
            reading,
            is_czech: match rules {
                Rules::Auto => public.cataloguing_language() == Some("cze"),
                _ => rules != Rules::Marc21,
            },
            is_minimal: rules == Rules::CzechMinimal,
            is_excerpt: record.is_excerpt(),
            has_links: Cell::new(false),
            public,
            checker,
            messages,
            tags,
            found: RefCell::default(),
            repeats: RefCell::default(),
        }
    }

    /// Whether the record has a field with any of these tags.
    pub fn has(&self, tags: &[u16]) -> bool {
        tags.iter().any(|tag| self.tags.has(*tag))
    }

    /// The first field with this tag among those that lead the record. Every title asks for it, so a
    /// search of all fields would take quadratic time.
    pub fn leading(&self, tag: u16) -> Option<Field<'a>> {
        let position = self.leading_position(tag)?;
        if self.record.field(position)?.data.len() > LONGEST_FIELD {
            None
        } else {
            self.reading.field(position)
        }
    }

    /// The position of that field.
    pub fn leading_position(&self, tag: u16) -> Option<usize> {
        self.reading.tags().take(256).position(|own| own == tag)
    }

    /// Whether this is meant as a whole record, and may be blamed for the fields that it lacks.
    pub fn is_whole(&self) -> bool {
        self.is_minimal || !self.is_excerpt || self.has(&[245]) && self.has(&[260, 264])
    }

    /// Whether a field that lacks its companion is to blame. Whoever typed the title has typed the companion too.
    pub fn is_more_than_an_excerpt(&self) -> bool {
        self.has(&[245]) || self.is_whole()
    }

    /// Whether a system's exporter writes this subfield into the field.
    pub fn is_exported(&self, field: &Field<'_>, code: u8) -> bool {
        self.reading.exported_subfields(field).has(code)
    }

    /// Reports a breach in the field at this position.
    pub fn report(&self, rule: Rule, position: usize, details: Details<'_>) {
        self.report_case(rule, "", Some(position), details);
    }

    /// Reports one case of a rule that has several messages. Without a position, it is about the whole record.
    pub fn report_case(&self, rule: Rule, case: &str, position: Option<usize>, details: Details<'_>) {
        let repeats =
            *self.repeats.borrow_mut().entry(rule.code).and_modify(|count| *count += 1).or_insert(1);
        if repeats > MOST_REPEATS || self.checker.is_off(rule.code) {
            return;
        }
        let recorded = position.and_then(|position| self.record.field(position)).map(|field| field.tag);
        let meant = position.and_then(|position| self.reading.recorded(position)).map(|field| field.tag);
        let tag = meant.or(recorded).unwrap_or(Tag::new(0));
        let line = position.and_then(|position| self.record.line(position));
        let place = Place { tag: recorded, position, line, ..Place::default() };
        let finding = Finding::of_rule(rule, case, place, self.messages, &[details, &[("tag", &tag)]]);
        self.found.borrow_mut().push(finding);
    }

    /// Text of the field at this position, fit for a finding. Findings get passed round, so what the public may
    /// not see is never quoted, whatever the profile.
    pub fn quote(&self, position: usize, text: &str) -> String {
        if !self.public.field(position).is_some_and(|field| field.data.contains(text)) {
            return "…".to_owned();
        }
        let mut characters =
            text.chars().map(|character| if character.is_control() { ' ' } else { character });
        let mut quotation: String = characters.by_ref().take(LONGEST_QUOTATION).collect();
        quotation.extend(characters.next().map(|_| '…'));
        quotation
    }

    /// The same for text of any field with one of these tags.
    pub fn quote_from(&self, tags: &[u16], text: &str) -> String {
        let mut positions = tags.iter().flat_map(|tag| self.public.positions(*tag));
        let has_text =
            |position: &usize| self.public.field(*position).is_some_and(|it| it.data.contains(text));
        self.quote(positions.find(has_text).unwrap_or(usize::MAX), text)
    }

    /// The findings in the order of their fields.
    pub fn into_findings(self) -> Vec<Finding> {
        let mut found = self.found.into_inner();
        found.sort_by_key(|finding| finding.place.position);
        found
    }
}

impl<'a> CheckedField<'a> {
    /// The subfields that hold the field's own text, trimmed: those with a small letter that are not empty.
    pub fn texts(&self) -> impl Iterator<Item = Subfield<'a>> + Clone + use<'a> {
        let lettered =
            self.field.subfields().take(MOST_SUBFIELDS).filter(|subfield| subfield.code.is_ascii_lowercase());
        lettered.map(|it| Subfield { value: it.value.trim_ascii(), ..it }).filter(|it| !it.value.is_empty())
    }

    /// Each of those but the first, after the one before it.
    pub fn pairs(&self) -> impl Iterator<Item = (Subfield<'a>, Subfield<'a>)> + use<'a> {
        let mut previous = None;
        self.texts().filter_map(move |subfield| Some((previous.replace(subfield)?, subfield)))
    }

    /// Whether the field has a subfield with any of these codes.
    pub fn has(&self, codes: &[u8]) -> bool {
        self.field.subfields().any(|subfield| codes.contains(&subfield.code))
    }
}
