//! A field in JSON. Each is known by its own shape, so no library has to be named.
//!
//! | Written by | A field |
//! |---|---|
//! | MARC-in-JSON | `{"245": {"ind1": "1", "ind2": "0", "subfields": [{"a": "Title"}]}}` |
//! | @natlibfi/marc-record | `{"tag": "245", "ind1": "1", "ind2": "0", "subfields": [{"code": "a", "value": "Title"}]}` |
//! | Sierra | `{"marcTag": "245", "ind1": "1", "ind2": "0", "subfields": [{"tag": "a", "content": "Title"}]}` |
//! | MARC-HASH | `["245", "1", "0", [["a", "Title"]]]` |
//! | marcjs | `["245", "10", "a", "Title"]` |
//! | Catmandu | `["245", "1", "0", "a", "Title"]` |

use std::{borrow::Cow, mem};

use isbd_record::{RecordBuf, Tag};

use super::tokens::{Parsed, Tokens};
use crate::{faults, log::Log, structure};

type Text<'a> = Cow<'a, str>;

/// What a member of a field or subfield gives.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Tag,
    Code,
    /// Sierra's letter for a group of fields. The leader has `_`.
    Group,
    Indicator(usize),
    Indicators,
    Subfields,
    Value,
    /// An object with more such members, as converters from XML make of the attributes.
    Attributes,
    Unknown,
}

impl Role {
    fn of(key: &str) -> Role {
        // Converters from XML put a sign before the name of an attribute.
        match key.trim_start_matches(['@', '_', '-', '#', '$']).trim_start_matches("marc:") {
            "ind1" | "i1" | "indicator1" => Role::Indicator(0),
            "ind2" | "i2" | "indicator2" => Role::Indicator(1),
            "subfields" | "subfield" | "subFields" => Role::Subfields,
            "tag" | "marcTag" => Role::Tag,
            "code" => Role::Code,
            "fieldTag" => Role::Group,
            "ind" | "indicators" => Role::Indicators,
            "value" | "content" | "data" | "text" => Role::Value,
            "attributes" => Role::Attributes,
            _ => Role::Unknown,
        }
    }
}

/// A field whose members are being gathered, since they may come in any order.
#[derive(Default)]
struct Draft<'a> {
    tag: Option<Text<'a>>,
    indicators: [Option<Text<'a>>; 2],
    value: Option<Text<'a>>,
    /// Each subfield's code, text and offset.
    subfields: Vec<(Text<'a>, Text<'a>, usize)>,
    is_leader: bool,
    /// The first key that was not understood.
    unknown: Option<Text<'a>>,
}

pub(super) struct Reader<'a, 'r, 'l> {
    text: &'a str,
    record: &'r mut RecordBuf,
    log: &'r mut Log<'l>,
    draft: Draft<'a>,
}

impl<'a, 'r, 'l> Reader<'a, 'r, 'l> {
    pub fn new(text: &'a str, record: &'r mut RecordBuf, log: &'r mut Log<'l>) -> Self {
        Reader { text, record, log, draft: Draft::default() }
    }

    pub fn leader(&mut self, tokens: &mut Tokens<'a>) -> Parsed {
        let at = tokens.at;
        tokens.each(|tokens| self.draft.body(tokens))?;
        self.draft.is_leader = true;
        self.finish(at);
        Ok(())
    }

    pub fn fields(&mut self, tokens: &mut Tokens<'a>) -> Parsed {
        tokens.each(|tokens| {
            let is_array = tokens.peek() == Some(b'[');
            let at = tokens.at;
            if is_array {
                self.draft.array(tokens)?;
            } else {
                tokens.object(|tokens, key| {
                    let is_tag = Tag::parse(key.as_bytes()).is_some() || key.trim().parse::<u16>().is_ok();
                    if !is_tag || matches!(&*key, "tag" | "ind") || self.draft.tag.is_some() {
                        return self.draft.member(tokens, key);
                    }
                    let at = tokens.at;
                    self.draft.body(tokens)?;
                    self.draft.tag = Some(key);
                    self.finish(at);
                    Ok(())
                })?;
            }
            self.finish(at);
            Ok(())
        })
    }

    /// Adds the field that has been gathered, if there is one, to the record.
    fn finish(&mut self, at: usize) {
        let draft = mem::take(&mut self.draft);
        self.add(&draft, at);
        self.draft.subfields = draft.subfields;
        self.draft.subfields.clear();
    }

    fn add(&mut self, draft: &Draft<'a>, at: usize) {
        let Reader { record, log, .. } = self;
        let value = draft.value.as_deref().unwrap_or_default();
        let tag = match (draft.tag.as_deref().filter(|tag| !tag.is_empty()), &draft.unknown) {
            _ if draft.is_leader => Some(Tag::new(0)),
            (Some(name), _) => structure::tag(name, at, log),
            (None, _) if !value.is_empty() || !draft.subfields.is_empty() => {
                return log.at(at, faults::BAD_FIELD.because("a field has no MARC tag, and is left out"));
            }
            (None, unknown) => unknown.as_ref().and_then(|name| structure::tag(name, at, log)),
        };
        let Some(tag) = tag else { return };
        if structure::names_leader(tag) {
            if !value.is_empty() {
                record.leader = structure::leader(value.as_bytes(), at, log);
            }
            return;
        }
        if let Some(key) = draft.unknown.as_ref().filter(|_| draft.subfields.is_empty() && value.is_empty()) {
            let cause = "the field has no text, unless that is in a member that is not read";
            log.at(at, faults::BAD_FIELD.because(cause).quoting(&**key).in_field(tag));
        }
        log.enter_field(record);
        let is_plain = draft.value.is_some() && draft.subfields.is_empty();
        let indicators = match [draft.indicators[0].as_deref(), draft.indicators[1].as_deref()] {
            [None, None] if is_plain => [b' '; 2],
            given => structure::indicators(tag, given, at, log),
        };
        record.start_field(tag, indicators);
        record.set_line(log.line(self.text, at));
        let has_subfields = !tag.is_control() && (tag.number().is_some() || !is_plain);
        if has_subfields && !value.is_empty() {
            structure::start_subfield(record, tag, "", at, log);
        }
        record.push_text(value);
        for (code, text, at) in &draft.subfields {
            if has_subfields {
                structure::start_subfield(record, tag, code, *at, log);
            }
            record.push_text(text);
        }
    }
}

