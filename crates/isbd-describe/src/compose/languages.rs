//! The languages of what a record describes, in words.

use isbd_record::Tag;

use super::{Composer, FIXED_FIELD};
use crate::AreaKind;
use crate::description::AreaHead;
use crate::punctuation::{Mark, Piece};
use crate::rules::{Codes, Step};
use crate::sources::Source;

const LANGUAGE_CODE: Tag = Tag::new(41);

/// The rows after that of the text or sound track, with the subfields of 041 that each is made from.
const FURTHER_ROWS: [(&str, &[u8]); 4] = [
    ("caption.original-language", b"h"),
    ("caption.subtitle-language", b"jp"),
    ("caption.summary-language", b"b"),
    ("caption.accompanying-language", b"eg"),
];

impl<'a> Composer<'a> {
    pub(super) fn language_rows(&mut self) {
        let has_codes = self.reading.positions(41).next().is_some() && !self.is_hidden(LANGUAGE_CODE);
        if has_codes {
            self.add_languages(b"ad");
        }
        let tag = if self.pieces.is_empty() { FIXED_FIELD } else { LANGUAGE_CODE };
        if let Some(code) =
            self.reading.coded_language().filter(|_| self.pieces.is_empty() && !self.is_hidden(tag))
        {
            self.add_language(tag, b'a', code);
        }
        let main: Vec<&str> = self.pieces.iter().take_while(|_| has_codes).map(|piece| piece.text).collect();
        self.write_row("caption.language", AreaHead::new(AreaKind::Language, tag));
        for (caption, subfields) in FURTHER_ROWS.into_iter().take_while(|_| has_codes) {
            self.add_languages(subfields);
            if self.pieces.iter().map(|piece| piece.text).eq(main.iter().copied()) && subfields != b"jp" {
                self.pieces.clear();
            }
            self.write_row(caption, AreaHead::new(AreaKind::Language, LANGUAGE_CODE));
        }
    }

    fn add_languages(&mut self, subfields: &[u8]) {
        let shown = Codes::of(subfields).without(self.describer.selection.treatment(LANGUAGE_CODE).hidden);
        self.reading.languages(shown).for_each(|code| self.add_language(LANGUAGE_CODE, subfields[0], code));
    }

    pub(super) fn add_language(&mut self, tag: Tag, subfield: u8, code: &str) {
        // These say that the language is not known, or that there is none.
        if !matches!(code, "und" | "zxx") {
            self.add_words(tag, subfield, self.labels.language_name(code));
        }
    }

    /// Ends the linking entry just read with the language of what it names, in parentheses.
    pub(super) fn add_linked_language(&mut self, entry: &Source<'a>) {
        let name = entry.get(b'e').map_or("", |code| self.labels.language_name(code));
        if !name.is_empty() && !self.pieces.is_empty() {
            self.pieces.push(Piece {
                opening: "(",
                closing: ")",
                ..Piece::new(entry.tag, b'e', &Step::OTHER, Mark::Space, name)
            });
        }
    }
}
