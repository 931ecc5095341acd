//! MARCXML, MarcXchange and OAI-MARC.
//!
//! The tokens are our own, because a general parser is several times slower on such small elements, and
//! gives up a whole document for one bare `&`.

mod cutter;
mod envelope;
mod shortcut;
mod text;
mod tokens;

use isbd_record::{Diagnostic, RecordBuf, Tag};
use memchr::memmem;

use self::tokens::{Element, Markup};
pub(crate) use self::{cutter::Cutter, tokens::reference};
use crate::{batching, faults, limits, log::Log, structure};

const EMBEDDED: &[u8] = b"embeddeddata";

/// What an element is to MARC.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Leader,
    ControlField,
    DataField,
    Subfield,
    Other,
}

impl Role {
    fn of(name: &[u8]) -> Role {
        match name {
            b"leader" => Role::Leader,
            b"controlfield" | b"controlField" | b"fixfield" => Role::ControlField,
            b"datafield" | b"dataField" | b"varfield" => Role::DataField,
            b"subfield" | b"subField" => Role::Subfield,
            _ => Role::Other,
        }
    }

    fn starts_record(self) -> bool {
        !matches!(self, Role::Subfield | Role::Other)
    }
}

/// Where text goes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    /// Between fields, or between the subfields of one.
    Between,
    Leader,
    Value,
    /// Into a field that is left out.
    Nowhere,
}

struct Reader<'a, 'l> {
    text: &'a str,
    at: usize,
    record: &'a mut RecordBuf,
    log: &'a mut Log<'l>,
    target: Target,
    /// The open data field.
    field: Option<Tag>,
    leader: String,
    /// How many elements that are not MARC's are open.
    depth: usize,
    /// How many of MarcXchange's `embeddeddata` are open. Their fields are another record's.
    embedded: usize,
}

/// Reads a record, from its first field to its end tag. Returns `None` if its markup is beyond repair.
pub(crate) fn parse(text: &str, record: &mut RecordBuf, log: &mut Log<'_>) -> Option<()> {
    let (target, leader) = (Target::Between, String::new());
    Reader { text, at: 0, record, log, target, field: None, leader, depth: 0, embedded: 0 }.read()
}

impl Reader<'_, '_> {
    fn read(&mut self) -> Option<()> {
        let bytes = self.text.as_bytes();
        let prefix = shortcut::prefix(bytes);
        loop {
            if self.embedded == 0 {
                self.shortcut(prefix);
            }
            let Some(length) = memchr::memchr(b'<', &bytes[self.at..]) else { break };
            self.characters(length);
            let start = self.at;
            let Some((markup, length)) = tokens::markup(&bytes[start..]) else { break };
            self.at += length;
            match markup {
                Markup::Start(Element { name: EMBEDDED, is_empty, .. }) => self.embed(is_empty, start),
                Markup::End(EMBEDDED) => self.embedded = self.embedded.saturating_sub(1),
                Markup::Start(_) | Markup::End(_) if self.embedded > 0 => {}
                Markup::Start(element) => self.start(element, start)?,
                Markup::End(name) => match Role::of(name) {
                    Role::Other if self.at == bytes.len() => {
                        self.close_value(start, true);
                        return Some(());
                    }
                    Role::Other => {
                        self.depth = self.depth.saturating_sub(1);
                        self.foreign_markup(start);
                    }
                    Role::Subfield if self.target == Target::Nowhere => {}
                    role => {
                        self.close_value(start, role == Role::DataField);
                        self.field = self.field.filter(|_| role == Role::Subfield);
                    }
                },
                Markup::Section(close) => {
                    let Some(length) = memmem::find(&bytes[self.at..], close) else { break };
                    if close == tokens::CDATA_END {
                        self.take_text(&self.text[self.at..self.at + length], start);
                    }
                    self.at += length + close.len();
                }
                Markup::Stray if !self.is_broken_tag(start) => self.foreign_markup(start),
                Markup::Stray | Markup::Declaration(_) => {
                    self.log.at(
                        start,
                        faults::BAD_XML.because("a tag is not well-formed").quoting(&bytes[start..]),
                    );
                    return None;
                }
            }
        }
        self.log.at(bytes.len(), faults::CUT_OFF.because("the record breaks off before its end tag"));
        Some(())
    }

    fn embed(&mut self, is_empty: bool, start: usize) {
        if self.embedded == 0 && !is_empty {
            self.close_value(start, true);
            self.report(
                start,
                faults::BAD_FIELD.because("the fields of another record, embedded here, are left out"),
            );
        }
        self.embedded += usize::from(!is_empty);
    }

