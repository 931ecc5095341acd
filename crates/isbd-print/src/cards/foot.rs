//! What stands under the tracings: the volumes held, UDC numbers, accession numbers, and the copies of a shelf.

use isbd_describe::{Description, HoldingsLine, ShelfFacts, ShelvedCopy};
use isbd_typeset::Direction::LeftToRight;
use isbd_typeset::{Direction, StyledText};

use super::frame::{Density, Frame};
use super::wording::word;

/// A shelf with more copies says once, and not for each, what their numbers are.
const MOST_CAPTIONED: usize = 20;

/// The keys of the labels of those numbers.
const NUMBERS: [&str; 2] = ["accession", "barcode"];

/// The paragraphs, for a shelf-list card if there is a `shelf`.
pub(super) fn paragraphs(
    description: &Description,
    shelf: Option<&ShelfFacts>,
    is_short: bool,
    frame: &Frame,
    density: Density,
) -> Vec<StyledText> {
    let facts = description.card();
    let mut foot = Foot { description, paragraphs: Vec::new(), runs_on: density > Density::Open };
    if shelf.is_none() {
        foot.holdings(&facts.holdings);
    }
    // Elsewhere UDC numbers are printed only where the card would have no class at all.
    if !is_short && (frame.numbers_at_foot || facts.call_number.is_empty()) {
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

    fn holdings(&mut self, lines: &[HoldingsLine]) {
        let mut label = word(self.description, "holdings");
        for HoldingsLine { place, extent } in lines {
            self.add(|styled| {
                if !place.is_empty() {
                    push_labelled(styled, std::mem::take(&mut label), place);
                    styled.push(": ");
                }
                push_labelled(styled, std::mem::take(&mut label), extent);
            });
        }
    }

    /// The library in bold with the location that all its copies share, the volumes held, and each copy.
    fn shelf(&mut self, shelf: &ShelfFacts) {
        let first = shelf.copies.first().map_or("", |copy| copy.item.location.as_str());
        let shared = if shelf.copies.iter().all(|copy| copy.item.location == first) { first } else { "" };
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
        let numbers =
            |copy: &ShelvedCopy| [&copy.item.accession_number, &copy.item.barcode].map(|it| !it.is_empty());
        let is_uniform = shelf.copies.windows(2).all(|pair| numbers(&pair[0]) == numbers(&pair[1]));
        match &shelf.copies[..] {
            copies @ [first, ..]
                if copies.len() > MOST_CAPTIONED && is_uniform && numbers(first) != [false; 2] =>
            {
                self.many_copies(copies, numbers(first), shared.is_empty())
            }
            copies => copies
                .iter()
                .for_each(|copy| self.details(details(copy, &copy.item.volume, shared.is_empty()))),
        }
    }

    fn details(&mut self, details: [(&str, &str); 10]) {
        let description = self.description;
        if details.iter().any(|(_, value)| !value.is_empty()) {
            self.add(|styled| push_details(styled, description, details));
        }
    }

    /// The captions of the numbers and what all copies share are said once. Each volume then leads its issues:
    /// `vol. 2 no. 1, 17/25; no. 2, 18/25`.
    fn many_copies(&mut self, copies: &[ShelvedCopy], has_numbers: [bool; 2], with_location: bool) {
        let description = self.description;
        let captions = NUMBERS.into_iter().zip(has_numbers).filter(|(_, is_there)| *is_there);
        let captions: Vec<&str> =
            captions.map(|(key, _)| word(description, key).trim_end_matches(':')).collect();
        self.list("", &[format!("({})", captions.join(", "))], "");
        let mut shared = details(&copies[0], "", with_location);
        for copy in copies {
            let differing =
                shared.iter_mut().zip(details(copy, "", with_location)).filter(|(all, own)| all.1 != own.1);
            differing.for_each(|(all, _)| all.1 = "");
        }
        self.details(shared);
        for volume in copies.chunk_by(|one, next| split_volume(one).0 == split_volume(next).0) {
            self.add(|styled| {
                styled.set_bold(true);
                push_labelled(styled, "", split_volume(&volume[0]).0);
                styled.set_bold(false);
                for (position, copy) in volume.iter().enumerate() {
                    let mut own = details(copy, split_volume(copy).1, with_location);
                    for ((label, value), (_, said)) in own.iter_mut().zip(shared) {
                        *label = if NUMBERS.contains(label) { "" } else { label };
                        *value = if said.is_empty() { value } else { "" };
                    }
                    styled.push(if position == 0 { " " } else { "; " });
                    push_details(styled, description, own);
                }
            });
        }
    }
}

/// The volume of a copy up to the end of its first number, and the issue after that.
fn split_volume(copy: &ShelvedCopy) -> (&str, &str) {
    let text = copy.item.volume.as_str();
    let number = text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len());
    let (volume, issue) =
        text.split_at(text[number..].find([' ', ':', ',']).map_or(text.len(), |end| number + end));
    (volume, issue.trim_start_matches([' ', ':', ',']))
}

/// What a card says of a copy, each with the key of its label.
fn details<'a>(copy: &'a ShelvedCopy, volume: &'a str, with_location: bool) -> [(&'static str, &'a str); 10] {
    let ShelvedCopy { item, status } = copy;
    [
        ("", volume),
        // Some libraries record a caption with the number: `c.2`.
        (if item.copy_number.starts_with(char::is_alphabetic) { "" } else { "copy" }, &item.copy_number),
        ("accession", &item.accession_number),
        ("barcode", &item.barcode),
        ("", &item.second_call_number),
        ("", if with_location { &item.location } else { "" }),
        ("", status),
        // These are empty unless the profile is for staff.
        ("", &item.withdrawal_date),
        ("", &item.source),
        ("price", &item.price),
    ]
}

fn push_details(styled: &mut StyledText, description: &Description, details: [(&str, &str); 10]) {
    for (position, (label, value)) in details.into_iter().filter(|(_, value)| !value.is_empty()).enumerate() {
        styled.push(if position == 0 { "" } else { ", " });
        push_labelled(styled, word(description, label), value);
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
