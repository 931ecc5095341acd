//! Main entries, uniform titles, subjects and added entries.

use super::areas::PARTS;
use super::step::before;
use super::{Brackets, Caption, Indicator::*, Nature, Rule, Section, Step, When::InName};
use crate::punctuation::Mark::*;

pub(super) const PERSON: &[Step] = &[
    before("b", Space),
    before("cdej", Comma),
    before("q", Space).round(),
    before("u", Comma).round(),
    before("g", Comma).round().when(InName),
];

/// Of a meeting that was held in several.
const FURTHER_PLACE: Step = before("c", Semicolon).round().after("c");

pub(super) const BODY: &[Step] =
    &[FURTHER_PLACE, before("cdgn", Colon).round().when(InName), before("e", Comma)];

pub(super) const MEETING: &[Step] =
    &[FURTHER_PLACE, before("cdgn", Colon).round().when(InName), before("j", Comma)];

pub(super) const WORK: &[Step] = &[
    before("n", Comma).after("m"),
    before("dmr", Comma),
    before("g", Stop).round(),
    before("o", TightSemicolon),
];

const SUBDIVISIONS: &[Step] = &[before("vxyz", Subdivision)];

const TERM: &[Step] = &[before("cde", Comma), before("g", Comma).round()];

/// A heading made of nothing but subdivisions.
const HIERARCHY: &[Step] = &[before("abcdfgh", Subdivision), before("e", Comma)];

const NUMBERS: &[Step] = &[before("v", Semicolon), before("x", Comma).issn()];

const fn subject(tags: &'static [u16], name: &'static str) -> Rule {
    Rule::new(tags, name, Section::Subject).not_in_heading("u")
}

const fn added(tags: &'static [u16], name: &'static str) -> Rule {
    Rule::new(tags, name, Section::AddedEntry).not_in_heading("ux").display_text()
}

const fn series(tags: &'static [u16], name: &'static str) -> Rule {
    Rule::new(tags, name, Section::SeriesEntry).not_in_heading("uvx")
}

/// The rule of a 69X that a profile asks for.
pub(crate) static LOCAL_SUBJECT: Rule = subject(&[], "Local subject").steps(&[SUBDIVISIONS, TERM]);

pub(super) static RULES: &[Rule] = &[
    Rule::new(&[100], "Main entry: person", Section::Heading)
        .steps(&[PERSON, WORK, PARTS])
        .not_in_heading("u"),
    Rule::new(&[110], "Main entry: corporate body", Section::Heading)
        .steps(&[BODY, WORK, PARTS])
        .not_in_heading("u")
        .caption(Caption::CorporateAuthor),
    Rule::new(&[111], "Main entry: meeting", Section::Heading)
        .steps(&[MEETING, WORK, PARTS])
        .not_in_heading("u")
        .caption(Caption::Meeting),
    Rule::new(&[130], "Main entry: uniform title", Section::Heading)
        .steps(&[WORK, PARTS])
        .caption(Caption::UniformTitle),
    Rule::new(&[240, 243], "Uniform title", Section::UniformTitle)
        .steps(&[WORK, PARTS])
        .within(Brackets::Square)
        .suppressed(&[(First, "0")]),
    subject(&[600], "Subject: person").steps(&[SUBDIVISIONS, PERSON, WORK, PARTS]),
    subject(&[610], "Subject: corporate body").steps(&[SUBDIVISIONS, BODY, WORK, PARTS]),
    subject(&[611], "Subject: meeting").steps(&[SUBDIVISIONS, MEETING, WORK, PARTS]),
    subject(&[630], "Subject: uniform title").steps(&[SUBDIVISIONS, &[before("e", Comma)], WORK, PARTS]),
    subject(&[647], "Subject: event").steps(&[SUBDIVISIONS, &[before("cdg", Colon).round()]]),
    subject(&[648], "Subject: period").nature(Nature::Period).steps(&[SUBDIVISIONS, TERM]),
    subject(&[650, 651, 652, 656, 657, 688], "Subject: term").steps(&[SUBDIVISIONS, TERM]),
    subject(&[964], "Subject, in a Czech or Slovak record")
        .nature(Nature::Czech)
        .steps(&[SUBDIVISIONS, TERM]),
    subject(&[653], "Uncontrolled index term")
        .nature(Nature::Keywords)
        .steps(&[&[before("a", TightSemicolon)]])
        .caption(Caption::Keywords),
    subject(&[654], "Subject: faceted terms").steps(&[SUBDIVISIONS, HIERARCHY]),
    subject(&[655, 755], "Genre or form")
        .nature(Nature::Genre)
        .steps(&[SUBDIVISIONS, HIERARCHY])
        .caption(Caption::Genre),
    subject(&[658], "Curriculum objective").steps(&[&[
        before("b", TightColon),
        before("c", Comma).square(),
        before("d", Subdivision),
    ]]),
    subject(&[662], "Subject: place").steps(&[HIERARCHY]),
    added(&[700, 705, 720], "Added entry: person").steps(&[NUMBERS, PERSON, WORK, PARTS]),
    added(&[710, 715], "Added entry: corporate body")
        .steps(&[NUMBERS, BODY, WORK, PARTS])
        .caption(Caption::AddedBody),
    added(&[711], "Added entry: meeting").steps(&[NUMBERS, MEETING, WORK, PARTS]).caption(Caption::Meeting),
    added(&[730, 740], "Added entry: title").steps(&[NUMBERS, WORK, PARTS]),
    added(&[751], "Added entry: geographic name")
        .steps(&[TERM])
        .nature(Nature::Place)
        .caption(Caption::Place),
    added(&[752], "Added entry: place").steps(&[HIERARCHY]).nature(Nature::Place).caption(Caption::Place),
    series(&[800], "Series entry: person").steps(&[NUMBERS, PERSON, WORK, PARTS]),
    series(&[810], "Series entry: corporate body").steps(&[NUMBERS, BODY, WORK, PARTS]),
    series(&[811], "Series entry: meeting").steps(&[NUMBERS, MEETING, WORK, PARTS]),
    series(&[830, 840], "Series entry: uniform title").steps(&[NUMBERS, WORK, PARTS]),
];
