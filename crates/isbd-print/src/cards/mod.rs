//! From a description to the entries of its card set.

mod call_number;
mod fitting;
mod flow;
mod foot;
mod frame;
mod head;
mod matter;
#[cfg(test)]
mod tests;
mod wording;

use isbd_describe::Description;
use isbd_record::Diagnostic;
use isbd_typeset::{Fonts, HanForms, Shaper, Typesetter};

use crate::settings::CardSettings;
use crate::sheets::{Entry, Piece, Under};
use crate::{CardSet, missing_glyphs};
use fitting::Fitter;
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
    /// Appends the main entry and then any added entries, or an entry for each shelf; nothing if the description is empty.
    ///
    /// Returns a warning if no font has some character.
    pub fn compose(
        &self,
        description: &Description,
        shaper: &mut Shaper,
        out: &mut Vec<Entry>,
    ) -> Option<Diagnostic> {
        description.paragraphs().next()?;
        let (settings, is_full) = (self.settings, self.set == CardSet::Full);
        let frame = Frame::new(settings, description);
        let entry = |under: Under, cards: Vec<Piece>| Entry {
            under,
            ..Entry::new(description.language(), wording::word(description, "document"), cards)
        };
        let mut typesetter = Typesetter::new(shaper, self.fonts, self.han);
        if self.set == CardSet::Shelf {
            for shelf in &description.card().shelves {
                let matter = Matter::new(description, Some(shelf), settings, frame);
                let cards =
                    Fitter::new(&matter, frame, settings.tighten, false, &mut typesetter).main_entry();
                out.push(entry(shelf.position.map_or(Under::Record, Under::Shelf), cards));
            }
        } else {
            let matter = Matter::new(description, None, settings, frame);
            let mut fitter = Fitter::new(&matter, frame, settings.tighten, is_full, &mut typesetter);
            out.push(entry(Under::Record, fitter.main_entry()));
            for point in description.access_points().filter(|point| is_full && point.tracing().is_some()) {
                let heading =
                    wording::added_heading(point, settings.subject_capitals, frame.surname_capitals);
                out.push(entry(
                    Under::Field(point.field()),
                    fitter.added_entry(heading, settings.added_entry_cards),
                ));
            }
        }
        missing_glyphs(&typesetter.missing)
    }
}
