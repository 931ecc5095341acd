//! The rows of 856 and 857: one for each address, with the words that belong to it.

use super::{Composer, constants, head};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::{Ending, Mark, Piece, enclose};
use crate::rules::{Brackets, Codes, Form, Section, Step};
use crate::sources::Source;
use crate::text::{addresses, without_closing_stop};

/// How many addresses of one field repeat its notes. It keeps the output linear.
const MOST_ANNOTATED: usize = 8;

/// The subfields of one field, by what they do.
#[derive(Default)]
struct Parts<'a> {
    /// Each with its link text.
    addresses: Vec<(Piece<'a>, Option<Piece<'a>>)>,
    /// The materials specified.
    lead: Option<Piece<'a>>,
    /// Public notes and terms of access.
    notes: Vec<Piece<'a>>,
}

impl<'a> Composer<'a> {
    pub(super) fn location_rows(&mut self) {
        for source in self.section(Section::Location) {
            let label = constants::label(source, self.labels, &self.describer.languages);
            let head = AreaHead { label: &label, ..head(source, AreaKind::Location) };
            let Parts { addresses, lead, notes } = self.parts(source);
            if addresses.is_empty() {
                self.pieces.extend(lead.into_iter().chain(notes));
                self.pieces.iter_mut().skip(1).for_each(|piece| piece.mark = Mark::TightSemicolon);
                self.write_row(source.rule.caption, head);
                continue;
            }
            for (at, (address, text)) in addresses.into_iter().enumerate() {
                let is_annotated = at < MOST_ANNOTATED;
                self.add_link(lead.filter(|_| is_annotated), text, address);
                let first = self.pieces.len();
                let notes = notes.iter().take_while(|_| is_annotated);
                self.pieces.extend(notes.map(|note| Piece { mark: Mark::TightSemicolon, ..*note }));
                if first < self.pieces.len() && !enclose(&mut self.pieces[first..], Brackets::Round) {
                    self.pieces[first].mark = Mark::Space;
                }
                self.write_row(source.rule.caption, head);
            }
        }
    }

    /// Adds `materials – link text: address`. Without link text the materials serve for it.
    fn add_link(&mut self, lead: Option<Piece<'a>>, text: Option<Piece<'a>>, address: Piece<'a>) {
        // Link text such as `Electronic resource` says no more than the caption.
        let labels = self.describer.languages.labels_of(address.tag);
        let adds_nothing = |text: &Piece<'_>| {
            lead.is_some_and(|lead| lead.text == text.text || labels.iter().any(|label| label == text.text))
        };
        self.pieces.extend(lead);
        if let Some(text) = text.filter(|text| !adds_nothing(text) && text.text != address.text) {
            self.pieces.push(Piece { mark: if lead.is_some() { Mark::EnDash } else { Mark::None }, ..text });
        }
        let found = self.request.links.then(|| addresses(address.text, Form::Address).next()).flatten();
        let link = found.filter(|found| found.start == 0).map_or("", |found| &address.text[found]);
        let mut mark = Mark::None;
        if let Some(words) = self.pieces.last_mut() {
            (mark, words.address) = (Mark::TightColon, link);
        }
        self.pieces.push(Piece { mark, address: if link == address.text { link } else { "" }, ..address });
    }

    fn parts(&mut self, source: &Source<'a>) -> Parts<'a> {
        // The name of the host says nothing that an address does not.
        let has_address = source.texts().any(|subfield| matches!(subfield.code, b'u' | b'g'));
        let mut parts = Parts::default();
        let mut waiting: Option<Piece<'a>> = None;
        self.read(source, if has_address { Codes::of(b"a") } else { Codes::NONE }, Ending::Trimmed);
        let has_link_text = self.pieces.iter().any(|piece| piece.code == b'y');
        for read in self.pieces.drain(..) {
            let text =
                if read.step.form == Form::Words { without_closing_stop(read.text) } else { read.text };
            let piece = Piece::new(read.tag, read.code, read.step, Mark::None, text);
            match (piece.code, parts.addresses.last_mut()) {
                (b'u' | b'g' | b'a', _) => parts.addresses.push((piece, waiting.take())),
                (b'3', _) if parts.lead.is_none() => parts.lead = Some(piece),
                (b'y', Some((_, text @ None))) => *text = Some(piece),
                (b'y', _) => parts.notes.extend(waiting.replace(piece)),
                // Before $y was defined, link text stood in a public note before the address.
                (b'z', None) if waiting.is_none() && parts.lead.is_none() && !has_link_text => {
                    waiting = Some(piece)
                }
                _ => parts.notes.push(piece),
            }
        }
        parts.notes.extend(waiting);
        let status = self.labels.of_code("access", source.get(b'7').unwrap_or_default());
        parts.notes.extend(
            (!status.is_empty()).then(|| Piece::new(source.tag, b'7', &Step::OTHER, Mark::None, status)),
        );
        parts
    }
}
