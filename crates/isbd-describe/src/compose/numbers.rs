//! The rows of numbers that are no part of area 8, and of classification.

use super::{Composer, constants, head};
use crate::AreaKind;
use crate::punctuation::{Ending, Mark, Piece};
use crate::rules::{Codes, DOI, HANDLE, Nature, Section};
use crate::sources::Source;

impl<'a> Composer<'a> {
    pub(super) fn number_rows(&mut self) {
        self.rows((Section::Number, AreaKind::Identifier));
        let mut has_category = false;
        for source in self.section(Section::Classification) {
            if source.rule.nature == Nature::Category {
                // The English Conspectus repeats the Czech Konspekt before it.
                let is_translation = has_category && source.ind2 == b'9';
                if is_translation || !source.get(b'x').is_some_and(|words| words.contains(char::is_lowercase))
                {
                    continue;
                }
                has_category = true;
            }
            // A number means nothing without the name of its scheme.
            let is_unnamed = |scheme| self.labels.of_code("scheme", scheme).is_empty();
            if source.rule.nature == Nature::OfScheme
                && !source.is_asked_for
                && source.get(b'2').is_some_and(is_unnamed)
            {
                continue;
            }
            self.read(source, Codes::NONE, Ending::Trimmed);
            self.class_rows(source);
        }
    }

    /// Each number of a named scheme has its own row, so that one which two fields give is shown once.
    fn class_rows(&mut self, source: &Source<'a>) {
        let is_list = source.rule.nature == Nature::OfScheme && self.pieces.iter().all(|it| it.code == b'a');
        let further = self.pieces.split_off(if is_list { 1 } else { usize::MAX }.min(self.pieces.len()));
        let mut further = further.into_iter();
        while !self.pieces.is_empty() {
            self.name_scheme(source);
            self.write_field_row(source, head(source, AreaKind::Classification));
            self.pieces.extend(further.next().map(|number| Piece { mark: Mark::None, ..number }));
        }
    }

    /// Puts the name of the scheme in $2 before the number just read, where we have one.
    pub(super) fn name_scheme(&mut self, source: &Source<'a>) {
        let number = self.pieces.iter_mut().find(|piece| piece.code == b'a');
        let Some(number) = number.filter(|_| source.rule.nature == Nature::OfScheme) else { return };
        let scheme = source.get(b'2').unwrap_or_default().trim_end_matches('.');
        let resolved = [("doi", &DOI), ("hdl", &HANDLE), ("handle", &HANDLE)]
            .into_iter()
            .find(|(code, _)| scheme.eq_ignore_ascii_case(code));
        number.step = resolved.map_or(number.step, |(_, step)| step);
        constants::label_element(number, self.labels.of_code("scheme", scheme), "");
    }
}
