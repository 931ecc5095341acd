//! A field that names a place, with the copies and statements that belong to it.

use isbd_record::{Field, Tag};

use super::layout::Layout;
use super::limits::{Allowance, Excess};
use super::{Item, Material, Statement};
use crate::{CallNumber, Reading};

#[derive(Debug, Default)]
pub(super) struct Place {
    /// The place itself, which is also the one copy there unless `pieces` lists them.
    pub item: Item,
    pub pieces: Vec<Item>,
    pub statements: Vec<Statement>,
    /// Whether the field is not a copy itself, because it only has statements or other fields list its copies.
    pub is_heading: bool,
}

impl Item {
    /// Adds what the field at this position says by its usual layout, as the profile amends it.
    pub(super) fn read(
        &mut self,
        reading: &Reading<'_>,
        position: usize,
        field: &Field<'_>,
        usual: Layout<'_>,
    ) {
        let settings = &reading.settings.copies;
        let layout = settings.amend(field.tag, usual);
        layout.read(field, self);
        let recorded = reading.record.field(position).unwrap_or(*field);
        self.read_statuses([&recorded, field], layout.statuses, settings);
        self.call_number = CallNumber::read(field, layout.call_number).or(self.call_number.take());
        self.position = Some(position);
    }
}

impl Place {
    /// The place in the field at this position.
    pub fn read(reading: &Reading<'_>, position: usize, field: &Field<'_>, usual: Layout<'_>) -> Place {
        let mut item = Item { tag: Some(field.tag), ..Item::default() };
        item.read(reading, position, field, usual);
        item.call_number = reading.named_call_number_in(field).or(item.call_number);
        Place { item, ..Place::default() }
    }

    /// Whether it says nothing that the audience may see.
    pub fn is_blank(&self) -> bool {
        self.item.facts().next().is_none() && self.pieces.is_empty() && self.statements.is_empty()
    }

    /// The place and its pieces.
    pub fn items(&mut self) -> impl Iterator<Item = &mut Item> {
        [&mut self.item].into_iter().chain(&mut self.pieces)
    }

    /// Adds a statement of holdings, unless it says nothing.
    pub fn state(&mut self, statement: Statement, allowance: &mut Allowance) -> Result<(), Excess> {
        let Statement { extent, runs, note, staff_note, .. } = &statement;
        if !runs.is_empty() || [extent, note, staff_note].iter().any(|text| !text.is_empty()) {
            let (library, location) = (self.item.library.clone(), self.item.location.clone());
            allowance.repeat(library.len() + location.len())?;
            self.statements.push(Statement { library, location, ..statement });
        }
        Ok(())
    }
}

impl Statement {
    /// One that does not say anything yet.
    pub(super) fn new(tag: Tag) -> Statement {
        let material = match tag.number() {
            Some(864 | 867) => Material::Supplements,
            Some(865 | 868) => Material::Indexes,
            _ => Material::Basic,
        };
        let [library, location, extent, note, staff_note] = Default::default();
        Statement { tag, material, library, location, extent, runs: Vec::new(), note, staff_note }
    }
}
