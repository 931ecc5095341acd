//! Which of a record's statements of publication (260 to 264) make its imprint.

use std::cmp::Ordering;
use std::ops::Deref;

use isbd_record::Leader;

use crate::text::Words;
use crate::{VisibleField, has_year};

/// Any further ones are no part of the imprint.
const MOST_COPYRIGHT_DATES: usize = 4;

/// What a statement is about, in the order in which they are preferred as the main one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Function {
    /// 264 with second indicator 1 or an undefined one, and all of 260 to 262.
    Publication,
    /// The making of something unpublished.
    Production,
    /// Distribution.
    Distribution,
    /// Printing or other manufacture.
    Manufacture,
    /// A copyright date.
    Copyright,
}

/// Where a statement stands in the life of a resource, by its first indicator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Sequence {
    Earliest,
    Intervening,
    Latest,
}

impl VisibleField<'_> {
    /// What the field is about, if it is taken as a statement of publication.
    pub fn function(&self) -> Function {
        match self.field.ind2 {
            _ if self.field.tag != 264 => Function::Publication,
            b'0' => Function::Production,
            b'2' => Function::Distribution,
            b'3' => Function::Manufacture,
            b'4' => Function::Copyright,
            _ => Function::Publication,
        }
    }

    /// Whether the statement has a date with a year in it.
    pub fn is_dated(&self) -> bool {
        self.all(b'c').any(has_year)
    }

    /// Whether it names no place and no body.
    pub fn is_only_date(&self) -> bool {
        self.has_only(b'c')
    }

    fn sequence(&self) -> Sequence {
        match self.field.ind1 {
            b'2' => Sequence::Intervening,
            b'3' => Sequence::Latest,
            _ => Sequence::Earliest,
        }
    }

    fn has_only(&self, code: u8) -> bool {
        self.texts().all(|subfield| subfield.code == code)
    }

    /// Whether the statement is only a place or only a date.
    fn is_fragment(&self) -> bool {
        self.has_only(b'a') || self.has_only(b'c')
    }
}

/// The statements that together say where, by whom and when the resource was issued.
#[derive(Debug)]
pub struct Imprint<'s, T> {
    /// The statement of publication that describes the resource, or what comes nearest to one.
    pub main: &'s T,
    /// Its place, where a system has cut that off as a field of its own.
    pub place: Option<&'s T>,
    /// Its date, where that has a field of its own.
    pub date: Option<&'s T>,
    /// Who produced what it publishes.
    pub production: Option<&'s T>,
    /// The distributor of the same issue.
    pub distribution: Option<&'s T>,
    /// Its copyright dates.
    pub copyright: Vec<&'s T>,
    /// Its printer or manufacturer.
    pub manufacture: Option<&'s T>,
}

