//! From a description to the entries of its card set.

mod call_number;
mod content;
mod fitting;
mod flow;
mod foot;
mod frame;
mod head;
#[cfg(test)]
mod tests;
mod wording;

use isbd_describe::Description;
use isbd_record::Diagnostic;
use isbd_typeset::{Direction, Fonts, HanForms, Shaper, StyledText};

use crate::settings::CardSettings;
use crate::sheets::{Under, Unit, UnitGroup};
use crate::{CardSet, line_rules, missing_glyphs};
use content::CardContent;
use fitting::Fitter;
use frame::Frame;

/// Lays out card sets.
#[derive(Clone, Copy, Debug)]
pub struct CardMaker<'a> {
    /// The measurements, as a profile has checked them.
    pub settings: &'a CardSettings,
    /// The fonts, which the [`Document`](crate::Document) must be given too.
    pub fonts: &'a Fonts,
    /// Which cards to make.
    pub set: CardSet,
    /// For the classified catalogue, the record's class numbers. Each gets a card.
    pub class_numbers: &'a [String],
    /// The forms of Han characters that suit the language of the resource.
    pub han: HanForms,
}

impl CardMaker<'_> {
    /// Appends the entries of the set, the main one first; nothing if the description is empty.
    ///
    /// `goes_on` is told the cards of each entry, and may end the work. Returns a warning if no font has some character.
    pub fn compose(
        &self,
        description: &Description,
        shaper: &mut Shaper,
        out: &mut Vec<UnitGroup>,
        goes_on: &dyn Fn(usize) -> bool,
    ) -> Option<Diagnostic> {
        description.paragraphs().next()?;
        let settings = self.settings;
        let frame = Frame::new(settings, description);
        let entry = |under: Under, cards: Vec<Unit>| UnitGroup {
            under,
            ..UnitGroup::new(description.language(), wording::word(description, "document"), cards)
        };
        let mut typesetter = line_rules::typesetter(std::mem::take(shaper), self.fonts, self.han);
        let is_stopped = |out: &[UnitGroup]| out.last().is_some_and(|last| !goes_on(last.cards()));
        if self.set == CardSet::Shelf {
            let shelves = &description.card().shelves;
            let first = CardContent::new(description, shelves.first(), settings, frame);
            let further = first.clone().shortened();
            for (number, shelf) in shelves.iter().enumerate() {
                if is_stopped(out) {
                    break;
                }
                let content = if number == 0 { &first } else { &further }.on_shelf(shelf);
                let cards =
                    Fitter::new(&content, frame, settings.tighten, false, &mut typesetter).main_entry();
                out.push(entry(shelf.position.map_or(Under::Record, Under::Shelf), cards));
            }
        } else {
            let content = CardContent::new(description, None, settings, frame);
            let headings = self.added_headings(description, &frame);
            let mut fitter =
                Fitter::new(&content, frame, settings.tighten, !headings.is_empty(), &mut typesetter);
            if self.set.has_main_entry() {
                out.push(entry(Under::Record, fitter.main_entry()));
            }
            for (under, heading) in headings {
                if is_stopped(out) {
                    break;
                }
                out.push(entry(under, fitter.added_entry(heading, settings.added_entry_cards)));
            }
        }
        *shaper = typesetter.shaper;
        missing_glyphs(&typesetter.missing)
    }

    /// What tops each added entry of the set, and what that entry is filed by.
    fn added_headings(&self, description: &Description, frame: &Frame) -> Vec<(Under, StyledText)> {
        let traced = description
            .access_points()
            .filter(|point| self.set.has_added_entry(point.kind()) && point.tracing().is_some());
        let traced = traced.map(|point| {
            let heading =
                wording::added_heading(point, self.settings.subject_capitals, frame.surname_capitals);
            (Under::Field(point.field()), heading)
        });
        let classes = self.class_numbers.iter().enumerate();
        let classes = classes.map(|(position, number)| {
            (Under::Class(position), StyledText::of(number, Direction::LeftToRight).bold())
        });
        traced.chain(classes).collect()
    }
}
