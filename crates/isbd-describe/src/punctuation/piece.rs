//! A subfield on its way to becoming an element.

use isbd_record::Tag;

use super::Mark;
use crate::rules::Step;
use crate::text::write_in_form;

/// The pieces of one area. A record makes dozens of such lists, so they are kept in its arena.
pub(crate) type Pieces<'a> = bumpalo::collections::Vec<'a, Piece<'a>>;

/// Written in this order: mark, opening, label, text, closing, stop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece<'a> {
    pub tag: Tag,
    pub code: u8,
    pub step: &'static Step,
    pub mark: Mark,
    /// The record has no mark here.
    pub is_supplied: bool,
    pub opening: &'static str,
    pub label: &'a str,
    pub text: &'a str,
    pub closing: &'static str,
    /// The field's closing stop, where it has to stand outside the text.
    pub has_stop: bool,
    /// The stop that ends its text is data, though no list may have the abbreviation.
    pub is_abbreviated: bool,
    /// The URL that it links to.
    pub link: &'a str,
}

impl<'a> Piece<'a> {
    pub fn new(tag: Tag, code: u8, step: &'static Step, mark: Mark, text: &'a str) -> Piece<'a> {
        Piece {
            tag,
            code,
            step,
            mark,
            is_supplied: true,
            opening: "",
            label: "",
            text,
            closing: "",
            has_stop: false,
            is_abbreviated: false,
            link: "",
        }
    }

    /// Text that no rule has a step for, such as generated words.
    pub fn plain(tag: Tag, code: u8, mark: Mark, text: &'a str) -> Piece<'a> {
        Piece::new(tag, code, &Step::OTHER, mark, text)
    }

    /// Appends one piece for each item of a basic contents note.
    pub(super) fn push_items(mut self, pieces: &mut Pieces<'a>) {
        let (text, mut start) = (self.text, 0);
        for at in memchr::memmem::find_iter(text.as_bytes(), "--") {
            let (before, after) = (&text[start..at], &text[at + 2..]);
            let mark = match (before.as_bytes(), after.as_bytes()) {
                (_, [] | [b'-', ..]) | ([] | [b' '], _) => continue,
                ([.., b' '], _) => Mark::Dash,
                // `19-- to date` is a date.
                ([.., last], [b' ', ..]) if !last.is_ascii_digit() => Mark::Dash,
                ([.., b'.'], _) => Mark::Subdivision,
                _ => continue,
            };
            pieces.push(Piece { text: before.trim_ascii(), ..self });
            (self.mark, self.is_supplied, start) = (mark, false, at + 2);
        }
        pieces.push(Piece { text: text[start..].trim_ascii_start(), ..self });
    }

    /// The pieces as one text, with their marks.
    pub fn spell(pieces: &[Piece<'_>]) -> String {
        let mut text = String::with_capacity(64);
        pieces.iter().for_each(|piece| piece.write(&mut text));
        text
    }

    #[inline(always)]
    pub fn write(&self, out: &mut String) {
        self.write_mark(out);
        self.write_label(out);
        self.write_text(out);
        self.write_closing(out);
    }

    #[inline(always)]
    pub fn write_mark(&self, out: &mut String) {
        if self.mark != Mark::None {
            out.push_str(self.mark.after(out));
        }
        if !self.opening.is_empty() {
            out.push_str(self.opening);
        }
    }

    pub fn write_label(&self, out: &mut String) {
        if !self.label.is_empty() {
            out.push_str(self.label);
            out.push(' ');
        }
    }

    #[inline(always)]
    pub fn write_text(&self, out: &mut String) {
        write_in_form(self.text, self.step.form, out);
    }

    pub fn write_closing(&self, out: &mut String) {
        if !self.closing.is_empty() {
            out.push_str(self.closing);
        }
        if self.has_stop {
            out.push('.');
        }
    }
}
