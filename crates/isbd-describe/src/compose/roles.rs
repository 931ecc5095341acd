//! What a person or body did: relator terms, and relator codes in words.

use super::{Composer, MOST_WORDS};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::{Mark, Piece};
use crate::rules::Brackets;
use crate::sources::Source;
use crate::text::{strip_words, without_closing_stop};

/// The letters in the longest word that is taken for an abbreviation though no list has it, such as `Oprac.`
const LONGEST_ABBREVIATION: usize = 5;

/// The relator codes of those who had to do with a copy, or whom a work honours. They did not contribute to it.
const ASSOCIATED: [&str; 9] = ["asn", "bnd", "bsl", "dnr", "dpt", "dte", "fmo", "hnr", "own"];

/// Whether an added name is not that of a contributor. $5 names the library whose copy the entry is about.
pub(super) fn is_associated(entry: &Source<'_>) -> bool {
    entry.get(b'5').is_some()
        || entry.get(b'4').is_some() && entry.all(b'4').all(|code| ASSOCIATED.contains(&code))
}

impl<'a> Composer<'a> {
    /// Follows the heading just written with its roles, in parentheses.
    pub(super) fn write_roles(&mut self, fields: &[Source<'a>]) {
        if let Some(source) = fields.first().filter(|_| self.found.roles) {
            fields.iter().take(MOST_WORDS).for_each(|field| self.read_roles(field));
            self.write(AreaHead {
                brackets: Some(Brackets::Round),
                ..AreaHead::new(AreaKind::Role, source.tag)
            });
        }
    }

    /// Makes an area of the roles in the heading just read, each named once.
    #[inline]
    pub(super) fn read_roles(&mut self, source: &Source<'a>) {
        if !self.found.roles {
            return;
        }
        if let Some(code) = source.heading.and_then(|heading| heading.role) {
            source.all(code).for_each(|term| self.add_words(source.tag, code, self.trimmed_role(term)));
        }
        let (terms, languages) = (self.pieces.len(), &self.describer.languages);
        let codes = || source.all(b'4').take(MOST_WORDS);
        // Terms that we have no words for cannot be told from the codes beside them, so they are taken to be theirs.
        let is_unknown = |term: &Piece<'_>| !term.text.split(' ').any(|word| languages.is_role_word(word));
        if source.get(b'4').is_none() {
            return;
        }
        let mut unknown_terms = self.pieces.iter().filter(|term| is_unknown(term)).count();
        for recorded in codes() {
            // The code may end a URI of the Library of Congress's list.
            let code = recorded.rsplit('/').next().unwrap_or(recorded).trim_end_matches(['.', ',']);
            let role = self.labels.of_code("role", code);
            if role.is_empty() && recorded.contains('/') && !self.pieces.is_empty()
                || self.is_typed_role(code, terms)
            {
                continue;
            }
            if unknown_terms > 0 {
                unknown_terms -= 1;
            } else if !role.is_empty() {
                self.add_words(source.tag, b'4', role);
            } else {
                self.add_unknown_role(source, code);
            }
        }
    }

    /// A code that we have no words for is shown as what it is.
    fn add_unknown_role(&mut self, source: &Source<'a>, code: &'a str) {
        let count = self.pieces.len();
        self.add_words(source.tag, b'4', code);
        self.pieces[count..].iter_mut().for_each(|piece| piece.label = self.labels.get("note.role-code"));
    }

    /// Whether one of the first pieces is the term of this code in any language, or the start of it.
    fn is_typed_role(&self, code: &str, terms: usize) -> bool {
        // A label may name two roles: `nakladatel, vydavatel`.
        let labels = self.describer.languages.all.iter().map(|labels| labels.of_code("role", code));
        let roles = labels.flat_map(|label| label.split(", ").chain([label])).filter(|role| !role.is_empty());
        self.pieces[..terms].iter().any(|term| {
            let term = term.text.trim_end_matches('.');
            roles.clone().any(|role| {
                strip_words(role, term).is_some()
                    || strip_words(term, role).is_some_and(|rest| !rest.starts_with(' '))
            })
        })
    }

    fn trimmed_role(&self, recorded: &'a str) -> &'a str {
        let (term, mark) = Mark::split_trailing(recorded, Mark::None);
        let trimmed = if mark.is_some() { term } else { without_closing_stop(term) };
        let word = trimmed.rsplit(' ').next().unwrap_or(trimmed);
        let is_short = word.chars().count() <= LONGEST_ABBREVIATION && word.ends_with(char::is_alphabetic);
        // The list has the abbreviations of English.
        let is_foreign = || self.reading.cataloguing_language() != Some("eng");
        if trimmed != term && is_short && is_foreign() && !self.describer.languages.is_role_word(word) {
            term
        } else {
            trimmed
        }
    }
}
