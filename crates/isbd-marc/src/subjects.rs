//! Which subject headings only repeat others of their record.

use std::cell::OnceCell;

use crate::dictionary::subdivisions_reworded_as;
use crate::text::{Words, unqualified};
use crate::{Thesaurus, VisibleField, thesaurus};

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
    words: OnceCell<Words<'a>>,
}

impl<'a> Subject<'a> {
    /// Reads a subject field.
    pub fn of(field: &'a VisibleField<'a>) -> Subject<'a> {
        let kind = match field.field.tag.number() {
            Some(655 | 755) => SubjectKind::Genre,
            Some(653) => SubjectKind::Keywords,
            _ => SubjectKind::Topic,
        };
        Subject { field, kind, thesaurus: thesaurus(&field.field), words: OnceCell::new() }
    }

    /// Whether it says again, in another language or in fragments, what the record's own headings do.
    /// `understood` has the MARC codes of the languages that the reader is taken to know.
    pub fn only_repeats(&self, all: &[Subject<'_>], understood: &[&str]) -> bool {
        let thesaurus = self.thesaurus.unwrap_or_default();
        let is_understood = |language: &str| !language.is_empty() && understood.contains(&language);
        let is_foreign = !thesaurus.language.is_empty() && !is_understood(thesaurus.language);
        // A genre may repeat the form subdivision of a topic, but a topic never repeats a genre.
        let mut own = (all.iter().take(MOST_COMPARED))
            .filter(|other| !other.thesaurus.unwrap_or_default().is_derived && other.kind <= self.kind);
        match (thesaurus.is_derived, is_foreign) {
            (false, false) => false,
            // A name is repeated only by a name, and no topic stands in for it.
            (false, true) => own.any(|other| {
                is_understood(other.thesaurus.unwrap_or_default().language)
                    && (!self.field.is_name() || other.field.is_name())
            }),
            (true, true) => own.next().is_some(),
            // FAST writes periods as years.
            (true, false) if self.field.field.tag == 648 => own.next().is_some(),
            (true, false) => {
                let term = unqualified(self.field.get(b'a').unwrap_or_default());
                let is_said = |text: &str| own.clone().any(|other| other.words().has_all(text));
                is_said(term) || subdivisions_reworded_as(term).any(is_said)
            }
        }
    }

    fn words(&self) -> &Words<'a> {
        self.words.get_or_init(|| self.field.words())
    }
}
