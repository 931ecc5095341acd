//! The fields that a description is made from, cleaned and in display order.

mod originals;
mod twins;

use std::ops::Deref;

use bumpalo::Bump;
use bumpalo::collections::Vec as List;
use isbd_marc::{Reading, VisibleField};
use isbd_record::{Field, Tag};

use crate::Script;
use crate::rules::{Nature, Rule, Section};
use crate::selection::{Selection, Treatment};
use crate::settings::Scripts;

/// A field with its rule. An 880 has the tag and the rule of the field that it stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    visible: VisibleField<'a>,
    pub rule: &'static Rule,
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
}

impl<'a> Deref for Source<'a> {
    type Target = VisibleField<'a>;

    fn deref(&self) -> &VisibleField<'a> {
        &self.visible
    }
}

impl<'a> Source<'a> {
    pub fn tag(&self) -> Tag {
        self.field.tag
    }

    pub fn is_paired(&self) -> bool {
        self.partner.is_some()
    }

    /// The subject with the library's own words for any term that it replaces.
    pub fn reworded(&self, reading: &'a Reading<'a>) -> Source<'a> {
        let mut source = *self;
        source.visible.field.data =
            reading.reworded(self.position).map_or(self.field.data, |field| field.data);
        source
    }

    /// The value of the indicator that chooses the label.
    pub fn label_indicator(&self) -> u8 {
        self.rule.labelled_by.of(&self.field)
    }
}

/// What a view needs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scope {
    pub last_section: Section,
    /// Whether a title or a number is wanted even if its indicator says that it makes no note.
    pub has_unnoted: bool,
    pub access_points: bool,
    pub scripts: Scripts,
}

/// The sources of one record.
#[derive(Debug)]
pub(crate) struct Sources<'a> {
    list: &'a [Source<'a>],
    /// Where each section starts.
    starts: [usize; Section::LAST as usize + 2],
    pub has_following: bool,
}

impl<'a> Sources<'a> {
    pub fn of(reading: &'a Reading<'a>, selection: &Selection, scope: Scope, arena: &'a Bump) -> Sources<'a> {
        let mut list = List::with_capacity_in(reading.tags().len().min(64), arena);
        let mut has_880 = false;
        for (position, tag) in reading.tags().enumerate() {
            has_880 |= tag == 880;
            let treatment = selection.treatment(tag);
            if treatment.needed_from.is_some_and(|section| section <= scope.last_section)
                && let Some(field) = reading.field(position)
                && let Some(source) = source(reading, field, position, &treatment, scope)
            {
                list.push(source);
            }
        }
        if has_880 && selection.shows_880 {
            originals::add(&mut list, reading, selection, scope);
        }
        // The links and terms of holdings records are no part of the description, and follow the record's own.
        if scope.last_section >= Section::Location {
            for (position, field) in (reading.tags().len()..).zip(reading.holdings_fields()) {
                let treatment = selection.treatment(field.tag);
                list.extend(
                    treatment.needed_from.and_then(|_| source(reading, field, position, &treatment, scope)),
                );
            }
        }
        gather_joined_notes(&mut list);
        let list = in_display_order(&list, arena);
        let has_twins = !has_880 && twins::pair(list);

        let mut starts = [0; _];
        list.iter().for_each(|source| starts[source.rule.section as usize + 1] += 1);
        for section in 1..starts.len() {
            starts[section] += starts[section - 1];
        }
        let has_following = has_twins || has_880 && list.iter().any(|source| source.follows);
        Sources { has_following, list, starts }
    }

    pub fn section(&self, section: Section) -> &[Source<'a>] {
        self.sections(section, section)
    }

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
    let is_displayed = !rule.suppresses(&field) || rule.is_always_in_rows && scope.has_unnoted;
    // The brief view and the labelled view may name an article's host even where it makes no note.
    let is_wanted = is_displayed || scope.access_points && rule.traces(&field) || rule.nature == Nature::Host;
    if !is_wanted {
        return None;
    }
    let coded = treatment.coded.and(rule.omitted).without(treatment.revealed);
    Some(Source {
        visible: VisibleField {
            field,
            position,
            heading: treatment.heading,
            coded,
            hidden: treatment.hidden,
        },
        rule,
        anchor: position,
        script: Script::Regular,
        follows: false,
        partner: None,
        is_displayed,
        is_asked_for: treatment.is_asked_for,
    })
}

/// A source is large, so its place is found by sorting numbers, and it moves only once. Each number has the
/// section, the rank, the anchor and the index of a source, from its highest bits to its lowest.
fn in_display_order<'a>(list: &[Source<'a>], arena: &'a Bump) -> &'a mut [Source<'a>] {
    let place = |(at, source): (usize, &Source<'_>)| {
        let order = u64::from(source.rule.section as u8) << 8 | u64::from(source.rule.rank);
        order << 48 | (source.anchor as u64) << 24 | at as u64
    };
    let places = arena.alloc_slice_fill_iter(list.iter().enumerate().map(place));
    places.sort_unstable();
    arena.alloc_slice_fill_iter(places.iter().map(|place| list[*place as usize & 0xff_ffff]))
}

/// Brings the fields of a joined note together, where the first of them stands.
fn gather_joined_notes(list: &mut [Source<'_>]) {
    let mut firsts: Vec<((Tag, u8), usize)> = Vec::new();
    for source in list.iter_mut().filter(|source| source.rule.is_joined && source.label_indicator() != b'8') {
        let kind = (source.tag(), source.label_indicator());
        match firsts.iter().find(|(known, _)| *known == kind) {
            Some((_, anchor)) => source.anchor = *anchor,
            None => firsts.push((kind, source.anchor)),
        }
    }
}
