//! Area 7. The labels are in `locales/`, by tag and indicator.

use super::areas::{NUMBERING, PARTS, TITLE};
use super::step::before;
use super::{
    Form,
    Indicator::*,
    Rule, Section, Step, Style,
    When::{AfterDuration, ItemsOpenWith},
};
use crate::punctuation::Mark::*;

pub(super) const ADDRESS: &[Step] = &[before("u", Space).form(Form::Address)];

/// Facts listed one after another, as archival notes have them.
const LIST: &[Step] = &[before("o", Space).after("n"), before("abcdefghijklmnopqrstvwxyz", TightSemicolon)];

const CONTENTS: &[Step] = &[
    before("a", Dash).form(Form::Items),
    before("g", Dash).when(ItemsOpenWith(b'g')),
    before("g", Space),
    before("r", Semicolon).after("r"),
    before("r", Slash),
    before("t", Dash).after("atr"),
    before("t", Dash).when(AfterDuration),
    before("t", Comma).when(ItemsOpenWith(b'g')),
    before("t", Dash).when(ItemsOpenWith(b't')),
    before("t", Space),
];

const LINKING: &[Step] = &[
    before("c", Space).round(),
    before("g", Comma),
    before("k", Semicolon).round(),
    before("u", Comma).constant("number.strn"),
    before("x", Comma).issn(),
    before("y", Comma).constant("number.coden"),
    before("z", Comma).isbn(),
];

const MEDIUM: &[Step] = &[
    before("a", Comma),
    before("b", Comma).constant("medium.solo"),
    before("d", Comma).constant("medium.doubling"),
    before("p", Space).constant("medium.alternative"),
    before("env", Comma).round(),
    before("r", TightSemicolon).constant("medium.soloists"),
    before("s", TightSemicolon).constant("medium.performers"),
    before("t", TightSemicolon).constant("medium.ensembles"),
];

const fn generated(tags: &'static [u16], name: &'static str, rank: u8) -> Rule {
    Rule::new(tags, name, Section::GeneratedNote).rank(rank)
}

const fn note(tags: &'static [u16], name: &'static str) -> Rule {
    Rule::new(tags, name, Section::Note).steps(&[ADDRESS])
}

const fn linking(tags: &'static [u16], name: &'static str) -> Rule {
    note(tags, name)
        .rank(3)
        .steps(&[LINKING])
        .labelled_by(Second)
        .display_text()
        .suppressed(&[(First, "1")])
        .caption("caption.related")
}

