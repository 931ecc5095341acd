//! Where the records of an XML document are, whatever they are wrapped in.
//!
//! OAI-PMH and SRU have `record` elements of their own, so a MARC record is known by its content: it is the
//! element that holds a leader or a field. Between records every tag is read. Inside one, only its name is
//! searched for.

use isbd_record::Diagnostic;
use memchr::memmem::{self, Finder};

use super::{
    Role,
    envelope::Envelope,
    text::{self, Scan},
    tokens::{self, Element, Markup},
};
use crate::{
    Encoding,
    batch::Relation,
    batching::{self, Cut, PREVIEW_BYTES},
    faults,
    options::Codec,
};

/// The longest namespace prefix that is looked behind a name for.
const PREFIX_BYTES: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Between,
    /// In text of the wrapper that holds no record.
    Text,
    /// In text that may hold records.
    String,
    /// After an empty element with an attribute that may hold records.
    EmptyElement,
    Record,
}

pub(crate) struct Cutter {
    envelope: Envelope,
    state: State,
    /// Finds the name of the record's element.
    name: Finder<'static>,
    scan: Scan,
    /// How the record that was cut is related to the one before. A string's is known only once it gives one.
    relation: Option<Relation>,
    declared: Option<Codec>,
}

impl Default for Cutter {
    fn default() -> Cutter {
        let (envelope, name) = (Envelope::default(), Finder::new("record"));
        Cutter {
            envelope,
            state: State::Between,
            name,
            scan: Scan::default(),
            relation: None,
            declared: None,
        }
    }
}

impl batching::Cutter for Cutter {
    fn cut(&mut self, pending: &[u8], at_end: bool) -> Cut {
        if !matches!(self.state, State::Record | State::String) {
            match self.between_records(pending, at_end) {
                Some(Cut::Skip(0)) if matches!(self.state, State::Record | State::String) => {}
                Some(cut) => return cut,
                None if at_end => return self.envelope.next_final_report().unwrap_or(Cut::More),
                None => return Cut::More,
            }
        }
        let is_string = self.state == State::String;
        let end = if is_string { self.scan.end(pending) } else { self.record_end(pending) };
        let Some(length) = end.or(at_end.then_some(pending.len())) else { return Cut::More };
        (self.state, self.scan) = (State::Between, Scan::default());
        let is_deleted = self.envelope.is_deleted();
        if is_string {
            self.relation = None;
            return if is_deleted { Cut::Skip(length) } else { Cut::Held(length, 0..length, text::unescape) };
        }
        self.relation = Some(self.envelope.found(false));
        // The parser reports a record that is cut off, and once is enough.
        self.envelope.leave_record(at_end && length == pending.len() && !pending.ends_with(b">"));
        if is_deleted { Cut::Skip(length) } else { Cut::Record(length) }
    }

    fn forget(&mut self) -> usize {
        let length = self.scan.scanned.saturating_sub(2 * PREFIX_BYTES);
        self.scan.scanned -= length;
        length
    }

    fn found(&mut self) -> Relation {
        self.relation.take().unwrap_or_else(|| self.envelope.found(true))
    }

    fn is_in_string(&self) -> bool {
        self.state == State::String
    }

    fn is_in_wrapper(&self) -> bool {
        self.envelope.may_repeat()
    }

    fn declared(&self) -> Option<Codec> {
        self.declared
    }

    fn why_empty(&self) -> Option<Diagnostic> {
        Some(self.envelope.why_empty())
    }
}

impl Cutter {
    /// Takes one token, or none if a record or a string starts here. `None` asks for more input.
    fn between_records(&mut self, pending: &[u8], at_end: bool) -> Option<Cut> {
        if self.state == State::EmptyElement {
            self.state = State::Between;
            return Some(self.envelope.leave_last().map_or(Cut::Skip(0), |report| Cut::Report(0, report)));
        }
        if let Some(close) = self.scan.section_end {
            let end = memmem::find(pending, close).map(|at| at + close.len());
            self.scan.section_end = self.scan.section_end.filter(|_| end.is_none());
            return end
                .or(pending.len().checked_sub(close.len()).filter(|&length| length > 0))
                .map(Cut::Skip);
        }
        match *pending.first()? {
            b'<' => {}
            _ if self.state == State::Text => {
                return Some(Cut::Skip(memchr::memchr(b'<', pending).unwrap_or(pending.len())));
            }
            _ => match pending.len() - pending.trim_ascii_start().len() {
                0 => return self.start_text(pending, at_end),
                length => return Some(Cut::Skip(length)),
            },
        }
        let (markup, length) = tokens::markup(pending)?;
        match markup {
            Markup::Start(element) if Role::of(element.name).starts_record() => {
                return Some(self.start_record());
            }
            Markup::Start(element) => return Some(self.enter(element, &pending[..length])),
            Markup::End(name) => {
                self.state = State::Between;
                if let Some(report) = self.envelope.leave(name) {
                    return Some(Cut::Report(length, report));
                }
                if let Some(page) = self.envelope.ended_page(name) {
                    return Some(Cut::Page(length, Box::new(page)));
                }
            }
            Markup::Section(tokens::CDATA_END) if self.state != State::Text => {
                return self.start_text(pending, at_end);
            }
            Markup::Section(close) => {
                if close == b"?>" {
                    self.read_declaration(pending)?;
                }
                self.scan.section_end = Some(close);
            }
            Markup::Declaration(text) if text.starts_with(b"ENTITY") => {
                return Some(Cut::Stop(faults::DTD_ENTITY.because(
                    "the document declares an entity; DTD entities are never expanded or fetched",
                )));
            }
            Markup::Declaration(_) | Markup::Stray => {}
        }
        Some(Cut::Skip(length))
    }

