//! Area 8, and electronic locations.

use super::notes::ADDRESS;
use super::step::before;
use super::{Codes, Form, Indicator::*, Rule, Section, Step};
use crate::punctuation::Mark::*;

/// Qualifiers and terms of availability.
const TERMS: &[Step] = &[before("q", Semicolon).round(), before("c", Colon), before("d", Space)];

const ISSN: &[Step] = &[
    before("a", Space).issn(),
    before("l", Space).issn().constant("number.issn-l"),
    before("m", Space).issn().constant("number.issn-l-canceled"),
    before("y", Space).issn().constant("number.issn-incorrect"),
    before("z", Space).issn().constant("number.issn-canceled"),
];

/// A number in $a and an invalid one in $z.
const fn number(form: Form, valid: &'static str, invalid: &'static str) -> [Step; 2] {
    [before("a", Space).form(form).constant(valid), before("z", Space).form(form).constant(invalid)]
}

const fn other(name: &'static str) -> Rule {
    Rule::new(&[24], name, Section::Identifier).rank(2)
}

const fn publishers(name: &'static str) -> Rule {
    Rule::new(&[28], name, Section::Identifier)
        .rank(3)
        .suppressed(&[(Second, "03")])
        .typed(&["Publ. no.", "Plate no.", "Pl.-Nr."])
        .caption("caption.publisher-number")
}

pub(super) static RULES: &[Rule] = &[
    Rule::new(&[20], "ISBN", Section::Identifier)
        .steps(&[
            &number(Form::Isbn, "number.isbn", "number.isbn-invalid"),
            TERMS,
            &[before("b", Semicolon).round()],
        ])
        .caption("caption.terms"),
    Rule::new(&[22], "ISSN", Section::Identifier).rank(1).steps(&[ISSN, TERMS]),
    Rule::new(&[222], "Key title", Section::KeyTitle).steps(&[&[before("b", Colon).round()]]),
    other("ISRC").only(First, "0").steps(&[&number(Form::Isrc, "number.isrc", "number.isrc-invalid"), TERMS]),
    other("UPC").only(First, "1").steps(&[&number(Form::Upc, "number.upc", "number.upc-invalid"), TERMS]),
    other("ISMN").only(First, "2").steps(&[&number(Form::Ismn, "number.ismn", "number.ismn-invalid"), TERMS]),
    other("EAN").only(First, "3").steps(&[&number(Form::Ean, "number.ean", "number.ean-invalid"), TERMS]),
    other("SICI").only(First, "4").steps(&[&number(Form::Code, "number.sici", "number.sici-invalid"), TERMS]),
    other("Other standard identifier").steps(&[
        &[
            before("a", Space).form(Form::Address),
            before("z", TightSemicolon).form(Form::Code).constant("number.canceled"),
        ],
        TERMS,
    ]),
    publishers("Issue or video number")
        .only(First, "04")
        .leading("b")
        .steps(&[&[before("a", TightColon).after("b"), before("a", Comma)], TERMS]),
    publishers("Other publisher's number")
        .steps(&[&[before("a", Comma), before("b", Semicolon).round()], TERMS]),
    Rule {
        // The others say how to connect, which the address does too.
        omitted: Codes::ALL.without(Codes::of(b"3uxyz")),
        ..Rule::new(&[856], "Electronic location", Section::Location).labelled_by(Second).leading("y").steps(
            &[
                &[
                    before("u", TightColon).after("y").form(Form::Address),
                    before("xz", TightSemicolon).round(),
                ],
                ADDRESS,
            ],
        )
    },
];
