//! Typed notation, as cataloguing manuals print it and as people paste it.

use std::borrow::Cow;

use isbd_record::{RecordBuf, Tag};

use super::{
    columns, dollar, fixed,
    head::{self, Line},
    tokens::{self, Delimiter, Mistake, is_blank_sign, is_space, offset},
};
use crate::{batch::Dialect, faults, log::Log, structure};

/// The marks that ISBD sets a space before or after.
const MARKS: [char; 6] = [':', ';', '/', '=', '+', ','];

/// Whether a line is a leader or a field, or a near miss of one.
pub(super) fn starts_record(line: &str) -> bool {
    let delimiter = delimiter_of(line);
    match head::line(line, "", delimiter, true) {
        Line::Text if columns::is_close(line) => true,
        Line::Text => {
            line.get(3..4).is_some_and(|gap| gap == " ")
                && matches!(head::line(line, "", delimiter, false), Line::Control(..))
        }
        Line::Control(..) => line[3..].starts_with(is_space) || !line.contains([',', ';', '\t']),
        _ => true,
    }
}

/// The delimiter of a record: that of its first field which starts with one, else the first sign.
fn delimiter_of(record: &str) -> Delimiter {
    let fields = || {
        super::of(record)
            .filter(|line| line.starts_with(|c: char| c.is_ascii_digit()) && !line.starts_with("00"))
    };
    let leading = |line| {
        let (body, _) = head::up_to_delimiter(line).ok()?;
        let (_, delimiter) = tokens::any_delimiter(body).ok()?;
        matches!(head::line(line, "", delimiter, true), Line::Data(_, _, text) if text.len() == body.len())
            .then_some(delimiter)
    };
    let inner = |line: &str| {
        let mut signs = line.match_indices(['‡', 'ǂ', '|']);
        signs
            .find(|(at, sign)| tokens::code(&line[at + sign.len()..]).is_ok())?
            .1
            .chars()
            .next()
            .map(Delimiter::Sign)
    };
    fields().find_map(leading).or_else(|| fields().find_map(inner)).unwrap_or(Delimiter::Dollar)
}

/// Reads one record. Returns `None` if a line is wrong, after reporting every such line.
pub(crate) fn parse(text: &str, dialect: Dialect, record: &mut RecordBuf, log: &mut Log<'_>) -> Option<()> {
    let is_close = columns::is_close(text);
    let delimiter = match delimiter_of(text) {
        // A short record of Connexion may need no delimiter at all.
        Delimiter::Dollar if is_close && !text.contains('$') => Delimiter::Sign('ǂ'),
        delimiter => delimiter,
    };
    let mut field: Option<Field<'_>> = None;
    let (mut sound, mut after_mistake, mut has_title) = (true, false, false);
    let mut lines = super::of(text).peekable();
    while let Some(line) = lines.next() {
        let in_field = field.is_some() || after_mistake;
        let mut parsed = columns::close(line, delimiter)
            .filter(|_| is_close)
            .unwrap_or_else(|| head::line(line, lines.peek().unwrap_or(&""), delimiter, in_field));
        let field_within_line = match parsed {
            Line::Text => {
                head::behind_mark(line, delimiter).or_else(|| head::field_within_line(line, delimiter))
            }
            Line::Data(_, _, body) | Line::Control(_, body) | Line::Leader(body) => {
                head::field_within_line(body, delimiter)
            }
            Line::Mistake(_) => None,
        };
        parsed = field_within_line.map_or(parsed, Line::Mistake);
        if let Line::Text = parsed {
            match &mut field {
                Some(field) => {
                    if columns::may_be_field(line, field.tag, delimiter) {
                        let cause = "the line starts as a field does, but is read as more of the field above";
                        log.at(offset(text, line), faults::JOINED_LINE.because(cause).in_field(field.tag));
                    }
                    field.go_on(line);
                }
                None if after_mistake => {}
                None => parsed = Line::Mistake(not_a_field(line, delimiter)),
            }
        }
        if !matches!(parsed, Line::Text) {
            after_mistake = false;
            if let Some(field) = field.take() {
                field.finish(delimiter, dialect.blank, record);
            }
        }
        match parsed {
            Line::Text => {}
            Line::Leader(leader) => record.leader = leader_of(leader, offset(text, leader), log),
            Line::Control(tag, value) => {
                record.start_field(tag, [b' '; 2]);
                record.set_line(log.line(text, offset(text, line)));
                record.push_text(&fixed::control_value(tag, value, dialect.blank));
            }
            Line::Data(tag, indicators, body) => {
                if tag == 245 && std::mem::replace(&mut has_title, true) {
                    log.at(offset(text, line), faults::REPEATED_TITLE.because("the record has a second 245"));
                }
                let pasted = line[..offset(line, body)].contains('\u{a0}');
                record.start_field(tag, indicators);
                record.set_line(log.line(text, offset(text, line)));
                field = Some(Field { tag, text: Cow::Borrowed(body), pasted });
            }
            Line::Mistake(mistake) => {
                mistake.report(text, log);
                (sound, after_mistake) = (false, true);
            }
        }
        if field.is_some()
            && dialect.blank.is_none()
            && let Some(at) = underscore_beside_mark(line)
            && log.count(&faults::UNDERSCORE) == 0
        {
            let cause = "an underscore stands beside an ISBD mark, and is kept";
            log.at(offset(text, line) + at, faults::UNDERSCORE.because(cause));
        }
    }
    if let Some(field) = field {
        field.finish(delimiter, dialect.blank, record);
    }
    sound.then_some(())
}

