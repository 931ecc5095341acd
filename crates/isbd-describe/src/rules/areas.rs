//! Areas 0 to 6.

use super::headings::{BODY, MEETING, PERSON, WORK};
use super::step::before;
use super::{Brackets, Caption, Form, Indicator::*, Nature, Rule, Section, Step};
use crate::punctuation::Mark::*;

/// The number and name of a part, in any title.
pub(super) const PARTS: &[Step] = &[before("p", Comma).after("n"), before("np", Stop)];

/// What 242, 245, 246 and 247 have in common.
pub(super) const TITLE: &[Step] = &[
    before("a", Semicolon),
    before("bk", Colon),
    before("c", Semicolon).after("c"),
    before("c", Slash),
    before("f", Comma),
    before("g", Comma).round(),
    before("h", Space).square(),
];

const IMPRINT: &[Step] = &[before("a", Semicolon), before("b", Colon), before("c", Comma)];

const MANUFACTURE: &[Step] =
    &[before("e", Semicolon).round(), before("f", Colon).round(), before("g", Comma).round()];

const SERIES: &[Step] = &[
    before("v", Semicolon),
    before("x", Comma).issn(),
    before("y", Comma).issn().constant("number.issn-incorrect"),
    before("z", Comma).issn().constant("number.issn-canceled"),
];

/// The source of a statement of numbering. The Czech course has it in $b.
pub(super) const NUMBERING: &[Step] =
    &[before("a", Semicolon), before("b", Subdivision), before("z", Stop).constant("note.source")];

const fn statement(tags: &'static [u16], name: &'static str) -> Rule {
    Rule::new(tags, name, Section::Publication).steps(&[IMPRINT])
}

const fn series(tags: &'static [u16], name: &'static str) -> Rule {
    Rule::new(tags, name, Section::Series).within(Brackets::Round).not_in_heading("vx")
}

pub(super) static RULES: &[Rule] = &[
    Rule::new(&[336], "Content type", Section::ContentForm).nature(Nature::ContentType),
    Rule::new(&[337], "Media type", Section::ContentForm).nature(Nature::MediaType),
    Rule::new(&[245], "Title statement", Section::Title)
        .steps(&[&[before("b", Colon).form(Form::OtherTitle)], TITLE, PARTS])
        .traced(First, "1")
        .not_in_heading("bcfghsz"),
    Rule::new(&[250], "Edition statement", Section::Edition)
        .steps(&[&[before("a", Comma), before("b", Slash)]]),
    Rule::new(&[251], "Version", Section::Edition)
        .rank(1)
        .steps(&[&[before("a", Comma)]])
        .caption(Caption::Version),
    Rule::new(&[254], "Musical presentation", Section::MaterialSpecific).caption(Caption::MusicFormat),
    Rule::new(&[255], "Cartographic mathematical data", Section::MaterialSpecific)
        .steps(&[&[before("b", Semicolon), before("cde", Semicolon).round()]])
        .caption(Caption::Scale),
    Rule::new(&[256], "Computer file characteristics", Section::MaterialSpecific),
    Rule::new(&[362], "Numbering, formatted", Section::MaterialSpecific)
        .only(First, "0")
        .rank(1)
        .steps(&[NUMBERING])
        .caption(Caption::Numbering),
    statement(&[260], "Publication").steps(&[IMPRINT, MANUFACTURE]),
    statement(&[261], "Imprint of a film, before AACR").steps(&[&[
        before("ab", Colon).after("f"),
        before("abef", Semicolon),
        before("d", Comma),
    ]]),
    statement(&[262], "Imprint of a recording, before AACR2")
        .steps(&[IMPRINT, &[before("k", Space), before("dl", Comma)]]),
    statement(&[264], "Production").only(Second, "0").caption(Caption::Production),
    statement(&[264], "Distribution").only(Second, "2").caption(Caption::Distribution),
    statement(&[264], "Manufacture").only(Second, "3").caption(Caption::Manufacture),
    statement(&[264], "Copyright date").only(Second, "4").caption(Caption::Copyright),
    statement(&[264], "Publication").steps(&[IMPRINT, MANUFACTURE]),
    Rule::new(&[300], "Physical description", Section::PhysicalDescription).nature(Nature::Extent).steps(&[
        &[
            before("a", Space).after("f"),
            before("ae", Plus),
            before("b", Colon),
            before("c", Semicolon),
            before("fg", Space),
        ],
    ]),
    Rule::new(
        &[301, 302, 303, 304, 305, 308],
        "Physical description, before AACR2",
        Section::PhysicalDescription,
    )
    .steps(&[&[before("abcdefmn", Stop)]]),
    series(&[400], "Series statement and added entry: person").steps(&[SERIES, PERSON, WORK, PARTS]),
    series(&[410], "Series statement and added entry: corporate body").steps(&[SERIES, BODY, WORK, PARTS]),
    series(&[411], "Series statement and added entry: meeting").steps(&[SERIES, MEETING, WORK, PARTS]),
    series(&[440], "Series statement and added entry").steps(&[SERIES, PARTS]),
    series(&[490], "Series statement")
        .nature(Nature::Transcribed)
        .steps(&[SERIES, &[before("a", Equals).after("a"), before("l", Space).round()]])
        .omitting("l"),
];
