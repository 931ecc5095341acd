//! ISBN, ISSN and ISMN, in every subfield that a display shows as one.

use isbd_describe::StandardNumber::{self, Isbn, Ismn, Issn};

use crate::rules::*;
use crate::subject::{Spot, Subject};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Sound,
    WrongForm,
    WrongCheckDigit,
}

pub(super) fn check(subject: &Subject<'_>, spot: &Spot<'_>) {
    let convention = spot.convention.filter(|convention| convention.has_numbers());
    let is_ean = spot.field.tag == 24 && spot.field.ind1 == b'3';
    if convention.is_none() && !is_ean {
        return;
    }
    for subfield in spot.texts() {
        // An EAN that opens with 979-0 is an ISMN.
        let is_ismn = is_ean && subfield.code == b'a' && subfield.value.replace('-', "").starts_with("9790");
        let Some(kind) = is_ismn.then_some(Ismn).or_else(|| convention?.number_in(subfield.code)) else {
            continue;
        };
        let (rule, label) = match kind {
            Isbn => (BAD_ISBN, "ISBN"),
            Issn => (BAD_ISSN, "ISSN"),
            Ismn => (BAD_ISMN, "ISMN"),
        };
        let (code, mut text) = (char::from(subfield.code), subfield.value);
        if let Some((_, rest)) = text.split_at_checked(4).filter(|(word, _)| word.eq_ignore_ascii_case(label))
        {
            subject.report(TYPED_NUMBER_LABEL, spot.position, &[("label", &label), ("code", &code)]);
            let suffix = ["-10", "-13", "-L"].iter().find_map(|suffix| rest.strip_prefix(suffix));
            text = suffix.unwrap_or(rest).trim_start_matches([' ', ':']);
        }
        // Older records put the qualifier of a book without a number here: `(brož.)`.
        if kind == Isbn && text.starts_with('(') {
            continue;
        }
        let case = match judge(kind, text) {
            Verdict::Sound => continue,
            Verdict::WrongForm => "form",
            Verdict::WrongCheckDigit => "",
        };
        let text = subject.quote(spot.position, text.trim_end_matches([' ', ':', ';', ',']));
        subject.report_case(rule, case, Some(spot.position), &[("text", &text), ("code", &code)]);
    }
}

/// Judges the number that opens the text. A qualifier or a mark may follow it.
fn judge(kind: StandardNumber, text: &str) -> Verdict {
    // The M of an old ISMN stands for 9790, and has the same check digit.
    let (prefix, text) = match text.strip_prefix(['M', 'm']) {
        Some(rest) if kind == Ismn => (&[9, 7, 9, 0][..], rest),
        _ => (&[][..], text.trim_start_matches('[')),
    };
    let mut digits = prefix.to_vec();
    let mut verdict = Verdict::WrongForm;
    // Spaces may part the groups of a number, or the number from a qualifier such as `1. díl`.
    for character in text.chars().chain([' ']).take(32) {
        match character {
            '0'..='9' => digits.push(character as u32 - '0' as u32),
            'X' | 'x' => digits.push(10),
            '-' => {}
            _ => {
                if verdict != Verdict::WrongCheckDigit || digits.len() == 13 {
                    verdict = judge_digits(kind, &digits);
                }
                if character != ' ' || verdict == Verdict::Sound {
                    break;
                }
            }
        }
    }
    verdict
}

/// An X is 10.
fn judge_digits(kind: StandardNumber, digits: &[u32]) -> Verdict {
    let by_eleven = || digits.iter().rev().zip(1..).map(|(digit, weight)| digit * weight).sum::<u32>() % 11;
    let by_ten =
        || digits.iter().zip([1, 3].iter().cycle()).map(|(digit, weight)| digit * weight).sum::<u32>() % 10;
    let remainder = match (kind, digits.len(), digits) {
        (_, _, [body @ .., _]) if body.contains(&10) => return Verdict::WrongForm,
        (Isbn, 10, _) | (Issn, 8, _) => by_eleven(),
        (_, _, [.., 10]) => return Verdict::WrongForm,
        (Isbn, 13, [9, 7, 8, ..] | [9, 7, 9, 1..=9, ..]) | (Ismn, 13, [9, 7, 9, 0, ..]) => by_ten(),
        _ => return Verdict::WrongForm,
    };
    if remainder == 0 { Verdict::Sound } else { Verdict::WrongCheckDigit }
}

#[cfg(test)]
mod tests {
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
            assert_eq!(judge(kind, text), Verdict::Sound, "{text}");
        }
    }

    #[test]
    fn a_wrong_digit_is_told_from_a_wrong_form() {
        for (kind, text) in [(Isbn, "0306406153 2 vols."), (Isbn, "9780306406158"), (Issn, "0749-4700")] {
            assert_eq!(judge(kind, text), Verdict::WrongCheckDigit, "{text}");
        }
        for (kind, text) in [(Isbn, "306406152"), (Isbn, "9790230671187"), (Issn, "07X9-4700"), (Ismn, "")] {
            assert_eq!(judge(kind, text), Verdict::WrongForm, "{text}");
        }
    }
}
