//! What a card shows besides the description.

use std::sync::Arc;

use super::{Composer, Side};
use crate::CardFacts;
use crate::punctuation::Ending;
use crate::rules::{Codes, Section};
use crate::text::clean_value;

impl Composer<'_> {
    pub(super) fn card_facts(&mut self) {
        if let Some(title) = self.first_of(Section::Title) {
            self.read_heading(title);
        }
        let short_title = self.take_text();
        if let Some(imprint) = self.imprint(Side::First).main {
            self.read(imprint, Codes::ALL.without(Codes::of(b"c")), Ending::Trimmed);
        }
        let date = self.take_text();

        let Composer { describer, reading, .. } = *self;
        let fields = (0..reading.tags().len()).filter_map(|position| reading.field(position));
        let accession_numbers = fields.flat_map(|field| {
            let naming = describer.accession.iter().filter(move |selector| selector.matches(field.tag));
            naming.flat_map(move |selector| selector.values(&field).collect::<Vec<&str>>())
        });
        self.out.card = CardFacts {
            call_number: reading.call_number().map(|number| number.parts().to_vec()).unwrap_or_default(),
            accession_numbers: cleaned(accession_numbers),
            short_title,
            date,
            words: Arc::clone(&self.labels.card),
        };
    }
}

fn cleaned<'a>(values: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    values
        .into_iter()
        .map(|value| clean_value(value).into_owned())
        .filter(|value| !value.is_empty())
        .collect()
}
