//! The fields that a description is made from, cleaned and in display order.

mod originals;
mod twins;

use isbd_marc::text::any_pair;
use isbd_marc::{Entry, Heading, Reading};
use isbd_record::{DELIMITER, Field, Subfield, Tag};

use crate::rules::{Codes, Nature, Rule, Section};
use crate::selection::{Selection, Treatment};
use crate::settings::Scripts;
use crate::{Script, View};

/// A field with its rule. An 880 has the tag and the rule of the field that it stands for.
#[derive(Clone, Debug)]
pub(crate) struct Source<'a> {
    pub tag: Tag,
    pub ind1: u8,
    pub ind2: u8,
    data: &'a str,
    pub heading: Option<&'static Heading>,
    pub rule: &'static Rule,
    /// Its place in the record.
    pub position: usize,
    /// The position that it is ordered by: its partner's, or that of the first field of its note.
    anchor: usize,
    pub script: Script,
    /// It belongs in the paragraph that follows the romanised one.
    pub follows: bool,
    /// The position of the field that it repeats, where that is shown too.
    pub partner: Option<usize>,
    /// False where only its access point is wanted.
    pub is_displayed: bool,
    pub is_asked_for: bool,
    /// The subfields that are passed over as if they were not there.
    pub coded: Codes,
    /// The subfields that are left out, with their marks.
    pub hidden: Codes,
}

impl<'a> Source<'a> {
    #[inline]
    pub fn field(&self) -> Field<'a> {
        Field { tag: self.tag, ind1: self.ind1, ind2: self.ind2, data: self.data }
    }

    #[inline]
    pub fn is_paired(&self) -> bool {
        self.partner.is_some()
    }

    /// The subfield with relator terms.
    #[inline]
    pub fn roles(&self) -> Codes {
        Codes::of(self.heading.and_then(|heading| heading.role).as_slice())
    }

    /// The entry that the field makes in a catalogue.
    #[inline]
    pub fn entry(&self) -> Option<Entry> {
        self.heading?.entry
    }

    #[inline]
    pub fn is_name(&self) -> bool {
        self.heading.is_some_and(Heading::is_name)
    }

    #[inline]
    pub fn is_personal_name(&self) -> bool {
        self.heading.is_some_and(|heading| heading.is_personal_name(&self.field()))
    }

    /// The subject with the library's own words for any term that it replaces.
    #[inline]
    pub fn reworded(&self, reading: &'a Reading<'a>) -> Source<'a> {
        Source { data: reading.reworded(self.position).map_or(self.data, |field| field.data), ..*self }
    }

    /// The subfields that are shown as text.
    pub fn texts(&self) -> impl Iterator<Item = Subfield<'a>> + Clone + use<'a> {
        let unshown = self.coded.and(self.hidden);
        self.field().subfields().filter(move |subfield| !unshown.has(subfield.code))
    }

    /// The first subfield with this code that has text and is not hidden.
    #[inline(never)]
    pub fn get(&self, code: u8) -> Option<&'a str> {
        // Most fields lack the subfield that is asked for, which is quicker to see than to split them.
        let is_code = |byte: u8, next: u8| (byte == DELIMITER as u8) & (next == code);
        if any_pair(self.data.as_bytes(), is_code) { self.all(code).next() } else { None }
    }

    #[inline]
    pub fn all(&self, code: u8) -> impl Iterator<Item = &'a str> + use<'a> {
        let is_shown = !self.hidden.has(code);
        let wanted = self.field().subfields().filter(move |found| found.code == code && is_shown);
        wanted.map(|subfield| subfield.value.trim_ascii()).filter(|value| !value.is_empty())
    }

    /// The value of the indicator that chooses the label.
    #[inline]
    pub fn label_indicator(&self) -> u8 {
        self.rule.labelled_by.of(&self.field())
    }
}

/// What a view needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    pub last_section: Section,
    pub view: View,
    pub access_points: bool,
    pub scripts: Scripts,
}

/// The sources of one record.
#[derive(Debug)]
pub(crate) struct Sources<'a> {
    list: Vec<Source<'a>>,
    /// Where each section starts.
    starts: [usize; Section::LAST as usize + 2],
    pub has_following: bool,
}

