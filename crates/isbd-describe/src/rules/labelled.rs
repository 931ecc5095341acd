//! The fields that are no part of an ISBD description, but that the labelled view shows.

use super::areas::{PARTS, TITLE};
use super::identifiers::TERMS;
use super::notes::{ADDRESS, LIST, REPRODUCTION, RESTRICTIONS};
use super::step::before;
use super::{Caption, Form, Nature, Rule, Section, Step};
use crate::punctuation::Mark::*;

/// Terms that may follow the name of what they are, as in `Age group: children`.
const CHARACTERISTICS: &[Step] = &[before("acfg", TightColon).after("im"), before("t", Hyphen).after("s")];

/// A number, and those that were given in error.
const NUMBER: &[Step] = &[
    before("ab", TightSemicolon).form(Form::Code),
    before("z", TightSemicolon).round().form(Form::Code).constant("number.canceled"),
];

/// A class number and what follows it on the spine.
const CLASS: &[Step] =
    &[before("a", TightSemicolon).form(Form::Code), before("b", Space).form(Form::Code), before("x", Space)];

/// `Vector : point, line (70) ; TIFF`, or rows and columns in the parentheses.
pub(super) const GRAPHICS: &[Step] = &[
    before("b", Colon).after("a"),
    before("b", Comma),
    before("ef", Times).round().after("de"),
    before("cdef", Semicolon).round(),
    before("gq", Semicolon),
];

pub(super) const FINGERPRINT: &[Step] = &[before("abcde", Space).form(Form::Literal)];

/// The numbers of work, movement and excerpt, what is played, and the notes in the Plaine & Easie Code.
pub(super) const INCIPIT_ORDER: &str = "abcmedrgnopt";

pub(super) const INCIPIT: &[Step] = &[
    before("bc", Point).after("ab"),
    before("medr", TightColon).after("abc"),
    before("medr", Comma),
    before("g", Comma).sign("%").form(Form::Literal),
    before("n", None).after("g").sign("$").form(Form::Literal),
    before("o", None).after("gn").sign("@").form(Form::Literal),
    before("no", Comma).form(Form::Literal),
    before("p", Space).form(Form::Literal),
    before("t", TightSemicolon),
];

/// The supplier and its stock number, and then each form with its price.
pub(super) const ACQUISITION: &[Step] =
    &[before("a", Comma).form(Form::Code), before("c", Colon), before("fg", Semicolon).round()];

const fn detail(tags: &'static [u16], name: &'static str, caption: Caption) -> Rule {
    Rule::new(tags, name, Section::Detail).steps(&[ADDRESS, LIST]).caption(caption)
}

const fn number(tags: &'static [u16], name: &'static str, caption: Caption) -> Rule {
    Rule::new(tags, name, Section::Number).steps(&[NUMBER, TERMS]).caption(caption)
}

const fn class(tags: &'static [u16], name: &'static str, caption: Caption) -> Rule {
    Rule::new(tags, name, Section::Classification).showing("ab").steps(&[CLASS]).caption(caption)
}

