//! Which of a record's statements of publication (260 to 264) make its imprint.

use std::ops::Deref;

use isbd_record::Leader;

use crate::VisibleField;
use crate::text::Words;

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
    /// The earliest statement of publication, or what comes nearest to one.
    pub main: &'s T,
    /// Its place, where that has a statement of its own.
    pub place: Option<&'s T>,
    /// Its date, likewise.
    pub date: Option<&'s T>,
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
        // The earliest statement describes a resource, but the latest an integrating one.
        let sequence = |statement: &T| match statement.field.ind1 {
            b'3' if leader.bibliographic_level() == b'i' => 0,
            b'2' => 2,
            b'3' => 3,
            _ => 1,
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
                    && sequence(statement) <= sequence(main).max(1)
                    && !statement.has(b'3')
            })
        };
        Some(Imprint {
            main,
            // A place alone may as well be a later one, unless the main statement names a publisher without any.
            place: fragment(b'a').filter(|_| !main.is_fragment()),
            date: fragment(b'c'),
            distribution: beside(Function::Distribution).min_by_key(|statement| sequence(statement)),
            copyright: beside(Function::Copyright).take(MOST_COPYRIGHT_DATES).collect(),
            manufacture: beside(Function::Manufacture).min_by_key(|statement| sequence(statement)),
        })
    }

    /// The statement that has the date of publication, if any has.
    pub fn dated(&self) -> &'s T {
        self.date.unwrap_or(self.main)
    }

    /// Whether the imprint says all that a statement does: it is made of it, or its main one has all its words.
    pub fn covers(&self, statement: &T) -> bool {
        let parts = [Some(self.main), self.place, self.date, self.distribution, self.manufacture];
        let mut parts = parts.iter().flatten().chain(&self.copyright);
        parts.any(|part| part.position == statement.position)
            || statement.function() == self.main.function() && {
                let main = Words::of(self.main.texts().map(|subfield| subfield.value));
                statement.texts().all(|subfield| main.has_all(subfield.value))
            }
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
