//! Whether a copy is there, and on what terms.

use std::sync::LazyLock;

use isbd_record::{Field, Subfield};
use serde::Deserialize;

use super::layout::values;
use super::{CopySettings, Date, Fact, Item, Origin};
use crate::text::{clean_value, words};

/// What a status means, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StatusKind {
    /// Taken out of the collection.
    Withdrawn,
    /// Lost or missing.
    Lost,
    /// Kept from readers by its system.
    Hidden,
    /// Not yet delivered.
    OnOrder,
    /// For use in the library only.
    LibraryUse,
    /// Not lent.
    NotForLoan,
    /// Damaged, but there.
    Damaged,
    /// On the shelf. A copy has this status only where there are words to show for it.
    Available,
}

impl StatusKind {
    /// Its name in JSON, in a profile and among the labels, which never changes.
    pub fn name(self) -> &'static str {
        match self {
            StatusKind::Withdrawn => "withdrawn",
            StatusKind::Lost => "lost",
            StatusKind::Hidden => "hidden",
            StatusKind::OnOrder => "on-order",
            StatusKind::LibraryUse => "library-use",
            StatusKind::NotForLoan => "not-for-loan",
            StatusKind::Damaged => "damaged",
            StatusKind::Available => "available",
        }
    }

    /// Whether a reader would not find such a copy, and so is not told of it.
    pub fn is_absent(self) -> bool {
        self <= StatusKind::Hidden
    }
}

/// One status of a copy.
#[derive(Clone, Debug, PartialEq)]
pub struct CopyStatus {
    /// What it means.
    pub kind: StatusKind,
    /// The library's own words for it. Where they are empty, the label of its kind serves.
    pub name: String,
    /// Where it is recorded.
    pub origin: Origin,
}

/// A subfield in which a system records a status, and how it does so.
pub(super) type StatusRule = (u8, Coding);

