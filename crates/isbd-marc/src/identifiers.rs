//! The numbers that a record can be asked for by.

use std::borrow::Cow;

use crate::id::control_number;
use crate::text::clean_value;
use crate::{Reading, isbn13};

impl Reading<'_> {
    /// The id in the profile's field, the control number (001), Koha's number (999), and those of other systems (035).
    pub fn control_numbers(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let of_others = self.all(35).filter_map(|field| field.get(b'a'));
        let of_others = self.koha_number().into_iter().chain(of_others).map(Cow::from);
        self.recorded_id().into_iter().chain(control_number(self.record)).chain(of_others)
    }

    /// The values of the fields in which the profile says that accession numbers are.
    pub fn named_accession_numbers(&self) -> impl Iterator<Item = String> {
        let selectors = &self.settings.accession;
        let naming = move |tag| selectors.iter().filter(move |selector| selector.matches(tag));
        let named = self.tags().enumerate().filter(move |(_, tag)| naming(*tag).next().is_some());
        let values = named.filter_map(|(position, _)| self.field(position)).flat_map(move |field| {
            naming(field.tag).flat_map(move |selector| selector.values(&field).collect::<Vec<&str>>())
        });
        values.map(|value| clean_value(value).trim().to_owned())
    }

    /// The ISBNs (020) and article numbers (024) of the resource itself, as [`isbn13`] writes them.
    ///
    /// Those in `$z` do not count, because they are often the numbers of another edition.
    pub fn isbns(&self) -> impl Iterator<Item = String> {
        let fields = self.all(20).chain(self.all(24).filter(|field| field.ind1 == b'3'));
        fields.filter_map(|field| isbn13(field.get(b'a')?))
    }
}
