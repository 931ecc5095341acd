//! Which subject headings the record itself proves to be repeats.

use crate::dictionary::subdivisions_reworded_as;
use crate::text::{Words, are_same_words, words};
use crate::{Thesaurus, VisibleField, thesaurus};

/// The thesaurus whose headings OCLC makes by taking those of the Library of Congress apart.
const FAST: &str = "fast";

/// How many headings each one is compared with, so that a record with thousands does not take quadratic time.
const MOST_COMPARED: usize = 64;

/// What a subject field holds, from the strictest kind to the freest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SubjectKind {
    /// What the resource is about: a name, a work, a topic, a place or a period.
    Topic,
    /// What the resource is.
    Genre,
    /// Uncontrolled terms.
    Keywords,
}

/// A subject field, with the thesaurus that it names.
#[derive(Debug)]
pub struct Subject<'a> {
    field: &'a VisibleField<'a>,
    /// What it holds.
    pub kind: SubjectKind,
    /// Where its terms come from.
    pub thesaurus: Option<Thesaurus<'a>>,
}

impl<'a> Subject<'a> {
    /// Reads a subject field.
    pub fn of(field: &'a VisibleField<'a>) -> Subject<'a> {
        let kind = match field.field.tag.number() {
            Some(655 | 755) => SubjectKind::Genre,
            Some(653) => SubjectKind::Keywords,
            _ => SubjectKind::Topic,
        };
        Subject { field, kind, thesaurus: thesaurus(&field.field) }
    }

    /// Whether it translates the record's own headings, or is a FAST heading that is a part of one of them.
    /// `understood` has the MARC codes of the languages that the reader is taken to know.
    pub fn only_repeats(&self, all: &[Subject<'_>], understood: &[&str]) -> bool {
        let Some(Thesaurus { code, translates, into, .. }) = self.thesaurus else { return false };
        let mut others = all.iter().take(MOST_COMPARED);
        if code == FAST {
            // A genre may repeat the form subdivision of a topic, but a topic never repeats a genre.
            others.any(|other| other.code() != FAST && other.kind <= self.kind && self.is_part_of(other))
        } else {
            !translates.is_empty()
                && !understood.contains(&into)
                && others.any(|other| other.code() == translates)
        }
    }

    fn code(&self) -> &str {
        self.thesaurus.map_or("", |thesaurus| thesaurus.code)
    }

    fn terms(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.field.texts().map(|subfield| subfield.value)
    }

    /// Whether each of its terms is a whole term of the other heading, or one term there has just its words.
    fn is_part_of(&self, other: &Subject<'_>) -> bool {
        let has = |term: &str| other.terms().any(|own| are_same_words(own, term));
        let Some(first) = self.terms().next() else { return false };
        match self.field.field.tag.number() {
            Some(648) => other.terms().any(|own| is_same_period(first, own)),
            Some(655) if subdivisions_reworded_as(first).any(has) => true,
            // FAST writes `Columbus (Ohio)` as `Ohio--Columbus`.
            Some(651) if self.field.has(b'z') => {
                let place = Words::of(self.terms());
                let is_it =
                    |own: &str| place.has_all(own) && self.terms().all(|term| Words::of([own]).has_all(term));
                self.terms().all(has) || other.terms().any(is_it)
            }
            _ => self.terms().all(has),
        }
    }
}

/// FAST writes `20th century` as `1900-1999`, `Civil War, 1861-1865` as its years, and `1945-` as `Since 1945`.
fn is_same_period(fast: &str, own: &str) -> bool {
    let numbers = |text| words(text).filter_map(|word| word.parse::<u32>().ok());
    let century = own.split_once(" century").and_then(|(ordinal, _)| {
        ordinal.trim_end_matches(char::is_alphabetic).parse::<u8>().ok()?.checked_sub(1).map(u32::from)
    });
    match century {
        Some(century) => numbers(fast).eq([century * 100, century * 100 + 99]),
        None => numbers(fast).next().is_some() && numbers(fast).eq(numbers(own)),
    }
}
