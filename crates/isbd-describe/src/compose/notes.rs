//! Area 7.

use super::{Composer, Side, constants, head};
use crate::description::AreaHead;
use crate::punctuation::{Ending, Mark};
use crate::rules::{Codes, Section};
use crate::sources::Source;
use crate::{AreaKind, ParagraphKind, View};

impl<'a> Composer<'a> {
    pub(super) fn notes(&mut self, sides: &[Side]) {
        self.notes_from(self.section(Section::GeneratedNote), sides);
        let is_isbd = self.request.view == View::Isbd;
        if is_isbd {
            sides.iter().for_each(|side| self.publication_notes(*side));
        }
        self.notes_from(self.section(Section::Note), sides);
        if is_isbd {
            let others = self.sources.sections(Section::Subject, Section::Location);
            for asked_for in others.chunk_by(|_, next| next.is_paired).filter(|pair| pair[0].is_asked_for) {
                self.notes_from(asked_for, sides);
            }
        }
    }

    fn notes_from(&mut self, sources: &'a [Source<'a>], sides: &[Side]) {
        let is_one_note = |a: &Source<'_>, b: &Source<'_>| {
            b.is_paired || b.rule.is_joined && a.tag == b.tag && a.label_indicator() == b.label_indicator()
        };
        for group in sources.chunk_by(is_one_note) {
            for side in sides {
                let mut fields = side.of(group).peekable();
                while let Some(first) = fields.next() {
                    let mut joined = Vec::new();
                    if first.rule.is_joined && self.can_join(first) {
                        joined.extend(std::iter::from_fn(|| fields.next_if(|next| self.can_join(next))));
                    }
                    self.note(first, joined.into_iter());
                }
            }
        }
    }

    /// A field with words of its own before its text stands alone, unless they are part of a sentence.
    fn can_join(&self, source: &'a Source<'a>) -> bool {
        let has_label = !constants::label(source, self.labels, &self.describer.languages).is_empty();
        has_label && source.get(b'3').is_none()
    }

    /// Writes one note from a field and those joined to it.
    pub(super) fn note(
        &mut self,
        first: &'a Source<'a>,
        joined: impl ExactSizeIterator<Item = &'a Source<'a>>,
    ) {
        let ending = |left: usize| if left == 0 { Ending::AsRecorded } else { Ending::Trimmed };
        let mut left = joined.len();
        let mut previous = self.read(first, Codes::NONE, ending(left));
        for source in joined {
            left -= 1;
            let at = self.read(source, Codes::NONE, ending(left));
            if 0 < at && at < self.pieces.len() {
                self.join(source, previous..at, left);
                previous = at;
            }
        }
        let label = constants::label(first, self.labels, &self.describer.languages);
        let kind = if first.tag == 505 { AreaKind::Contents } else { AreaKind::Note };
        self.write_apart(
            ParagraphKind::Note,
            first.rule.caption,
            AreaHead { label: &label, ..head(first, kind) },
        );
    }

    /// Puts a mark, or the words of a sentence such as `Merged with: A, B and C to form D`, after `previous`.
    fn join(&mut self, source: &'a Source<'a>, previous: std::ops::Range<usize>, left: usize) {
        let word =
            |place: &str| self.labels.get(&format!("{}.{}-{place}", source.tag, char::from(source.ind2)));
        let is_sentence = !word("last").is_empty();
        let has_comma =
            |piece: &crate::punctuation::Piece<'_>| piece.mark == Mark::Comma || piece.text.contains(',');
        let (mark, words) = match left {
            0 if is_sentence => (Mark::Space, word("last")),
            1 if !word("and").is_empty() => (Mark::Space, word("and")),
            _ if is_sentence && !self.pieces[previous.clone()].iter().skip(1).any(has_comma) => {
                (Mark::Comma, "")
            }
            _ => (Mark::TightSemicolon, ""),
        };
        let next = &mut self.pieces[previous.end];
        next.mark = mark;
        if !words.is_empty() {
            next.label = words;
        }
    }
}
