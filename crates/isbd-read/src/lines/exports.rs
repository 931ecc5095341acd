//! The line formats that programs write: MarcEdit, Aleph sequential, YAZ and ARL. Their columns are fixed.

use isbd_record::{DELIMITER, RecordBuf, Tag};
use nom::{
    Parser,
    bytes::complete::{take, take_while_m_n},
    character::complete::{anychar, char, satisfy},
    combinator::{opt, peek, verify},
    sequence::{delimited, preceded, terminated},
};

use super::{
    dollar, head, mnemonics, notation,
    tokens::{self, Mistake, Parsed, gap, is_space, offset},
};
use crate::{faults, log::Log, structure};

/// What starts the line above each record of ARL: `# @id XyUsCat 0000001`.
pub(super) const ARL_ID: &str = "# @id ";

/// The program that wrote the lines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Export {
    Mrk,
    Aleph,
    Yaz,
    Arl,
}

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
    tag.is_control()
        || (tag.number().is_none() && !text.contains(['$', DELIMITER]))
        || structure::names_leader(tag)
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

/// `245 10 ␟aTitle`, with the delimiter of ISO 2709. A control field has blanks for indicators.
fn arl_field(line: &str) -> Parsed<'_, Field<'_>> {
    let (text, (tag, _, indicators, _)) = (tokens::tag, char(' '), indicators, char(' ')).parse(line)?;
    let is_field =
        text.starts_with(DELIMITER) || indicators == [b' '; 2] && !tag.as_str().contains(char::is_lowercase);
    if is_field { Ok(("", Field { tag, indicators, text })) } else { Err(nom::Err::Error(())) }
}

