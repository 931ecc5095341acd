//! Finds the most open setting at which an entry takes the fewest cards.

use isbd_typeset::{Prose, Typesetter};

use super::call_number::CallNumber;
use super::flow::{Added, Flow};
use super::frame::{Density, Frame, Part, Row};
use super::matter::{Matter, Passage};
use crate::sheets::Piece;

/// Makes the entries of one record. Its text is broken into lines once for each density that is tried.
pub(super) struct Fitter<'a, 'b> {
    matter: &'a Matter<'a>,
    typesetter: &'a mut Typesetter<'b>,
    frame: Frame,
    /// The densities that the profile allows, from the most open.
    densities: &'static [Density],
    text: Text,
    drafts: [Option<Draft>; Density::ALL.len()],
}

/// What is the same at every density.
struct Text {
    /// The lead of the main entry, and that of the added entries if there are any.
    leads: [Vec<Passage>; 2],
    body: Vec<Passage>,
    tracings: Passage,
}

/// What depends on the density.
struct Draft {
    notes: Vec<Passage>,
    numbers: Vec<Passage>,
    /// All that follows the lead takes at least this height.
    least_height: f32,
    setting: Option<Setting>,
}

/// The text at one density, in rows.
pub(super) struct Setting {
    pub frame: Frame,
    pub call_number: CallNumber,
    pub main_lead: Vec<Row>,
    pub added_lead: Vec<Row>,
    /// All that follows the lead.
    pub rest: Vec<Row>,
}

impl<'a, 'b> Fitter<'a, 'b> {
    pub fn new(
        matter: &'a Matter<'a>,
        frame: Frame,
        tighten: bool,
        has_added: bool,
        typesetter: &'a mut Typesetter<'b>,
    ) -> Fitter<'a, 'b> {
        let added_lead = if has_added { matter.lead(false, typesetter) } else { Vec::new() };
        Fitter {
            matter,
            frame,
            densities: if tighten { &Density::ALL } else { &[Density::Open] },
            text: Text {
                leads: [matter.lead(true, typesetter), added_lead],
                body: matter.body(typesetter),
                tracings: matter.tracings(typesetter),
            },
            drafts: Default::default(),
            typesetter,
        }
    }

    pub fn main_entry(&mut self) -> Vec<Piece> {
        self.on_one_card(None).unwrap_or_else(|| self.on_fewest_cards(None))
    }

    /// An entry under `heading`, which is shortened if it would take more than `most_cards`.
    pub fn added_entry(&mut self, heading: Prose, most_cards: usize) -> Vec<Piece> {
        let added = Added { top: self.matter.added_heading(&heading, self.typesetter), heading, most_cards };
        self.on_one_card(Some(&added)).unwrap_or_else(|| match most_cards {
            // It is shortened in any case, so it may as well be easy to read.
            1 => self.flow(Density::Open, Some(&added)).deal().cards,
            _ => self.on_fewest_cards(Some(&added)),
        })
    }

    fn on_one_card(&mut self, added: Option<&Added>) -> Option<Vec<Piece>> {
        self.densities.iter().find_map(|&density| {
            self.may_fit(density, added, 1)
                .then(|| self.flow(density, added).one_card())?
                .map(|card| vec![card])
        })
    }

    fn on_fewest_cards(&mut self, added: Option<&Added>) -> Vec<Piece> {
        let Some((&tightest, others)) = self.densities.split_last() else { return Vec::new() };
        let best = self.flow(tightest, added).deal();
        let as_good = others.iter().find_map(|&density| {
            let is_worth_trying = best.is_shortened || self.may_fit(density, added, best.cards.len());
            let dealt = is_worth_trying.then(|| self.flow(density, added).deal())?;
            (dealt.cards.len() <= best.cards.len() && dealt.is_shortened <= best.is_shortened)
                .then_some(dealt)
        });
        as_good.unwrap_or(best).cards
    }

    /// False if the entry is certain to need more than `cards`.
    fn may_fit(&mut self, density: Density, added: Option<&Added>, cards: usize) -> bool {
        let frame = self.frame.at(density);
        let Fitter { matter, typesetter, text, .. } = self;
        let draft = self.drafts[density as usize]
            .get_or_insert_with(|| text.draft(matter, density, &frame, typesetter));
        let lead = text.leads[usize::from(added.is_some())].iter().chain(added.map(|added| &added.top));
        let lead: f32 = lead.map(|passage| passage.least_height(&frame)).sum();
        // Each break takes a line for its notice and at least one for what the next card repeats.
        let breaks = (cards - 1) as f32 * (frame.small + frame.size) * frame.spacing;
        lead + draft.least_height + breaks <= (frame.bottom - frame.top) * cards as f32
    }

    fn flow<'c>(&'c mut self, density: Density, added: Option<&'c Added>) -> Flow<'c, 'b> {
        let frame = self.frame.at(density);
        let Fitter { matter, typesetter, text, .. } = self;
        let draft = self.drafts[density as usize]
            .get_or_insert_with(|| text.draft(matter, density, &frame, typesetter));
        let setting = draft.setting.get_or_insert_with(|| {
            let call_number = CallNumber::new(matter.call_number, &frame, typesetter);
            let [main_lead, added_lead] = text.leads.each_ref().map(|lead| rows(lead, &frame));
            let rest = text.body.iter().chain(&draft.notes).chain([&text.tracings]).chain(&draft.numbers);
            Setting { frame, call_number, main_lead, added_lead, rest: rows(rest, &frame) }
        });
        Flow::new(matter, setting, added, typesetter)
    }
}

impl Text {
    fn draft(
        &self,
        matter: &Matter<'_>,
        density: Density,
        frame: &Frame,
        typesetter: &mut Typesetter<'_>,
    ) -> Draft {
        let (notes, numbers) = (matter.notes(density, typesetter), matter.numbers(density, typesetter));
        let all = [&self.body, &notes, &numbers].into_iter().flatten().chain([&self.tracings]);
        let least_height = all.map(|passage| passage.least_height(frame)).sum();
        Draft { notes, numbers, least_height, setting: None }
    }
}

/// The rows of passages, with a gap above the notes and above the foot.
fn rows<'a>(passages: impl IntoIterator<Item = &'a Passage>, frame: &Frame) -> Vec<Row> {
    let mut rows: Vec<Row> = passages.into_iter().flat_map(|passage| passage.rows(frame)).collect();
    for part in [Part::Note, Part::Foot] {
        if let Some(row) = rows.iter_mut().find(|row| row.part == part) {
            row.gap = frame.gap();
        }
    }
    rows
}
