//! MARC-in-JSON: `{"leader": "…", "fields": [{"245": {"ind1": "1", "ind2": "0", "subfields": [{"a": "…"}]}}]}`.

mod cutter;
mod tokens;

use std::borrow::Cow;

use isbd_record::{RecordBuf, Tag};

pub(crate) use self::cutter::Cutter;
use self::tokens::{Halt, Step, Tokens};
use crate::{
    faults,
    log::{Log, quote},
    source, structure,
};

/// Reads a record, from its first key to its last brace. Returns `None` if it is not JSON.
pub(crate) fn parse(text: &str, record: &mut RecordBuf, log: &mut Log<'_>) -> Option<()> {
    let mut tokens = Tokens::new(text);
    let mut subfields = Vec::new();
    let outcome = tokens.members(|tokens, key| match &*key {
        "leader" => {
            let at = tokens.at;
            let leader = tokens.scalar()?;
            if !leader.is_empty() {
                record.leader = structure::leader(leader.as_bytes(), at, log);
            }
            Ok(())
        }
        "fields" => tokens.array(|tokens| {
            tokens.object(|tokens, name| match structure::tag(&name, tokens.at, log) {
                Some(tag) => field(tag, tokens, &mut subfields, record, log),
                None => tokens.skip_value(),
            })
        }),
        _ => tokens.skip_value(),
    });
    if let Some(at) = tokens.loose.filter(|&at| at < text.trim_end().len()) {
        let cause = "a string has a raw control character or a wrong escape, which is kept as text";
        log.at(at, faults::LOOSE_SYNTAX.because(cause));
    }
    let Err(halt) = outcome else { return Some(()) };
    let is_cut_off = tokens.peek().is_none();
    let diagnostic = match halt {
        Halt::TooDeep => source::too_deep(),
        Halt::Expected(_) if is_cut_off => {
            faults::CUT_OFF.because("the record breaks off before its last brace")
        }
        Halt::Expected(what) => {
            faults::BAD_JSON.because(format!("found {}, but expected {what}", quote(&text[tokens.at..])))
        }
    };
    log.at(if is_cut_off { text.trim_end().len() } else { tokens.at }, diagnostic);
    is_cut_off.then_some(())
}

/// A subfield that waits for its field's indicators, which may come last: its code, text and offset.
type Waiting<'a> = (Cow<'a, str>, Cow<'a, str>, usize);

fn field<'a>(
    tag: Tag,
    tokens: &mut Tokens<'a>,
    subfields: &mut Vec<Waiting<'a>>,
    record: &mut RecordBuf,
    log: &mut Log<'_>,
) -> Step {
    let at = tokens.at;
    if tokens.peek() != Some(b'{') {
        let value = tokens.scalar()?;
        if structure::names_leader(tag) {
            record.leader = structure::leader(value.as_bytes(), at, log);
        } else {
            structure::start_plain_field(record, tag, at, log);
            record.push_text(&value);
        }
        return Ok(());
    }
    let (mut first, mut second) = (None, None);
    tokens.object(|tokens, key| match &*key {
        "ind1" => tokens.scalar().map(|value| first = Some(value)),
        "ind2" => tokens.scalar().map(|value| second = Some(value)),
        "subfields" => tokens.array(|tokens| {
            tokens.object(|tokens, code| {
                let at = tokens.at;
                tokens.scalar().map(|value| subfields.push((code, value, at)))
            })
        }),
        _ => tokens.skip_value(),
    })?;
    record.start_field(tag, structure::indicators(tag, [first.as_deref(), second.as_deref()], at, log));
    for (code, value, at) in subfields.drain(..) {
        if !tag.is_control() {
            structure::start_subfield(record, tag, &code, at, log);
        }
        record.push_text(&value);
    }
    Ok(())
}
