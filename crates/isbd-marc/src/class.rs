//! The class numbers of a record, and the broad class by which a bibliography is divided.

use std::collections::HashSet;

use crate::call_number::SEGMENTATION;
use crate::{CallNumber, Origin, Reading, Scheme};

/// The Konspekt scheme of Czech and Slovak libraries has this many subject categories.
const KONSPEKT_CATEGORIES: u8 = 26;

impl Reading<'_> {
    /// The number of the first Konspekt category (072 $9), from 1.
    pub fn konspekt_category(&self) -> Option<u8> {
        let mut numbers = self.konspekt(b'9').filter_map(|number| number.trim().parse().ok());
        numbers.find(|number| (1..=KONSPEKT_CATEGORIES).contains(number))
    }

    /// The first digit of a Dewey number: the library's own (092), else an agency's (082), else the call number.
    pub fn dewey_class(&self) -> Option<u8> {
        let subfields = self.all(92).chain(self.all(82)).flat_map(|field| field.subfields());
        let mut numbers = subfields.filter(|subfield| subfield.code == b'a');
        numbers.find_map(|number| dewey_class(number.value)).or_else(|| {
            let shelving = self.call_number()?.shelving(true);
            dewey_class(&shelving.number)
                .filter(|_| shelving.scheme == Scheme::Dewey || shelving.has_dewey_class)
        })
    }

    /// The first digit of the first main UDC number (080). A Konspekt group (072 $a) is such a number too.
    pub fn udc_class(&self) -> Option<u8> {
        let numbers = self.all(80).filter_map(|field| field.get(b'a')).chain(self.konspekt(b'a'));
        // An auxiliary number, such as `(437.3)`, opens with a sign and names no subject.
        let mut classes = numbers.filter_map(|number| first_digit(number.trim_start_matches([' ', '['])));
        // Linguistics moved from class 4, which is now vacant, to class 8.
        classes.next().map(|class| if class == 4 { 8 } else { class })
    }

    /// Each UDC number (080) and Dewey number (092, 082, 083) once, without any item number. A record that has none
    /// may still have one in its call number.
    pub fn class_numbers(&self) -> Vec<CallNumber> {
        let udc = self.all(80).filter_map(|field| CallNumber::read(&field, b"ax"));
        let udc = udc
            .filter_map(|number| CallNumber::class(&number.parts().concat(), Scheme::Udc, number.origin()));
        // A number from one of Dewey's tables, which $z names, is no class by itself.
        let dewey =
            [92, 82, 83].into_iter().flat_map(|tag| self.all(tag)).filter(|field| field.get(b'z').is_none());
        let dewey = dewey.flat_map(|field| {
            let numbers = field.subfields().filter(|subfield| subfield.code == b'a');
            numbers.filter_map(move |number| dewey_number(number.value, (field.tag, b'a')))
        });
        let mut seen = HashSet::new();
        let numbers: Vec<CallNumber> =
            udc.chain(dewey).filter(|number| seen.insert(number.to_string())).collect();
        if numbers.is_empty() { self.shelved_class().into_iter().collect() } else { numbers }
    }

    fn shelved_class(&self) -> Option<CallNumber> {
        let number = self.call_number()?;
        let shelving = number.shelving(!self.is_czech_or_slovak());
        match shelving.scheme {
            Scheme::Udc => {
                CallNumber::class(shelving.number.split(' ').next()?, Scheme::Udc, number.origin())
            }
            scheme if scheme == Scheme::Dewey || shelving.has_dewey_class => {
                dewey_number(&shelving.number, number.origin())
            }
            _ => None,
        }
    }

    fn konspekt(&self, code: u8) -> impl Iterator<Item = &str> {
        let is_konspekt = |source: &str| source.trim().eq_ignore_ascii_case("konspekt");
        let fields = self.all(72).filter(move |field| field.get(b'2').is_some_and(is_konspekt));
        fields.filter_map(move |field| field.get(code))
    }
}

/// A Dewey number has three digits before its point. A prefix (`j599`, `C813`) is passed over.
fn dewey_class(number: &str) -> Option<u8> {
    let number = number.trim_start_matches(|character: char| !character.is_ascii_digit());
    let whole = number.bytes().filter(|byte| !b"/'".contains(byte)).take_while(u8::is_ascii_digit);
    first_digit(number).filter(|_| whole.count() == 3)
}

/// The class alone: `599.74443` of `j599.74/443 ARN`.
fn dewey_number(text: &str, origin: Origin) -> Option<CallNumber> {
    dewey_class(text)?;
    let signs =
        text.chars().skip_while(|one| !one.is_ascii_digit()).filter(|one| !SEGMENTATION.contains(one));
    let class: String = signs.take_while(|one| one.is_ascii_digit() || *one == '.').collect();
    CallNumber::class(class.trim_end_matches('.'), Scheme::Dewey, origin)
}

fn first_digit(text: &str) -> Option<u8> {
    text.bytes().next().filter(u8::is_ascii_digit).map(|digit| digit - b'0')
}