#[derive(Clone, Copy, Debug)]
pub(super) enum Coding {
    /// Any value but 0.
    Set(StatusKind),
    /// A number below 0.
    Negative(StatusKind),
    /// This value, in either case.
    Is(&'static str, StatusKind),
    /// This value, in a field whose subfield with the given code is 0.
    IsBesideZero(&'static str, u8, StatusKind),
    /// The words of `status-words.tsv`. Others, such as `Checked out`, are soon out of date and are not shown.
    Words,
    /// The same, but other words are shown as recorded.
    Text,
}

/// The phrases of `status-words.tsv`, each with its meaning.
static PHRASES: LazyLock<Vec<(StatusKind, &str)>> = LazyLock::new(|| {
    let rows = include_str!("status-words.tsv").lines().filter_map(|line| line.split_once('\t'));
    let kind = |name| {
        StatusKind::deserialize(serde::de::value::StrDeserializer::<serde::de::value::Error>::new(name))
    };
    let rows = rows.filter_map(|(name, phrases)| Some((kind(name).ok()?, phrases)));
    rows.flat_map(|(kind, phrases)| phrases.split(", ").map(move |phrase| (kind, phrase))).collect()
});

/// The gravest status of which the text has a phrase, at the start of a word.
fn named_in(text: &str) -> Option<StatusKind> {
    let text = words(text).collect::<Vec<&str>>().join(" ").to_lowercase();
    let starts = || std::iter::once(0).chain(text.match_indices(' ').map(|(at, _)| at + 1));
    let found = PHRASES.iter().filter(|(_, phrase)| starts().any(|at| text[at..].starts_with(phrase)));
    found.map(|(kind, _)| *kind).min()
}

impl Coding {
    fn meaning(self, value: &str, field: &Field<'_>) -> Option<StatusKind> {
        match self {
            Coding::Set(kind) => (value != "0").then_some(kind),
            Coding::Negative(kind) => value.starts_with('-').then_some(kind),
            Coding::Is(code, kind) => value.eq_ignore_ascii_case(code).then_some(kind),
            Coding::IsBesideZero(code, other, kind) => (value.eq_ignore_ascii_case(code)
                && values(field, &[other]).next() == Some("0"))
            .then_some(kind),
            Coding::Words => named_in(value),
            Coding::Text => named_in(value).or(Some(StatusKind::Available)),
        }
    }
}

/// How many subfields of a field can give a status. Some rules search the field again, in quadratic time.
const MOST_READ: usize = 64;

impl Item {
    /// Adds the statuses in a field. They are read from the `recorded` field, because systems keep some of them in
    /// subfields for staff. Only the `visible` field gives words to show.
    pub(super) fn read_statuses(
        &mut self,
        [recorded, visible]: [&Field<'_>; 2],
        rules: &[StatusRule],
        settings: &CopySettings,
    ) {
        let subfields = recorded.subfields().map(|it| Subfield { code: it.code.to_ascii_lowercase(), ..it });
        let has_rule =
            |code: u8| rules.iter().any(|rule| rule.0 == code) || settings.has_statuses(recorded.tag, code);
        for Subfield { code, value } in subfields.filter(|it| has_rule(it.code)).take(MOST_READ) {
            let (value, origin) = (clean_value(value), (recorded.tag, code));
            let mut codings =
                rules.iter().filter(|rule| rule.0 == code && !value.is_empty()).map(|rule| rule.1);
            let usual = codings.find_map(|coding| Some((coding.meaning(&value, recorded)?, coding)));
            let own = settings.status(origin, &value);
            let Some(kind) = own
                .and_then(|own| own.means)
                .or(usual.map(|(kind, _)| kind))
                .or(own.map(|_| StatusKind::Available))
            else {
                continue;
            };
            let is_worded =
                matches!(usual, Some((_, Coding::Words | Coding::Text))) && visible.get(code).is_some();
            if is_worded && kind.is_absent() {
                self.note_withdrawal(origin, &value, kind);
            }
            let name = match own {
                Some(own) => &own.name,
                None if is_worded && kind == StatusKind::Available => &*value,
                None => "",
            };
            self.add_status(CopyStatus { kind, name: name.to_owned(), origin });
        }
        if !self.is_absent()
            && let Some(origin) = self.origin_of(Fact::WithdrawalDate)
        {
            self.add_status(CopyStatus { kind: StatusKind::Withdrawn, name: String::new(), origin });
        }
    }

    /// A status in words may tell when and why: `Lost and paid, 2024-03-01`.
    fn note_withdrawal(&mut self, origin: Origin, text: &str, kind: StatusKind) {
        let day = Date::recorded(text);
        if let Some(day) = day.filter(|_| self.withdrawal_date.is_empty()) {
            self.set(Fact::WithdrawalDate, origin, day.to_string());
        }
        let is_of_date = |c: char| day.is_some() && (c.is_ascii_digit() || " .,:;/-()".contains(c));
        let reason = text.trim_matches(is_of_date);
        if self.withdrawal_reason.is_empty()
            && !reason.trim_end_matches('.').eq_ignore_ascii_case(kind.name())
        {
            self.set(Fact::WithdrawalReason, origin, reason.to_owned());
        }
    }

    pub(super) fn add_status(&mut self, status: CopyStatus) {
        let is_known =
            self.statuses.iter().any(|known| (known.kind, &known.name) == (status.kind, &status.name));
        if !is_known && (status.kind != StatusKind::Available || !status.name.is_empty()) {
            self.statuses.push(status);
            self.statuses.sort_by_key(|status| status.kind);
        }
        // That a withdrawn or lost copy is hidden goes without saying, and so does that one for the library is not lent.
        for (graver, implied) in [
            (StatusKind::Withdrawn, StatusKind::Hidden),
            (StatusKind::Lost, StatusKind::Hidden),
            (StatusKind::LibraryUse, StatusKind::NotForLoan),
        ] {
            if self.has_status(graver) {
                self.statuses.retain(|status| status.kind != implied || !status.name.is_empty());
            }
        }
    }

    /// The gravest of its statuses.
    pub fn status(&self) -> Option<StatusKind> {
        self.statuses.first().map(|status| status.kind)
    }

    /// Whether this is among its statuses.
    pub fn has_status(&self, kind: StatusKind) -> bool {
        self.statuses.iter().any(|status| status.kind == kind)
    }

    /// Whether it is withdrawn, lost or hidden.
    pub fn is_absent(&self) -> bool {
        self.status().is_some_and(StatusKind::is_absent)
    }
}
