//! A subfield on its way to becoming an element.

use isbd_record::Tag;

use super::Mark;
use crate::rules::Step;
use crate::text::write_in_form;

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
    /// The address that it is the link text of.
    pub address: &'a str,
}

impl<'a> Piece<'a> {
    #[inline]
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
            address: "",
        }
    }

    /// Appends one piece for each item of a basic contents note.
    pub(super) fn push_items(mut self, pieces: &mut Vec<Piece<'a>>) {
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
            (self.mark, start) = (mark, at + 2);
        }
        pieces.push(Piece { text: text[start..].trim_ascii_start(), ..self });
    }

    pub fn spell(pieces: &[Piece<'_>]) -> String {
        let mut text = String::new();
        Piece::write_all(pieces, &mut text);
        text
    }

    /// Writes pieces as one string, for a heading or a tracing.
    pub fn write_all(pieces: &[Piece<'_>], out: &mut String) {
        for piece in pieces {
            piece.write_mark(out);
            piece.write_label(out);
            piece.write_text(out);
            piece.write_closing(out);
        }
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

    #[inline]
    pub fn write_label(&self, out: &mut String) {
        if !self.label.is_empty() {
            out.push_str(self.label);
            out.push(' ');
        }
    }

    #[inline]
    pub fn write_text(&self, out: &mut String) {
        write_in_form(self.text, self.step.form, out);
    }

    #[inline]
    pub fn write_closing(&self, out: &mut String) {
        if !self.closing.is_empty() {
            out.push_str(self.closing);
        }
        if self.has_stop {
            out.push('.');
        }
    }
}
