//! What stands under the tracings: UDC numbers, accession numbers, and the copies of a shelf.

use isbd_describe::{Description, ShelfFacts};
use isbd_marc::Item;
use isbd_typeset::Direction::LeftToRight;
use isbd_typeset::{Direction, StyledText};

use super::frame::{Density, Frame};
use super::wording::word;

/// The paragraphs, for a shelf-list card if there is a `shelf`.
pub(super) fn paragraphs(
    description: &Description,
    shelf: Option<&ShelfFacts>,
    frame: &Frame,
    density: Density,
) -> Vec<StyledText> {
    let facts = description.card();
    let mut foot = Foot { description, paragraphs: Vec::new(), runs_on: density > Density::Open };
    // Elsewhere UDC numbers are printed only where the card would have no class at all.
    if frame.numbers_at_foot || facts.call_number.is_empty() {
        foot.list("udc", &facts.udc_numbers, " ; ");
    }
    match shelf {
        Some(shelf) => foot.shelf(shelf),
        None if frame.numbers_at_foot => foot.list("accession", &facts.accession_numbers, ", "),
        None => {}
    }
    foot.paragraphs
}

struct Foot<'a> {
    description: &'a Description,
    paragraphs: Vec<StyledText>,
    /// Whether all make one paragraph.
    runs_on: bool,
}

impl Foot<'_> {
    /// Adds what `write` adds, as a paragraph or after a dash.
    fn add(&mut self, write: impl FnOnce(&mut StyledText)) {
        let mut styled = self.paragraphs.pop_if(|_| self.runs_on);
        if let Some(styled) = &mut styled {
            styled.push(" – ");
        }
        write(styled.get_or_insert_with(|| StyledText::new(LeftToRight)));
        self.paragraphs.extend(styled);
    }

    fn list(&mut self, label: &str, values: &[String], separator: &str) {
        let label = word(self.description, label);
        if !values.is_empty() {
            self.add(|styled| push_labelled(styled, label, &values.join(separator)));
        }
    }

    /// The library in bold with the location that all its copies share, the volumes held, and each copy.
    fn shelf(&mut self, shelf: &ShelfFacts) {
        let first = shelf.copies.first().map_or("", |copy| copy.location.as_str());
        let shared = if shelf.copies.iter().all(|copy| copy.location == first) { first } else { "" };
        let place: Vec<&str> =
            [shelf.library.as_str(), shared].into_iter().filter(|one| !one.is_empty()).collect();
        if !place.is_empty() {
            self.add(|styled| {
                styled.set_bold(true);
                push_labelled(styled, "", &place.join(", "));
                styled.set_bold(false);
            });
        }
        self.list("", &shelf.holdings, ", ");
        self.list("accession", &shelf.accession_numbers, ", ");
        for copy in &shelf.copies {
            self.copy(copy, shared.is_empty());
        }
    }

    fn copy(&mut self, copy: &Item, with_location: bool) {
        let description = self.description;
        let details = [
            ("", copy.volume.as_str()),
            // Some libraries record a caption with the number: `c.2`.
            (if copy.copy_number.starts_with(char::is_alphabetic) { "" } else { "copy" }, &copy.copy_number),
            ("accession", &copy.accession_number),
            ("barcode", &copy.barcode),
            ("", if with_location { &copy.location } else { "" }),
            // These are empty unless the profile is for staff.
            ("", &copy.source),
            ("price", &copy.price),
        ];
        let mut details = details.into_iter().filter(|(_, value)| !value.is_empty()).enumerate().peekable();
        if details.peek().is_some() {
            self.add(|styled| {
                for (position, (label, value)) in details {
                    styled.push(if position == 0 { "" } else { ", " });
                    push_labelled(styled, word(description, label), value);
                }
            });
        }
    }
}

/// A label stays on the line of its value.
fn push_labelled(styled: &mut StyledText, label: &str, value: &str) {
    for word in label.split_whitespace() {
        styled.push(word);
        styled.tie();
    }
    styled.nest(Direction::of(value), LeftToRight, |styled| styled.push(value));
}
