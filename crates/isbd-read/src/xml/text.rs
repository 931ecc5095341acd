//! The text of a wrapper's elements and attributes, which may hold records as a string.

use std::ops::Range;

use memchr::memmem;

use super::tokens::{self, CDATA_END, Element, SECTIONS};
use crate::{
    batching::{self, PREVIEW_BYTES},
    stream::Escaping,
};

/// How far some content has been scanned, so that the scan goes on there when more has come.
#[derive(Default)]
pub(super) struct Scan {
    pub scanned: usize,
    /// What ends the comment, instruction or CDATA section that is open.
    pub section_end: Option<&'static [u8]>,
}

impl Scan {
    /// Where the next tag ends the text, or `None` if more input is needed.
    pub fn end(&mut self, bytes: &[u8]) -> Option<usize> {
        loop {
            self.leave_section(bytes)?;
            let rest = &bytes[self.scanned..];
            self.scanned += memchr::memchr(b'<', rest).unwrap_or(rest.len());
            if !self.enter_section(bytes)? {
                return Some(self.scanned);
            }
        }
    }

    /// Opens the section that starts here, if one does. `None` asks for more input.
    pub fn enter_section(&mut self, bytes: &[u8]) -> Option<bool> {
        let rest = &bytes[self.scanned..];
        match SECTIONS.iter().find(|(open, _)| rest.starts_with(open)) {
            Some((open, close)) => {
                (self.scanned, self.section_end) = (self.scanned + open.len(), Some(*close));
                Some(true)
            }
            None => SECTIONS.iter().all(|(open, _)| !open.starts_with(rest)).then_some(false),
        }
    }

    /// Goes past the end of the open section, if there is one. `None` asks for more input.
    pub fn leave_section(&mut self, bytes: &[u8]) -> Option<()> {
        if let Some(close) = self.section_end {
            let Some(at) = memmem::find(&bytes[self.scanned..], close) else {
                self.scanned = self.scanned.max(bytes.len().saturating_sub(close.len()));
                return None;
            };
            (self.scanned, self.section_end) = (self.scanned + at + close.len(), None);
        }
        Some(())
    }
}

/// Text without its references, comments and instructions, and with the content of its CDATA sections.
pub(super) fn unescape(mut written: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(written.len());
    loop {
        let (plain, rest) = written.split_at(memchr::memchr(b'<', written).unwrap_or(written.len()));
        Escaping::Xml.undo(plain, true, &mut text);
        let section = SECTIONS.iter().find_map(|(open, close)| Some((rest.strip_prefix(*open)?, *close)));
        let Some((inner, close)) = section else { return text };
        let length = memmem::find(inner, close).unwrap_or(inner.len());
        if close == CDATA_END {
            text.extend_from_slice(&inner[..length]);
        }
        written = inner.get(length + close.len()..).unwrap_or_default();
    }
}

/// Where in its start tag an element has an attribute that may hold records.
pub(super) fn attribute_with_records(element: Element<'_>, tag: &[u8]) -> Option<Range<usize>> {
    // Most attributes are identifiers and addresses, which are passed over without a closer look.
    const SHORTEST: usize = 20;
    let attributes = Some(element.attributes).filter(|attributes| attributes.len() >= SHORTEST)?;
    let (_, value) = tokens::attributes(attributes).find(|(_, value)| {
        let start = &value[..value.len().min(PREVIEW_BYTES)];
        start.len() >= SHORTEST && !start.starts_with(b"http") && batching::may_hold_records(&unescape(start))
    })?;
    let start = value.as_ptr().addr() - tag.as_ptr().addr();
    Some(start..start + value.len())
}
