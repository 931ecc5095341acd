//! Where the records of a JSON input are: alone, in an array, one a line, or in any wrapper.
//!
//! A record is an object with a list of fields. It is cut from its leader or that list, whichever comes
//! first, to its last brace, or to the first other member after both. Any other string may hold records too.

use isbd_record::Diagnostic;

use super::{
    extent::{Ending, Record},
    flags::WrapperFlags,
    shape::{self, List, Member},
    string_end, unescape,
    wrapper::Wrapper,
};
use crate::{
    batch::Relation,
    batching::{self, Cut, PREVIEW_BYTES},
    faults, limits,
};

/// How far after a leader its fields may start.
const LEADER_REACH: usize = 64 << 10;

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Between,
    /// In a string that holds no record.
    Text,
    /// In a string that may hold records.
    String,
    Record(Record),
}

#[derive(Default)]
pub(crate) struct Cutter {
    wrapper: Wrapper,
    state: State,
    scanned: usize,
    /// The depth of the leader that the pending bytes start with, while its fields are awaited.
    leader: Option<usize>,
    /// How the record that was cut is related to the one before. A string's is known only once it gives one.
    relation: Option<Relation>,
    /// Whether the last string stood in the outermost list and has given no record.
    is_string_stray: bool,
    /// Whether nothing has come since the brace of the open object.
    is_first_member: bool,
}

impl batching::Cutter for Cutter {
    fn cut(&mut self, pending: &[u8], at_end: bool) -> Cut {
        self.wrapper.has_stray |= std::mem::take(&mut self.is_string_stray);
        if let Some(cut) = self.scan(pending, at_end) {
            return cut;
        }
        match self.state {
            State::Record(_) if at_end => {
                self.wrapper.leave_all();
                self.end(Cut::Record(pending.len()))
            }
            State::String if at_end => self.end(Cut::Held(pending.len(), 0..pending.len(), string_content)),
            State::Record(_) | State::String => Cut::More,
            _ if self.leader.is_some() && self.scanned <= LEADER_REACH && !at_end => Cut::More,
            _ if self.scanned > 0 => Cut::Skip(self.take()),
            _ if at_end && self.wrapper.depth() > 0 => {
                Cut::Stop(faults::CUT_OFF.because("the input ends inside an array or object"))
            }
            _ if at_end && self.wrapper.has_records => {
                self.wrapper.stray().map_or(Cut::More, |stray| Cut::Report(0, stray))
            }
            _ => Cut::More,
        }
    }

    fn forget(&mut self) -> usize {
        self.take()
    }

    fn found(&mut self) -> Relation {
        self.is_string_stray = false;
        self.relation.take().unwrap_or_else(|| self.wrapper.found())
    }

    fn flags(&self) -> WrapperFlags {
        self.wrapper.flags.clone()
    }

    fn is_in_string(&self) -> bool {
        matches!(self.state, State::String)
    }

    fn is_in_wrapper(&self) -> bool {
        self.wrapper.may_repeat()
    }

    fn why_empty(&self) -> Option<Diagnostic> {
        Some(self.wrapper.why_empty())
    }
}

/// The text of a string that is given from its first quotation mark.
fn string_content(written: &[u8]) -> Vec<u8> {
    unescape(written.get(1..).unwrap_or_default())
}

impl Cutter {
    /// The number of bytes that have been scanned, which are now given up.
    fn take(&mut self) -> usize {
        self.leader = None;
        std::mem::take(&mut self.scanned)
    }

    fn end(&mut self, cut: Cut) -> Cut {
        (self.state, self.scanned, self.leader) = (State::Between, 0, None);
        cut
    }

    /// Goes on to the next cut, or as far as the bytes allow.
    fn scan(&mut self, pending: &[u8], at_end: bool) -> Option<Cut> {
        loop {
            let cut = match self.state {
                State::Between => self.token(pending, at_end)?,
                State::Text | State::String => self.string(pending)?,
                State::Record(record) => Some(self.record(record, pending, at_end)?),
            };
            if cut.is_some() {
                return cut;
            }
        }
    }

    /// Takes one token of the wrapper. The outer `None` asks for more input.
    fn token(&mut self, pending: &[u8], at_end: bool) -> Option<Option<Cut>> {
        let rest = &pending[self.scanned..];
        let plain = &rest[..rest.iter().take_while(|byte| !b"\"{}[]".contains(byte)).count()];
        self.wrapper.has_stray |= self.wrapper.is_outermost() && plain.iter().any(u8::is_ascii_alphanumeric);
        self.scanned += plain.len();
        let rest = &rest[plain.len()..];
        let token = *rest.first()?;
        if token == b'"' {
            let key = if self.wrapper.is_in_object() { shape::key(rest, at_end)? } else { None };
            return match key {
                Some((key, value)) => self.member(key, value, rest, at_end),
                None => self.start_string(&rest[1..], at_end),
            };
        }
        self.scanned += 1;
        self.is_first_member = token == b'{';
        if matches!(token, b'{' | b'[') {
            self.wrapper.enter(token == b'{');
            return Some((self.wrapper.depth() > limits::NESTING).then(|| Cut::Stop(batching::too_deep())));
        }
        let report = self.wrapper.leave();
        self.leader = self.leader.filter(|&depth| depth <= self.wrapper.depth());
        Some(report.map(|report| Cut::Report(self.take(), report)))
    }

