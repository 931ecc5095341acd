//! The numbers that a record can be asked for by.

use std::borrow::Cow;

use crate::Reading;
use crate::id::control_number;
use crate::text::clean_value;

impl Reading<'_> {
    /// The id in the profile's field, the control number (001), and those of other systems (035).
    pub fn control_numbers(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let of_others = self.all(35).filter_map(|field| field.get(b'a')).map(Cow::from);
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

/// The ISBN that a text starts with, as 13 digits, so that its two forms compare equal.
///
/// One of ten digits stays as it is if its check digit is wrong: it has no longer form.
pub fn isbn13(text: &str) -> Option<String> {
    let number = text.trim_start_matches(|c: char| "ISBNisbn: ".contains(c));
    // A space may group the digits, or may stand before a qualifier such as `2 volumes`.
    in_13_digits(number.split(' ').next()?).or_else(|| in_13_digits(number))
}

fn in_13_digits(number: &str) -> Option<String> {
    let characters = number.chars().take_while(|c| c.is_ascii_digit() || "Xx -‐‑–".contains(*c));
    let digits: String =
        characters.filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect();
    let value = |digit: u8| if digit == b'X' { 10 } else { u32::from(digit - b'0') };
    let sum = |digits: &str, weight: fn(u32) -> u32| -> u32 {
        (0..).zip(digits.bytes()).map(|(at, digit)| weight(at) * value(digit)).sum()
    };
    match digits.len() {
        10 if sum(&digits, |at| 10 - at) % 11 == 0 && !digits[..9].contains('X') => {
            let stem = format!("978{}", &digits[..9]);
            Some(format!("{stem}{}", (10 - sum(&stem, |at| 1 + at % 2 * 2) % 10) % 10))
        }
        10 | 13 => Some(digits),
        // The bar code on a book may go on with two or five digits, for its price.
        15 | 18 if digits.starts_with("97") => Some(digits[..13].to_owned()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::isbn13;

    #[test]
    fn all_ways_to_write_an_isbn_give_one_number() {
        for text in
            ["0306406152 2 v.", "0-306-40615-2 (pbk.) :", "ISBN 978 0 306 40615 7", "978030640615751995"]
        {
            assert_eq!(isbn13(text).as_deref(), Some("9780306406157"), "{text}");
        }
        assert_eq!(isbn13("080442957x").as_deref(), Some("9780804429573"));
        assert_eq!(isbn13("0306406153").as_deref(), Some("0306406153"));
        assert_eq!(isbn13("(pbk.)"), None);
    }
}
