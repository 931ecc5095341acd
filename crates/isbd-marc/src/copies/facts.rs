//! What can be known of a copy, as a list.

use std::borrow::Cow;

use isbd_record::Tag;

use super::{Item, StatusKind};

/// One thing that can be known of a copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "most are explained at their field of `Item`")]
pub enum Fact {
    Library,
    /// The library in the words of the profile. Like the other names, it is added by whoever shows the copy.
    LibraryName,
    Location,
    /// The location in the words of the profile.
    LocationName,
    CallNumber,
    SecondCallNumber,
    Volume,
    CopyNumber,
    /// The gravest status, by the [name](super::StatusKind::name) of its kind.
    Status,
    /// All its statuses, in words.
    StatusName,
    WithdrawalDate,
    WithdrawalReason,
    Barcode,
    AccessionNumber,
    Date,
    Source,
    Price,
    Note,
    StaffNote,
}

impl Fact {
    /// Its name in JSON, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            Fact::Library => "library",
            Fact::LibraryName => "library_name",
            Fact::Location => "location",
            Fact::LocationName => "location_name",
            Fact::CallNumber => "call_number",
            Fact::SecondCallNumber => "second_call_number",
            Fact::Volume => "volume",
            Fact::CopyNumber => "copy",
            Fact::Status => "status",
            Fact::StatusName => "status_name",
            Fact::WithdrawalDate => "withdrawal_date",
            Fact::WithdrawalReason => "withdrawal_reason",
            Fact::Barcode => "barcode",
            Fact::AccessionNumber => "accession_number",
            Fact::Date => "date",
            Fact::Source => "source",
            Fact::Price => "price",
            Fact::Note => "note",
            Fact::StaffNote => "staff_note",
        }
    }
}

/// The field and the subfield that something is recorded in. Of several subfields it is the first.
pub type Origin = (Tag, u8);

/// Where each fact of a copy is recorded, in the order of [`Fact`].
pub(super) type Origins = [Option<Origin>; Fact::StaffNote as usize + 1];

impl Item {
    /// All that is known of the copy, in the order of [`Fact`].
    pub fn facts(&self) -> impl Iterator<Item = (Fact, Origin, Cow<'_, str>)> {
        let number = self.call_number.as_ref();
        let texts = [
            (Fact::Library, Cow::from(&self.library)),
            (Fact::Location, Cow::from(&self.location)),
            (Fact::CallNumber, number.map(ToString::to_string).unwrap_or_default().into()),
            (Fact::SecondCallNumber, Cow::from(&self.second_call_number)),
            (Fact::Volume, Cow::from(&self.volume)),
            (Fact::CopyNumber, Cow::from(&self.copy_number)),
            (Fact::Status, self.status().map_or("", StatusKind::name).into()),
            (Fact::WithdrawalDate, Cow::from(&self.withdrawal_date)),
            (Fact::WithdrawalReason, Cow::from(&self.withdrawal_reason)),
            (Fact::Barcode, Cow::from(&self.barcode)),
            (Fact::AccessionNumber, Cow::from(&self.accession_number)),
            (Fact::Date, Cow::from(&self.date)),
            (Fact::Source, Cow::from(&self.source)),
            (Fact::Price, Cow::from(&self.price)),
            (Fact::Note, Cow::from(&self.note)),
            (Fact::StaffNote, Cow::from(&self.staff_note)),
        ];
        let known = texts.into_iter().filter(|(_, text)| !text.is_empty());
        known.filter_map(|(fact, text)| Some((fact, self.origin_of(fact)?, text)))
    }

    /// Where a fact is recorded, if it is known.
    pub fn origin_of(&self, fact: Fact) -> Option<Origin> {
        match fact {
            Fact::CallNumber => self.call_number.as_ref().map(|number| number.origin()),
            Fact::Status => self.statuses.first().map(|status| status.origin),
            _ => self.origins[fact as usize],
        }
    }

    /// Replaces a fact that is plain text, unless the text is empty.
    pub(super) fn set(&mut self, fact: Fact, origin: Origin, text: String) {
        let place = match fact {
            Fact::Library => &mut self.library,
            Fact::Location => &mut self.location,
            Fact::CallNumber | Fact::Status | Fact::LibraryName | Fact::LocationName | Fact::StatusName => {
                return;
            }
            Fact::SecondCallNumber => &mut self.second_call_number,
            Fact::WithdrawalDate => &mut self.withdrawal_date,
            Fact::WithdrawalReason => &mut self.withdrawal_reason,
            Fact::Volume => &mut self.volume,
            Fact::CopyNumber => &mut self.copy_number,
            Fact::Barcode => &mut self.barcode,
            Fact::AccessionNumber => &mut self.accession_number,
            Fact::Date => &mut self.date,
            Fact::Source => &mut self.source,
            Fact::Price => &mut self.price,
            Fact::Note => &mut self.note,
            Fact::StaffNote => &mut self.staff_note,
        };
        if !text.is_empty() {
            (*place, self.origins[fact as usize]) = (text, Some(origin));
        }
    }
}
