//! ISBN, ISSN and ISMN, in every subfield that a display shows as one.

use isbd_marc::NumberKind::{Isbn, Ismn, Issn};
use isbd_marc::{Flaw, StandardNumber};

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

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
            None => continue,
            // Older records put the qualifier of a book without a number here: `(brož.)`.
            Some(_) if kind == Isbn && text.starts_with('(') => continue,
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