fn not_a_field(line: &str, delimiter: Delimiter) -> Mistake<'_> {
    match line.bytes().take(3).position(|byte| !byte.is_ascii_digit()) {
        Some(0) => Mistake::new(line, "a tag of three digits; a wrapped field has no empty line in it"),
        Some(at) => Mistake::for_digit(&line[at..], "a tag of three digits"),
        None => {
            let marks = &line[line.len().min(3)..];
            let text =
                marks.trim_start_matches(|c: char| is_space(c) || is_blank_sign(c) || c.is_ascii_digit());
            Mistake::new(text, format!("indicators and a subfield, such as `{delimiter}a`"))
        }
    }
}

/// A leader whose blanks at either end went with the spaces around it.
pub(super) fn leader_of(text: &str, at: usize, log: &mut Log<'_>) -> isbd_record::Leader {
    let text = text.trim_end_matches(is_space);
    let whole = match text.chars().count() {
        19 if text.ends_with("4500") && text.starts_with(char::is_alphabetic) => {
            Cow::Owned(format!("     {text}"))
        }
        23 if text.ends_with(" 450") => Cow::Owned(format!("{text} ")),
        _ => Cow::Borrowed(text),
    };
    structure::leader(whole.as_bytes(), at, log)
}

/// A data field whose lines are still being gathered.
struct Field<'a> {
    tag: Tag,
    text: Cow<'a, str>,
    /// Whether pasting made no-break spaces of its spaces. In other fields one is meant.
    pasted: bool,
}

impl Field<'_> {
    fn go_on(&mut self, line: &str) {
        let text = self.text.to_mut();
        text.truncate(text.trim_end_matches(is_space).len());
        // A line that is broken after a hyphen, as in `1995-` / `1999`, had no space there.
        let mut last = text.chars().rev();
        let hyphenated = last.next() == Some('-') && last.next().is_some_and(char::is_alphanumeric);
        if !(text.is_empty() || hyphenated && line.starts_with(char::is_alphanumeric)) {
            text.push(' ');
        }
        text.push_str(line);
    }

    fn finish(&self, delimiter: Delimiter, blank: Option<char>, record: &mut RecordBuf) {
        let (mut text, mut code) = delimiter.code(&self.text).unwrap_or((&self.text, b'a'));
        let spaced = text.starts_with(is_space);
        loop {
            let next = text.match_indices(delimiter.first_character()).find_map(|(at, _)| {
                let (rest, next) = delimiter.code(&text[at..]).ok()?;
                let before = text[..at].strip_suffix('\\').unwrap_or(&text[..at]);
                let context = dollar::Context { tag: self.tag, code, before, spaced };
                (delimiter != Delimiter::Dollar || dollar::is_delimiter(&context, &text[at + 1..]))
                    .then_some((before, next, rest))
            });
            record.start_subfield(code);
            record.push_text(
                self.value(code, next.map_or(text, |(value, ..)| value), blank).trim_matches(is_space),
            );
            let Some((_, next, rest)) = next else { return };
            (code, text) = (next, rest);
        }
    }

    fn value<'v>(&self, code: u8, text: &'v str, blank: Option<char>) -> Cow<'v, str> {
        let mut text = Cow::Borrowed(text);
        if text.bytes().any(|byte| matches!(byte, b'{' | b'\\' | b'\t' | 0xa0)) {
            let mut plain = text.replace("\\$", "$").replace("{dollar}", "$").replace('\t', " ");
            if self.pasted {
                plain = plain.replace('\u{a0}', " ");
            }
            for mark in MARKS {
                plain = plain.replace(&format!("\u{a0}{mark}"), &format!(" {mark}"));
            }
            text = Cow::Owned(plain);
        }
        match blank {
            // Addresses, identifiers and codes have underscores of their own.
            Some(blank) if text.contains(blank) && !matches!(code, b'u' | b'0'..=b'2' | b'4'..=b'9') => {
                let unblanked = |word: &str| match word.find("://").or(word.find("www.")) {
                    _ if word.contains('@') => word.to_owned(),
                    Some(at) => word[..at].replace(blank, " ") + &word[at..],
                    None => word.replace(blank, " "),
                };
                Cow::Owned(text.split(' ').map(unblanked).collect::<Vec<_>>().join(" "))
            }
            _ => text,
        }
    }
}

/// Where an underscore stands as the manuals' blank does: `Brno_:`, `Vydavatel:_Archiv`.
fn underscore_beside_mark(line: &str) -> Option<usize> {
    memchr::memchr(b'_', line.as_bytes())?;
    let mut words = line.split([' ', '$', '‡', 'ǂ', '|']).filter(|word| !word.contains("://"));
    words.find_map(|word| {
        let beside = |&at: &usize| word[at + 1..].starts_with(MARKS) || word[..at].ends_with(MARKS);
        word.match_indices('_').map(|(at, _)| at).find(beside).map(|at| offset(line, word) + at)
    })
}