/// Whether a record, or a line of one, is as ARL exports it.
pub(crate) fn is_arl(text: &str) -> bool {
    let has_subfields = |line| arl_field(line).is_ok_and(|(_, field)| field.text.starts_with(DELIMITER));
    text.starts_with(ARL_ID) || text.contains(DELIMITER) && super::of(text).any(has_subfields)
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
pub(crate) fn parse(text: &str, export: Export, record: &mut RecordBuf, log: &mut Log<'_>) -> Option<()> {
    let mut reader = Reader { text, export, record, log, open: None };
    let mut sound = true;
    for line in super::of(text) {
        let (field, shape) = match export {
            Export::Mrk => (mrk_field(line), "a field such as `=245  10$aTitle`"),
            Export::Aleph => (aleph_field(line), "a field such as `000000001 24510 L $$aTitle`"),
            Export::Arl if let Some(id) = line.strip_prefix(ARL_ID) => {
                reader.arl_id(id);
                continue;
            }
            Export::Arl => {
                (arl_field(line), "a tag, two indicators and a subfield, with a space between them")
            }
            Export::Yaz if is_yaz_remark(line) => continue,
            Export::Yaz => {
                let leader = |text| Field { tag: Tag::new(0), indicators: [b' '; 2], text };
                let field = tokens::bare_leader.map(leader).or(yaz_field).parse(line);
                (field, "a field such as `245 10 $a Title`")
            }
        };
        match (field, reader.open) {
            _ if let Some(second) = field_within_line(line, export) => {
                Mistake::new(second, "each field at the start of a line").report(text, reader.log);
                sound = false;
            }
            (Ok((_, field)), _) => reader.field(field, offset(text, line)),
            // A line end inside a value.
            (Err(_), Some(tag)) if !starts_like_field(line, export) => {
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

fn starts_like_field(line: &str, export: Export) -> bool {
    match export {
        Export::Mrk => preceded(char('='), tokens::code).parse(line).is_ok() || notation::starts_record(line),
        Export::Aleph => aleph_number(line).is_ok() || line.contains(ALEPH_OPENING),
        Export::Arl => {
            line.bytes().take(10).any(|byte| byte == DELIMITER as u8) || notation::starts_record(line)
        }
        Export::Yaz => notation::starts_record(line),
    }
}

/// What stands between the indicators and the first subfield code in Aleph sequential.
const ALEPH_OPENING: &str = " L $$";

/// Another field in the text of a line, as after a lost line end. It must not become a part of the first.
fn field_within_line(line: &str, export: Export) -> Option<&str> {
    // What is searched for, and how far into a field it stands.
    let (sign, column, field): (_, _, fn(&str) -> Parsed<'_, Field<'_>>) = match export {
        Export::Mrk => (b'=', 0, mrk_field),
        Export::Aleph => (b'$', 18, aleph_field),
        Export::Arl => (DELIMITER as u8, 7, arl_field),
        Export::Yaz => return None,
    };
    let starts = memchr::memchr_iter(sign, line.as_bytes()).filter(|&at| at > column);
    // A repeat of the line's own field is as private as that is, so it does not cost the record.
    let own = field(line).ok().map(|(_, own)| (own.tag, own.indicators));
    starts.filter_map(|at| line.get(at - column..)).find(|rest| {
        // Only the head is parsed, or a line full of signs would be read once for each.
        field(&rest[..rest.floor_char_boundary(32)]).is_ok_and(|(_, Field { tag, indicators, text })| {
            let has_indicators = indicators.iter().all(|byte| matches!(byte, b' ' | b'0'..=b'9'));
            let is_field = head::is_defined(tag) && has_indicators && text.starts_with(['$', DELIMITER]);
            is_field && own != Some((tag, indicators))
        })
    })
}

struct Reader<'a, 'l> {
    text: &'a str,
    export: Export,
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
        let blanks: &[char] = match (self.export, tag.number()) {
            (Export::Mrk, _) => &['\\'],
            (Export::Aleph | Export::Arl, Some(6..=8)) => &['^', '-'],
            (Export::Aleph, _) => &['^'],
            _ => &[],
        };
        self.push(tag, &text.replace(blanks, " "), offset(self.text, text));
    }

    /// Takes the database and the id of an ARL record. The id is its control number, unless it has a 001.
    fn arl_id(&mut self, names: &str) {
        let is_first = self.record.as_record().directory().is_empty();
        if let Some(id) = names.split_whitespace().nth(1)
            && is_first
            && !super::of(self.text).any(|line| line.starts_with("001 "))
        {
            self.record.start_field(Tag::new(1), [b' '; 2]);
            self.record.set_line(self.log.line(self.text, offset(self.text, id)));
            self.record.push_text(id);
        }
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
        let sign = if self.export == Export::Arl { DELIMITER } else { '$' };
        let found = memchr::memchr_iter(sign as u8, text.as_bytes()).find_map(|at| {
            let (start, parsed): (usize, Parsed<'_, &str>) = match self.export {
                Export::Mrk | Export::Arl => (at, preceded(char(sign), code()).parse(&text[at..])),
                Export::Aleph => (at, preceded((char('$'), char('$')), code()).parse(&text[at..])),
                Export::Yaz => {
                    let start = at.checked_sub(1)?;
                    (start, yaz_code(text.get(start..)?))
                }
            };
            let (rest, code) = parsed.ok()?;
            let is_price = match self.export {
                // MarcEdit writes `{dollar}`, but people who edit its files do not.
                Export::Mrk => dollar::is_plain_price(&text[at + 1..]),
                Export::Yaz => dollar::is_price_in_a_sentence(tag, code, rest),
                _ => false,
            };
            (!is_price).then_some((&text[..start], Some((rest, code))))
        });
        found.unwrap_or((text, None))
    }

    fn push(&mut self, tag: Tag, value: &str, at: usize) {
        match self.export {
            Export::Mrk if value.contains('{') => {
                let report = &mut |offset, fault: isbd_record::Diagnostic| {
                    self.log.at(at + offset, fault.in_field(tag))
                };
                self.record.push_text(&mnemonics::expand(value, report));
            }
            _ => self.record.push_text(value),
        }
    }
}
