//! Area 7.

use std::collections::HashSet;
use std::ops::Range;

use super::merger::Merger;
use super::{Composer, Side, constants, head};
use crate::description::AreaHead;
use crate::punctuation::{Ending, Mark, Piece};
use crate::rules::{Codes, Nature, Section};
use crate::sources::Source;
use crate::text::without_closing_stop;
use crate::{AreaKind, ParagraphKind, View};

impl<'a> Composer<'a> {
    pub(super) fn notes(&mut self, sides: &[Side]) {
        self.notes_from(self.section(Section::GeneratedNote), sides);
        sides.iter().for_each(|side| self.publication_notes(*side));
        self.notes_from(self.section(Section::Note), sides);
        let others = self.sources.sections(Section::Subject, Section::LAST);
        for asked_for in others.chunk_by(|_, next| next.is_paired()).filter(|pair| pair[0].is_asked_for) {
            self.notes_from(asked_for, sides);
        }
    }

    /// The linking entry that best names what the item is a part of.
    pub(super) fn host(&self) -> Option<&'a Source<'a>> {
        let hosts = self.section(Section::Note).iter().filter(|note| note.rule.nature == Nature::Host);
        hosts.min_by_key(|host| (host.get(b't').is_none(), !host.is_displayed))
    }

    pub(super) fn notes_from(&mut self, sources: &'a [Source<'a>], sides: &[Side]) {
        let is_one_note = |a: &Source<'_>, b: &Source<'_>| {
            b.is_paired() || b.rule.is_joined && a.tag == b.tag && a.label_indicator() == b.label_indicator()
        };
        for group in sources.chunk_by(is_one_note) {
            for side in sides {
                if group[0].rule.is_joined {
                    self.joined_notes(group, *side);
                } else {
                    side.of(group).for_each(|source| self.note(source));
                }
            }
        }
    }

    fn joined_notes(&mut self, group: &'a [Source<'a>], side: Side) {
        let mut fields: Vec<&Source<'_>> = side.of(group).collect();
        // A sentence needs all its titles, also those that have no original.
        if side == Side::Following && !fields.is_empty() && !self.sentence_word(&group[0], "last").is_empty()
        {
            let replaced: HashSet<usize> = fields.iter().filter_map(|source| source.partner).collect();
            fields.extend(Side::First.of(group).filter(|source| !replaced.contains(&source.position)));
            fields.sort_by_key(|source| source.partner.unwrap_or(source.position));
        }
        let notes: Vec<_> = fields.chunk_by(|a, b| self.can_join(a) && self.can_join(b)).collect();
        let merger = Merger::of(&group[0], self.reading);
        notes.into_iter().for_each(|note| self.joined_note(note[0], &note[1..], merger));
    }

    fn sentence_word(&self, source: &Source<'_>, place: &str) -> &'a str {
        self.labels.get(&format!("{}.{}-{place}", source.tag, char::from(source.ind2)))
    }

    /// A field with words of its own before its text stands alone, unless they are part of a sentence.
    fn can_join(&self, source: &'a Source<'a>) -> bool {
        let has_label = !constants::label(source, self.labels, &self.describer.languages).is_empty();
        let own = self.labels.of_field(source.tag, source.label_indicator());
        let first = source.field().subfields().find(|subfield| !source.coded.has(subfield.code));
        let has_typed =
            || first.is_some_and(|it| constants::after_typed(it.value.trim_ascii(), own).is_some());
        (has_label || has_typed()) && source.get(b'3').is_none()
    }

    pub(super) fn note(&mut self, source: &'a Source<'a>) {
        self.joined_note(source, &[], None);
    }

    /// Writes one note from a field and those joined to it.
    fn joined_note(&mut self, first: &'a Source<'a>, joined: &[&'a Source<'a>], merger: Option<Merger>) {
        let ending = |left: usize| if left == 0 { Ending::AsRecorded } else { Ending::Trimmed };
        let mut left = joined.len();
        let mut previous = self.read_note(first, ending(left));
        for source in joined {
            left -= 1;
            let at = self.read_note(source, ending(left));
            if 0 < at && at < self.pieces.len() {
                // A result that is not shown still holds the last place in the sentence.
                self.join(source, previous..at, left + usize::from(merger == Some(Merger::PartnersOnly)));
                previous = at;
            }
        }
        let mut label = constants::label(first, self.labels, &self.describer.languages);
        if merger == Some(Merger::ResultOnly)
            && !label.is_empty()
            && constants::display_text(first, &self.describer.languages).is_none()
        {
            label = self.sentence_word(first, "result").into();
            let last = self.sentence_word(first, "last");
            if let Some(title) = self.pieces.first_mut() {
                title.text = constants::after_typed(title.text, last).unwrap_or(title.text);
            }
        }
        // Another publication's number must not pass for this one's.
        let is_bare_number = first.rule.is_linking()
            && self.pieces.first().is_some_and(|piece| matches!(piece.code, b'x' | b'z'));
        let needs_label = self.request.view == View::Labelled || is_bare_number;
        // MARC labels one kind of summary `Subject:`, which would put it among the headings.
        if needs_label
            && (label.is_empty() || label.strip_suffix(':') == Some(self.labels.get("caption.subject")))
        {
            label = self.label_of_row(first).into();
        }
        let kind = if first.rule.nature == Nature::Contents { AreaKind::Contents } else { AreaKind::Note };
        let head = AreaHead { label: &label, ..head(first, kind) };
        if !self.write_apart(ParagraphKind::Note, first.rule.caption, head) || !self.request.links {
            return;
        }
        match first.rule.is_linking() {
            true => self.link_related([first].into_iter().chain(joined.iter().copied())),
            false => self.link_area(first),
        }
    }

    fn read_note(&mut self, source: &'a Source<'a>, ending: Ending) -> usize {
        if !source.rule.is_linking() {
            if source.rule.nature == Nature::Contents && source.ind1 != b'8' {
                self.contents_label = self.labels.of_field(source.tag, source.ind1);
            }
            return self.read(source, Codes::NONE, ending);
        }
        // The uniform title of a serial is often its title too.
        let title = |code| source.get(code).map(without_closing_stop);
        let mut omitted =
            if title(b's').is_some() && title(b's') == title(b't') { Codes::of(b"s") } else { Codes::NONE };
        if self.request.view == View::Brief && title(b't').is_some() {
            omitted = omitted.and(Codes::of(b"hkmnoruxyz"));
        }
        let names_language = self.request.view == View::Labelled && source.get(b'e').is_some();
        let first = self.read(source, omitted, if names_language { Ending::Trimmed } else { ending });
        // Some systems repeat the numbering in a form for machines, such as `yr:2004`.
        let is_coded = |piece: &Piece<'_>| {
            piece.code == b'g'
                && piece.text.split_once(':').is_some_and(|(name, value)| {
                    name.bytes().all(|byte| byte.is_ascii_lowercase()) && !value.contains(' ')
                })
        };
        if let Some(worded) =
            self.pieces[first..].iter().position(|piece| piece.code == b'g' && !is_coded(piece))
        {
            self.pieces.extract_if(first + worded.., |piece| is_coded(piece)).for_each(drop);
        }
        if names_language {
            self.add_linked_language(source);
        }
        first
    }

    /// What names the row of a note that has no label. Empty where the caption of its rule does.
    fn label_of_row(&mut self, source: &Source<'a>) -> &'a str {
        let languages = &self.describer.languages;
        match constants::take_typed_label(source, &mut self.pieces, languages) {
            "" if source.rule.nature == Nature::Contents && source.ind1 == b'8' => self.contents_label,
            // Indicator 8 keeps a label out of the description, but a row needs a name.
            "" if matches!(source.rule.caption, "caption.note" | "caption.related") => {
                let usual = self.labels.of_field(source.tag, b' ');
                if usual.is_empty() || constants::says_it_itself(source, usual, languages) {
                    ""
                } else {
                    usual
                }
            }
            "" => constants::take_typed_caption(&mut self.pieces, self.labels.get(source.rule.caption)),
            typed => typed,
        }
    }

    /// Puts a mark, or the words of a sentence such as `Merged with: A, B and C to form D`, after `previous`.
    fn join(&mut self, source: &'a Source<'a>, previous: Range<usize>, left: usize) {
        let word = |place: &str| self.sentence_word(source, place);
        let is_sentence = !word("last").is_empty();
        let has_comma = |piece: &Piece<'_>| piece.mark == Mark::Comma || piece.text.contains(',');
        let (mark, words) = match left {
            0 if is_sentence => (Mark::Space, word("last")),
            1 if !word("and").is_empty() => (Mark::Space, word("and")),
            _ if is_sentence && !self.pieces[previous.clone()].iter().skip(1).any(has_comma) => {
                (Mark::Comma, "")
            }
            _ => (Mark::TightSemicolon, ""),
        };
        let generated =
            [self.labels.of_field(source.tag, source.label_indicator()), word("and"), word("last")];
        let next = &mut self.pieces[previous.end];
        next.text =
            generated.iter().find_map(|words| constants::after_typed(next.text, words)).unwrap_or(next.text);
        next.mark = mark;
        if !words.is_empty() {
            next.label = words;
        }
    }
}
