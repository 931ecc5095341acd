//! Area 7. The labels are in `locales/`, by tag and indicator.

use super::areas::{NUMBERING, PARTS, TITLE};
use super::step::before;
use super::{
    Caption, Custom, Form,
    Indicator::*,
    Nature, Rule, Section, Step,
    When::{AfterDuration, ItemsOpenWith},
};
use crate::punctuation::Mark::*;

pub(super) const ADDRESS: &[Step] = &[before("u", Space).form(Form::Address)];

/// Facts listed one after another, as archival notes have them.
pub(super) const LIST: &[Step] =
    &[before("o", Space).after("n"), before("abcdefghijklmnopqrstvwxyz", TightSemicolon)];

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

pub(super) const LINKING: &[Step] = &[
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

pub(super) const RESTRICTIONS: &[&[Step]] =
    &[&[before("f", Stop), before("g", Comma).round().form(Form::Day)], ADDRESS, LIST];

pub(super) const REPRODUCTION: &[Step] = &[
    before("b", Semicolon).after("bc"),
    before("c", Colon),
    before("d", Comma),
    before("f", Semicolon).round(),
];

pub(super) const ORIGINAL: &[Step] = &[
    before("abcet", TightColon).after("p"),
    before("f", Semicolon).round(),
    before("x", Comma).issn(),
    before("z", Comma).isbn(),
];

const fn generated(tags: &'static [u16], name: &'static str, rank: u8) -> Rule {
    Rule::new(tags, name, Section::GeneratedNote).rank(rank)
}

const fn variant_title(name: &'static str) -> Rule {
    generated(&[246], name, 4)
        .custom(Custom::Title)
        .steps(&[TITLE, PARTS])
        .labelled_by(Second)
        .display_text()
        .suppressed(&[(First, "23"), (Second, "01")])
        .always_in_rows()
        .traced(First, "13")
        .not_in_heading("fgh")
        .caption(Caption::VariantTitle)
}

pub(super) const fn note(tags: &'static [u16], name: &'static str) -> Rule {
    Rule::new(tags, name, Section::Note).steps(&[ADDRESS])
}

const fn listed(tags: &'static [u16], name: &'static str) -> Rule {
    note(tags, name).steps(&[ADDRESS, LIST])
}

pub(super) const fn linking(tags: &'static [u16], name: &'static str) -> Rule {
    note(tags, name)
        .nature(Nature::Linking)
        .rank(3)
        .steps(&[LINKING])
        .leading("apst")
        .labelled_by(Second)
        .display_text()
        .suppressed(&[(First, "1")])
        .caption(Caption::Related)
}

pub(super) static RULES: &[Rule] = &[
    generated(&[310, 315], "Current frequency", 0)
        .steps(&[&[before("b", Comma)]])
        .caption(Caption::Frequency),
    generated(&[321], "Former frequency", 1)
        .nature(Nature::FormerFrequency)
        .steps(&[&[before("b", Comma)]])
        .caption(Caption::FormerFrequency),
    generated(&[362], "Numbering, unformatted", 2).steps(&[NUMBERING]).caption(Caption::Numbering),
    generated(&[242], "Translated title", 3)
        .custom(Custom::Title)
        .steps(&[TITLE, PARTS])
        .traced(First, "1")
        .not_in_heading("bch")
        .caption(Caption::VariantTitle),
    variant_title("Parallel title").only(Second, "1").caption(Caption::ParallelTitle),
    variant_title("Varying form of title"),
    generated(&[247], "Former title", 5)
        .custom(Custom::Title)
        .steps(&[TITLE, PARTS, &[before("x", Comma).issn()]])
        .labelled_by(Second)
        .suppressed(&[(Second, "1")])
        .traced(First, "1")
        .always_in_rows()
        .not_in_heading("fghx")
        .caption(Caption::FormerTitle),
    generated(&[307], "Hours", 6).steps(&[LIST]),
    generated(&[382], "Medium of performance", 6).steps(&[MEDIUM]).caption(Caption::Instrumentation),
    note(&[500], "General note").nature(Nature::General),
    note(&[501], "With").caption(Caption::With),
    note(&[502], "Dissertation")
        .steps(&[&[before("c", Subdivision).after("b"), before("d", Comma)]])
        .caption(Caption::Dissertation),
    note(&[503], "Bibliographic history").caption(Caption::History),
    note(&[504], "Bibliography").steps(&[&[before("b", Comma).round()]]).caption(Caption::Bibliography),
    note(&[505], "Contents").nature(Nature::Contents).steps(&[CONTENTS, ADDRESS]).caption(Caption::Contents),
    note(&[506], "Restrictions on access").steps(RESTRICTIONS).caption(Caption::Access),
    note(&[507], "Scale of graphic material").steps(&[&[before("b", Semicolon)]]).caption(Caption::Scale),
    note(&[508], "Credits").nature(Nature::Credits).caption(Caption::Credits),
    note(&[510], "Citation")
        .steps(&[&[before("bc", Comma), before("x", Comma).issn()], ADDRESS])
        .joined()
        .caption(Caption::References),
    note(&[511], "Performers").nature(Nature::Performers).caption(Caption::Performers),
    listed(&[513], "Type of report").caption(Caption::Report),
    note(&[514], "Data quality").caption(Caption::DataQuality),
    note(&[515], "Numbering peculiarities").caption(Caption::NumberingNote),
    note(&[518], "Date and place of an event")
        .steps(&[&[before("dp", Space).after("o"), before("dp", Comma)]])
        .caption(Caption::Event),
    note(&[520], "Summary").steps(&[&[before("c", Comma).round()], ADDRESS]).caption(Caption::Summary),
    note(&[521], "Audience")
        .steps(&[&[before("a", TightSemicolon), before("b", Comma).round()]])
        .caption(Caption::Audience),
    note(&[525], "Supplement").caption(Caption::Supplement),
    note(&[526], "Study program").steps(&[&[before("bcd", Comma)]]).display_text().caption(Caption::Study),
    listed(&[530], "Other forms").caption(Caption::OtherForms),
    note(&[532], "Accessibility").caption(Caption::Accessibility),
    note(&[533], "Reproduction").steps(&[REPRODUCTION]).caption(Caption::Reproduction),
    note(&[534], "Original version").steps(&[ORIGINAL]).caption(Caption::Original),
    note(&[535], "Location of originals").steps(&[LIST]).caption(Caption::HeldElsewhere),
    note(&[536], "Funding").caption(Caption::Funding),
    note(&[538], "System details")
        .nature(Nature::System)
        .steps(&[
            &[before("a", TightColon).after("i"), before("u", TightColon).after("i").form(Form::Address)],
            ADDRESS,
        ])
        .caption(Caption::System),
    note(&[540], "Terms of use").steps(RESTRICTIONS).caption(Caption::Use),
    listed(&[541], "Source of acquisition").caption(Caption::Acquisition),
    listed(&[542], "Copyright status").caption(Caption::Rights),
    listed(&[544], "Other archival materials").caption(Caption::RelatedMaterials),
    note(&[545], "Biography or history").caption(Caption::Biography),
    listed(&[546], "Language").caption(Caption::LanguageNote),
    note(&[547], "Former titles").caption(Caption::History),
    note(&[550], "Issuing body").caption(Caption::IssuingBody),
    note(&[552], "Entities and attributes").caption(Caption::Attributes),
    note(&[555], "Cumulative index")
        .steps(&[&[before("bc", TightSemicolon)], ADDRESS])
        .caption(Caption::Index),
    note(&[556, 581], "Documentation, publications").steps(&[&[before("z", Comma).isbn()]]),
    note(&[561], "Ownership history").caption(Caption::Provenance),
    listed(&[562], "Copy and version").caption(Caption::CopyNote),
    note(&[563], "Binding").caption(Caption::Binding),
    listed(&[565], "Case files"),
    note(&[580], "Relation to other items").caption(Caption::Relation),
    listed(&[583], "Action").caption(Caption::Action),
    listed(&[584], "Accumulation and use").caption(Caption::Accruals),
    note(&[585], "Exhibitions").caption(Caption::Exhibitions),
    note(&[586], "Awards").joined(),
    note(&[588], "Source of description").caption(Caption::DescribedFrom),
    note(&[86], "Government document number")
        .rank(2)
        .steps(&[&[
            before("a", TightSemicolon).form(Form::Code),
            before("z", TightSemicolon).round().form(Form::Code).constant("number.canceled"),
        ]])
        .caption(Caption::DocumentNumber),
    linking(&[780], "Preceding entry: a union").only(Second, "4").joined(),
    linking(&[785], "Succeeding entry: a split").only(Second, "6").joined(),
    linking(&[785], "Succeeding entry: a merger").only(Second, "7").nature(Nature::Merger).joined(),
    linking(&[773], "Host item").nature(Nature::Host).caption(Caption::Host),
    linking(&[774], "Constituent unit").nature(Nature::Part),
    linking(&[760, 762, 765, 767, 770, 772, 775, 776, 777, 780, 785, 786, 787, 788], "Linking entry"),
];
