//! The type of material and the carrier, in words.

use isbd_marc::Version;
use isbd_record::Tag;

use super::{Context, Draft, FIXED_FIELD, Row, add_words};
use crate::AreaKind;
use crate::rules::{Caption, Section};
use crate::sources::Source;
use crate::text::without_closing_stop;

const CARRIER_TYPE: Tag = Tag::new(338);

pub(super) fn rows<'a>(context: &Context<'a>) -> [Row<'a>; 2] {
    let kind = context.reading.material_type().filter(|_| !context.hides(FIXED_FIELD));
    let kind = kind.map(|kind| context.labels.of_code("material", kind));
    let carriers =
        carriers(context).into_iter().map(|(code, term)| match context.labels.of_code("rda-carrier", code) {
            "" => term,
            words => words,
        });
    [
        Row::new(context, Caption::Material, area(context, FIXED_FIELD, kind)),
        Row::new(context, Caption::Carrier, area(context, CARRIER_TYPE, carriers)),
    ]
}

/// `Online` or `Microform`, where the first carrier is such a one.
pub(super) fn version<'a>(context: &Context<'a>, has_designation: bool) -> Option<Draft<'a>> {
    let key = match version_of(context)? {
        Version::Online => "material.online",
        // An older record has `[microform]` after its title.
        Version::Microform if has_designation => return None,
        Version::Microform => "material.microform",
    };
    Some(area(context, CARRIER_TYPE, [context.labels.get(key)]))
}

pub(super) fn version_of(context: &Context<'_>) -> Option<Version> {
    Version::of_carrier(carriers(context).first()?.0)
}

fn area<'a>(context: &Context<'a>, tag: Tag, terms: impl IntoIterator<Item = &'a str>) -> Draft<'a> {
    let mut pieces = context.list([]);
    terms.into_iter().for_each(|term| add_words(&mut pieces, tag, b'a', term));
    Draft::new(AreaKind::Material, tag, pieces)
}

/// The RDA code and the recorded term of each carrier. Either may be empty.
fn carriers<'a>(context: &Context<'a>) -> Vec<(&'a str, &'a str)> {
    let recorded = context.section(Section::Carrier).iter().filter(|source| !source.is_paired());
    let mut carriers: Vec<_> = recorded.flat_map(coded_terms).collect();
    for (code, term) in carriers.iter_mut().filter(|(code, _)| code.is_empty()) {
        *code = context.languages.code_of("rda-carrier", term);
    }
    // The codes that end in these letters mean `other` and `unspecified`.
    carriers.retain(|(code, _)| !code.ends_with(['z', 'u']));
    if carriers.is_empty() && !context.hides(CARRIER_TYPE) {
        // Most languages use the English word in the extent: `1 online zdroj`.
        let mut extents = context.section(Section::PhysicalDescription).iter().filter_map(|it| it.get(b'a'));
        let is_online = extents.next().is_some_and(|extent| extent.starts_with("1 online"));
        carriers.extend(context.reading.coded_carrier().or(is_online.then_some("cr")).map(|code| (code, "")));
    }
    carriers
}

/// The codes in $b of 336, 337 or 338, each with its term in $a. Either may be empty.
pub(super) fn coded_terms<'a>(source: &Source<'a>) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
    let (mut terms, mut codes) = (source.all(b'a').map(without_closing_stop), source.all(b'b'));
    std::iter::from_fn(move || match (codes.next(), terms.next()) {
        (None, None) => None,
        (code, term) => Some((code.unwrap_or_default().trim_end_matches('.'), term.unwrap_or_default())),
    })
}
