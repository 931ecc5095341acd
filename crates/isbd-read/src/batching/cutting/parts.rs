//! The start of each part of an input: its wrappers are taken off, and its format chooses the cutter.

use std::io::Read;

use isbd_record::Diagnostic;

use super::Cutting;
use crate::{
    Encoding, Format,
    batch::Slot,
    batching::{
        BYTE_ORDER_MARK, Cutter,
        detect::{self, Opening},
        members,
        part::Part,
    },
    faults, iso2709, json, limits, lines,
    options::Codec,
    stream::{self, Wrapper},
    xml,
};

impl<R: Read> Cutting<R> {
    /// Takes off a wrapper or chooses the cutter, once either shows. Returns how many bytes that used.
    pub(super) fn begin(&mut self, bytes: &[u8], slots: &mut Vec<Slot>) -> usize {
        let part = &mut self.part;
        // The name that a tar archive starts with could pass for a format, if its header has not come whole.
        if bytes.len() < stream::TAR_HEADER_BYTES && !part.at_end && !self.is_prompt {
            return 0;
        }
        part.attempts += 1;
        // Each attempt reads all the bytes again, so input that comes a few bytes at a time gets ever fewer attempts.
        let is_due = part.attempts < 4096 || part.attempts.is_power_of_two() || part.at_end;
        if !is_due && bytes.len() < limits::DETECTION_BYTES {
            return 0;
        }
        let named = self.options.encoding.and_then(|Encoding(codec)| codec.utf16());
        let opening = detect::opening(bytes, part.at_end, named.filter(|_| part.wide.is_none()));
        let format = match (opening, self.options.format) {
            (None, _) => return 0,
            (Some(Ok(Opening::Wrapper(wrapper))), _) => {
                self.unwrap(wrapper, bytes, named, slots);
                return bytes.len();
            }
            (Some(Ok(Opening::Format(format))), named) => named.unwrap_or(format),
            (Some(Err(_)), Some(named)) if part.position.member.is_none() => named,
            (Some(Err(refusal)), _) => {
                let reason = part.failure.take().unwrap_or(refusal);
                part.is_done = true;
                part.report(reason, slots);
                return 0;
            }
        };
        let cutter: Box<dyn Cutter> = match format {
            Format::Iso2709 => Box::<iso2709::Cutter>::default(),
            Format::Xml => Box::<xml::Cutter>::default(),
            Format::Json => Box::<json::Cutter>::default(),
            _ => Box::new(lines::Cutter::new(format)),
        };
        part.cutter = Some((format, cutter));
        part.position.line = (format != Format::Iso2709).then_some(1);
        if let Some((wide, true)) = part.wide {
            let cause = format!("the input has no byte-order mark; it is read as {}", wide.name());
            part.report(faults::ENCODING_GUESSED.because(cause), slots);
        }
        let mark = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        part.position.byte = mark as u64;
        mark
    }

    fn unwrap(
        &mut self,
        wrapper: Wrapper,
        head: &[u8],
        named: Option<&encoding_rs::Encoding>,
        slots: &mut Vec<Slot>,
    ) {
        let part = &mut self.part;
        if self.depth + self.stream.depth() >= limits::WRAPPERS {
            part.is_done = true;
            return part.report(too_many_wrappers(), slots);
        }
        self.stream.unwrap(wrapper, head);
        (part.attempts, part.at_end, part.failure) = (0, false, None);
        match wrapper {
            Wrapper::Utf16(encoding) => {
                let is_named = named.is_some() || self.charset.and_then(Codec::utf16).is_some();
                part.wide = Some((encoding, !is_named && encoding_rs::Encoding::for_bom(head).is_none()));
            }
            Wrapper::Base64 => part.wide = None,
            // The archive has no bytes of its own. Its first member is the next part.
            Wrapper::Zip | Wrapper::Tar => part.is_done = true,
            Wrapper::Gzip | Wrapper::Escaped(_) => {}
        }
    }

    /// Goes on to the next member of an archive, or ends the input.
    pub(super) fn next_part(&mut self, slots: &mut Vec<Slot>) {
        self.is_explained |= self.part.has_records || self.part.is_explained;
        let outcome = match self.stream.allowance().is_exceeded() {
            true => Ok(false),
            false => self.stream.next_member(),
        };
        let name = self.stream.member().unwrap_or_default();
        self.part = if matches!(outcome, Ok(true)) { Part::of_member(&name) } else { Part::default() };
        let reason = match outcome {
            Ok(true) if members::is_system_file(&name) => None,
            Ok(true) => match members::refusal(&name) {
                None => return,
                refusal => refusal,
            },
            Ok(false) => {
                self.is_done = true;
                (!self.is_explained).then(|| faults::NO_RECORDS.because("the archive holds no MARC record"))
            }
            Err(failure) => {
                // An archive that fails is named only if it is itself a member of another.
                self.part = self.stream.outer_member().map(|name| Part::of_member(&name)).unwrap_or_default();
                Some(stream::diagnosis(failure))
            }
        };
        (self.part.at_end, self.part.is_done) = (true, true);
        if let Some(reason) = reason {
            self.part.report(reason, slots);
        }
    }
}

pub(super) fn too_many_wrappers() -> Diagnostic {
    let cause = format!("the wrappers within wrappers are more than the limit of {}", limits::WRAPPERS);
    faults::NESTING_TOO_DEEP.because(cause)
}
