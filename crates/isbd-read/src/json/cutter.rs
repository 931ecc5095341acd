//! Where the records of a JSON input are: alone, in an array, one a line, or in any wrapper.
//!
//! A record is the object that has the key `leader` or `fields`. It is cut from that key to its last brace.

use isbd_record::Diagnostic;

use crate::{
    faults, limits,
    source::{self, Cut},
};

const KEYS: [&[u8]; 2] = [b"\"leader\"", b"\"fields\""];

/// The most white space that is looked across for the next token.
const LOOKAHEAD_BYTES: usize = 256;

#[derive(Default)]
pub(crate) struct Cutter {
    scanned: usize,
    in_string: bool,
    depth: usize,
    /// The depth of the open record's members.
    record: Option<usize>,
    /// Whether the outermost value is an array.
    in_array: bool,
    /// Whether a record was found since the last outermost object began.
    found: bool,
    any_found: bool,
    any_value: bool,
    /// Whether something that is no record has gone by and is not yet reported.
    has_stray: bool,
}

impl source::Cutter for Cutter {
    fn cut(&mut self, pending: &[u8], at_end: bool) -> Cut {
        match (self.scan(pending, at_end), self.record) {
            (Some(cut), _) => cut,
            (None, Some(_)) if at_end => {
                (self.record, self.depth, self.in_string) = (None, 0, false);
                Cut::Record(self.take(pending.len()))
            }
            (None, None) if self.scanned > 0 => Cut::Skip(self.take(self.scanned)),
            (None, None) if at_end && self.depth > 0 => {
                Cut::Stop(faults::CUT_OFF.because("the input ends inside an array or object"))
            }
            (None, None) if at_end && self.any_found && self.has_stray => self.stray(),
            (None, _) => Cut::More,
        }
    }

    fn forget(&mut self) -> usize {
        self.take(self.scanned)
    }

    fn why_empty(&self) -> Option<Diagnostic> {
        Some(match self.any_value {
            true => faults::NO_RECORDS
                .because("the JSON holds no MARC record: no object has `leader` or `fields`"),
            false => faults::NOT_MARC.because("the input is not MARC-in-JSON: it has no object"),
        })
    }
}

impl Cutter {
    fn take(&mut self, length: usize) -> usize {
        self.scanned = 0;
        length
    }

    /// Goes on to the next cut, or as far as the bytes allow.
    fn scan(&mut self, pending: &[u8], at_end: bool) -> Option<Cut> {
        loop {
            let in_string = self.in_string;
            let is_plain = |&&byte: &&u8| match byte {
                b'"' | b'{' | b'\\' | b'\n' => false,
                b'}' | b'[' | b']' => in_string,
                _ => true,
            };
            let plain = &pending[self.scanned..];
            let plain = &plain[..plain.iter().take_while(is_plain).count()];
            self.has_stray |=
                self.record.is_none() && self.is_outermost() && plain.iter().any(u8::is_ascii_alphanumeric);
            self.scanned += plain.len();
            let at = self.scanned;
            let rest = &pending[at..];
            match *rest.first()? {
                // A record that was cut short must not swallow the next.
                b'{' if self.record.is_some() && is_key(&rest[1..], at_end)? => {
                    self.depth = self.record.take().map_or(0, |depth| depth.saturating_sub(1));
                    self.in_string = false;
                    return Some(Cut::Record(self.take(at)));
                }
                b'\\' if in_string => self.scanned += usize::from(*rest.get(1)? != b'\n'),
                // Only in a record is a raw line end in a string forgiven; elsewhere it must not hide the next.
                b'\n' => self.in_string &= self.record.is_some(),
                b'"' if !in_string && self.record.is_none() && is_key(rest, at_end)? => {
                    if at > 0 {
                        return Some(Cut::Skip(self.take(at)));
                    }
                    if self.has_stray {
                        return Some(self.stray());
                    }
                    (self.record, self.found, self.any_found) = (Some(self.depth), true, true);
                    self.in_string = true;
                }
                b'"' => self.in_string = !in_string,
                _ if in_string => {}
                open @ (b'{' | b'[') => {
                    self.any_value = true;
                    if self.depth == 0 {
                        self.in_array = open == b'[';
                    }
                    self.found &= !self.is_outermost();
                    self.depth += 1;
                    // In a record it is the parser that refuses, which costs only that record.
                    if self.depth > limits::NESTING && self.record.is_none() {
                        return Some(Cut::Stop(source::too_deep()));
                    }
                }
                close @ (b'}' | b']') => {
                    self.depth = self.depth.saturating_sub(1);
                    if self.record.take_if(|depth| self.depth < (*depth).max(1)).is_some() {
                        return Some(Cut::Record(self.take(at + 1)));
                    }
                    let is_stray = close == b'}' && self.is_outermost() && !self.found;
                    // Until there is a record, the whole input may be JSON of another kind.
                    self.has_stray |= is_stray && !self.any_found;
                    if is_stray && self.any_found {
                        let cause = "an object among the records has no `leader` or `fields`";
                        return Some(Cut::Report(self.take(at + 1), faults::BAD_JSON.because(cause)));
                    }
                }
                _ => {}
            }
            self.scanned += 1;
        }
    }

    fn stray(&mut self) -> Cut {
        self.has_stray = false;
        Cut::Report(
            0,
            faults::SKIPPED_TEXT.because("something before this line is no record, and is skipped"),
        )
    }

    fn is_outermost(&self) -> bool {
        self.depth == usize::from(self.in_array)
    }
}

/// Whether a key of a record comes next, or `None` if it is too early to tell.
fn is_key(input: &[u8], at_end: bool) -> Option<bool> {
    let window = &input[..input.len().min(LOOKAHEAD_BYTES)];
    let undecided = (at_end || window.len() == LOOKAHEAD_BYTES).then_some(false);
    let token = window.trim_ascii_start();
    match KEYS.iter().find_map(|key| token.strip_prefix(*key)) {
        Some(rest) => rest.trim_ascii_start().first().map(|&next| next == b':').or(undecided),
        None if KEYS.iter().any(|key| key.starts_with(token)) => undecided,
        None => Some(false),
    }
}