    /// Takes a key, whose value starts at that offset of `rest`, or starts a record with it.
    fn member(&mut self, key: &[u8], value: usize, rest: &[u8], at_end: bool) -> Option<Option<Cut>> {
        self.wrapper.note_flag(key, &rest[value..], at_end)?;
        let (member, depth) = (shape::member(key), self.wrapper.depth());
        let has_leader = self.leader == Some(depth) && self.scanned <= LEADER_REACH;
        let has_list = !matches!(member, Member::Leader | Member::Other)
            && match shape::list(&rest[value..], at_end)? {
                List::Fields => member != Member::Record || opens_with_array(&rest[value..]),
                _ if member == Member::Record => false,
                List::Empty => has_leader || self.is_first_member && self.wrapper.is_in_entry(),
                List::Unknown => has_leader,
                List::None => false,
            };
        if (member == Member::Leader || has_list) && !(has_leader && has_list) {
            if self.scanned > 0 {
                return Some(Some(Cut::Skip(self.take())));
            }
            if let Some(stray) = self.wrapper.stray() {
                return Some(Some(Cut::Report(0, stray)));
            }
            self.leader = Some(depth);
        }
        self.scanned += value;
        self.is_first_member = false;
        self.wrapper.note_key(key);
        if has_list {
            self.state = State::Record(Record::new(has_leader, member));
            self.relation = Some(self.wrapper.found());
        }
        Some(None)
    }

    /// Decides by its start whether a string may hold records.
    fn start_string(&mut self, string: &[u8], at_end: bool) -> Option<Option<Cut>> {
        let window = &string[..string.len().min(PREVIEW_BYTES)];
        let end =
            string_end(window).ok().or((at_end || window.len() == PREVIEW_BYTES).then_some(window.len()))?;
        let is_likely = batching::may_hold_records(&unescape(&window[..end]));
        if is_likely && self.scanned > 0 {
            return Some(Some(Cut::Skip(self.take())));
        }
        self.wrapper.has_stray |= !is_likely && self.wrapper.is_outermost();
        self.wrapper.note_value(&window[..end]);
        self.state = if is_likely { State::String } else { State::Text };
        self.scanned += 1;
        Some(None)
    }

    /// Goes to the end of a string of the wrapper. The outer `None` asks for more input.
    fn string(&mut self, pending: &[u8]) -> Option<Option<Cut>> {
        let outcome = string_end(&pending[self.scanned..]);
        let (Ok(length) | Err(length)) = outcome;
        self.scanned += length;
        outcome.ok()?;
        let (end, is_closed) = (self.scanned, pending[self.scanned] == b'"');
        if matches!(self.state, State::String) {
            (self.relation, self.is_string_stray) = (None, self.wrapper.is_outermost());
            let held = self.end(Cut::Held(end + usize::from(is_closed), 0..end, string_content));
            // The break is reported in its turn.
            self.state = if is_closed { State::Between } else { State::Text };
            return Some(Some(held));
        }
        (self.state, self.scanned) = (State::Between, end + 1);
        if is_closed {
            return Some(None);
        }
        self.wrapper.leave_entry();
        Some(Some(Cut::Report(self.take(), faults::CUT_OFF.because("a line breaks off inside a string"))))
    }

    /// Goes to the end of the open record, or as far as the bytes allow.
    fn record(&mut self, mut record: Record, pending: &[u8], at_end: bool) -> Option<Cut> {
        let Some((length, ending)) = record.scan(pending, &mut self.scanned, &mut self.wrapper, at_end)
        else {
            self.state = State::Record(record);
            return None;
        };
        match ending {
            Ending::Brace => _ = self.wrapper.leave(),
            Ending::OtherMember => {}
            Ending::NextRecord => {
                self.wrapper.leave();
                if pending[..length].ends_with(b"\n") {
                    self.wrapper.leave_entry();
                }
            }
        }
        Some(self.end(Cut::Record(length)))
    }
}

fn opens_with_array(list: &[u8]) -> bool {
    list.trim_ascii_start().strip_prefix(b"[").is_some_and(|rest| rest.trim_ascii_start().starts_with(b"["))
}
