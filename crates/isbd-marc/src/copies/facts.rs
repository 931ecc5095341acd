//! What can be known of a copy, as a list.

use std::borrow::Cow;

use isbd_record::Tag;

use super::Item;

/// One thing that can be known of a copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is explained at its field of `Item`")]
pub enum Fact {
    Library,
    Location,
    CallNumber,
    Volume,
    CopyNumber,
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
            Fact::Location => "location",
            Fact::CallNumber => "call_number",
            Fact::Volume => "volume",
            Fact::CopyNumber => "copy",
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
            (Fact::Volume, Cow::from(&self.volume)),
            (Fact::CopyNumber, Cow::from(&self.copy_number)),
            (Fact::Barcode, Cow::from(&self.barcode)),
            (Fact::AccessionNumber, Cow::from(&self.accession_number)),
            (Fact::Date, Cow::from(&self.date)),
            (Fact::Source, Cow::from(&self.source)),
            (Fact::Price, Cow::from(&self.price)),
            (Fact::Note, Cow::from(&self.note)),
            (Fact::StaffNote, Cow::from(&self.staff_note)),
        ];
        texts.into_iter().filter(|(_, text)| !text.is_empty()).filter_map(move |(fact, text)| {
            let of_number = number.filter(|_| fact == Fact::CallNumber).map(|number| number.origin());
            Some((fact, of_number.or(self.origins[fact as usize])?, text))
        })
    }

    /// Replaces a fact other than the call number, unless the text is empty.
    pub(super) fn set(&mut self, fact: Fact, origin: Origin, text: String) {
        let place = match fact {
            Fact::Library => &mut self.library,
            Fact::Location => &mut self.location,
            Fact::CallNumber => return,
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
