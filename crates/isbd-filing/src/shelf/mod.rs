//! Call numbers: finding a record's, and filing it as on the shelf.

mod classified;
mod local;
mod scheme;
mod source;
mod sudoc;
mod tokens;
mod udc;

use isbd_marc::Reading;
use isbd_record::Field;

use crate::alphabet::Alphabet;
use crate::fold::Code;
use crate::form::{self, is_word};
use crate::key::{END, Key};
use scheme::Scheme;
pub(crate) use source::Source;

/// The call number in one field.
pub(crate) struct CallNumber<'a, 's> {
    field: Field<'a>,
    source: &'s Source,
}

impl<'a, 's> CallNumber<'a, 's> {
    /// The first call number that the sources, in their order, find in the record.
    pub(crate) fn find(sources: &'s [Source], reading: &'a Reading<'_>) -> Option<CallNumber<'a, 's>> {
        sources.iter().find_map(|source| {
            let number = |field| Some(CallNumber { field, source }).filter(|it| it.parts().next().is_some());
            reading.select(&source.field).find_map(number)
        })
    }

    /// The subfields that make it up.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &'a str> {
        self.coded_parts().map(|(_, text)| text)
    }

    fn coded_parts(&self) -> impl Iterator<Item = (u8, &'a str)> {
        let codes = self.source.field.codes();
        // These fields repeat a subfield for an alternative number or another copy; others, for a new line.
        let single = match self.field.tag.number() {
            Some(50..=92) => Some(b'a'),
            Some(910) => Some(b'b'),
            _ => None,
        };
        let mut seen = false;
        self.field
            .subfields()
            .filter(
                move |part| {
                    if codes.is_empty() { !part.code.is_ascii_digit() } else { codes.contains(&part.code) }
                },
            )
            .map(|part| (part.code, form::trim(part.value)))
            .filter(|(_, text)| text.contains(is_word))
            .take_while(move |(code, _)| Some(*code) != single || !std::mem::replace(&mut seen, true))
    }

    pub(crate) fn write(&self, rules: Code, alphabet: &Alphabet, key: &mut Key) {
        // A prefix such as `Ref` names a shelf of its own; the number after it follows the scheme.
        let (mut number_start, mut item_start) = (0, None);
        for (code, text) in self.coded_parts() {
            let is_prefix = self.field.tag == 852 && code == b'k' && number_start == key.form.len();
            if matches!(code, b'b' | b'i') && key.form.len() > number_start {
                item_start.get_or_insert(key.form.len());
            }
            if !key.form.is_empty() {
                key.form.push(' ');
            }
            form::push(&mut key.form, text);
            if is_prefix {
                number_start = key.form.len();
            }
        }
        let form = std::mem::take(&mut key.form);
        let (prefix, number) = form.split_at(number_start);
        let number = number.trim_start();
        let scheme = self.source.scheme.unwrap_or_else(|| Scheme::of(&self.field, number, rules));
        key.bytes.push(scheme as u8);
        if !prefix.is_empty() {
            local::fold(prefix, &mut key.folded);
            key.end_letters(alphabet);
        }
        key.bytes.push(END);
        match scheme {
            Scheme::Lc | Scheme::Dewey => classified::fold(number, &mut key.folded),
            Scheme::Sudoc => sudoc::fold(number, &mut key.folded),
            Scheme::Local => local::fold(number, &mut key.folded),
            Scheme::Udc => {
                let (class, item) = form.split_at(item_start.unwrap_or(form.len()));
                udc::write(&class[number_start..], alphabet, key);
                classified::fold_item(item, &mut key.folded);
            }
        }
        match scheme {
            // These are the same in every country: ch is no letter in them.
            Scheme::Lc | Scheme::Sudoc => {
                key.folded.make_ascii_uppercase();
                key.end_verbatim();
            }
            Scheme::Dewey | Scheme::Udc | Scheme::Local => key.end_letters(alphabet),
        }
        key.form = form;
    }
}
