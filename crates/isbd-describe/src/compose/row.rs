//! The rows of the labelled view.

use std::slice;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Context, Draft, List, repeats, roles};
use crate::punctuation::{Ending, Mark, Piece, strip_typed};
use crate::rules::{Brackets, Caption, Codes};
use crate::sources::Source;
use crate::{AreaKind, Description, ParagraphKind};

/// The subfield of a name that says where its bearer works.
pub(super) const AFFILIATION: Codes = Codes::of(b"u");

/// The subfields that are parts of a name.
const NAME: Codes = Codes::of(b"abcdnq");

/// One value under its caption.
#[derive(Debug)]
pub(super) struct Row<'a> {
    pub name: Caption,
    /// The words of that name, unless the value has a label to take their place.
    pub caption: &'a str,
    pub area: Draft<'a>,
    /// The fields that give roles to its heading.
    pub role_sources: Vec<&'a Source<'a>>,
    /// The field that gives it an affiliation.
    pub affiliated: Option<&'a Source<'a>>,
}

impl<'a> Row<'a> {
    #[inline(always)]
    pub fn new(context: &Context<'a>, name: Caption, mut area: Draft<'a>) -> Row<'a> {
        let caption = match std::mem::take(&mut area.label) {
            "" => context.labels.caption(name),
            label => label.trim_end_matches([':', ' ']),
        };
        Row { name, caption, area, role_sources: Vec::new(), affiliated: None }
    }

    /// The row of a field, under its label if it has one. The caption does what brackets do in the ISBD view.
    #[inline(always)]
    pub fn of_field(
        context: &Context<'a>,
        source: &Source<'a>,
        name: Caption,
        mut area: Draft<'a>,
    ) -> Row<'a> {
        if let Some(brackets) = source.rule.brackets {
            strip_typed(&mut area.pieces, brackets);
        }
        area.label = context.label(source);
        Row::new(context, name, area)
    }

    /// The row with the roles that this field gives to its heading.
    pub fn with_roles(mut self, source: &'a Source<'a>) -> Row<'a> {
        self.role_sources.extend(source.has_roles().then_some(source));
        self
    }

    /// Takes over the roles of a row that says the same.
    fn absorbs(&mut self, other: &Row<'a>) -> bool {
        let affiliation = |row: &Row<'a>| row.affiliated.and_then(|source| source.get(b'u'));
        let is_repeat = self.area.says_same_as(&other.area) && affiliation(self) == affiliation(other);
        if is_repeat {
            self.role_sources.extend(&other.role_sources);
        }
        is_repeat
    }

    /// Roles stand where they are recorded, so that they do not seem to be those of a date or a work after them.
    /// They never part a name.
    fn pieces_before_roles(&self) -> usize {
        let pieces = &self.area.pieces;
        let Some(source) = self.role_sources.first() else { return pieces.len() };
        let roles = source.role_codes().and(Codes::of(b"4"));
        let earlier = source.field.subfields().take_while(|subfield| !roles.has(subfield.code));
        let unshown = source.coded.and(source.hidden).and(AFFILIATION);
        let recorded = earlier.filter(|subfield| !unshown.has(subfield.code)).count().clamp(1, pieces.len());
        recorded + pieces[recorded..].iter().take_while(|piece| NAME.has(piece.code)).count()
    }

    fn write(&mut self, context: &Context<'a>, out: &mut Description) {
        if self.area.is_empty() || self.role_sources.is_empty() && self.affiliated.is_none() {
            return context.write(ParagraphKind::Row, self.caption, slice::from_mut(&mut self.area), out);
        }
        let affiliation = self.affiliated.map(|source| {
            let pieces = context.read(source, Codes::ALL.without(AFFILIATION), Ending::Trimmed);
            let bare = context.list(pieces.iter().map(|piece| Piece { opening: "", closing: "", ..*piece }));
            let mut area =
                Draft { mark: Some(Mark::Space), ..Draft::new(AreaKind::Affiliation, source.tag(), bare) };
            area.enclose(Some(Brackets::Round));
            area
        });
        let (mut name, mut rest) = (self.area.clone(), self.area.clone());
        rest.pieces = name.pieces.split_off(self.pieces_before_roles());
        if let Some(first) = rest.pieces.first_mut() {
            // A space alone was only right after an open date.
            let mark = std::mem::replace(&mut first.mark, Mark::None);
            rest.mark =
                Some(if mark == Mark::Space && first.opening.is_empty() { first.step.mark } else { mark });
            rest.is_personal_name = false;
        }
        let mut areas = context.list([name, roles::area(context, self.area.tag, &self.role_sources)]);
        areas.extend(affiliation.into_iter().chain([rest]));
        context.write(ParagraphKind::Row, self.caption, &mut areas, out);
    }
}

/// Merges the rows of one name that say the same, whatever their captions.
pub(super) fn merge_by_name<'a>(context: &Context<'a>, rows: &mut [Row<'a>]) {
    repeats::merge(
        context,
        rows,
        |row| &mut row.area,
        |one, other| one.name == other.name && one.absorbs(other),
    );
}

/// Merges the rows that say the same, whatever their names.
pub(super) fn merge_all<'a>(context: &Context<'a>, rows: &mut [Row<'a>]) {
    repeats::merge(context, rows, |row| &mut row.area, Row::absorbs);
}

/// Writes the rows with one caption together, where the first of them stands. Those that say the same become one.
pub(super) fn write_all<'a>(context: &Context<'a>, rows: &mut [Row<'a>], out: &mut Description) {
    let mut groups = FxHashMap::with_capacity_and_hasher(rows.len(), FxBuildHasher);
    let mut grouped: List<'_, (usize, &mut Row<'a>)> = context.list_for(rows.len());
    for (at, row) in rows.iter_mut().filter(|row| !row.area.is_empty()).enumerate() {
        let above = grouped.last().filter(|(_, above)| above.caption == row.caption).map(|(group, _)| *group);
        grouped.push((above.unwrap_or_else(|| *groups.entry(row.caption).or_insert(at)), row));
    }
    grouped.sort_by_key(|(group, _)| *group);
    for group in grouped.chunk_by_mut(|(one, _), (next, _)| one == next) {
        repeats::merge(context, group, |(_, row)| &mut row.area, |(_, one), (_, other)| one.absorbs(other));
        group.iter_mut().for_each(|(_, row)| row.write(context, out));
    }
}
