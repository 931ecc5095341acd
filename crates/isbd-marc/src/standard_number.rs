//! The one reading of ISBNs, ISSNs and ISMNs, for showing, checking and finding them.

/// No number is longer, even with a hyphen or a space after each digit and the price that a barcode adds.
const LONGEST: usize = 40;

/// A number that has a check digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberKind {
    /// Of a book.
    Isbn,
    /// Of a serial.
    Issn,
    /// Of printed music.
    Ismn,
}

impl NumberKind {
    /// The letters that stand before such a number in print.
    pub fn label(self) -> &'static str {
        match self {
            NumberKind::Isbn => "ISBN",
            NumberKind::Issn => "ISSN",
            NumberKind::Ismn => "ISMN",
        }
    }
}

/// What is wrong with a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It has the wrong length, prefix or characters.
    Form,
    /// Its check digit does not fit the others.
    CheckDigit,
}

/// The number that opens a text. A typed label or a bracket may precede it, and a qualifier or a mark follow it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StandardNumber {
    /// Without hyphens and spaces, and with a capital `X`. The `M` of an old ISMN has become `9790`.
    pub digits: String,
    /// Where the text goes on after a typed label, such as `ISBN-13:`. Zero where it has none.
    pub label_end: usize,
    /// Where the text goes on after the number.
    pub end: usize,
    /// None for a valid number.
    pub flaw: Option<Flaw>,
}

impl StandardNumber {
    /// Reads a number of this kind. One that is not there at all has no digits and the wrong form.
    pub fn read(kind: NumberKind, text: &str) -> StandardNumber {
        let unlabelled = after_label(text, kind.label()).unwrap_or(text);
        let rest = unlabelled.trim_start_matches([' ', '[']);
        let label_end = text.len() - unlabelled.len();
        let old_ismn = rest.strip_prefix(['M', 'm']).filter(|_| kind == NumberKind::Ismn);
        let mut digits = String::from(if old_ismn.is_some() { "9790" } else { "" });
        let rest = old_ismn.unwrap_or(rest);
        let mut number =
            StandardNumber { digits: String::new(), label_end, end: label_end, flaw: Some(Flaw::Form) };
        for (at, character) in rest.char_indices().chain([(rest.len(), ' ')]).take(LONGEST) {
            match character {
                '0'..='9' | 'X' | 'x' => digits.push(character.to_ascii_uppercase()),
                '-' | '‐' | '‑' | '–' => {}
                // A space may part the groups of a number, or the number from a qualifier such as `2 volumes`.
                _ => {
                    let is_complete = number.flaw == Some(Flaw::CheckDigit) || number.digits.len() == 13;
                    if !is_complete || digits.len() == 13 {
                        number.digits.clone_from(&digits);
                        number.end = text.len() - rest.len() + at;
                        number.flaw = flaw(kind, &digits);
                    }
                    if character != ' ' || number.flaw.is_none() {
                        break;
                    }
                }
            }
        }
        number
    }

    /// An ISBN with the hyphens of its registration group. The ranges do not depend on the check digit, so
    /// an invalid number has them too.
    pub fn hyphenated_isbn(&self) -> Option<String> {
        let (body, check) = self.digits.split_at_checked(self.digits.len().checked_sub(1)?)?;
        let valid: isbn::Isbn = format!("{body}{}", check_digit(body)).parse().ok()?;
        let hyphenated = valid.hyphenate().ok()?;
        Some([hyphenated.get(..hyphenated.len() - 1)?, check].concat())
    }
}

/// The ISBN or the article number that a text starts with, as 13 digits, so that its two forms compare equal.
///
/// One of ten digits stays as it is if its check digit is wrong: it has no longer form.
pub fn isbn13(text: &str) -> Option<String> {
    let StandardNumber { digits, flaw, .. } = StandardNumber::read(NumberKind::Isbn, text);
    match digits.len() {
        10 if flaw.is_none() => {
            let body = format!("978{}", &digits[..9]);
            Some(format!("{body}{}", check_digit(&body)))
        }
        10 | 13 => Some(digits),
        // The barcode on a book may go on with two or five digits, for its price.
        15 | 18 if digits.starts_with("97") => Some(digits[..13].to_owned()),
        _ => None,
    }
}

