//! The line formats that programs write: MarcEdit, Aleph sequential and YAZ. Their columns are fixed.

use isbd_record::{RecordBuf, Tag};
use nom::{
    Parser,
    bytes::complete::{take, take_while_m_n},
    character::complete::{anychar, char, satisfy},
    combinator::{opt, peek, verify},
    sequence::{delimited, preceded, terminated},
};

use super::{
    dollar, mnemonics, notation,
    tokens::{self, Mistake, Parsed, gap, is_space, offset},
};
use crate::{Format, faults, log::Log, structure};

/// A field as its line gives it.
struct Field<'a> {
    tag: Tag,
    indicators: [u8; 2],
    text: &'a str,
}

fn indicators(input: &str) -> Parsed<'_, [u8; 2]> {
    let indicator = || satisfy(|c| c != '$').map(tokens::indicator);
    (indicator(), indicator()).map(<[u8; 2]>::from).parse(input)
}

/// Whether a field of this tag and text has neither indicators nor subfields.
fn is_plain(tag: Tag, text: &str) -> bool {
    tag.is_control() || (tag.number().is_none() && !text.contains('$')) || structure::names_leader(tag)
}

/// `=245  `
pub(super) fn mrk_tag(input: &str) -> Parsed<'_, Tag> {
    delimited(char('='), tokens::tag, (peek(gap), take_while_m_n(0, 2, is_space))).parse(input)
}

/// `=245  10$aTitle`
fn mrk_field(line: &str) -> Parsed<'_, Field<'_>> {
    let (text, tag) = mrk_tag(line)?;
    let (text, indicators) = match is_plain(tag, text) {
        true => (text, [b' '; 2]),
        false => indicators(text)?,
    };
    Ok(("", Field { tag, indicators, text }))
}

/// The system number that starts each line of Aleph sequential.
pub(super) fn aleph_number(input: &str) -> Parsed<'_, &str> {
    terminated(take_while_m_n(9, 9, |c: char| c.is_ascii_digit()), satisfy(is_space)).parse(input)
}

/// `000000001 24510 L $$aTitle`
fn aleph_field(line: &str) -> Parsed<'_, Field<'_>> {
    let script = (satisfy(is_space), satisfy(|c| c.is_ascii_uppercase()), peek(gap), opt(anychar));
    let (text, (tag, indicators)) = delimited(aleph_number, (tokens::tag, indicators), script).parse(line)?;
    Ok(("", Field { tag, indicators, text }))
}

pub(super) fn is_aleph(line: &str) -> bool {
    aleph_field(line).is_ok()
}

/// `245 10 $a Title`
fn yaz_field(line: &str) -> Parsed<'_, Field<'_>> {
    let (text, tag) = terminated(tokens::tag, (peek(gap), opt(anychar))).parse(line)?;
    let subfields =
        verify(nom::combinator::rest, |text: &str| text.trim().is_empty() || yaz_code(text).is_ok());
    let (text, indicators) = match is_plain(tag, text) {
        true => (text, [b' '; 2]),
        false => terminated(indicators, peek(subfields)).parse(text)?,
    };
    Ok(("", Field { tag, indicators, text }))
}

/// ` $a `. Only with both spaces is a dollar a delimiter, since YAZ does not escape the others.
fn yaz_code(input: &str) -> Parsed<'_, &str> {
    delimited((char(' '), char('$')), take(1usize), (peek(gap), opt(anychar))).parse(input)
}

/// Whether a record is as YAZ prints it: a bare leader, and every field in its columns.
pub(crate) fn is_yaz(text: &str) -> bool {
    let mut lines = super::of(text).filter(|line| !is_yaz_remark(line));
    lines.next().is_some_and(|line| tokens::bare_leader(line).is_ok())
        && lines.all(|line| yaz_field(line).is_ok())
}

/// What `yaz-marcdump` says about a damaged record.
fn is_yaz_remark(line: &str) -> bool {
    line.starts_with('(') && line.ends_with(')') || line.starts_with("<!--")
}

