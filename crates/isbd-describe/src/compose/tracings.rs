//! The tracings at the foot of a main card. Each stands for one more card in the set.

use std::ops::Range;

use isbd_marc::Entry;

use super::Composer;
use crate::description::AccessPointNode;
use crate::rules::{Codes, Nature};
use crate::sources::Source;
use crate::{AccessKind, Script};

impl<'a> Composer<'a> {
    /// The positions of the subjects that get no card, in order.
    pub(super) fn untraced_subjects(&self) -> Vec<usize> {
        let is_worth_a_card = |source: &Source<'_>| match source.rule.nature {
            Nature::Genre => self.describer.subjects.trace_genres,
            // Nobody looks for a book under `20th century` alone.
            Nature::Period => source.texts().any(|subfield| Codes::of(b"vxz").has(subfield.code)),
            _ => true,
        };
        let untraced = self.subjects().into_iter().filter(|it| !it.is_chosen || !is_worth_a_card(it.source));
        let mut positions: Vec<usize> = untraced.map(|subject| subject.source.position).collect();
        positions.sort_unstable();
        positions
    }

    /// Puts the tracing of a heading aside, if it has one.
    pub(super) fn tracing(
        &mut self,
        source: &Source<'a>,
        kind: AccessKind,
        heading: Range<usize>,
    ) -> Range<usize> {
        let heading = &self.out.aside[heading];
        let is_main_entry = |point: &AccessPointNode| {
            point.kind == AccessKind::MainEntry && self.out.aside[point.heading.clone()] == *heading
        };
        // The main card files under the author's name already.
        let repeats_main_entry =
            source.entry() == Some(Entry::Added) && self.out.access_points.iter().take(2).any(is_main_entry);
        if source.is_paired() && source.script == Script::Original || repeats_main_entry {
            return 0..0;
        }
        let traced = |key: &str| {
            let stop = if heading.ends_with(['.', '?', '!', '-', ')']) { "" } else { "." };
            format!("{} {heading}{stop}", self.labels.get(key)).trim_start().to_owned()
        };
        let has_title_card = || self.out.access_points.last().is_some_and(|point| point.tag == source.tag);
        let tracing = match source.entry() {
            _ if kind == AccessKind::MainEntry => return 0..0,
            // Some libraries repeat the whole field for a title in another script.
            Some(Entry::TitleProper) if has_title_card() => traced("tracing.title"),
            // These two stand on the card already.
            Some(Entry::TitleProper) => self.labels.get("tracing.title-proper").to_owned(),
            Some(Entry::SeriesStatement) => self.labels.get("tracing.series-statement").to_owned(),
            Some(Entry::Series) => traced("tracing.series"),
            Some(Entry::VariantTitle | Entry::RelatedTitle) => traced("tracing.title"),
            _ => traced(""),
        };
        self.out.put_aside(&tracing)
    }
}
