//! Where the records of an XML document are, whatever they are wrapped in.
//!
//! OAI-PMH and SRU have `record` elements of their own, so a MARC record is known by its content: it is the
//! element that holds a leader or a field. Between records every tag is read. Inside one, only its name is
//! searched for.

use isbd_record::Diagnostic;
use memchr::memmem::{self, Finder};

use super::{
    Role,
    tokens::{self, Element, Markup},
};
use crate::{
    Encoding, faults, limits,
    log::quote,
    options::Codec,
    source::{self, Cut},
};

/// The longest namespace prefix that is looked behind a name for.
const PREFIX_BYTES: usize = 64;

pub(crate) struct Cutter {
    /// The names of the open elements.
    open: Vec<Vec<u8>>,
    in_record: bool,
    /// Finds the name of the record's element.
    name: Finder<'static>,
    section_start: Finder<'static>,
    /// What ends the comment, instruction or CDATA section that is open.
    section_end: Option<&'static [u8]>,
    scanned: usize,
    /// Whether the OAI-PMH header above says that its record is deleted.
    deleted: bool,
    declared: Option<Codec>,
    root: Option<String>,
    /// What a server gave in place of records.
    excuse: Option<String>,
}

impl Default for Cutter {
    fn default() -> Cutter {
        Cutter {
            open: Vec::new(),
            in_record: false,
            name: Finder::new("record"),
            section_start: Finder::new("<!"),
            section_end: None,
            scanned: 0,
            deleted: false,
            declared: None,
            root: None,
            excuse: None,
        }
    }
}

impl source::Cutter for Cutter {
    fn cut(&mut self, pending: &[u8], at_end: bool) -> Cut {
        if !self.in_record {
            match self.between_records(pending) {
                Some(Cut::Skip(0)) => {}
                Some(cut) => return cut,
                None if at_end && !self.open.is_empty() => {
                    let name = quote(self.open.swap_remove(0));
                    return Cut::Stop(
                        faults::CUT_OFF.because(format!("the input ends before the end tag of {name}")),
                    );
                }
                None => return Cut::More,
            }
        }
        let Some(length) = self.record_end(pending).or(at_end.then_some(pending.len())) else {
            return Cut::More;
        };
        if at_end && length == pending.len() && !pending.ends_with(b">") {
            // The parser reports this record as cut off, and once is enough.
            self.open.clear();
        }
        self.open.pop();
        (self.in_record, self.scanned, self.section_end) = (false, 0, None);
        if self.deleted { Cut::Skip(length) } else { Cut::Record(length) }
    }

    fn forget(&mut self) -> usize {
        let length = self.scanned.saturating_sub(2 * PREFIX_BYTES);
        self.scanned -= length;
        length
    }

    fn declared(&self) -> Option<Codec> {
        self.declared
    }

    fn why_empty(&self) -> Option<Diagnostic> {
        Some(match (&self.excuse, &self.root) {
            (Some(excuse), _) => faults::NO_RECORDS.because(format!("the response has no records: {excuse}")),
            (_, Some(root)) => {
                faults::NO_RECORDS.because(format!("the XML document ({root}) holds no MARC record"))
            }
            _ => faults::NOT_MARC.because("the input is not MARCXML: it has no element"),
        })
    }
}

