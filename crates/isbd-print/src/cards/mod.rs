//! From a description to the entries of its card set.

mod call_number;
mod flow;
mod frame;
mod head;
mod matter;
#[cfg(test)]
mod tests;
mod wording;

use isbd_describe::{CardSettings, Description};
use isbd_record::Diagnostic;
use isbd_typeset::{Fonts, HanForms, Shaper, Typesetter};

use crate::sheets::{Entry, Piece};
use crate::{CardSet, missing_glyphs};
use call_number::CallNumber;
use flow::{Added, Flow};
use frame::Frame;
use matter::Matter;

/// Lays out card sets.
#[derive(Clone, Copy, Debug)]
pub struct Compositor<'a> {
    /// The measurements, as a profile has checked them.
    pub settings: &'a CardSettings,
    /// The fonts. The document needs the same.
    pub fonts: &'a Fonts,
    /// Which cards to make.
    pub set: CardSet,
    /// The forms of Han characters that suit the language of the resource.
    pub han: HanForms,
}

impl Compositor<'_> {
    /// Appends the main entry and then any added entries; nothing if the description is empty.
    ///
    /// Returns a warning if no font has some character.
    pub fn compose(
        &self,
        description: &Description,
        shaper: &mut Shaper,
        out: &mut Vec<Entry>,
    ) -> Option<Diagnostic> {
        let frame = Frame::new(self.settings, description.language());
        let matter = Matter::new(description, self.settings, &frame);
        if matter.is_empty() {
            return None;
        }
        let entry = |field: Option<usize>, cards: Vec<Piece>| Entry {
            field,
            ..Entry::new(description.language(), wording::word(description, "document"), cards)
        };
        let mut typesetter = Typesetter::new(shaper, self.fonts, self.han);
        let call_number = CallNumber::new(&description.card().call_number, &frame, &mut typesetter);
        let lead = matter.lead(true, &mut typesetter);
        let rest = matter.rest(self.set == CardSet::Shelf, &mut typesetter);
        let mut flow = Flow { matter: &matter, call_number, typesetter: &mut typesetter };
        out.push(entry(None, flow.cards(None, [&lead, &rest])));

        if self.set == CardSet::Full {
            let lead = matter.lead(false, flow.typesetter);
            for point in description.access_points().filter(|point| point.tracing().is_some()) {
                let heading =
                    wording::added_heading(point, self.settings.subject_capitals, frame.surname_capitals);
                let added = Added { heading, most_cards: self.settings.added_entry_cards };
                out.push(entry(Some(point.field()), flow.cards(Some(&added), [&lead, &rest])));
            }
        }
        missing_glyphs(&typesetter.missing)
    }
}