    /// Decides by its start whether the text of an element may hold records.
    fn start_text(&mut self, pending: &[u8], at_end: bool) -> Option<Cut> {
        let window = &pending[..pending.len().min(PREVIEW_BYTES)];
        let end = Scan::default()
            .end(window)
            .or((at_end || window.len() == PREVIEW_BYTES).then_some(window.len()))?;
        let preview = text::unescape(&window[..end]);
        let is_string = self.envelope.innermost().is_some() && batching::may_hold_records(&preview);
        self.state = if is_string { State::String } else { State::Text };
        self.envelope.note_text(&preview);
        Some(Cut::Skip(0))
    }

    fn read_declaration(&mut self, pending: &[u8]) -> Option<()> {
        let window = &pending[..pending.len().min(256)];
        let end = memchr::memchr(b'>', window).or((window.len() == 256).then_some(0))?;
        if let Some(attributes) = window[..end].strip_prefix(b"<?xml").filter(|rest| !rest.starts_with(b"-"))
        {
            let name = tokens::attribute(attributes, &["encoding"]);
            self.declared = name.and_then(|name| name.parse().ok()).map(|Encoding(codec)| codec);
        }
        Some(())
    }

    /// Opens an element of a wrapper, whose start tag is `tag`.
    fn enter(&mut self, element: Element<'_>, tag: &[u8]) -> Cut {
        if let Some(reason) = self.envelope.enter(element) {
            return Cut::Stop(reason);
        }
        self.state = if element.is_empty { State::EmptyElement } else { State::Between };
        self.relation = None;
        match text::attribute_with_records(element, tag) {
            Some(value) => Cut::Held(tag.len(), value, text::unescape),
            None => Cut::Skip(tag.len()),
        }
    }

    fn start_record(&mut self) -> Cut {
        let name = self.envelope.innermost().unwrap_or(b"record");
        if name != self.name.needle() {
            self.name = Finder::new(name).into_owned();
        }
        self.state = State::Record;
        Cut::Skip(0)
    }

    /// The end of the record's end tag, or the start of the next record if that comes first.
    fn record_end(&mut self, pending: &[u8]) -> Option<usize> {
        let name_length = self.name.needle().len();
        let mut name_at = None;
        loop {
            self.scan.leave_section(pending)?;
            // Kept across sections, so that a record full of comments is still searched only once.
            let found = name_at.filter(|&at| at >= self.scan.scanned).unwrap_or_else(|| {
                self.name
                    .find(&pending[self.scan.scanned..])
                    .map_or(pending.len(), |at| self.scan.scanned + at)
            });
            name_at = Some(found);
            let scanned = self.scan.scanned;
            let mut signs = memchr::memchr2_iter(b'!', b'?', &pending[scanned..found]).map(|at| scanned + at);
            if let Some(sign) = signs.find(|&at| at > scanned && pending[at - 1] == b'<') {
                self.scan.scanned = sign - 1;
                if !self.scan.enter_section(pending)? {
                    self.scan.scanned += 1;
                }
                continue;
            }
            if found == pending.len() {
                self.scan.scanned = self.scan.scanned.max(found.saturating_sub(name_length));
                return None;
            }
            self.scan.scanned = found;
            if let Some(start) = tag_start(&pending[..found]) {
                match tokens::markup(&pending[start..])? {
                    (Markup::End(name), length) if name == self.name.needle() => return Some(start + length),
                    (Markup::Start(next), _) if next.name == self.name.needle() && start > 0 => {
                        return Some(start);
                    }
                    _ => {}
                }
            }
            self.scan.scanned += 1;
        }
    }
}

/// Where the tag starts whose name comes after `before`, if the name is a tag's and not a word of the text.
fn tag_start(before: &[u8]) -> Option<usize> {
    let prefix = match before.ends_with(b":") {
        true => before.iter().rev().take(PREFIX_BYTES).take_while(|&&byte| tokens::is_in_name(byte)).count(),
        false => 0,
    };
    let before = &before[..before.len() - prefix];
    before.strip_suffix(b"</").or(before.strip_suffix(b"<")).map(<[u8]>::len)
}
