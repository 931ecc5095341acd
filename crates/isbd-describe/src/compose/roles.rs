//! What a person or body did: relator terms, and relator codes in words.

use super::Composer;
use crate::labels::Labels;
use crate::punctuation::{Mark, Piece};
use crate::rules::Step;
use crate::sources::Source;
use crate::text::{strip_words, without_closing_stop};

/// No one has more. It keeps the time linear.
const MOST_ROLES: usize = 32;

impl<'a> Composer<'a> {
    /// Makes an area of the roles in the heading just read, each named once.
    pub(super) fn read_roles(&mut self, source: &'a Source<'a>) {
        if !self.has_roles {
            return;
        }
        let subfields = source.field().subfields().filter(|subfield| !source.hidden.has(subfield.code));
        let mut has_codes = false;
        for subfield in subfields {
            has_codes |= subfield.code == b'4';
            if source.roles().has(subfield.code) {
                let (term, mark) = Mark::split_trailing(subfield.value.trim_ascii(), Mark::None);
                self.push_role(
                    source,
                    subfield.code,
                    if mark.is_some() { term } else { without_closing_stop(term) },
                );
            }
        }
        let terms = self.pieces.len();
        // Terms in a language that we have no words for cannot be told from the codes beside them. Nor can
        // those in built-in German and Slovak, whose cataloguers type other forms (`VerfasserIn`, `Hrsg.`).
        let languages = &self.describer.languages;
        let is_foreign = || {
            let code = self.reading.cataloguing_language();
            code.is_some_and(|code| languages.position(code).is_none_or(|at| at >= languages.named))
        };
        if !has_codes || terms > 0 && is_foreign() {
            return;
        }
        for code in source.all(b'4') {
            // The code may end a URI of the Library of Congress's list.
            let key = [
                "role.",
                &code.rsplit('/').next().unwrap_or(code).trim_end_matches(['.', ',']).to_lowercase(),
            ]
            .concat();
            let is_typed = |labels: &Labels| {
                let abbreviates = |term: &Piece<'_>| {
                    // A label may name two roles: `nakladatel, vydavatel`.
                    let label = labels.get(&key);
                    let mut roles = label.split(", ").chain([label]);
                    roles.any(|role| strip_words(role, term.text.trim_end_matches('.')).is_some())
                };
                self.pieces[..terms].iter().any(abbreviates)
            };
            if !languages.all.iter().any(is_typed) {
                self.push_role(source, b'4', self.labels.get(&key));
            }
        }
    }

    fn push_role(&mut self, source: &Source<'_>, code: u8, role: &'a str) {
        if !role.is_empty()
            && self.pieces.len() < MOST_ROLES
            && self.pieces.iter().all(|known| known.text != role)
        {
            let mark = if self.pieces.is_empty() { Mark::None } else { Mark::Comma };
            self.pieces.push(Piece::new(source.tag, code, &Step::OTHER, mark, role));
        }
    }
}