pub(super) static RULES: &[Rule] = &[
    Rule::new(&[338], "Carrier type", Section::Carrier),
    Rule::new(&[210], "Abbreviated title", Section::OtherTitle)
        .steps(&[&[before("b", Colon).round()]])
        .caption(Caption::AbbreviatedTitle),
    Rule::new(&[211, 212, 214, 241], "Variant title, obsolete forms", Section::OtherTitle)
        .steps(&[TITLE, PARTS]),
    detail(&[257], "Country of producing entity", Caption::Country),
    detail(&[258], "Philatelic issue", Caption::Stamp),
    detail(&[270], "Address", Caption::Address).steps(&[&[before("abcdefghijklmnpqrz", Comma)]]),
    detail(&[306], "Playing time", Caption::Duration).steps(&[&[before("a", Comma).form(Form::Duration)]]),
    detail(&[334, 335], "Mode of issuance, extension plan", Caption::Issuance),
    detail(&[340], "Physical medium", Caption::PhysicalMedium),
    detail(&[341], "Accessibility content", Caption::Accessibility),
    detail(&[342, 343], "Geospatial reference, planar coordinates", Caption::Geospatial),
    detail(&[344], "Sound characteristics", Caption::Sound),
    detail(&[345], "Moving image characteristics", Caption::Projection),
    detail(&[346], "Video characteristics", Caption::Video),
    detail(&[347], "Digital file", Caption::File),
    detail(&[352], "Digital graphics", Caption::File).steps(&[GRAPHICS]),
    detail(&[348], "Format of notated music", Caption::MusicFormat),
    detail(&[350, 359], "Price", Caption::Price),
    detail(&[351], "Organization and arrangement", Caption::Arrangement),
    detail(&[353], "Supplementary content", Caption::Supplementary),
    detail(&[355, 357], "Security classification, dissemination", Caption::Access),
    detail(&[361], "Ownership history", Caption::Provenance).steps(&[
        &[before("a", TightColon).after("o")],
        ADDRESS,
        LIST,
    ]),
    detail(&[370], "Associated place", Caption::Place).leading("i").steps(&[CHARACTERISTICS, ADDRESS, LIST]),
    detail(&[377], "Associated language", Caption::AssociatedLanguage).nature(Nature::Languages),
    detail(&[380], "Form of work", Caption::FormOfWork),
    detail(&[381, 387], "Other characteristics of the work", Caption::Characteristics),
    detail(&[383], "Number of a musical work", Caption::Opus)
        .steps(&[&[before("abc", Comma), before("e", Comma).round()]]),
    detail(&[384], "Key", Caption::Key),
    detail(&[385], "Audience characteristics", Caption::Audience)
        .leading("m")
        .steps(&[CHARACTERISTICS, LIST]),
    detail(&[386], "Creator characteristics", Caption::Creators)
        .leading("im")
        .steps(&[CHARACTERISTICS, LIST]),
    detail(&[388], "Time of creation", Caption::Period),
    detail(&[753], "System details", Caption::System),
    detail(&[754], "Taxonomic identification", Caption::Taxon)
        .steps(&[&[before("a", Space).after("c")], LIST]),
    detail(&[842], "Physical form of the holdings", Caption::PhysicalMedium),
    detail(&[843], "Reproduction of the holdings", Caption::Reproduction).steps(&[REPRODUCTION]),
    detail(&[844], "Name of unit", Caption::CopyNote),
    detail(&[845], "Terms of use of the holdings", Caption::Use).steps(RESTRICTIONS),
    detail(&[851], "Location, obsolete form", Caption::HeldElsewhere),
    detail(&[881], "Manifestation statements", Caption::AsPrinted),
    number(&[10], "Library of Congress control number", Caption::Lccn).showing("a"),
    number(&[13], "Patent", Caption::Patent).showing("acde").steps(&[LIST]),
    number(&[15], "National bibliography number", Caption::NationalNumber).showing("aq"),
    number(&[17], "Copyright or legal deposit number", Caption::DepositNumber)
        .showing("abz")
        .steps(&[&[before("b", Comma).round()], NUMBER]),
    number(&[26], "Fingerprint", Caption::Fingerprint).steps(&[FINGERPRINT]),
    number(&[31], "Musical incipit", Caption::Note)
        .on_request()
        .order(INCIPIT_ORDER)
        .steps(&[INCIPIT, ADDRESS])
        .omitting("s"),
    number(&[37], "Source of acquisition", Caption::Acquisition)
        .on_request()
        .leading("b")
        .steps(&[ACQUISITION]),
    number(&[27, 88], "Report number", Caption::ReportNumber),
    number(&[30], "CODEN", Caption::Coden),
    number(&[36], "Study number", Caption::ReportNumber).steps(&[&[before("b", Comma).round()]]),
    class(&[72], "Subject category with words: Konspekt", Caption::Category)
        .nature(Nature::Category)
        .showing("ax")
        .steps(&[&[before("x", EnDash)], CLASS]),
    class(&[80], "Universal Decimal Classification", Caption::Udc)
        .rank(1)
        .showing("abx")
        .steps(&[&[before("x", None).form(Form::Code)], CLASS]),
    class(&[82, 83], "Dewey Decimal Classification", Caption::Dewey)
        .nature(Nature::Dewey)
        .rank(2)
        .steps(&[&[before("a", TightSemicolon).form(Form::Dewey)], CLASS]),
    class(&[50], "Library of Congress Classification", Caption::Lc).nature(Nature::LcClass).rank(3),
    class(&[60], "National Library of Medicine Classification", Caption::Nlm).rank(4),
    class(&[55, 70, 84], "Other classification", Caption::Classification).nature(Nature::OfScheme).rank(5),
];
