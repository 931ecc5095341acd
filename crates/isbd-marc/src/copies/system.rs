//! Which system wrote a record. Libraries use the local tags for many things, so the record must give evidence.

use isbd_record::{Field, Record, Tag};
use serde::Deserialize;

use super::layout::values;
use crate::Reading;

/// Koha keeps at most this many characters of a library's code.
const LONGEST_KOHA_CODE: usize = 10;

/// What Evergreen writes into 852 $x. They are no notes.
const EVERGREEN_FLAGS: [&str; 8] = [
    "reference",
    "nonreference",
    "holdable",
    "unholdable",
    "circulating",
    "noncirculating",
    "visible",
    "hidden",
];

/// Whose fields hold the copies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum System {
    /// In a profile: each record decides.
    #[default]
    Auto,
    Marc,
    Alma,
    Evergreen,
    Folio,
    Koha,
    Czech,
    /// Only the fields that the profile maps.
    None,
}

impl Reading<'_> {
    /// The system that the profile names, else the first that has left its mark. A record often keeps the
    /// fields of the library that it was copied from, so the surest signs come first.
    pub(super) fn system(&self) -> System {
        if self.settings.copies.system != System::Auto {
            return self.settings.copies.system;
        }
        let items = || self.record.all(Tag::new(952));
        let records = || [self.record].into_iter().chain(self.record.holdings());
        let locations = || records().flat_map(|record| record.all(Tag::new(852)));
        match () {
            () if items().any(|field| is_folio(&field)) => System::Folio,
            () if items().any(|field| is_koha_item(&field)) => System::Koha,
            () if locations().any(|field| is_evergreen_item(&field)) => System::Evergreen,
            () if locations().any(|field| has_alma_link(&field)) || has_availability(self.record) => {
                System::Alma
            }
            () if self
                .record
                .all(Tag::new(999))
                .any(|field| has_number(&field, b'c') && has_number(&field, b'd')) =>
            {
                System::Koha
            }
            () if self.is_czech_or_slovak() => System::Czech,
            () => System::Marc,
        }
    }

    /// Whether the fields that Koha adds to every record, 942 and 999, may be taken for Koha's.
    pub(super) fn may_be_of_koha(&self) -> bool {
        match self.settings.copies.system {
            System::Auto => matches!(self.system(), System::Koha | System::Czech | System::Marc),
            named => named == System::Koha,
        }
    }

    /// Koha's number of the record, in 999 $c.
    pub(crate) fn koha_number(&self) -> Option<&str> {
        let field = self.all(999).find(|field| has_number(field, b'c'))?;
        let is_koha = self.first(942).is_some() || self.system() == System::Koha;
        field.get(b'c').filter(|_| is_koha && self.may_be_of_koha()).map(str::trim)
    }
}

fn has_number(field: &Field<'_>, code: u8) -> bool {
    field.get(code).is_some_and(|text| text.trim().parse::<u64>().is_ok())
}

/// FOLIO gives its own fields the indicators `ff`.
pub(super) fn is_folio(field: &Field<'_>) -> bool {
    [field.ind1, field.ind2] == *b"ff"
}

pub(crate) fn is_folio_item(field: &Field<'_>) -> bool {
    field.tag == 952 && is_folio(field)
}

/// A call number in $o with a barcode in $p is evidence enough. With fewer signs, the libraries must be codes.
pub(super) fn is_koha_item(field: &Field<'_>) -> bool {
    let is_code = |code: &str| {
        let is_record_number = code.len() > 6 && code.bytes().all(|byte| byte.is_ascii_digit());
        code.chars().count() <= LONGEST_KOHA_CODE && !code.contains(' ') && !is_record_number
    };
    let has = |codes: &[u8]| values(field, codes).next().is_some();
    // Koha writes these statuses for every copy, as numbers.
    let has_statuses =
        [b"0", b"1"].iter().all(|code| values(field, *code).any(|it| it.parse::<u8>().is_ok()));
    let signs = [&b"ab"[..], b"o", b"p", b"y"].into_iter().filter(|codes| has(codes)).count();
    has(b"o") && has(b"p") || signs + usize::from(has_statuses) >= 2 && values(field, b"ab").all(is_code)
}

fn is_evergreen_item(field: &Field<'_>) -> bool {
    let has = |codes: &[u8]| values(field, codes).next().is_some();
    let has_usual_shape = values(field, b"b").count() == 2 && has(b"j") && has(b"p");
    field.ind1 == b'4' && (has_usual_shape || has(b"b") && values(field, b"x").any(is_evergreen_flag))
}

pub(super) fn is_evergreen_flag(text: &str) -> bool {
    EVERGREEN_FLAGS.contains(&text)
}

/// The id of a holdings record in Alma is 22, a running number and the number of the institution.
pub(super) fn is_alma_id(id: &str) -> bool {
    id.len() >= 12 && id.starts_with("22") && id.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn has_alma_link(field: &Field<'_>) -> bool {
    values(field, b"8").any(is_alma_id)
}

/// Alma and Aleph sum up each location in a field AVA.
pub(super) fn is_availability_tag(tag: Tag) -> bool {
    tag.bytes() == *b"AVA"
}

fn has_availability(record: Record<'_>) -> bool {
    record.directory().iter().any(|entry| is_availability_tag(entry.tag))
}
