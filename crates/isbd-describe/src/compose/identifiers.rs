//! Area 8.

use super::{Composer, Side, constants, head};
use crate::description::AreaHead;
use crate::punctuation::{Ending, Mark};
use crate::rules::{Codes, Section};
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
                let number = self.pieces.iter().position(|piece| piece.code == b'a');
                if let Some(number) = number.filter(|_| source.tag == 24 && source.ind1 == b'7') {
                    let scheme = format!("scheme.{}", source.get(b'2').unwrap_or_default().to_lowercase());
                    constants::label_element(&mut self.pieces[number], self.labels.get(&scheme), "");
                }
                if let Some(number) = number.filter(|_| source.tag == 22 && side == Side::First)
                    && let Some(key_title) = key_titles.next()
                    && self.add_key_title(key_title, number)
                {
                    label = self.labels.of_field(key_title.tag, b' ').into();
                }
                // A row is named after its kind of number.
                if let Some(first) = self
                    .pieces
                    .first_mut()
                    .filter(|_| self.request.view == View::Labelled && label.is_empty())
                {
                    label = std::mem::take(&mut first.label).into();
                }
                let head = AreaHead { label: &label, ..head(source, AreaKind::Identifier) };
                self.write_apart(ParagraphKind::Identifier, source.rule.caption, head);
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

    /// Makes `ISSN … = key title`, or before ISBD `key title, ISSN …`. Says whether the title leads.
    fn add_key_title(&mut self, key_title: &'a Source<'a>, issn: usize) -> bool {
        let leads = self.evidence.is_before_isbd && issn == 0;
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
