//! MARC in JSON: an object with a leader and a list of fields, as each of the MARC libraries writes it.

mod cutter;
mod extent;
mod field;
mod flags;
mod shape;
mod tokens;
mod wrapper;

use isbd_record::RecordBuf;

pub(crate) use self::{
    cutter::Cutter,
    flags::WrapperFlags,
    tokens::{escape, string_end, unescape},
};
use self::{
    field::Reader,
    shape::Member,
    tokens::{Halt, Tokens},
};
use crate::{batching, faults, log::Log};

/// Reads a record as the cutter gives it. Returns `None` if it is not JSON, or not MARC.
pub(crate) fn parse(text: &str, record: &mut RecordBuf, log: &mut Log<'_>) -> Option<()> {
    let mut tokens = Tokens::new(text);
    let mut reader = Reader::new(text, record, log);
    let (mut has_leader, mut has_fields) = (false, false);
    let outcome = tokens.members(|tokens, key| match Member::of(key.as_bytes()) {
        Member::Leader => reader.leader(tokens).map(|()| has_leader = true),
        Member::ControlFields => reader.fields(tokens),
        Member::Record if has_fields => tokens.skip_value(),
        Member::Fields | Member::Record => reader.fields(tokens).map(|()| has_fields = true),
        Member::Other => tokens.skip_value(),
    });
    if let Some(at) = tokens.loose.filter(|&at| at < text.trim_end().len()) {
        let cause = "a string has a raw control character or a wrong escape, which is kept as text";
        log.at(at, faults::LOOSE_SYNTAX.because(cause));
    }
    let Err(halt) = outcome else { return Some(()) };
    let is_cut_off = tokens.peek().is_none();
    let is_whole = has_leader && has_fields && text.trim_end().ends_with(',');
    let diagnostic = match halt {
        Halt::TooDeep => batching::too_deep(),
        Halt::Expected(_) if is_cut_off && is_whole && tokens.is_among_members() => return Some(()),
        Halt::Expected(_) if is_cut_off => {
            faults::CUT_OFF.because("the record breaks off before its last brace")
        }
        Halt::Expected(what) => {
            let diagnostic = match is_valid(text) {
                true => faults::JSON_LAYOUT
                    .because(format!("the fields are in a layout that is not read: expected {what}")),
                false => faults::BAD_JSON.because(format!("expected {what}")),
            };
            diagnostic.quoting(&text[tokens.at..])
        }
    };
    log.at(if is_cut_off { text.trim_end().len() } else { tokens.at }, diagnostic);
    is_cut_off.then_some(())
}

/// Whether a record is sound as JSON, as far as it goes.
fn is_valid(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    tokens.members(|tokens, _| tokens.skip_value()).is_ok() || tokens.peek().is_none()
}
