//! What a user chooses by name.

use isbd_describe::{AccessKind, choice};

use crate::Stock;

choice! {
    /// Which cards a record gets.
    CardSet, "card set" {
        Main = "main",
        Full = "full",
        Shelf = "shelf",
        Names = "names",
        Subjects = "subjects",
        Classified = "classified",
    }
}

choice! {
    /// What cards are printed on.
    Sheet, "sheet" {
        Card = "card",
        A4 = "a4",
        Letter = "letter",
        A5 = "a5",
    }
}

choice! {
    /// The format of a file of cards.
    CardFormat, "card format" {
        Pdf = "pdf",
        Html = "html",
    }
}

impl CardSet {
    pub(crate) fn has_main_entry(self) -> bool {
        !matches!(self, CardSet::Subjects | CardSet::Classified)
    }

    /// Whether a tracing of this kind gets a card.
    pub(crate) fn has_added_entry(self, kind: AccessKind) -> bool {
        match self {
            CardSet::Full => true,
            CardSet::Names => kind != AccessKind::Subject,
            CardSet::Subjects => kind == AccessKind::Subject,
            CardSet::Main | CardSet::Shelf | CardSet::Classified => false,
        }
    }
}

impl Sheet {
    /// The width and height of the upright paper. A single card has no paper around it.
    pub fn paper(self) -> Option<[f32; 2]> {
        match self {
            Sheet::Card => None,
            Sheet::A4 => Some(Stock::A4),
            Sheet::Letter => Some(Stock::LETTER),
            Sheet::A5 => Some(Stock::A5),
        }
    }
}
