//! Finds the lowest density at which an entry takes the fewest cards.

use isbd_typeset::{StyledText, Typesetter};

use super::call_number::CallNumber;
use super::content::{CardContent, ShapedParagraph};
use super::flow::{AddedHeading, Flow};
use super::frame::{Density, Frame, Part, Row};
use crate::sheets::Unit;

/// Makes the entries of one record. Its text is broken into lines once for each density that is tried.
pub(super) struct Fitter<'a> {
    content: &'a CardContent<'a>,
    typesetter: &'a mut Typesetter,
    frame: Frame,
    /// The densities that the profile allows, from the most open.
    densities: &'static [Density],
    text: FixedText,
    at_densities: [Option<TextAtDensity>; Density::ALL.len()],
}

/// What is the same at every density.
struct FixedText {
    /// The lead (the heading, or else the paragraph with the title) of the main entry, and that of any added entries.
    leads: [Vec<ShapedParagraph>; 2],
    body: Vec<ShapedParagraph>,
    tracings: ShapedParagraph,
}

/// What depends on the density.
struct TextAtDensity {
    notes: Vec<ShapedParagraph>,
    numbers: Vec<ShapedParagraph>,
    /// All that follows the lead takes at least this height.
    least_height: f32,
    /// Made only for a density at which some entry may fit.
    broken: Option<RowsAtDensity>,
}

/// The text at one density, broken into rows.
pub(super) struct RowsAtDensity {
    pub frame: Frame,
    pub call_number: CallNumber,
    pub main_lead: Vec<Row>,
    pub added_lead: Vec<Row>,
    /// All that follows the lead.
    pub rest: Vec<Row>,
}

impl<'a> Fitter<'a> {
    pub fn new(
        content: &'a CardContent<'a>,
        frame: Frame,
        tighten: bool,
        has_added: bool,
        typesetter: &'a mut Typesetter,
    ) -> Fitter<'a> {
        let added_lead = if has_added { content.lead(false, typesetter) } else { Vec::new() };
        Fitter {
            content,
            frame,
            densities: if tighten { &Density::ALL } else { &[Density::Open] },
            text: FixedText {
                leads: [content.lead(true, typesetter), added_lead],
                body: content.body(typesetter),
                tracings: content.tracings(typesetter),
            },
            at_densities: Default::default(),
            typesetter,
        }
    }

    pub fn main_entry(&mut self) -> Vec<Unit> {
        self.on_one_card(None).unwrap_or_else(|| self.on_fewest_cards(None))
    }

    /// An entry under `heading`, which is shortened if it would take more than `most_cards`.
    pub fn added_entry(&mut self, heading: StyledText, most_cards: usize) -> Vec<Unit> {
        let added =
            AddedHeading { top: self.content.added_heading(&heading, self.typesetter), heading, most_cards };
        self.on_one_card(Some(&added)).unwrap_or_else(|| match most_cards {
            // It is shortened in any case, so it may as well be easy to read.
            1 => self.flow(Density::Open, Some(&added)).fill_cards().cards,
            _ => self.on_fewest_cards(Some(&added)),
        })
    }

    fn on_one_card(&mut self, added: Option<&AddedHeading>) -> Option<Vec<Unit>> {
        self.densities.iter().find_map(|&density| {
            self.may_fit(density, added, 1)
                .then(|| self.flow(density, added).one_card())?
                .map(|card| vec![card])
        })
    }

    fn on_fewest_cards(&mut self, added: Option<&AddedHeading>) -> Vec<Unit> {
        let Some((&tightest, others)) = self.densities.split_last() else { return Vec::new() };
        let best = self.flow(tightest, added).fill_cards();
        let as_good = others.iter().find_map(|&density| {
            let is_worth_trying = best.is_shortened || self.may_fit(density, added, best.cards.len());
            let filled = is_worth_trying.then(|| self.flow(density, added).fill_cards())?;
            (filled.cards.len() <= best.cards.len() && filled.is_shortened <= best.is_shortened)
                .then_some(filled)
        });
        as_good.unwrap_or(best).cards
    }

    /// False if the entry is certain to need more than `cards`.
    fn may_fit(&mut self, density: Density, added: Option<&AddedHeading>, cards: usize) -> bool {
        let frame = self.frame.at(density);
        let Fitter { content, typesetter, text, .. } = self;
        let at_density = self.at_densities[density as usize]
            .get_or_insert_with(|| text.at(content, density, &frame, typesetter));
        let lead = text.leads[usize::from(added.is_some())].iter().chain(added.map(|added| &added.top));
        let lead: f32 = lead.map(|paragraph| paragraph.least_height(&frame)).sum();
        // Each break takes a line for its notice and at least one for what the next card repeats.
        let breaks = (cards - 1) as f32 * (frame.small + frame.size) * frame.spacing;
        lead + at_density.least_height + breaks <= (frame.bottom - frame.top) * cards as f32
    }

    fn flow<'c>(&'c mut self, density: Density, added: Option<&'c AddedHeading>) -> Flow<'c> {
        let frame = self.frame.at(density);
        let Fitter { content, typesetter, text, .. } = self;
        let at_density = self.at_densities[density as usize]
            .get_or_insert_with(|| text.at(content, density, &frame, typesetter));
        let broken = at_density.broken.get_or_insert_with(|| {
            let call_number = CallNumber::new(content.call_number, &frame, typesetter);
            let [main_lead, added_lead] = text.leads.each_ref().map(|lead| rows(lead, &frame));
            let rest =
                text.body.iter().chain(&at_density.notes).chain([&text.tracings]).chain(&at_density.numbers);
            RowsAtDensity { frame, call_number, main_lead, added_lead, rest: rows(rest, &frame) }
        });
        Flow::new(content, broken, added, typesetter)
    }
}

impl FixedText {
    fn at(
        &self,
        content: &CardContent<'_>,
        density: Density,
        frame: &Frame,
        typesetter: &mut Typesetter,
    ) -> TextAtDensity {
        let (notes, numbers) = (content.notes(density, typesetter), content.numbers(density, typesetter));
        let all = [&self.body, &notes, &numbers].into_iter().flatten().chain([&self.tracings]);
        let least_height = all.map(|paragraph| paragraph.least_height(frame)).sum();
        TextAtDensity { notes, numbers, least_height, broken: None }
    }
}

/// The rows of paragraphs, with a gap above the notes and above the foot.
fn rows<'a>(paragraphs: impl IntoIterator<Item = &'a ShapedParagraph>, frame: &Frame) -> Vec<Row> {
    let mut rows: Vec<Row> = paragraphs.into_iter().flat_map(|paragraph| paragraph.rows(frame)).collect();
    for part in [Part::Note, Part::Foot] {
        if let Some(row) = rows.iter_mut().find(|row| row.part == part) {
            row.gap = frame.gap();
        }
    }
    rows
}
