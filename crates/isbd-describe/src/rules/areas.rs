//! Areas 0 to 6.

use super::step::before;
use super::{Brackets, Form, Indicator::*, Rule, Section, Step};
use crate::punctuation::Mark::*;

/// The number and name of a part, in any title.
pub(super) const PARTS: &[Step] = &[before("p", Comma).after("n"), before("np", Stop)];

/// What 242, 245, 246 and 247 have in common.
pub(super) const TITLE: &[Step] = &[
    before("a", Semicolon),
    before("bk", Colon),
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
pub(super) const NUMBERING: &[Step] = &[before("a", Semicolon), before("bz", Subdivision)];

pub(super) static RULES: &[Rule] = &[
    Rule::new(&[336, 337], "Content type, media type", Section::ContentForm),
    Rule::new(&[245], "Title statement", Section::Title)
        .steps(&[&[before("b", Colon).form(Form::OtherTitle)], TITLE, PARTS])
        .traced(First, "1")
        .not_in_heading("bcfghs"),
    Rule::new(&[250], "Edition statement", Section::Edition)
        .steps(&[&[before("a", Comma), before("b", Slash)]]),
    Rule::new(&[254], "Musical presentation", Section::MaterialSpecific).caption("caption.music-format"),
    Rule::new(&[255], "Cartographic mathematical data", Section::MaterialSpecific)
        .steps(&[&[before("b", Semicolon), before("cde", Semicolon).round()]])
        .caption("caption.scale"),
    Rule::new(&[256], "Computer file characteristics", Section::MaterialSpecific),
    Rule::new(&[362], "Numbering, formatted", Section::MaterialSpecific)
        .only(First, "0")
        .rank(1)
        .steps(&[NUMBERING])
        .caption("caption.numbering"),
    Rule::new(&[260], "Publication", Section::Publication).steps(&[IMPRINT, MANUFACTURE]),
    Rule::new(&[264], "Production", Section::Publication)
        .only(Second, "0")
        .steps(&[IMPRINT])
        .caption("caption.production"),
    Rule::new(&[264], "Distribution", Section::Publication)
        .only(Second, "2")
        .steps(&[IMPRINT])
        .caption("caption.distribution"),
    Rule::new(&[264], "Manufacture", Section::Publication)
        .only(Second, "3")
        .steps(&[IMPRINT])
        .caption("caption.manufacture"),
    Rule::new(&[264], "Copyright date", Section::Publication)
        .only(Second, "4")
        .steps(&[IMPRINT])
        .caption("caption.copyright"),
    Rule::new(&[264], "Publication", Section::Publication).steps(&[IMPRINT, MANUFACTURE]),
    Rule::new(&[300], "Physical description", Section::PhysicalDescription).steps(&[&[
        before("a", Space).after("f"),
        before("ae", Plus),
        before("b", Colon),
        before("c", Semicolon),
        before("fg", Space),
    ]]),
    Rule::new(&[440], "Series statement and added entry", Section::Series)
        .steps(&[SERIES, PARTS])
        .within(Brackets::Round)
        .not_in_heading("vx"),
    Rule::new(&[490], "Series statement", Section::Series)
        .steps(&[SERIES, &[before("l", Space).round()]])
        .within(Brackets::Round)
        .omitting("l"),
];