impl<'a> Draft<'a> {
    /// Reads a field's value, or an object of its members.
    fn body(&mut self, tokens: &mut Tokens<'a>) -> Parsed {
        match tokens.peek() {
            Some(b'{') => tokens.object(|tokens, key| self.member(tokens, key)),
            _ => tokens.scalar().map(|value| self.value = Some(value)),
        }
    }

    fn member(&mut self, tokens: &mut Tokens<'a>, key: Text<'a>) -> Parsed {
        match Role::of(&key) {
            Role::Tag => self.tag = Some(tokens.scalar()?),
            Role::Group => self.is_leader = tokens.scalar()? == "_",
            Role::Indicator(which) => self.indicators[which] = Some(tokens.scalar()?),
            Role::Indicators => {
                let mut both = String::new();
                tokens.each(|tokens| {
                    tokens.scalar().map(|one| both += if one.is_empty() { " " } else { &one })
                })?;
                self.set_indicators(&both);
            }
            Role::Subfields if tokens.peek() != Some(b'n') => tokens.each(|tokens| self.subfield(tokens))?,
            Role::Value | Role::Attributes => self.body(tokens)?,
            Role::Unknown if matches!(&*key, "$" | "_") => self.body(tokens)?,
            Role::Subfields => tokens.skip_value()?,
            Role::Code | Role::Unknown => {
                self.unknown.get_or_insert(key);
                tokens.skip_value()?;
            }
        }
        Ok(())
    }

    fn set_indicators(&mut self, both: &str) {
        let (first, second) = both.split_at(both.ceil_char_boundary(1));
        self.indicators = [first, second].map(|one| Some(Cow::Owned(one.to_owned())));
    }

    /// Reads `{"a": "Title"}`, `{"code": "a", "value": "Title"}` or `["a", "Title"]`.
    fn subfield(&mut self, tokens: &mut Tokens<'a>) -> Parsed {
        let (first, at) = (self.subfields.len(), tokens.at);
        if tokens.peek() == Some(b'[') {
            let mut code = None;
            return tokens.array(|tokens| {
                let text = tokens.scalar()?;
                match &code {
                    None => code = Some(text),
                    Some(code) => self.subfields.push((code.clone(), text, at)),
                }
                Ok(())
            });
        }
        let mut code = None;
        self.subfield_members(tokens, &mut code)?;
        // Where the code is named, each other key is the name of something else.
        if let Some(code) = code {
            let members = self.subfields.split_off(first);
            let is_text = |key: &str| key == "_" || Role::of(key) == Role::Value;
            let has_text = members.iter().any(|(key, ..)| is_text(key));
            let texts = members.into_iter().filter(|(key, ..)| is_text(key) || !has_text);
            self.subfields.extend(texts.map(|(_, text, at)| (code.clone(), text, at)));
        }
        Ok(())
    }

    fn subfield_members(&mut self, tokens: &mut Tokens<'a>, code: &mut Option<Text<'a>>) -> Parsed {
        tokens.object(|tokens, key| {
            let at = tokens.at;
            match if key.len() == 1 { Role::Unknown } else { Role::of(&key) } {
                Role::Code | Role::Tag => tokens.scalar().map(|named| *code = Some(named)),
                role if (role == Role::Attributes || key == "$") && tokens.peek() == Some(b'{') => {
                    self.subfield_members(tokens, code)
                }
                _ => tokens
                    .each(|tokens| tokens.scalar().map(|text| self.subfields.push((key.clone(), text, at)))),
            }
        })
    }

    /// Reads a field that is an array: the tag, then a value, or the indicators and the subfields.
    fn array(&mut self, tokens: &mut Tokens<'a>) -> Parsed {
        let at = tokens.at;
        let mut texts = Vec::new();
        tokens.array(|tokens| match tokens.peek() {
            Some(b'[') => tokens.array(|tokens| self.subfield(tokens)),
            _ => tokens.scalar().map(|text| texts.push(text)),
        })?;
        let mut texts = texts.into_iter();
        self.tag = texts.next();
        match texts.as_slice() {
            [_] if self.subfields.is_empty() => self.value = texts.next(),
            [both, ..] if both.chars().count() == 2 => self.set_indicators(&texts.next().unwrap_or_default()),
            _ => self.indicators = [texts.next(), texts.next()],
        }
        while let Some(code) = texts.next() {
            match texts.next() {
                // Catmandu's code for the value of a control field, which is empty in a data field.
                text if code == "_" => self.value = text,
                Some(text) => self.subfields.push((code, text, at)),
                None => self.subfields.push((Cow::Borrowed(""), code, at)),
            }
        }
        Ok(())
    }
}