impl<'a> Sources<'a> {
    pub fn of(reading: &'a Reading<'a>, selection: &Selection, scope: Scope) -> Sources<'a> {
        let mut list = Vec::with_capacity(reading.tags().len().min(64));
        let mut has_880 = false;
        for (position, tag) in reading.tags().enumerate() {
            has_880 |= tag == 880;
            if selection.is_within(tag, scope.last_section)
                && let Some(field) = reading.field(position)
                && let Some(source) = source(reading, field, position, &selection.treatment(tag), scope)
            {
                list.push(source);
            }
        }
        if has_880 && selection.shows_880 {
            originals::add(&mut list, reading, selection, scope);
        }
        gather_joined_notes(&mut list);
        let mut list = in_display_order(list);
        let has_twins = !has_880 && twins::pair(&mut list);

        let mut starts = [0; _];
        list.iter().for_each(|source| starts[source.rule.section as usize + 1] += 1);
        for section in 1..starts.len() {
            starts[section] += starts[section - 1];
        }
        let has_following = has_twins || has_880 && list.iter().any(|source| source.follows);
        Sources { has_following, list, starts }
    }

    #[inline]
    pub fn section(&self, section: Section) -> &[Source<'a>] {
        self.sections(section, section)
    }

    #[inline]
    pub fn sections(&self, first: Section, last: Section) -> &[Source<'a>] {
        &self.list[self.starts[first as usize]..self.starts[last as usize + 1]]
    }
}

#[inline(always)]
fn source<'a>(
    reading: &Reading<'_>,
    field: Field<'a>,
    position: usize,
    treatment: &Treatment,
    scope: Scope,
) -> Option<Source<'a>> {
    let rule = treatment.rule(&field, reading)?;
    let is_displayed = !rule.suppresses(&field) || rule.is_always_on_page && scope.view == View::Labelled;
    // The brief view and the page may name an article's host even where it makes no note.
    let is_wanted =
        (is_displayed || scope.access_points && rule.traces(&field) || rule.nature == Nature::Host)
            && !is_coded_reproduction(&field);
    if !is_wanted {
        return None;
    }
    Some(Source {
        tag: field.tag,
        ind1: field.ind1,
        ind2: field.ind2,
        data: field.data,
        heading: treatment.heading,
        rule,
        position,
        anchor: position,
        script: Script::Regular,
        follows: false,
        partner: None,
        is_displayed,
        is_asked_for: treatment.is_asked_for,
        coded: treatment.coded.and(rule.omitted).without(treatment.revealed),
        hidden: treatment.hidden,
    })
}

/// A source is large, so its place is found by sorting numbers, and it moves only once.
#[inline]
fn in_display_order(list: Vec<Source<'_>>) -> Vec<Source<'_>> {
    let place = |(at, source): (u64, &Source<'_>)| {
        (source.rule.section as u64) << 56
            | u64::from(source.rule.rank) << 48
            | (source.anchor as u64) << 24
            | at
    };
    let mut places: Vec<u64> = (0..).zip(&list).map(place).collect();
    places.sort_unstable();
    places.iter().map(|place| list[*place as usize & 0xff_ffff].clone()).collect()
}

/// OCLC's 539 repeats 533 in one-letter codes. It is no note.
#[inline]
fn is_coded_reproduction(field: &Field<'_>) -> bool {
    field.tag == 539 && field.get(b'a').is_some_and(|date_type| date_type.len() == 1)
}

/// Brings the fields of a joined note together, where the first of them stands.
#[inline]
fn gather_joined_notes(list: &mut [Source<'_>]) {
    let mut firsts: Vec<((Tag, u8), usize)> = Vec::new();
    for source in list.iter_mut().filter(|source| source.rule.is_joined && source.label_indicator() != b'8') {
        let kind = (source.tag, source.label_indicator());
        match firsts.iter().find(|(known, _)| *known == kind) {
            Some((_, anchor)) => source.anchor = *anchor,
            None => firsts.push((kind, source.anchor)),
        }
    }
}
