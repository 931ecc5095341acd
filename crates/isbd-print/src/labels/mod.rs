//! Spine labels and pocket labels: one group for each copy.

mod elements;
mod fit;
mod pocket;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use isbd_describe::{Describer, Description};
use isbd_marc::{CallNumber, Item, Reading};
use isbd_record::{Diagnostic, Fault, Severity};
use isbd_typeset::{ASCENT, Fonts, HanForms, Line, MILLIMETRES_PER_POINT, ShapedLine, Shaper};

use crate::settings::SpineLabelSettings;
use crate::sheets::{Unit, UnitGroup};
use crate::{line_rules, missing_glyphs};

static ILLEGIBLE_LABEL: Fault = Fault {
    code: "illegible-label",
    severity: Severity::Warning,
    remedy: "print this copy on a larger stock, or shorten its call number",
};

static UNNUMBERED_COPY: Fault = Fault {
    code: "unnumbered-copy",
    severity: Severity::Warning,
    remedy: "give the copy a call number, or write one on its label",
};

/// The smallest type that can be read from the aisle, in millimetres.
const LEGIBLE: f32 = 6.0 * MILLIMETRES_PER_POINT;

/// The distance between lines, as a multiple of the type size.
const LEADING: f32 = 1.12;

/// Lays out the labels of copies.
#[derive(Clone, Copy, Debug)]
pub struct LabelMaker<'a> {
    /// The profile's choices.
    pub settings: &'a SpineLabelSettings,
    /// The width and height of a label.
    pub size: [f32; 2],
    /// Whether a pocket label follows each spine label.
    pub has_pocket: bool,
    /// The fonts, which the [`Document`](crate::Document) must be given too.
    pub fonts: &'a Fonts,
    /// The forms of Han characters that suit the language of the resource.
    pub han: HanForms,
    /// Gives the words of the record's language.
    pub describer: &'a Describer,
}

impl LabelMaker<'_> {
    /// A group of labels for each chosen copy that is there, with that copy. A record that has a call number but no
    /// copies stands for one. The description must have the card's facts and the access points.
    pub fn compose<'r>(
        &self,
        reading: &'r Reading<'_>,
        description: &Description,
        shaper: &mut Shaper,
        found: &mut Vec<Diagnostic>,
    ) -> Vec<(Option<&'r Item>, UnitGroup)> {
        let unlisted = Item::default();
        let mut copies: Vec<_> = reading.present_copies().filter(|item| item.is_chosen).map(Some).collect();
        if reading.copies().is_empty() && reading.call_number().is_some() {
            copies.push(None);
        }
        let mut typesetter = line_rules::typesetter(std::mem::take(shaper), self.fonts, self.han);
        let word = |key: &str| self.describer.label(reading, key);
        let has_number = reading.call_number().is_some();
        let has_numbered_copy = reading.has_numbered_copy();
        let is_classed = !reading.is_czech_or_slovak();
        let mut groups = Vec::with_capacity(copies.len());
        for copy in copies {
            let number = copy.map_or_else(|| reading.call_number(), |item| reading.call_number_of(item));
            let item = copy.unwrap_or(&unlisted);
            let location = reading.copy_settings().location_name(&item.location);
            let spine_text =
                elements::SpineText::new(number, item, &location, self.settings, is_classed, &word);
            let mut labels = vec![match number {
                Some(_) => fit::spine(&spine_text, self.type_size(), self.room(), &mut typesetter),
                None => pocket::unnumbered_spine(description, self.room(), &mut typesetter),
            }];
            if self.has_pocket {
                let accession = [word("card.accession"), &item.accession_number].join(" ");
                let accession = (!item.accession_number.is_empty()).then_some(accession.as_str());
                labels.push(pocket::pocket(
                    description,
                    &spine_text,
                    accession,
                    self.room(),
                    &mut typesetter,
                ));
            }
            let smallest = labels.iter().flatten().map(|shaped| shaped.size).fold(LEGIBLE, f32::min);
            if number.is_some() && smallest < LEGIBLE {
                let (copy, points) = (name(item, number), smallest / MILLIMETRES_PER_POINT);
                let cause = format!("the label of {copy} fits only in type of {points:.1} points");
                found.push(ILLEGIBLE_LABEL.because(cause));
            }
            // The summary of the run counts the records in which no copy has a number.
            if number.is_none() && has_number || item.call_number.is_none() && has_numbered_copy {
                let instead = if number.is_some() { " of its own, and gets the description's" } else { "" };
                let cause = format!("{} has no call number{instead}", name(item, number));
                found.push(UNNUMBERED_COPY.because(cause));
            }
            let units = labels.into_iter().map(|shaped_lines| self.place(shaped_lines)).collect();
            groups.push((copy, UnitGroup::new(description.language(), word("spine-label.document"), units)));
        }
        *shaper = typesetter.shaper;
        found.extend(missing_glyphs(&typesetter.missing));
        groups
    }

    fn type_size(&self) -> f32 {
        self.settings.type_size() * MILLIMETRES_PER_POINT
    }

    /// What is kept clear at the sides, and above and below. A small label cannot spare much.
    fn margins(&self) -> [f32; 2] {
        self.size.map(|length| (length * 0.07).min(4.0))
    }

    /// The width and height that the text may take.
    fn room(&self) -> [f32; 2] {
        [0, 1].map(|axis| self.size[axis] - 2.0 * self.margins()[axis])
    }

    /// The lines stand at the left, and midway between top and foot, so that a sheet that slips in the printer is least likely to cut them.
    fn place(&self, shaped_lines: Vec<ShapedLine>) -> Unit {
        let ([left, _], [width, _]) = (self.margins(), self.room());
        let mut top = (self.size[1] - height(&shaped_lines)) / 2.0;
        let lines = shaped_lines.into_iter().map(|shaped| {
            let baseline = top + shaped.size * (ASCENT + (LEADING - 1.0) / 2.0);
            top += shaped.size * LEADING;
            let left = if shaped.is_right_to_left() { left + width - shaped.width() } else { left };
            Line { left, baseline, shaped: Arc::new(shaped) }
        });
        Unit { lines: lines.collect() }
    }
}

fn height(shaped_lines: &[ShapedLine]) -> f32 {
    shaped_lines.iter().map(|shaped| shaped.size * LEADING).sum()
}

/// What a librarian finds a copy by.
fn name(item: &Item, number: Option<&CallNumber>) -> String {
    const LONGEST: usize = 60;
    let short = |text: &str| text.chars().take(LONGEST).collect::<String>().escape_debug().to_string();
    let ids = [&item.barcode, &item.accession_number, &item.copy_number, &item.volume, &item.library];
    let id = ids.into_iter().find(|id| !id.is_empty());
    let copy = id.map_or("the copy".to_owned(), |id| format!("copy {}", short(id)));
    number.map(|number| format!("{copy} ({})", short(&number.to_string()))).unwrap_or(copy)
}
