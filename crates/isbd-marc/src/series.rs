//! Which series added entry (8XX) belongs to which series statement (490).

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::ops::Deref;

use crate::VisibleField;
use crate::text::{Words, unqualified, words};

/// How many statements and entries are compared, so that a record with thousands does not take quadratic time.
const MOST_COMPARED: usize = 16;

/// The percentage of their words that a statement and an entry must share to be alike.
const LEAST_LIKENESS: usize = 30;

/// What may close the title of a series.
const MARKS: [char; 4] = [' ', '.', ',', ';'];

impl<'a> VisibleField<'a> {
    /// Whether a series statement says that another field has its entry.
    pub fn is_traced_series(&self) -> bool {
        self.field.tag == 490 && self.field.ind1 != b'0'
    }

    /// Whether a series statement has the words of an entry, apart from its short words and its qualifier, and its numbers.
    pub fn names_series<'e>(&self, entry: &VisibleField<'e>) -> bool {
        let parts = entry.texts().filter(|part| matches!(part.code, b'a' | b'p' | b't'));
        let own = LazyCell::new(|| self.words());
        let is_alike = |number: &str| {
            self.all(b'v').any(|own| own.trim_end_matches(MARKS) == number.trim_end_matches(MARKS))
        };
        let digits = |text| str::split(text, |c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
        let has_number = |number: &'e str| {
            is_alike(number)
                || digits(number).all(|run| self.field.data.contains(run.trim_start_matches('0')))
        };
        entry.all(b'v').all(has_number)
            && parts.map(|part| unqualified(part.value)).all(|name| {
                self.all(b'a').any(|title| title.trim_end_matches(MARKS) == name.trim_end_matches(MARKS))
                    || words(name).filter(|word| word.len() > 3).all(|word| own.has(word))
            })
    }

    pub(crate) fn words(&self) -> Words<'a> {
        Words::of(self.texts().map(|subfield| subfield.value))
    }
}

/// The series added entries of a record, shared out among its traced statements.
#[derive(Debug)]
pub struct SeriesPairs<'s, T> {
    /// The entry of each statement, in the order of the statements.
    pub entries: Vec<Option<&'s T>>,
    /// The entries that no statement took.
    pub unused: Vec<&'s T>,
}

impl<'s, 'a: 's, T: Deref<Target = VisibleField<'a>>> SeriesPairs<'s, T> {
    /// Each statement takes the entry that shares the most words with it. One that is like no entry takes the
    /// next entry that is like no statement.
    pub fn of(statements: &[&T], mut entries: Vec<&'s T>) -> SeriesPairs<'s, T> {
        // Merged records repeat an entry with the ids of several catalogues.
        entries.dedup_by(|next, one| one.texts().eq(next.texts()));
        let alike =
            if statements.len() * entries.len() > 1 { likenesses(statements, &entries) } else { Vec::new() };
        let mut left: Vec<Option<&T>> = entries.into_iter().map(Some).collect();
        let mut chosen = vec![None; statements.len()];
        for &(_, statement, entry) in &alike {
            chosen[statement] = chosen[statement].or_else(|| left[entry].take());
        }
        let is_like_none = |at: &usize| alike.iter().all(|(_, _, entry)| entry != at);
        let mut others = (0..left.len()).filter(is_like_none).filter_map(|at| left[at].take());
        chosen.iter_mut().filter(|entry| entry.is_none()).for_each(|entry| *entry = others.next());
        SeriesPairs { entries: chosen, unused: left.into_iter().flatten().collect() }
    }
}

/// The indexes of each statement and entry that are alike, after their likeness. The most alike come first.
fn likenesses<'a, T: Deref<Target = VisibleField<'a>>>(
    statements: &[&T],
    entries: &[&T],
) -> Vec<(Reverse<usize>, usize, usize)> {
    let entries: Vec<Words<'_>> = entries.iter().take(MOST_COMPARED).map(|entry| entry.words()).collect();
    let mut alike = Vec::new();
    for (statement, own) in statements.iter().take(MOST_COMPARED).map(|it| it.words()).enumerate() {
        let all =
            entries.iter().enumerate().map(|(entry, other)| (Reverse(own.likeness(other)), statement, entry));
        alike.extend(all.filter(|(Reverse(likeness), ..)| *likeness >= LEAST_LIKENESS));
    }
    alike.sort_unstable();
    alike
}
