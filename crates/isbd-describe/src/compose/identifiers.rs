//! Area 8.

use super::{Composer, Side, constants, head};
use crate::description::AreaHead;
use crate::punctuation::{Ending, Mark};
use crate::rules::{Codes, Nature, Section};
use crate::sources::Source;
use crate::{AreaKind, ParagraphKind, View};

impl<'a> Composer<'a> {
    pub(super) fn identifiers(&mut self, sides: &[Side]) {
        let mut key_titles = Side::First.of(self.section(Section::KeyTitle));
        for &side in sides {
            for source in side.of(self.section(Section::Identifier)) {
                self.read(source, Codes::NONE, Ending::AsRecorded);
                // `$aSupraphon: SUA 123$bSupraphon`
                if let [name, number, ..] = &mut self.pieces[..]
                    && name.code == b'b'
                {
                    number.text = constants::after_typed(number.text, name.text).unwrap_or(number.text);
                }
                let mut label = constants::label(source, self.labels, &self.describer.languages);
                self.name_scheme(source);
                let number = self.pieces.iter().position(|piece| piece.code == b'a');
                if let Some(number) =
                    number.filter(|_| source.rule.nature == Nature::Issn && side == Side::First)
                    && let Some(key_title) = key_titles.next()
                    && self.add_key_title(key_title, number)
                {
                    label = self.labels.of_field(key_title.tag, b' ').into();
                }
                self.write_numbers(source, &label);
            }
            let alone = match side {
                Side::First => key_titles.clone(),
                Side::Following => side.of(self.section(Section::KeyTitle)),
            };
            for source in alone {
                self.read(source, Codes::NONE, Ending::AsRecorded);
                let label = constants::label(source, self.labels, &self.describer.languages);
                let head = AreaHead { label: &label, ..head(source, AreaKind::Identifier) };
                self.write_apart(ParagraphKind::Identifier, source.rule.caption, head);
            }
        }
    }

    /// Writes the field that has been read, with an area for each of its numbers.
    fn write_numbers(&mut self, source: &Source<'a>, label: &str) {
        let mut label = label;
        let second = (0..self.pieces.len()).filter(|at| self.pieces[*at].step.stands_alone).nth(1);
        let further = second.map(|at| self.pieces.split_off(at)).unwrap_or_default();
        let mut further = further.chunk_by(|_, next| !next.step.stands_alone);
        loop {
            if let Some(first) = self.pieces.first_mut() {
                first.mark = Mark::None;
                // A row is named after its kind of number.
                if self.request.view == View::Labelled && label.is_empty() {
                    label = std::mem::take(&mut first.label);
                }
            }
            let head = AreaHead { label: std::mem::take(&mut label), ..head(source, AreaKind::Identifier) };
            let is_price = self.pieces.iter().all(|piece| piece.code == b'c');
            self.write_apart(
                ParagraphKind::Identifier,
                if is_price { "caption.price" } else { source.rule.caption },
                head,
            );
            let Some(number) = further.next() else { return };
            self.pieces.extend(number);
        }
    }

    /// Makes `ISSN … = key title`, or before ISBD `key title, ISSN …`. Says whether the title leads.
    fn add_key_title(&mut self, key_title: &'a Source<'a>, issn: usize) -> bool {
        let leads = self.evidence.is_before_isbd && issn == 0 && self.request.view == View::Isbd;
        let mut rest = self.pieces.split_off(if leads { 0 } else { issn + 1 });
        let first = self.read(
            key_title,
            Codes::NONE,
            if rest.is_empty() { Ending::AsRecorded } else { Ending::Trimmed },
        );
        let has_title = first < self.pieces.len();
        if has_title && !leads {
            self.pieces[first].mark = Mark::Equals;
        }
        if let Some(next) =
            rest.first_mut().filter(|next| has_title && matches!(next.mark, Mark::None | Mark::Space))
        {
            next.mark = if leads { Mark::Comma } else { Mark::Stop };
        }
        self.pieces.append(&mut rest);
        has_title && leads
    }
}