impl Cutter {
    /// Takes one token, or none if a record starts here. `None` asks for more input.
    fn between_records(&mut self, pending: &[u8]) -> Option<Cut> {
        if let Some(close) = self.section_end {
            let end = memmem::find(pending, close).map(|at| at + close.len());
            self.section_end = self.section_end.filter(|_| end.is_none());
            return end
                .or(pending.len().checked_sub(close.len()).filter(|&length| length > 0))
                .map(Cut::Skip);
        }
        // SRU can pack a record as a string.
        let packed = self.open.last().is_some_and(|name| name == b"recordData");
        match *pending.first()? {
            b'<' => {}
            b'&' if packed => return Some(self.start_record()),
            _ => {
                return Some(Cut::Skip(
                    memchr::memchr2(b'<', b'&', &pending[1..]).map_or(pending.len(), |at| at + 1),
                ));
            }
        }
        let (markup, length) = tokens::markup(pending)?;
        match markup {
            Markup::Start(element) if Role::of(element.name).starts_record() => {
                return Some(self.start_record());
            }
            Markup::Start(element) => return Some(self.enter(element).map_or(Cut::Skip(length), Cut::Stop)),
            Markup::End(name) => {
                self.deleted &= name != b"record";
                self.open
                    .truncate(self.open.iter().rposition(|open| open == name).unwrap_or(self.open.len()));
            }
            Markup::Section(_, tokens::CDATA_END) if packed => return Some(self.start_record()),
            Markup::Section(_, close) => {
                if close == b"?>" {
                    self.read_declaration(pending)?;
                }
                self.section_end = Some(close);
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

    fn read_declaration(&mut self, pending: &[u8]) -> Option<()> {
        let window = &pending[..pending.len().min(256)];
        let end = memchr::memchr(b'>', window).or((window.len() == 256).then_some(0))?;
        if let Some(attributes) = window[..end].strip_prefix(b"<?xml").filter(|rest| !rest.starts_with(b"-"))
        {
            let name = tokens::attribute(attributes, ["encoding"; 2]);
            self.declared = name.and_then(|name| name.parse().ok()).map(|Encoding(codec)| codec);
        }
        Some(())
    }

    /// Opens an element of a wrapper, or gives the reason to stop.
    fn enter(&mut self, element: Element<'_>) -> Option<Diagnostic> {
        let value = |name| tokens::attribute(element.attributes, [name; 2]);
        if self.root.is_none() {
            if element.name.eq_ignore_ascii_case(b"html") {
                return Some(faults::NOT_MARC.because("the input is not MARC: it is an HTML page"));
            }
            self.root = Some(quote(element.name));
        }
        match element.name {
            b"header" => {
                self.deleted = value("status").is_some_and(|status| status == "deleted");
                if self.deleted {
                    self.excuse = Some("it lists only deleted ones".to_owned());
                }
            }
            b"error" | b"diagnostic" => {
                let code = value("code").map(|code| format!(" ({})", quote(&*code))).unwrap_or_default();
                self.excuse = Some(format!("the server reports an error{code}"));
            }
            _ => {}
        }
        if !element.is_empty {
            self.open.push(element.name.to_vec());
        }
        (self.open.len() > limits::NESTING).then(source::too_deep)
    }

    fn start_record(&mut self) -> Cut {
        let name = self.open.last().map_or(&b"record"[..], Vec::as_slice);
        if name != self.name.needle() {
            self.name = Finder::new(name).into_owned();
        }
        self.in_record = true;
        Cut::Skip(0)
    }

    /// The end of the record's end tag, or the start of the next record if that comes first.
    fn record_end(&mut self, pending: &[u8]) -> Option<usize> {
        let name_length = self.name.needle().len();
        let mut name_at = None;
        loop {
            if let Some(close) = self.section_end {
                let Some(at) = memmem::find(&pending[self.scanned..], close) else {
                    self.scanned = self.scanned.max(pending.len().saturating_sub(close.len()));
                    return None;
                };
                self.scanned += at + close.len();
                self.section_end = None;
            }
            // Kept across sections, so that a record full of comments is still searched only once.
            let found = name_at.filter(|&at| at >= self.scanned).unwrap_or_else(|| {
                self.name.find(&pending[self.scanned..]).map_or(pending.len(), |at| self.scanned + at)
            });
            name_at = Some(found);
            if let Some(at) = self.section_start.find(&pending[self.scanned..found]) {
                self.scanned += at;
                pending.get(self.scanned + "<![CDATA[".len())?;
                let window = &pending[self.scanned..pending.len().min(self.scanned + 16)];
                self.scanned += match tokens::markup(window) {
                    Some((Markup::Section(length, close), _)) => {
                        self.section_end = Some(close);
                        length
                    }
                    _ => 1,
                };
                continue;
            }
            if found == pending.len() {
                self.scanned = self.scanned.max(found.saturating_sub(name_length));
                return None;
            }
            self.scanned = found;
            if let Some(start) = tag_start(&pending[..found]) {
                match tokens::markup(&pending[start..])? {
                    (Markup::End(name), length) if name == self.name.needle() => return Some(start + length),
                    (Markup::Start(next), _) if next.name == self.name.needle() && start > 0 => {
                        return Some(start);
                    }
                    _ => {}
                }
            }
            self.scanned += 1;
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
