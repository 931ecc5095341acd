//! Spine labels, barcodes and pocket labels: one group for each copy.

mod barcode;
mod elements;
mod fit;
mod pocket;
mod symbology;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use isbd_describe::{Describer, Description};
use isbd_marc::{CallNumber, Item, Reading};
use isbd_record::{Diagnostic, Fault, Severity};
use isbd_typeset::{ASCENT, Fonts, HanForms, Line, MILLIMETRES_PER_POINT, ShapedLine, Shaper, Typesetter};

use crate::settings::{Alignment, BarcodePlace, LabelLine, SpineLabelSettings};
use crate::sheets::{Unit, UnitGroup};
use crate::{line_rules, missing_glyphs};
use barcode::{Barcode, NARROW_BARS};
use elements::{SpineSource, SpineText};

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
    /// Whether each copy's barcode is printed.
    pub has_barcode: bool,
    /// The words that the record is filed under, from which a label takes the author's first letters.
    pub filing_form: &'a str,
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
    ///
    /// `goes_on` is told the labels of each copy, and may end the work.
    pub fn compose<'r>(
        &self,
        reading: &'r Reading<'_>,
        description: &Description,
        shaper: &mut Shaper,
        found: &mut Vec<Diagnostic>,
        goes_on: &dyn Fn(usize) -> bool,
    ) -> Vec<(Option<&'r Item>, UnitGroup)> {
        let unlisted = Item::default();
        let mut copies: Vec<_> = reading.present_copies().filter(|item| item.is_chosen).map(Some).collect();
        if reading.copies().is_empty() && reading.call_number().is_some() {
            copies.push(None);
        }
        let mut typesetter = line_rules::typesetter(std::mem::take(shaper), self.fonts, self.han);
        let mut groups = Vec::with_capacity(copies.len());
        let record = RecordFacts {
            has_number: reading.call_number().is_some(),
            has_numbered_copy: reading.has_numbered_copy(),
        };
        let is_classed = !reading.is_czech_or_slovak();
        let names = reading.copy_settings();
        for copy in copies.into_iter().take_while(|_| goes_on(1 + usize::from(self.has_pocket))) {
            let number = copy.map_or_else(|| reading.call_number(), |item| reading.call_number_of(item));
            let item = copy.unwrap_or(&unlisted);
            let source = SpineSource {
                number,
                item,
                library: names.library_name(&item.library),
                location: &names.location_name(&item.location),
                filing_form: self.filing_form,
                year: &description.card().date,
                is_classed,
                describer: self.describer,
                reading,
            };
            let labels = self.labels(&source, &record, description, &mut typesetter, found);
            if !labels.is_empty() {
                groups.push((
                    copy,
                    UnitGroup::new(description.language(), source.word("spine-label.document"), labels),
                ));
            }
        }
        *shaper = typesetter.shaper;
        found.extend(missing_glyphs(&typesetter.missing));
        groups
    }

    /// The labels of one copy: for the spine, for the barcode unless that is beside it, and for the pocket.
    fn labels(
        &self,
        source: &SpineSource<'_>,
        record: &RecordFacts,
        description: &Description,
        typesetter: &mut Typesetter,
        found: &mut Vec<Diagnostic>,
    ) -> Vec<Unit> {
        let (SpineSource { number, item, .. }, place) = (*source, self.settings.barcode_place);
        let (spine_text, name) = (SpineText::new(source, self.settings), name(item, number));
        let barcode =
            || Barcode::new(&item.barcode, self.settings.barcode_type, [self.size[0], self.room()[1]], &name);
        let mut barcode = self
            .has_barcode
            .then(barcode)
            .and_then(|barcode| barcode.map_err(|warning| found.push(*warning)).ok());
        let has_text = !spine_text.elements.is_empty();
        let mut labels = Vec::new();
        if !self.has_barcode || place != BarcodePlace::Alone {
            let spine = match has_text {
                true => fit::spine(&spine_text, self.type_size(), self.room(), typesetter),
                false => pocket::unnumbered_spine(description, self.room(), typesetter),
            };
            let sharing = barcode.as_ref().filter(|_| place == BarcodePlace::Beside && has_text);
            let shared = sharing.and_then(|barcode| self.beside(&spine_text, &spine, barcode, typesetter));
            barcode.take_if(|_| shared.is_some());
            labels.push(shared.unwrap_or_else(|| self.place(spine, self.room()[0], self.settings.align)));
            found.extend(
                record
                    .unnumbered(source, &name)
                    .filter(|_| self.settings.lines.contains(&LabelLine::CallNumber)),
            );
        }
        labels.extend(barcode.map(|barcode| self.apart(&barcode, typesetter)));
        if self.has_pocket {
            let accession = [source.word("card.accession"), &item.accession_number].join(" ");
            let accession = (!item.accession_number.is_empty()).then_some(accession.as_str());
            let lines = pocket::pocket(description, &spine_text, accession, self.room(), typesetter);
            labels.push(self.place(lines, self.room()[0], Alignment::Left));
        }
        let sizes = labels.iter().flat_map(|label| &label.lines).map(|line| line.shaped.size);
        let smallest = sizes.fold(LEGIBLE, f32::min);
        if has_text && smallest < LEGIBLE {
            let points = smallest / MILLIMETRES_PER_POINT;
            found.push(
                ILLEGIBLE_LABEL
                    .because(format!("the label of {name} fits only in type of {points:.1} points")),
            );
        }
        labels
    }

    /// The spine label with the barcode at its right, if the text keeps the lines that it has `alone`. Its type may
    /// shrink a little, but only to make room for the smallest barcode.
    fn beside(
        &self,
        spine_text: &SpineText,
        alone: &[ShapedLine],
        barcode: &Barcode<'_>,
        typesetter: &mut Typesetter,
    ) -> Option<Unit> {
        NARROW_BARS.into_iter().zip([f32::MAX, fit::COMFORTABLE]).find_map(|(narrow, least)| {
            let width = self.size[0] - self.margins()[0] - barcode.width(narrow);
            let room = (width > LEGIBLE).then_some([width, self.room()[1]])?;
            let lines = fit::spine(spine_text, self.type_size(), room, typesetter);
            let is_as_good = |(own, other): (&ShapedLine, &ShapedLine)| {
                own.text == other.text && own.size >= other.size.min(least)
            };
            (lines.len() == alone.len() && lines.iter().zip(alone).all(is_as_good)).then(|| {
                let mut label = self.place(lines, width, self.settings.align);
                let middle = [self.size[0] - barcode.width(narrow) / 2.0, self.size[1] / 2.0];
                barcode.draw(narrow, middle, &mut label, typesetter);
                label
            })
        })
    }

    /// A label with nothing but the barcode, in the largest size that fits.
    fn apart(&self, barcode: &Barcode<'_>, typesetter: &mut Typesetter) -> Unit {
        let ([preferred, least], mut label) = (NARROW_BARS, Unit::default());
        let narrow = if barcode.width(preferred) <= self.size[0] { preferred } else { least };
        barcode.draw(narrow, self.size.map(|length| length / 2.0), &mut label, typesetter);
        label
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

    /// The lines stand within `width` from the left margin. They are midway between top and foot, so that a sheet that
    /// slips in the printer is least likely to cut them.
    fn place(&self, shaped_lines: Vec<ShapedLine>, width: f32, alignment: Alignment) -> Unit {
        let [left, _] = self.margins();
        let mut top = (self.size[1] - height(&shaped_lines)) / 2.0;
        let lines = shaped_lines.into_iter().map(|shaped| {
            let baseline = top + shaped.size * (ASCENT + (LEADING - 1.0) / 2.0);
            top += shaped.size * LEADING;
            let left = match alignment {
                Alignment::Centre => left + (width - shaped.width()) / 2.0,
                Alignment::Left if shaped.is_right_to_left() => left + width - shaped.width(),
                Alignment::Left => left,
            };
            Line { left, baseline, shaped: Arc::new(shaped) }
        });
        Unit::of(lines.collect())
    }
}

/// What holds for all copies of a record.
struct RecordFacts {
    has_number: bool,
    has_numbered_copy: bool,
}

impl RecordFacts {
    /// The warning for a copy that lacks a call number which another has. The summary of the run counts the records in
    /// which no copy has one.
    fn unnumbered(
        &self,
        SpineSource { number, item, .. }: &SpineSource<'_>,
        name: &str,
    ) -> Option<Diagnostic> {
        let is_lacking =
            number.is_none() && self.has_number || item.call_number.is_none() && self.has_numbered_copy;
        let instead = if number.is_some() { " of its own, and gets the description's" } else { "" };
        is_lacking.then(|| UNNUMBERED_COPY.because(format!("{name} has no call number{instead}")))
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
