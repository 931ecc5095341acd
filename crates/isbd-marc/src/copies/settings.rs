//! The `[copies]` table of a profile. `defaults.toml` explains each key.

use isbd_record::{Selector, Tag};
use serde::Deserialize;

use super::layout::Layout;
use crate::Codes;

/// Where a library's system puts its copies.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct CopySettings {
    pub(super) system: System,
    library: Option<Subfields>,
    location: Option<Subfields>,
    call_number: Option<Subfields>,
    barcode: Option<Subfields>,
    accession_number: Option<Subfields>,
    date: Option<Subfields>,
    source: Option<Subfields>,
    price: Option<Subfields>,
    copy: Option<Subfields>,
    volume: Option<Subfields>,
    note: Option<Subfields>,
    staff_note: Option<Subfields>,
}

/// Whose fields hold the copies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum System {
    /// Each field is judged by its shape.
    #[default]
    Auto,
    Marc,
    Alma,
    Evergreen,
    Koha,
    Czech,
    /// Only the fields that the profile maps.
    None,
}

/// A selector that names one tag and at least one subfield.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
struct Subfields(Selector);

impl TryFrom<String> for Subfields {
    type Error = String;

    fn try_from(text: String) -> Result<Subfields, String> {
        let selector: Selector = text.parse()?;
        match selector.wildcards() == 0 && !selector.codes().is_empty() {
            true => Ok(Subfields(selector)),
            false => Err(format!("`{text}` must name one tag and its subfields, such as `949i`")),
        }
    }
}

/// The codes of an element, if the profile puts it in the fields with this tag.
fn codes(element: &Option<Subfields>, tag: Tag) -> Option<&[u8]> {
    element.as_ref().filter(|subfields| subfields.0.matches(tag)).map(|subfields| subfields.0.codes())
}

impl CopySettings {
    /// The commented `[copies]` section of the default profile.
    pub const DEFAULTS: &str = include_str!("defaults.toml");

    /// The selectors of the elements that the profile maps.
    pub(super) fn mapped(&self) -> impl Iterator<Item = &Selector> {
        let place = [&self.library, &self.location, &self.call_number];
        let piece = [&self.barcode, &self.accession_number, &self.date, &self.copy, &self.volume, &self.note];
        place.into_iter().chain(piece).chain(self.for_staff()).flatten().map(|subfields| &subfields.0)
    }

    fn for_staff(&self) -> [&Option<Subfields>; 3] {
        [&self.source, &self.price, &self.staff_note]
    }

    /// The subfields of this tag that the profile maps to something that only staff may see.
    pub(crate) fn nonpublic(&self, tag: Tag) -> Codes {
        let mapped = self.for_staff().into_iter().filter_map(|element| codes(element, tag));
        mapped.fold(Codes::NONE, |all, codes| all.and(Codes::of(codes)))
    }

    /// Whether the profile maps anything that is for staff.
    pub(crate) fn has_nonpublic(&self) -> bool {
        self.for_staff().iter().any(|element| element.is_some())
    }

    /// Whether the profile says which subfields of this tag are the call number.
    pub(super) fn maps_call_number(&self, tag: Tag) -> bool {
        codes(&self.call_number, tag).is_some()
    }

    /// The usual layout of the fields with this tag, with the profile's changes.
    pub(super) fn amend<'a>(&'a self, tag: Tag, usual: Layout<'a>) -> Layout<'a> {
        let or = |element, usual| codes(element, tag).unwrap_or(usual);
        Layout {
            library: or(&self.library, usual.library),
            location: or(&self.location, usual.location),
            call_number: or(&self.call_number, usual.call_number),
            barcode: or(&self.barcode, usual.barcode),
            accession_number: or(&self.accession_number, usual.accession_number),
            date: or(&self.date, usual.date),
            source: or(&self.source, usual.source),
            price: or(&self.price, usual.price),
            copy_number: or(&self.copy, usual.copy_number),
            volume: or(&self.volume, usual.volume),
            note: or(&self.note, usual.note),
            staff_note: or(&self.staff_note, usual.staff_note),
        }
    }
}