    fn start(&mut self, element: Element<'_>, start: usize) -> Option<()> {
        let value = |names: &[&str]| tokens::attribute(element.attributes, names);
        let role = Role::of(element.name);
        match role {
            Role::Other => {
                if self.target == Target::Between && value(&["tag"]).is_some() {
                    let cause = "a field is in an element that MARCXML lacks, and is left out";
                    self.log.at(start, faults::BAD_FIELD.because(cause).quoting(element.name));
                }
                self.depth += usize::from(!element.is_empty);
                if self.depth > limits::NESTING {
                    self.log.at(start, batching::too_deep());
                    return None;
                }
                self.foreign_markup(start);
                return Some(());
            }
            Role::Subfield if self.target == Target::Nowhere => return Some(()),
            _ => self.close_value(start, true),
        }
        self.target = match (role, self.field) {
            (Role::Leader, _) => Target::Leader,
            (Role::Subfield, Some(tag)) => {
                if !tag.is_control() {
                    let code = value(&["code", "label"]).unwrap_or_default();
                    structure::start_subfield(self.record, tag, &code, start, self.log);
                }
                Target::Value
            }
            (Role::Subfield, None) => {
                self.log.at(start, faults::BAD_FIELD.because("a subfield outside any field is left out"));
                Target::Nowhere
            }
            _ => self.start_field(role, element, start),
        };
        if element.is_empty {
            self.close_value(start, false);
            self.field = self.field.filter(|_| role == Role::Subfield);
        }
        Some(())
    }

    fn start_field(&mut self, role: Role, element: Element<'_>, start: usize) -> Target {
        let value = |names: &[&str]| tokens::attribute(element.attributes, names);
        self.field = None;
        self.log.enter_field(self.record);
        let Some(tag) = structure::tag(&value(&["tag", "id"]).unwrap_or_default(), start, self.log) else {
            return Target::Nowhere;
        };
        if role == Role::DataField {
            let (first, second) = (value(&["ind1", "i1"]), value(&["ind2", "i2"]));
            let indicators =
                structure::indicators(tag, [first.as_deref(), second.as_deref()], start, self.log);
            self.record.start_field(tag, indicators);
            self.record.set_line(self.log.line(self.text, start));
            self.field = Some(tag);
            return Target::Between;
        }
        if structure::names_leader(tag) {
            return Target::Leader;
        }
        structure::start_plain_field(self.record, tag, start, self.log);
        self.record.set_line(self.log.line(self.text, start));
        Target::Value
    }

    /// Ends the leader, control field or subfield that is open. `unasked` says that its end tag is missing.
    fn close_value(&mut self, at: usize, unasked: bool) {
        if unasked && matches!(self.target, Target::Leader | Target::Value) {
            self.log.at(at, faults::LOOSE_SYNTAX.because("an end tag is missing before this tag"));
        }
        if self.target == Target::Leader && !self.leader.is_empty() {
            self.record.leader = structure::leader(self.leader.as_bytes(), at, self.log);
            self.leader.clear();
        }
        self.target = Target::Between;
    }

    /// Takes so many bytes of text.
    fn characters(&mut self, length: usize) {
        let start = self.at;
        self.at += length;
        let text = &self.text[start..self.at];
        if self.target == Target::Between {
            return self.take_text(&tokens::unescape(text.trim(), &mut |_| {}), start);
        }
        let text = tokens::unescape(text, &mut |at| {
            let cause = "an ampersand starts no known reference, and is kept as text";
            self.report(start + at, faults::LOOSE_SYNTAX.because(cause).quoting(&text[at..]));
        });
        self.push(&text);
    }

    /// Takes text that has no references. What stands outside any value is kept in view or reported.
    fn take_text(&mut self, text: &str, start: usize) {
        if self.target != Target::Between {
            return self.push(text);
        }
        match (text.trim(), self.field) {
            ("", _) => {}
            _ if self.embedded > 0 => {}
            (text, Some(tag)) if self.depth == 0 => {
                if !tag.is_control() {
                    structure::start_subfield(self.record, tag, "", start, self.log);
                }
                self.record.push_text(text);
            }
            // An element of the exporting system's own, beside the fields.
            (_, None) if self.depth > 0 => {}
            (text, _) => {
                self.report(
                    start,
                    faults::SKIPPED_TEXT.because("text in no subfield is skipped").quoting(text),
                );
            }
        }
    }

    /// Notes a fault in the open field, if there is one.
    fn report(&mut self, at: usize, mut diagnostic: Diagnostic) {
        diagnostic.place.tag = self.field;
        self.log.at(at, diagnostic);
    }

    fn push(&mut self, text: &str) {
        match self.target {
            Target::Leader => self.leader.push_str(text),
            Target::Value => self.record.push_text(text),
            Target::Between | Target::Nowhere => {}
        }
    }

    /// Inside a value, what is not MARC's markup is text that was not escaped: `<1981->`, `<s.a.>`.
    fn foreign_markup(&mut self, start: usize) {
        if self.target == Target::Value {
            // The quotation ends before the next tag, behind which another field may start.
            let rest = &self.text.as_bytes()[start..];
            let words = &rest[..memchr::memchr(b'<', &rest[1..]).map_or(rest.len(), |at| at + 1)];
            let cause = "markup in a value should be escaped, and is kept as text";
            self.report(start, faults::LOOSE_SYNTAX.because(cause).quoting(words));
            self.push(&self.text[start..self.at]);
        }
    }

    /// Whether a `<` that starts no tag was meant to. Guessing then could show a private field as a public one.
    fn is_broken_tag(&self, start: usize) -> bool {
        let rest = &self.text.as_bytes()[start + 1..];
        let rest = rest.strip_prefix(b"/").unwrap_or(rest);
        let name = &rest[..rest.iter().take_while(|&&byte| tokens::is_in_name(byte)).count()];
        self.target != Target::Value || Role::of(tokens::local(name)) != Role::Other
    }
}