/// Reads one record. Returns `None` if a line is wrong, after reporting every such line.
pub(crate) fn parse(text: &str, format: Format, record: &mut RecordBuf, log: &mut Log<'_>) -> Option<()> {
    let mut reader = Reader { text, format, record, log, open: None };
    let mut sound = true;
    for line in super::of(text) {
        let (field, shape) = match format {
            Format::Mrk => (mrk_field(line), "a field such as `=245  10$aTitle`"),
            Format::Aleph => (aleph_field(line), "a field such as `000000001 24510 L $$aTitle`"),
            _ if is_yaz_remark(line) => continue,
            _ => {
                let leader = |text| Field { tag: Tag::new(0), indicators: [b' '; 2], text };
                let field = tokens::bare_leader.map(leader).or(yaz_field).parse(line);
                (field, "a field such as `245 10 $a Title`")
            }
        };
        match (field, reader.open) {
            (Ok((_, field)), _) => reader.field(field, offset(text, line)),
            // A line end inside a value.
            (Err(_), Some(tag)) if !starts_like_field(line, format) => {
                reader.record.push_text(" ");
                reader.subfields(tag, line, true);
            }
            (Err(_), _) => {
                Mistake::new(line, shape).report(text, reader.log);
                sound = false;
            }
        }
    }
    sound.then_some(())
}

fn starts_like_field(line: &str, format: Format) -> bool {
    match format {
        Format::Mrk => preceded(char('='), tokens::code).parse(line).is_ok() || notation::starts_record(line),
        Format::Aleph => aleph_number(line).is_ok(),
        _ => notation::starts_record(line),
    }
}

struct Reader<'a, 'l> {
    text: &'a str,
    format: Format,
    record: &'a mut RecordBuf,
    log: &'a mut Log<'l>,
    /// The last field, if it has subfields.
    open: Option<Tag>,
}

impl Reader<'_, '_> {
    fn field(&mut self, Field { tag, indicators, text }: Field<'_>, start: usize) {
        self.open = None;
        if structure::names_leader(tag) {
            self.record.leader = notation::leader_of(text, offset(self.text, text), self.log);
            return;
        }
        self.record.start_field(tag, indicators);
        self.record.set_line(self.log.line(self.text, start));
        if !is_plain(tag, text) {
            self.open = Some(tag);
            return self.subfields(tag, text, false);
        }
        let blanks: &[char] = match (self.format, tag.number()) {
            (Format::Mrk, _) => &['\\'],
            (Format::Aleph, Some(6..=8)) => &['^', '-'],
            (Format::Aleph, _) => &['^'],
            _ => &[],
        };
        self.push(tag, &text.replace(blanks, " "), offset(self.text, text));
    }

    /// `goes_on` says that the text continues a subfield of the line above.
    fn subfields(&mut self, tag: Tag, mut text: &str, goes_on: bool) {
        let mut code = None;
        loop {
            let (value, next) = self.split(tag, text);
            let at = offset(self.text, text);
            match code {
                Some(code) => structure::start_subfield(self.record, tag, code, at, self.log),
                None if goes_on || value.trim().is_empty() => {}
                None if value.trim().chars().count() == 1 && next.is_some() => {
                    let cause = "the field has more than two indicators";
                    self.log.at(at, faults::BAD_INDICATORS.because(cause).in_field(tag));
                }
                None => structure::start_subfield(self.record, tag, "", at, self.log),
            }
            self.push(tag, value, at);
            let Some((rest, next)) = next else { return };
            (code, text) = (Some(next), rest);
        }
    }

    /// The text up to the next delimiter, then what follows that one's code, and the code.
    fn split<'t>(&self, tag: Tag, text: &'t str) -> (&'t str, Option<(&'t str, &'t str)>) {
        let code = || verify(take(1usize), |code: &str| !code.starts_with(|c| c == '$' || is_space(c)));
        let found = memchr::memchr_iter(b'$', text.as_bytes()).find_map(|at| {
            let (start, parsed): (usize, Parsed<'_, &str>) = match self.format {
                Format::Mrk => (at, preceded(char('$'), code()).parse(&text[at..])),
                Format::Aleph => (at, preceded((char('$'), char('$')), code()).parse(&text[at..])),
                _ => {
                    let start = at.checked_sub(1)?;
                    (start, yaz_code(text.get(start..)?))
                }
            };
            let (rest, code) = parsed.ok()?;
            let is_price = match self.format {
                // MarcEdit writes `{dollar}`, but people who edit its files do not.
                Format::Mrk => dollar::is_plain_price(&text[at + 1..]),
                Format::Yaz => dollar::is_price_in_a_sentence(tag, code, rest),
                _ => false,
            };
            (!is_price).then_some((&text[..start], Some((rest, code))))
        });
        found.unwrap_or((text, None))
    }

    fn push(&mut self, tag: Tag, value: &str, at: usize) {
        match self.format {
            Format::Mrk if value.contains('{') => {
                let report = &mut |offset, fault: isbd_record::Diagnostic| {
                    self.log.at(at + offset, fault.in_field(tag))
                };
                self.record.push_text(&mnemonics::expand(value, report));
            }
            _ => self.record.push_text(value),
        }
    }
}
