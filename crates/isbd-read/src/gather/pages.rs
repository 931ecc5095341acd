//! Whether the pages of a server's list are all there. They may come in any order, and in several inputs.

use std::{
    collections::{BTreeMap, HashSet},
    mem,
};

use isbd_record::{Diagnostic, Place};

use crate::{Origin, faults};

/// How many pages are remembered. Of a longer list, further gaps go unnoticed.
const MOST_PAGES: usize = 100_000;

/// What one response of OAI-PMH or SRU says about the list that it is a part of.
#[derive(Debug, Default)]
pub(crate) struct Page {
    /// A hash of the token that it was asked for with.
    pub token: Option<u64>,
    /// A hash of the token that it gives for the next page.
    pub next_token: Option<u64>,
    /// How many records the whole list has.
    pub total: Option<u64>,
    /// How many of them stand in this page.
    pub entries: u64,
    /// Why it has no record, which is an error only if no other page has one.
    pub why_empty: Option<Diagnostic>,
    /// Where it ends.
    pub place: Place,
}

#[derive(Default)]
pub(super) struct Pages {
    /// The tokens that pages were asked for with.
    answered: HashSet<u64>,
    /// The token of each page that promises another, and where that page ends.
    promised: Vec<(u64, Origin, Place)>,
    has_last_page: bool,
    /// By the total of a search: how many of its records have come, and where the last page ends.
    searches: BTreeMap<u64, (u64, Origin, Place)>,
    first_empty: Option<(Origin, Diagnostic)>,
}

impl Pages {
    pub fn add(&mut self, page: Page, origin: &Origin) {
        let Page { token, next_token, total, entries, why_empty, place } = page;
        if let Some(why_empty) = why_empty {
            self.first_empty
                .get_or_insert((origin.clone(), Diagnostic { place: place.clone(), ..why_empty }));
        }
        if self.answered.len() < 2 * MOST_PAGES {
            self.answered.extend(token);
        }
        match (total, next_token) {
            (None, None) => self.has_last_page = true,
            _ if self.promised.len() + self.searches.len() >= MOST_PAGES => {}
            (Some(_), _) if entries == 0 => {}
            (Some(total), _) => {
                let earlier = self.searches.get(&total).map_or(0, |(count, ..)| *count);
                self.searches.insert(total, (earlier + entries, origin.clone(), place));
            }
            (None, Some(token)) => self.promised.push((token, origin.clone(), place)),
        }
    }

    /// What is to be said now that all pages have come, each with its input. Then it starts afresh.
    pub fn conclude(&mut self, has_records: bool) -> Vec<(Origin, Diagnostic)> {
        let Pages { answered, promised, has_last_page, searches, first_empty } = mem::take(self);
        let warning = |origin, place, cause: String| {
            (origin, Diagnostic { place, ..faults::INCOMPLETE_LIST.because(cause) })
        };
        // Not every server repeats the token in its answer. Then only a missing last page shows.
        let is_unanswered = |token| !answered.is_empty() && !answered.contains(token);
        let gap = promised.iter().rfind(|(token, ..)| is_unanswered(token));
        let gap = gap.or(promised.last().filter(|_| !has_last_page)).cloned().map(|(_, origin, place)| {
            warning(origin, place, "the list goes on, but the page after this one is not given".to_owned())
        });
        let short = searches.into_iter().filter(|(total, (count, ..))| count < total);
        let short = short.map(|(total, (count, origin, place))| {
            warning(
                origin,
                place,
                format!("the search found {total} records, but the given pages have only {count}"),
            )
        });
        first_empty.filter(|_| !has_records).into_iter().chain(gap).chain(short).collect()
    }
}
