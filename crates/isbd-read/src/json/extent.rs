//! Where a record ends, once its list of fields has been found.

use super::shape::{self, List, Member};
use super::wrapper::Wrapper;

/// How far the open record has got.
#[derive(Clone, Copy)]
pub(super) struct Record {
    /// The arrays and objects that are open inside it.
    depth: usize,
    has_leader: bool,
    has_fields: bool,
    in_string: bool,
}

pub(super) enum Ending {
    Brace,
    /// The record is whole, and the rest of its object may hold others, such as its holdings records.
    OtherMember,
    /// The record was cut short, and must not swallow the next.
    NextRecord,
}

impl Record {
    /// Starts before the value of a member that lists fields.
    pub fn new(has_leader: bool, list: Member) -> Record {
        Record { depth: 0, has_leader, has_fields: list != Member::ControlFields, in_string: false }
    }

    /// The record's length and what ends it, or `None` if more input is needed.
    pub fn scan(
        &mut self,
        pending: &[u8],
        scanned: &mut usize,
        wrapper: &mut Wrapper,
        at_end: bool,
    ) -> Option<(usize, Ending)> {
        loop {
            let in_string = self.in_string;
            let is_plain = |&&byte: &&u8| match byte {
                b'"' | b'{' | b'\\' => false,
                b'}' | b'[' | b']' => in_string,
                _ => true,
            };
            *scanned += pending[*scanned..].iter().take_while(is_plain).count();
            let (at, rest) = (*scanned, &pending[*scanned..]);
            match *rest.first()? {
                b'{' if in_string && pending[..at].ends_with(b"\n") => return Some((at, Ending::NextRecord)),
                b'{' if starts_record(&rest[1..], at_end)? => return Some((at, Ending::NextRecord)),
                b'\\' if in_string => *scanned += usize::from(*rest.get(1)? != b'\n'),
                b'"' if !in_string && self.depth == 0 => {
                    let key = shape::key(rest, at_end)?;
                    key.map_or(Some(()), |(key, value)| wrapper.note_flag(key, &rest[value..], at_end))?;
                    match key.map(|(key, _)| shape::member(key)) {
                        Some(Member::Leader) => self.has_leader = true,
                        Some(Member::Fields) => self.has_fields = true,
                        Some(Member::Other | Member::Record) if self.has_leader && self.has_fields => {
                            return Some((at, Ending::OtherMember));
                        }
                        _ => {}
                    }
                    self.in_string = true;
                }
                b'"' => self.in_string = !in_string,
                _ if in_string => {}
                // It is the parser that refuses deep nesting here, which costs only this record.
                b'{' | b'[' => self.depth += 1,
                b'}' | b']' if self.depth == 0 => return Some((at + 1, Ending::Brace)),
                b'}' | b']' => self.depth -= 1,
                _ => {}
            }
            *scanned += 1;
        }
    }
}

/// Whether the members after a brace are those of a record, or `None` if it is too early to tell.
fn starts_record(members: &[u8], at_end: bool) -> Option<bool> {
    // Most braces open a field or a subfield, whose key is short.
    if let [b'"', _, b'"', ..] | [b'"', b'0'..=b'9' | b'i', ..] = members {
        return Some(false);
    }
    Some(match shape::key(members, at_end)? {
        Some((b"leader", _)) => true,
        Some((b"fields", value)) => shape::list(&members[value..], at_end)? == List::Fields,
        _ => false,
    })
}
