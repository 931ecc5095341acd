//! A page of outlines, to print on plain paper and hold against the stock.

use std::sync::Arc;

use isbd_typeset::{ASCENT, Fonts, HanForms, Line, Rectangle, Shaper, StyledText};

use super::{Document, SheetLayout, Unit, UnitGroup};
use crate::{CardFormat, Finished, line_rules};

/// The size of a unit's number, in millimetres.
const NUMBER_SIZE: f32 = 3.5;

/// One page with the outline of each unit, and in its middle the number by which units are skipped.
pub fn test_sheet(layout: SheetLayout, format: CardFormat) -> Finished {
    let [width, height] = layout.unit;
    let outlines = layout.places.iter().map(|&[left, top]| Rectangle { left, top, width, height }).collect();
    let fonts = Fonts::embedded();
    let mut typesetter = line_rules::typesetter(Shaper::default(), &fonts, HanForms::default());
    let units = (1..=layout.places.len()).map(|number| {
        let shaped = Arc::new(typesetter.whole(&StyledText::plain(&number.to_string()), NUMBER_SIZE));
        let (left, top) = ((width - shaped.width()) / 2.0, (height - NUMBER_SIZE) / 2.0);
        Unit::of(vec![Line { left, baseline: top + ASCENT * NUMBER_SIZE, shaped }])
    });
    let group = UnitGroup::new("und", "isbd", units.collect());
    let mut document = Document::on(SheetLayout { outlines, skipped: 0, ..layout }, &fonts, format);
    document.add(&group);
    document.finish()
}
