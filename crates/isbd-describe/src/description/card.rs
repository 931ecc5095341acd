//! What a card shows besides paragraphs and tracings.

use std::collections::BTreeMap;
use std::sync::Arc;

use isbd_marc::Item;

use crate::punctuation::area_stop;
use crate::text::ends_in_abbreviation;

/// What a card shows besides paragraphs and tracings. A missing fact is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CardFacts {
    /// The call number, one part for each subfield.
    pub call_number: Vec<String>,
    /// The accession numbers of the library that the call number belongs to.
    pub accession_numbers: Vec<String>,
    /// The UDC numbers.
    pub udc_numbers: Vec<String>,
    /// Which volumes are held, and where if they are in several places.
    pub holdings: Vec<HoldingsLine>,
    /// One for each card of the shelf list. A record has none only if all its copies are gone.
    pub shelves: Vec<ShelfFacts>,
    /// The title proper, without a closing mark.
    pub short_title: String,
    /// The date of publication, without a closing mark.
    pub date: String,
    /// The `[card]` labels of the description's language, by key.
    pub words: Arc<BTreeMap<String, String>>,
    pub(crate) dash: String,
    pub(crate) doubles_stop: bool,
}

/// The volumes at one place.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HoldingsLine {
    /// The library, location and call number, as far as they tell it from the other places.
    pub place: String,
    /// The volumes or years, such as `v.1-12 (1950-1961)`.
    pub extent: String,
}

/// A copy on a shelf-list card.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShelvedCopy {
    /// The copy, with the name of its location in place of the code.
    pub item: Item,
    /// Its statuses in words.
    pub status: String,
}

/// The copies that one library keeps under one call number.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShelfFacts {
    /// Its position among [`Reading::shelves`](isbd_marc::Reading::shelves); none if the record has no copies.
    pub position: Option<usize>,
    /// The name of the library, else its code.
    pub library: String,
    /// The call number, one part for each subfield.
    pub call_number: Vec<String>,
    /// The copies, in the order of their volumes.
    pub copies: Vec<ShelvedCopy>,
    /// Which volumes or years are held, such as `v.1-12 (1950-1961)`.
    pub holdings: Vec<String>,
    /// Numbers from the fields that the profile names, which belong to no particular copy.
    pub accession_numbers: Vec<String>,
}

impl CardFacts {
    /// The area separator with which a note runs on after `text`, spaces included.
    pub fn separator_after(&self, text: &str) -> String {
        [area_stop(text, self.doubles_stop && ends_in_abbreviation(text)), &self.dash, " "].concat()
    }
}
