//! The fields that are no part of an ISBD description, but that an OPAC's page shows.

use super::areas::{PARTS, TITLE};
use super::identifiers::TERMS;
use super::notes::{ADDRESS, LIST, REPRODUCTION, RESTRICTIONS};
use super::step::before;
use super::{Form, Nature, Rule, Section, Step};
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

const fn detail(tags: &'static [u16], name: &'static str, caption: &'static str) -> Rule {
    Rule::new(tags, name, Section::Detail).steps(&[ADDRESS, LIST]).caption(caption)
}

const fn number(tags: &'static [u16], name: &'static str, caption: &'static str) -> Rule {
    Rule::new(tags, name, Section::Number).steps(&[NUMBER, TERMS]).caption(caption)
}

const fn class(tags: &'static [u16], name: &'static str, caption: &'static str) -> Rule {
    Rule::new(tags, name, Section::Classification).showing("ab").steps(&[CLASS]).caption(caption)
}

pub(super) static RULES: &[Rule] = &[
    Rule::new(&[338], "Carrier type", Section::Carrier),
    Rule::new(&[210], "Abbreviated title", Section::OtherTitle)
        .steps(&[&[before("b", Colon).round()]])
        .caption("caption.abbreviated-title"),
    Rule::new(&[211, 212, 214, 241], "Variant title, obsolete forms", Section::OtherTitle)
        .steps(&[TITLE, PARTS]),
    detail(&[251], "Version", "caption.version"),
    detail(&[257], "Country of producing entity", "caption.country"),
    detail(&[258], "Philatelic issue", "caption.stamp"),
    detail(&[270], "Address", "caption.address").steps(&[&[before("abcdefghijklmnpqrz", Comma)]]),
    detail(&[306], "Playing time", "caption.duration").steps(&[&[before("a", Comma).form(Form::Duration)]]),
    detail(&[334, 335], "Mode of issuance, extension plan", "caption.issuance"),
    detail(&[340], "Physical medium", "caption.physical-medium"),
    detail(&[341], "Accessibility content", "caption.accessibility"),
    detail(&[342, 343], "Geospatial reference, planar coordinates", "caption.geospatial"),
    detail(&[344], "Sound characteristics", "caption.sound"),
    detail(&[345], "Moving image characteristics", "caption.projection"),
    detail(&[346], "Video characteristics", "caption.video"),
    detail(&[347, 352], "Digital file, digital graphics", "caption.file"),
    detail(&[348], "Format of notated music", "caption.music-format"),
    detail(&[350, 359], "Price", "caption.price"),
    detail(&[351], "Organization and arrangement", "caption.arrangement"),
    detail(&[353], "Supplementary content", "caption.supplementary"),
    detail(&[355, 357], "Security classification, dissemination", "caption.access"),
    detail(&[361], "Ownership history", "caption.provenance").steps(&[
        &[before("a", TightColon).after("o")],
        ADDRESS,
        LIST,
    ]),
    detail(&[370], "Associated place", "caption.place").leading("i").steps(&[CHARACTERISTICS, ADDRESS, LIST]),
    detail(&[377], "Associated language", "caption.associated-language").nature(Nature::Languages),
    detail(&[380], "Form of work", "caption.form-of-work"),
    detail(&[381, 387], "Other characteristics of the work", "caption.characteristics"),
    detail(&[383], "Number of a musical work", "caption.opus")
        .steps(&[&[before("abc", Comma), before("e", Comma).round()]]),
    detail(&[384], "Key", "caption.key"),
    detail(&[385], "Audience characteristics", "caption.audience")
        .leading("m")
        .steps(&[CHARACTERISTICS, LIST]),
    detail(&[386], "Creator characteristics", "caption.creators")
        .leading("im")
        .steps(&[CHARACTERISTICS, LIST]),
    detail(&[388], "Time of creation", "caption.period"),
    detail(&[753], "System details", "caption.system"),
    detail(&[754], "Taxonomic identification", "caption.taxon")
        .steps(&[&[before("a", Space).after("c")], LIST]),
    detail(&[842], "Physical form of the holdings", "caption.physical-medium"),
    detail(&[843], "Reproduction of the holdings", "caption.reproduction").steps(&[REPRODUCTION]),
    detail(&[844], "Name of unit", "caption.copy-note"),
    detail(&[845], "Terms of use of the holdings", "caption.use").steps(RESTRICTIONS),
    detail(&[851], "Location, obsolete form", "caption.held-elsewhere"),
    detail(&[881], "Manifestation statements", "caption.as-printed"),
    number(&[10], "Library of Congress control number", "caption.lccn").showing("a"),
    number(&[13], "Patent", "caption.patent").showing("acde").steps(&[LIST]),
    number(&[15], "National bibliography number", "caption.national-number").showing("aq"),
    number(&[17], "Copyright or legal deposit number", "caption.deposit-number")
        .showing("abz")
        .steps(&[&[before("b", Comma).round()], NUMBER]),
    number(&[26], "Fingerprint", "caption.fingerprint").steps(&[&[before("abcde", Space).form(Form::Code)]]),
    number(&[27, 88], "Report number", "caption.report-number"),
    number(&[30], "CODEN", "number.coden"),
    number(&[36], "Study number", "caption.report-number").steps(&[&[before("b", Comma).round()]]),
    class(&[72], "Subject category with words: Konspekt", "caption.category")
        .nature(Nature::Category)
        .showing("ax")
        .steps(&[&[before("x", EnDash)], CLASS]),
    class(&[80], "Universal Decimal Classification", "caption.udc")
        .rank(1)
        .showing("abx")
        .steps(&[&[before("x", None).form(Form::Code)], CLASS]),
    class(&[82, 83], "Dewey Decimal Classification", "caption.dewey")
        .rank(2)
        .steps(&[&[before("a", TightSemicolon).form(Form::Dewey)], CLASS]),
    class(&[50], "Library of Congress Classification", "caption.lc").nature(Nature::LcClass).rank(3),
    class(&[60], "National Library of Medicine Classification", "caption.nlm").rank(4),
    class(&[55, 70, 84], "Other classification", "caption.classification").nature(Nature::OfScheme).rank(5),
];