fn after_label<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    let (word, rest) = text.trim_start().split_at_checked(label.len())?;
    let suffixed = ["-10", "-13", "-L"].iter().find_map(|suffix| rest.strip_prefix(suffix));
    word.eq_ignore_ascii_case(label).then(|| suffixed.unwrap_or(rest).trim_start_matches([' ', ':']))
}

fn flaw(kind: NumberKind, digits: &str) -> Option<Flaw> {
    let (body, check) = digits.split_at(digits.len().saturating_sub(1));
    let is_music = digits.starts_with("9790");
    let has_form = match (kind, digits.len()) {
        _ if body.contains('X') => false,
        (NumberKind::Isbn, 10) | (NumberKind::Issn, 8) => true,
        _ if check == "X" => false,
        (NumberKind::Isbn, 13) => digits.starts_with("978") || digits.starts_with("979") && !is_music,
        (NumberKind::Ismn, 13) => is_music,
        _ => false,
    };
    if has_form {
        (!check.starts_with(check_digit(body))).then_some(Flaw::CheckDigit)
    } else {
        Some(Flaw::Form)
    }
}

/// Twelve digits are checked modulo 10, as in any article number, and fewer modulo 11.
fn check_digit(body: &str) -> char {
    let digits = body.chars().rev().map(|digit| digit.to_digit(10).unwrap_or(0));
    let (sum, modulus): (u32, u32) = match body.len() {
        12 => (digits.zip([3, 1].iter().cycle()).map(|(digit, weight)| digit * weight).sum(), 10),
        _ => (digits.zip(2..).map(|(digit, weight)| digit * weight).sum(), 11),
    };
    char::from_digit((modulus - sum % modulus) % modulus, 10).unwrap_or('X')
}

#[cfg(test)]
mod tests {
    use super::NumberKind::*;
    use super::*;

    #[test]
    fn a_number_is_found_among_hyphens_spaces_and_qualifiers() {
        for (kind, text) in [
            (Isbn, "0-306-40615-2"),
            (Isbn, "0 306 40615 2 (pbk.)"),
            (Isbn, "0306406152 1. díl"),
            (Isbn, "9780306406157(set) :"),
            (Isbn, "080442957x"),
            (Issn, "0749-470X ;"),
            (Ismn, "M-2306-7118-7"),
            (Ismn, "979-0-2306-7118-7"),
        ] {
            assert_eq!(StandardNumber::read(kind, text).flaw, None, "{text}");
        }
    }

    #[test]
    fn a_wrong_digit_is_told_from_a_wrong_form() {
        for (kind, text) in [(Isbn, "0306406153 2 vols."), (Isbn, "9780306406158"), (Issn, "0749-4700")] {
            assert_eq!(StandardNumber::read(kind, text).flaw, Some(Flaw::CheckDigit), "{text}");
        }
        for (kind, text) in [(Isbn, "306406152"), (Isbn, "9790230671187"), (Issn, "07X9-4700"), (Ismn, "")] {
            assert_eq!(StandardNumber::read(kind, text).flaw, Some(Flaw::Form), "{text}");
        }
    }

    #[test]
    fn all_ways_to_write_an_isbn_give_one_number() {
        for text in [
            "0306406152 2 v.",
            "0-306-40615-2 (pbk.) :",
            "[0306406152]",
            "ISBN 978 0 306 40615 7",
            "ISBN-13: 978-0-306-40615-7",
            "978030640615751995",
        ] {
            assert_eq!(isbn13(text).as_deref(), Some("9780306406157"), "{text}");
        }
        assert_eq!(isbn13("080442957x").as_deref(), Some("9780804429573"));
        assert_eq!(isbn13("0306406153").as_deref(), Some("0306406153"));
        assert_eq!(isbn13("4006381333931 (2 discs)").as_deref(), Some("4006381333931"));
        assert_eq!(isbn13("4006381333931 2 discs").as_deref(), Some("4006381333931"));
        assert_eq!(isbn13("(pbk.)"), None);
    }
}
