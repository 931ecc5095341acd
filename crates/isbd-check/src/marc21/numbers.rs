//! ISBN, ISSN and ISMN, in every subfield that a display shows as one.

use std::ops::RangeInclusive;

use isbd_marc::NumberKind::{Isbn, Ismn, Issn};
use isbd_marc::{Flaw, StandardNumber};

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

/// The years in 008/00-01 of the records that were made when 020 had no $q. Czech libraries took it up in 2015.
const BEFORE_SUBFIELD_Q: [RangeInclusive<&str>; 2] = ["60"..="99", "00"..="14"];

pub(super) fn check(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let is_ean = checked.field.tag == 24 && checked.field.ind1 == b'3';
    for subfield in checked.texts() {
        // An EAN that opens with 979-0 is an ISMN.
        let is_ismn = is_ean && subfield.code == b'a' && subfield.value.replace('-', "").starts_with("9790");
        let Some(kind) = is_ismn.then_some(Ismn).or_else(|| checked.convention?.number_in(subfield.code))
        else {
            continue;
        };
        let number = StandardNumber::read(kind, subfield.value);
        let (code, text) = (char::from(subfield.code), &subfield.value[number.label_end..]);
        if number.label_end > 0 {
            examined.report(
                TYPED_NUMBER_LABEL,
                checked.position,
                &[("label", &kind.label()), ("code", &code)],
            );
        }
        let case = match number.flaw {
            None if checked.field.tag == 20 && subfield.code == b'a' => {
                isbn_form(examined, checked, subfield.value, &number);
                continue;
            }
            None => continue,
            // Older records put the qualifier of a book without a number here: `(brož.)`.
            Some(_) if kind == Isbn && text.starts_with('(') => {
                if checked.field.tag == 20 {
                    qualifier(examined, checked, text);
                }
                continue;
            }
            Some(Flaw::Form) => "form",
            Some(Flaw::CheckDigit) => "",
        };
        let rule = match kind {
            Isbn => BAD_ISBN,
            Issn => BAD_ISSN,
            Ismn => BAD_ISMN,
        };
        let text = examined.quote(checked.position, text.trim_end_matches([' ', ':', ';', ',']));
        examined.report_case(rule, case, Some(checked.position), &[("text", &text), ("code", &code)]);
    }
}

/// 020 $a has a valid ISBN, and should have nothing else but the mark before a price.
fn isbn_form(examined: &Examination<'_>, checked: &CheckedField<'_>, text: &str, number: &StandardNumber) {
    let (written, rest) = (text[number.label_end..number.end].trim(), text[number.end..].trim());
    if rest.contains(char::is_alphanumeric) {
        return qualifier(examined, checked, rest);
    }
    let is_marked = rest.is_empty() || rest == ":" && checked.has(b"c");
    if !is_marked || !written.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') {
        examined.report(ISBN_FORM, checked.position, &[("text", &examined.quote(checked.position, text))]);
    } else if (written.contains('-') || is_hyphenated_at_home(examined, number))
        && let Some(wanted) = number.hyphenated_isbn().filter(|wanted| !wanted.eq_ignore_ascii_case(written))
        // The right form gives the number away as a quotation would.
        && examined.quote(checked.position, written) == written
    {
        examined.report_case(
            ISBN_FORM,
            if written.contains('-') { "hyphens" } else { "unhyphenated" },
            Some(checked.position),
            &[("text", &written), ("wanted", &wanted)],
        );
    }
}

/// Czech libraries copy the hyphens of a number, and a Czech book always prints them.
fn is_hyphenated_at_home(examined: &Examination<'_>, number: &StandardNumber) -> bool {
    let group = if number.digits.len() == 13 { "97880" } else { "80" };
    examined.is_czech && examined.has(&[8]) && number.digits.starts_with(group)
}

/// A qualifier in $a was right when an older record was made.
fn qualifier(examined: &Examination<'_>, checked: &CheckedField<'_>, text: &str) {
    let entered = examined.leading(8).and_then(|field| field.data.get(..2));
    let is_older = entered.is_some_and(|year| BEFORE_SUBFIELD_Q.iter().any(|years| years.contains(&year)));
    if !is_older || checked.has(b"q") {
        let text = examined.quote(checked.position, text.trim_end_matches([' ', ':']));
        examined.report(ISBN_QUALIFIER, checked.position, &[("text", &text)]);
    }
}