pub(super) static RULES: &[Rule] = &[
    generated(&[310], "Current frequency", 0).steps(&[&[before("b", Comma)]]).caption("caption.frequency"),
    generated(&[321], "Former frequency", 1)
        .steps(&[&[before("b", Comma)]])
        .caption("caption.former-frequency"),
    generated(&[362], "Numbering, unformatted", 2).steps(&[NUMBERING]).caption("caption.numbering"),
    generated(&[242], "Translated title", 3)
        .style(Style::Title)
        .steps(&[TITLE, PARTS])
        .traced(First, "1")
        .not_in_heading("bch"),
    generated(&[246], "Varying form of title", 4)
        .style(Style::Title)
        .steps(&[TITLE, PARTS])
        .labelled_by(Second)
        .display_text()
        .suppressed(&[(First, "23"), (Second, "01")])
        .traced(First, "13")
        .typed(&["Název na obálce", "Název na hřbetu", "Title on cover", "Title on spine"])
        .not_in_heading("fgh")
        .caption("caption.variant-title"),
    generated(&[247], "Former title", 5)
        .style(Style::Title)
        .steps(&[TITLE, PARTS, &[before("x", Comma).issn()]])
        .labelled_by(Second)
        .suppressed(&[(Second, "1")])
        .traced(First, "1")
        .not_in_heading("fghx"),
    generated(&[307], "Hours", 6).steps(&[LIST]),
    generated(&[382], "Medium of performance", 6).steps(&[MEDIUM]),
    note(&[502], "Dissertation").steps(&[&[before("c", Subdivision).after("b"), before("d", Comma)]]),
    note(&[504], "Bibliography").steps(&[&[before("b", Comma).round()]]),
    note(&[505], "Contents").steps(&[CONTENTS, ADDRESS]).typed(&[
        "Obsahuje",
        "Obsah:",
        "Z obsahu:",
        "Content:",
        "Table of contents:",
        "Contains:",
        "Includes:",
        "Inhalt:",
        "Enth.:",
        "Enthält",
    ]),
    note(&[506, 540], "Restrictions on access and use").steps(&[&[before("f", Stop)], ADDRESS, LIST]),
    note(&[507], "Scale of graphic material").steps(&[&[before("b", Semicolon)]]),
    note(&[510], "Citation")
        .steps(&[&[before("bc", Comma), before("x", Comma).issn()], ADDRESS])
        .typed(&["Indexed in", "Reference:", "Cited in"])
        .joined(),
    note(&[511], "Performers").typed(&["Účinkuje", "Účinkují", "Účinkující:", "Hrají:", "Starring"]),
    note(&[513, 546, 562, 565, 584], "Notes of listed facts").steps(&[ADDRESS, LIST]),
    note(&[518], "Date and place of an event")
        .steps(&[&[before("dp", Space).after("o"), before("dp", Comma)]]),
    note(&[520], "Summary").steps(&[&[before("c", Comma).round()], ADDRESS]).typed(&[
        "Rozsah a obsah:",
        "Shrnutí:",
        "Souhrn:",
    ]),
    note(&[521], "Audience").steps(&[&[before("a", TightSemicolon), before("b", Comma).round()]]).typed(&[
        "Určeno",
        "Určení:",
        "Intended audience",
        "Target audience",
    ]),
    note(&[526], "Study program").steps(&[&[before("bcd", Comma)]]).display_text(),
    note(&[530, 544], "Other forms, other materials").steps(&[ADDRESS, LIST]),
    note(&[533], "Reproduction").steps(&[&[
        before("b", Semicolon).after("bc"),
        before("c", Colon),
        before("d", Comma),
        before("f", Semicolon).round(),
    ]]),
    note(&[534], "Original version").steps(&[&[
        before("abcet", TightColon).after("p"),
        before("f", Semicolon).round(),
        before("x", Comma).issn(),
        before("z", Comma).isbn(),
    ]]),
    note(&[535], "Location of originals").steps(&[LIST]),
    note(&[538], "System details").steps(&[
        &[before("a", TightColon).after("i"), before("u", TightColon).after("i").form(Form::Address)],
        ADDRESS,
    ]),
    note(&[541, 542], "Source of acquisition, copyright status").steps(&[ADDRESS, LIST]),
    note(&[555], "Cumulative index")
        .steps(&[&[before("bc", TightSemicolon)], ADDRESS])
        .typed(&["Index:", "Rejstřík:"]),
    note(&[556, 581], "Documentation, publications").steps(&[&[before("z", Comma).isbn()]]),
    note(&[561], "Ownership history"),
    note(&[583], "Action").steps(&[ADDRESS, LIST]),
    note(&[586], "Awards").typed(&["Award:"]).joined(),
    note(&[588], "Source of description").typed(&[
        "Description based on",
        "Latest issue",
        "Popis podle",
        "Popis založen na",
    ]),
    note(&[86], "Government document number")
        .rank(2)
        .steps(&[&[
            before("a", TightSemicolon).form(Form::Code),
            before("z", TightSemicolon).round().form(Form::Code).constant("number.canceled"),
        ]])
        .caption("caption.document-number"),
    linking(&[780], "Preceding entry: a union").only(Second, "4").joined(),
    linking(&[785], "Succeeding entry: a split or a merger").only(Second, "67").joined(),
    linking(&[760, 762, 765, 767, 770, 772, 773, 774, 775, 776, 777, 780, 785, 786, 787], "Linking entry"),
];
