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
    /// One for each card of the shelf list; at least one.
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

/// The copies that one library keeps under one call number.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShelfFacts {
    /// Its position among [`Reading::shelves`](isbd_marc::Reading::shelves); none if the record has no copies.
    pub position: Option<usize>,
    /// The code or name of the library.
    pub library: String,
    /// The call number, one part for each subfield.
    pub call_number: Vec<String>,
    /// The copies, in recorded order.
    pub copies: Vec<Item>,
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