impl<'s, 'a: 's, T: Deref<Target = VisibleField<'a>>> Imprint<'s, T> {
    /// Chooses among the statements in one script. None where there are none.
    pub fn of(statements: impl Iterator<Item = &'s T> + Clone, leader: &Leader) -> Option<Imprint<'s, T>> {
        let goes_by_latest = goes_by_latest(statements.clone(), leader);
        let sequence = |statement: &T| match statement.sequence() {
            Sequence::Latest if goes_by_latest => None,
            other => Some(other),
        };
        let rank = |statement: &T| (statement.function(), sequence(statement));
        let first = statements.clone().min_by_key(|statement| rank(statement))?;
        let alike = statements.clone().filter(|statement| rank(statement) == rank(first));
        let others = alike.clone().filter(|statement| statement.position != first.position);
        let main = others.clone().find(|other| first.is_fragment() && !other.is_fragment()).unwrap_or(first);
        let fragment = |code: u8| {
            let mut others = alike.clone().filter(|statement| statement.position != main.position);
            others.find(|other| other.has_only(code) && other.has(code)).filter(|_| !main.has(code))
        };
        // A statement for some parts only, or from a later time, is not about the same issue.
        let beside = |function: Function| {
            statements.clone().filter(move |statement| {
                statement.function() == function
                    && main.function() < function
                    && sequence(statement) <= sequence(main).max(Some(Sequence::Earliest))
                    && !statement.has(b'3')
            })
        };
        Some(Imprint {
            main,
            // A place alone may as well be a later one, unless its colon shows that a publisher followed it.
            place: fragment(b'a')
                .filter(|place| !main.is_fragment() && place.all(b'a').any(|it| it.contains(':'))),
            date: fragment(b'c'),
            production: beside(Function::Production).min_by_key(|statement| sequence(statement)),
            distribution: beside(Function::Distribution).min_by_key(|statement| sequence(statement)),
            copyright: beside(Function::Copyright)
                .filter(|statement| statement.is_only_date())
                .take(MOST_COPYRIGHT_DATES)
                .collect(),
            manufacture: beside(Function::Manufacture).min_by_key(|statement| sequence(statement)),
        })
    }

    /// The statement that has the date of publication, if any has.
    pub fn dated(&self) -> &'s T {
        self.date.unwrap_or(self.main)
    }

    /// Whether another statement of publication is from before the main one, of its time, or from after it.
    pub fn time_of(&self, statement: &T) -> Ordering {
        match statement.function() {
            Function::Publication => statement.sequence().cmp(&self.main.sequence()),
            _ => Ordering::Equal,
        }
    }

    /// Whether the imprint says all that a statement does: it is made of it, or its main one has all its words.
    pub fn covers(&self, statement: &T) -> bool {
        let parts =
            [Some(self.main), self.place, self.date, self.production, self.distribution, self.manufacture];
        let mut parts = parts.iter().flatten().chain(&self.copyright);
        parts.any(|part| part.position == statement.position)
            || (statement.function(), statement.sequence()) == (self.main.function(), self.main.sequence())
                && {
                    let main = Words::of(self.main.texts().map(|subfield| subfield.value));
                    statement.texts().all(|subfield| main.has_all(subfield.value))
                }
    }

    /// Whether a copyright date has just the years of the date of publication. A phonogram's is another right.
    pub fn has_same_year(&self, copyright: &T) -> bool {
        let years = |statement: &T| {
            let runs = statement.all(b'c').flat_map(|date| date.split(|c: char| !c.is_ascii_digit()));
            runs.filter(|run| !run.is_empty()).collect::<Vec<&str>>()
        };
        let is_phonogram = copyright.all(b'c').any(|date| date.contains('℗') || date.starts_with(['p', 'P']));
        !is_phonogram && copyright.is_dated() && years(copyright) == years(self.dated())
    }

    /// Whether the date of publication gives this copyright date already, as `2020, ©2019` does.
    pub fn has_typed(&self, copyright: &T) -> bool {
        let mut texts = copyright.texts();
        let (Some(only), None) = (texts.next(), texts.next()) else { return false };
        let year = only.value.trim_start_matches(['©', 'c', ' ']).trim_end_matches('.');
        let has_it =
            |date: &str| date.match_indices(year).any(|(at, _)| date[..at].trim_end().ends_with(['©', 'c']));
        !year.is_empty() && self.dated().get(b'c').is_some_and(has_it)
    }
}

/// The earliest statement describes a serial, and the latest an integrating resource. German libraries describe a
/// serial by the latest too. They record it first, and give the dates in it alone.
fn goes_by_latest<'s, 'a: 's, T: Deref<Target = VisibleField<'a>> + 's>(
    statements: impl Iterator<Item = &'s T> + Clone,
    leader: &Leader,
) -> bool {
    let mut published = statements.filter(|statement| statement.function() == Function::Publication);
    let latest =
        published.clone().enumerate().find(|(_, statement)| statement.sequence() == Sequence::Latest);
    leader.bibliographic_level() == b'i'
        || latest.is_some_and(|(at, latest)| {
            at == 0
                || latest.is_dated()
                    && !published.any(|it| it.sequence() == Sequence::Earliest && it.is_dated())
        })
}
