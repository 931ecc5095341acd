//! Area 8, and electronic locations.

use super::notes::ADDRESS;
use super::step::before;
use super::{Caption, Form, Indicator::*, Nature, Rule, Section, Step};
use crate::punctuation::Mark::*;

/// Qualifiers and terms of availability.
pub(super) const TERMS: &[Step] = &[before("q", Semicolon).round(), before("c", Colon), before("d", Space)];

const ISSN: &[Step] = &[
    before("a", Space).alone().issn(),
    before("l", Space).alone().issn().constant("number.issn-l"),
    before("m", Space).alone().issn().constant("number.issn-l-canceled"),
    before("y", Space).alone().issn().constant("number.issn-incorrect"),
    before("z", Space).alone().issn().constant("number.issn-canceled"),
];

const LOCATION: &[Step] = &[
    before("gu", TightColon).after("y").form(Form::Address),
    before("g", Space).form(Form::Address),
    before("a", Space).form(Form::Code),
    before("bcdflnrtxz", TightSemicolon).round(),
];

/// A number in $a and an invalid one in $z.
const fn number(form: Form, valid: &'static str, invalid: &'static str) -> [Step; 2] {
    [
        before("a", Space).alone().form(form).constant(valid),
        before("z", Space).alone().form(form).constant(invalid),
    ]
}

/// The steps of a number whose $2 shows that it can be a link.
pub(crate) static DOI: Step = before("a", Space).form(Form::Doi);
pub(crate) static HANDLE: Step = before("a", Space).form(Form::Handle);

const fn other(name: &'static str) -> Rule {
    Rule::new(&[24], name, Section::Identifier).rank(2).qualifiers("qd")
}

pub(super) const fn publishers(name: &'static str) -> Rule {
    Rule::new(&[28], name, Section::Identifier)
        .rank(3)
        .suppressed(&[(Second, "03")])
        .always_in_rows()
        .caption(Caption::PublisherNumber)
}

pub(super) static RULES: &[Rule] = &[
    Rule::new(&[20], "ISBN", Section::Identifier)
        .steps(&[
            &number(Form::Isbn, "number.isbn", "number.isbn-invalid"),
            TERMS,
            &[before("b", Semicolon).round()],
        ])
        .qualifiers("qb")
        .caption(Caption::Terms),
    Rule::new(&[22], "ISSN", Section::Identifier).nature(Nature::Issn).rank(1).steps(&[ISSN, TERMS]),
    Rule::new(&[23], "ISSN of a serial's history", Section::Identifier)
        .only(First, "1")
        .rank(1)
        .steps(&[&[before("a", Space).alone().issn().constant("number.issn-h")], ISSN]),
    Rule::new(&[23], "Linking ISSN", Section::Identifier).rank(1).steps(&[
        &[
            before("a", Space).alone().issn().constant("number.issn-l"),
            before("z", Space).alone().issn().constant("number.issn-l-canceled"),
        ],
        ISSN,
    ]),
    Rule::new(&[222], "Key title", Section::KeyTitle).steps(&[&[before("b", Colon).round()]]),
    other("ISRC").only(First, "0").steps(&[&number(Form::Isrc, "number.isrc", "number.isrc-invalid"), TERMS]),
    other("UPC").only(First, "1").steps(&[&number(Form::Upc, "number.upc", "number.upc-invalid"), TERMS]),
    other("ISMN").only(First, "2").steps(&[&number(Form::Ismn, "number.ismn", "number.ismn-invalid"), TERMS]),
    other("EAN").only(First, "3").steps(&[&number(Form::Ean, "number.ean", "number.ean-invalid"), TERMS]),
    other("SICI").only(First, "4").steps(&[&number(Form::Code, "number.sici", "number.sici-invalid"), TERMS]),
    other("Other standard identifier").nature(Nature::OfScheme).steps(&[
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
        .leading("a")
        .steps(&[&[before("a", Comma), before("b", Semicolon).round()], TERMS]),
    // The other subfields say how to connect, which the address does too.
    Rule::new(&[856], "Electronic location", Section::Location)
        .showing("3adfglnrtuxyz")
        .labelled_by(Second)
        .steps(&[LOCATION, ADDRESS]),
    Rule::new(&[857], "Archived copy", Section::Location)
        .showing("3bcdfglnrtuxyz")
        .steps(&[LOCATION, ADDRESS])
        .caption(Caption::Archived),
];
