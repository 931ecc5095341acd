//! The tracings at the foot of a main card. Each stands for one more card in the set.

use std::collections::HashSet;

use isbd_marc::Entry;

use super::{Context, List, access, subjects};
use crate::description::AccessDraft;
use crate::rules::{Codes, Nature};
use crate::sources::Source;
use crate::{AccessKind, Script};

/// The headings of a set of cards. Cards name neither roles nor thesauri, so one serves a heading that has several.
pub(super) fn points<'a>(context: &Context<'a>) -> List<'a, AccessDraft<'a>> {
    // A card catalogue has one language, if the run names one.
    let has_one_language = context.describer.language().is_some();
    let subjects = subjects::chosen(context, has_one_language).into_iter().map(|(source, _)| source);
    let traced: HashSet<usize> =
        subjects.filter(|it| is_worth_a_card(context, it)).map(|it| it.position).collect();
    let mut points = context.list([]);
    for (source, kind) in access::entries(context) {
        // A series card files by its number, so it shows it.
        let number = if kind == AccessKind::Series { Codes::of(b"v") } else { Codes::NONE };
        let omitted = source.rule.not_in_heading.without(number);
        let point = access::point(
            context,
            source,
            kind,
            &context.read_heading_without(&source.reworded(context.reading), omitted),
        );
        if (kind != AccessKind::Subject || traced.contains(&source.position))
            && access::is_new(&point, &points)
        {
            points.push(AccessDraft { tracing: tracing(context, &point, &points), ..point });
        }
    }
    points
}

fn is_worth_a_card(context: &Context<'_>, subject: &Source<'_>) -> bool {
    match subject.rule.nature {
        Nature::Genre => context.describer.subjects.trace_genres,
        // Nobody looks for a book under `20th century` alone.
        Nature::Period => subject.texts().any(|subfield| Codes::of(b"vxz").has(subfield.code)),
        _ => true,
    }
}

/// Empty for a heading that gets no card.
fn tracing<'a>(context: &Context<'a>, point: &AccessDraft<'_>, earlier: &[AccessDraft<'_>]) -> &'a str {
    let AccessDraft { source, heading, .. } = point;
    let is_main_entry =
        |other: &AccessDraft<'_>| other.kind == AccessKind::MainEntry && other.heading == *heading;
    let traced = |key: &str| {
        let stop = if heading.ends_with(['.', '?', '!', '-', ')']) { "" } else { "." };
        context.keep(format!("{} {heading}{stop}", context.labels.get(key))).trim_start()
    };
    match source.entry() {
        _ if source.is_paired() && source.script == Script::Original => "",
        Some(Entry::Main) => "",
        // The main card files under the author's name already.
        Some(Entry::Added) if earlier.iter().take(2).any(is_main_entry) => "",
        // Some libraries repeat the whole field for a title in another script.
        Some(Entry::TitleProper) if earlier.last().is_some_and(|last| last.source.tag() == source.tag()) => {
            traced("tracing.title")
        }
        // These two stand on the card already.
        Some(Entry::TitleProper) => context.labels.get("tracing.title-proper"),
        Some(Entry::SeriesStatement) => context.labels.get("tracing.series-statement"),
        Some(Entry::Series) => traced("tracing.series"),
        Some(Entry::VariantTitle | Entry::RelatedTitle) => traced("tracing.title"),
        _ => traced(""),
    }
}
