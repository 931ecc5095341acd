//! Records as the staff views of two catalogues print them, with a subfield mark of their own.
//!
//! ```text
//! 245 14 _aThe weirs :        245 1 4
//!        _blocks              a| The weirs : b| locks
//! ```

use isbd_record::{RecordBuf, Tag};

use super::{
    columns, fixed,
    head::after_mark,
    notation,
    tokens::{self, Mistake, is_blank_sign, is_space, offset},
};
use crate::{log::Log, structure};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StaffView {
    /// Koha's plain view, and `as_formatted` of Perl's MARC::Record. A subfield has a line of its own.
    Koha,
    /// Blacklight's librarian view.
    Blacklight,
}

/// A line's tag, what stands where its indicators do, and the rest.
fn head(line: &str, view: StaffView) -> Option<(Tag, &str, &str)> {
    let (rest, tag) =
        tokens::tag(line).ok().filter(|(rest, _)| rest.is_empty() || rest.starts_with(is_space))?;
    let mut starts = rest.char_indices().take(10).map(|(at, _)| at);
    let start = starts.find(|&at| rest[..at].ends_with(is_space) && view.code(&rest[at..]).is_some());
    let (marks, text) = rest.split_at(start.unwrap_or(rest.len()));
    let mut signs = marks.chars().filter(|&c| !is_space(c));
    let is_head = signs.clone().count() <= 2 && signs.all(|c| c.is_ascii_digit() || is_blank_sign(c));
    (is_head && (tag.number().is_some() || !text.is_empty())).then_some((tag, marks, text))
}

impl StaffView {
    /// The view that a record was copied from, by its first data field.
    pub fn of(record: &str) -> Option<StaffView> {
        memchr::memchr2(b'_', b'|', record.as_bytes())?;
        let mut lines = super::of(record).skip_while(|line| {
            let is_data = |tag: Tag| tag.number().is_some_and(|number| number >= 10);
            !tokens::tag(line).is_ok_and(|(rest, tag)| is_data(tag) && !rest.starts_with(|c| !is_space(c)))
        });
        let first = lines.next()?;
        let is_koha = head(first, StaffView::Koha).is_some_and(|(_, marks, text)| {
            // In `830 _0 $a` the underscore is a blank.
            let is_indicator = marks.trim_matches(is_space).is_empty() && marks.len() < 3;
            text.get(2..).is_some_and(|value| {
                !is_indicator || !value.starts_with(|c| is_space(c) || "$‡ǂ|".contains(c))
            })
        });
        if is_koha {
            return Some(StaffView::Koha);
        }
        let (_, _, text) = head(first, StaffView::Blacklight)?;
        StaffView::Blacklight
            .code(if text.is_empty() { lines.next()? } else { text })
            .map(|_| StaffView::Blacklight)
    }

    /// The code that `text` starts with, and what follows its mark.
    fn code(self, text: &str) -> Option<(u8, &str)> {
        let code = match (self, text.as_bytes()) {
            (StaffView::Koha, [b'_', code, ..])
            | (StaffView::Blacklight, [code, b'|'] | [code, b'|', b' ', ..]) => *code,
            _ => return None,
        };
        (code.is_ascii_lowercase() || code.is_ascii_digit()).then(|| (code, &text[2..]))
    }

    /// Reads one record. Returns `None` if a line is wrong, after reporting every such line.
    pub fn parse(self, text: &str, record: &mut RecordBuf, log: &mut Log<'_>) -> Option<()> {
        // Where subfields have lines of their own, an underscore inside a line is text.
        let is_inline =
            self == StaffView::Blacklight || !super::of(text).any(|line| self.code(line).is_some());
        let (mut is_open, mut is_sound) = (false, true);
        let mut lines = super::of(text);
        while let Some(line) = lines.next() {
            let at = offset(text, line);
            let control =
                tokens::tag(line).ok().filter(|(rest, tag)| tag.is_control() && tokens::gap(rest).is_ok());
            if let Ok((_, leader)) = tokens::labelled_leader(line) {
                record.leader = notation::leader_of(leader, at, log);
            } else if let Some((rest, tag)) = control {
                let value = Some(rest.trim_start_matches(is_space)).filter(|value| !value.is_empty());
                let value = value.or_else(|| (self == StaffView::Blacklight).then(|| lines.next())?);
                record.start_field(tag, [b' '; 2]);
                record.set_line(log.line(text, at));
                record.push_text(&fixed::control_value(tag, value.unwrap_or_default(), None));
                is_open = false;
            } else if let Some((tag, marks, body)) = head(line, self) {
                record.start_field(tag, StaffView::indicators(tag, marks));
                record.set_line(log.line(text, at));
                self.subfields(body, is_inline, record);
                is_open = true;
            } else if is_open && !self.is_nearly_field(line) {
                self.subfields(line, is_inline, record);
            } else {
                let example = if self == StaffView::Koha { "245 10 _aTitle" } else { "245 1 0 a| Title" };
                Mistake::new(line, format!("a field such as `{example}`, like this record's others"))
                    .report(text, log);
                is_sound = false;
            }
        }
        is_sound.then_some(())
    }

    /// Whether a line was meant as a field. Joined to the one above, a private note would become public.
    fn is_nearly_field(self, line: &str) -> bool {
        let line = after_mark(line).unwrap_or(line);
        let mut starts = line.match_indices(is_space).take_while(|(at, _)| *at < 10);
        let has_subfield = starts.any(|(at, space)| self.code(&line[at + space.len()..]).is_some());
        let is_numbered = line.starts_with(|c: char| c.is_ascii_digit())
            || line.chars().take(3).all(|c| !c.is_ascii() && tokens::digit_typed(c).is_some());
        is_numbered && has_subfield || head(line, self).is_some() || notation::starts_record(line)
    }

    fn indicators(tag: Tag, marks: &str) -> [u8; 2] {
        columns::in_cells(marks).unwrap_or_else(|| {
            let mut signs = marks.chars().enumerate().filter(|(_, c)| !is_space(*c));
            match (signs.next(), signs.next()) {
                (None, _) => [b' '; 2],
                (Some((_, first)), Some((_, second))) => [first, second].map(tokens::indicator),
                (Some((column, only)), None) if column > 1 => [b' ', tokens::indicator(only)],
                (Some((_, only)), None) => structure::lone_indicator(tag, tokens::indicator(only), false),
            }
        })
    }

    /// Adds the subfields of a line. Text before the first goes on with the line above.
    fn subfields(self, line: &str, is_inline: bool, record: &mut RecordBuf) {
        let mut rest = line;
        while !rest.is_empty() {
            match self.code(rest) {
                Some((code, text)) => {
                    record.start_subfield(code);
                    rest = text;
                }
                None if record
                    .as_record()
                    .directory()
                    .last()
                    .is_some_and(|field| field.start == field.end) =>
                {
                    record.start_subfield(b'a');
                }
                None => record.push_text(" "),
            }
            let mut starts = rest.match_indices(' ').map(|(at, _)| at + 1).take_while(|_| is_inline);
            let value;
            (value, rest) =
                rest.split_at(starts.find(|&at| self.code(&rest[at..]).is_some()).unwrap_or(rest.len()));
            record.push_text(value.trim_matches(is_space));
        }
    }
}
