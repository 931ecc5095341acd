//! Choosing copies and records by library and by date.

use super::{Date, Item};
use crate::Reading;
use crate::text::is_same;

/// Whose copies a run is about, and from which days.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choice {
    /// The code of the one library whose copies count. Case does not matter.
    pub library: Option<String>,
    /// The first day.
    pub since: Option<Date>,
    /// The last day.
    pub until: Option<Date>,
    /// Whether these are the days on which copies were withdrawn, rather than acquired.
    pub dates_withdrawals: bool,
}

impl Choice {
    /// What has no date lies outside every period.
    fn covers(&self, day: impl FnOnce() -> Option<Date>) -> bool {
        let is_inside = |day| self.since.is_none_or(|it| it <= day) && self.until.is_none_or(|it| day <= it);
        self.since.is_none() && self.until.is_none() || day().is_some_and(is_inside)
    }
}

impl Reading<'_> {
    /// Whether the record has a chosen copy. One without copies goes by its date entered on file,
    /// and belongs only to its [holders](Reading::holders).
    pub fn is_chosen(&self) -> bool {
        let choice = &self.settings.choice;
        if *choice == Choice::default() {
            return true;
        }
        match (self.copies(), self.holders()) {
            ([], _) if self.has_only_absent_copies() => false,
            ([], []) => choice.library.is_none() && choice.covers(|| self.date_entered()),
            ([], known) | (known, _) => known.iter().any(|item| item.is_chosen),
        }
    }

    /// Whether the copy is the chosen library's, by any of its codes or by the profile's name for it.
    pub(super) fn owns(&self, item: &Item) -> bool {
        let Some(wanted) = &self.settings.choice.library else { return true };
        let codes = item.aliases.iter().chain([&item.library]).map(String::as_str);
        codes
            .chain([self.settings.copies.library_name(&item.library)])
            .any(|code| is_same(code, wanted.trim()))
    }

    /// Whether the copy's date, else the record's, is in the chosen period. A withdrawal without a date may be in any.
    pub(super) fn is_in_period(&self, item: &Item) -> bool {
        let choice = &self.settings.choice;
        if choice.dates_withdrawals {
            return item.withdrawal_day().is_none_or(|day| choice.covers(|| Some(day)));
        }
        choice.covers(|| item.day().or_else(|| self.date_entered()))
    }

    /// The date entered on file, 008/00-05.
    pub fn date_entered(&self) -> Option<Date> {
        Date::entered(self.leading(8)?.data)
    }
}
