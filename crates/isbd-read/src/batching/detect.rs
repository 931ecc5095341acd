//! Telling the wrapper or the format from the content.

use isbd_record::Diagnostic;

use super::BYTE_ORDER_MARK;
use crate::{
    Format, faults, iso2709, json, limits, lines,
    stream::{self, Base64, Escaping, Wrapper},
};

/// How much of a string is looked at to tell whether it may hold records.
pub(crate) const PREVIEW_BYTES: usize = 1024;

/// Enough to tell UTF-16 without a byte-order mark, and less than any record.
const SIGNATURE_BYTES: usize = 6;

/// What ends the directory of ISO 2709, where its control character could not be written.
const ESCAPED_SEPARATORS: [(&[u8], Escaping); 5] = [
    (b"#30;", Escaping::Solr),
    (b"&#30;", Escaping::Xml),
    (b"&#x1e;", Escaping::Xml),
    (b"&#x001e;", Escaping::Xml),
    (b"\\u001e", Escaping::Json),
];

/// Files that people mistake for MARC, by their first bytes.
const FOREIGN: [(&[u8], &str); 18] = [
    (b"%PDF", "a PDF document"),
    (b"\xd0\xcf\x11\xe0", "a Word or Excel document; save it as text"),
    (b"{\\rtf", "an RTF document; save it as text"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"BZh", "compressed with bzip2; unpack it"),
    (b"\xfd7zXZ", "compressed with xz; unpack it"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard; unpack it"),
    (b"7z\xbc\xaf", "a 7-Zip archive; unpack it"),
    (b"Rar!", "a RAR archive; unpack it"),
    (b"\xff\xfe\0\0", "text in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "text in UTF-32; save it as UTF-8"),
    (b"TY  - ", "a list of citations in RIS"),
    (b"@book{", "a list of citations in BibTeX"),
    (b"@article{", "a list of citations in BibTeX"),
    (b"{'", "a dictionary as Python prints it; write it with `json.dumps`"),
    (b"[{'", "a list as Python prints it; write it with `json.dumps`"),
    (b"@prefix ", "linked data in Turtle"),
];

/// What an input starts with.
pub(super) enum Opening {
    Wrapper(Wrapper),
    Format(Format),
}

/// What an input that starts with `head` is, or `None` if more of it is needed. `wide` is the UTF-16 that the user named.
///
/// The first line that belongs to some format decides, so the answer does not depend on how much has
/// arrived, and a title above the records does no harm.
pub(super) fn opening(
    head: &[u8],
    at_end: bool,
    wide: Option<&'static encoding_rs::Encoding>,
) -> Option<Result<Opening, Diagnostic>> {
    if head.len() < SIGNATURE_BYTES && !at_end {
        return None;
    }
    if let Some(wrapper) = signature(head).or(wide.map(Wrapper::Utf16)) {
        return Some(Ok(Opening::Wrapper(wrapper)));
    }
    let complete = at_end || head.len() >= limits::DETECTION_BYTES;
    let head = &head[..head.len().min(limits::DETECTION_BYTES)];
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Some(Err(faults::NOT_MARC.because(format!("the input is not MARC: it is {what}"))));
    }
    if let Some(opening) = spelt_out(head.trim_ascii_start(), complete)? {
        return Some(Ok(opening));
    }
    let mut rest = head;
    let mut first = true;
    while !rest.is_empty() {
        let whole = lines::split(rest, complete);
        let (line, after) = whole.unwrap_or((rest, &[]));
        let text = std::mem::replace(&mut rest, after);
        if line.trim_ascii().is_empty() {
            continue;
        }
        if let Some(format) = markup(text.trim_ascii_start(), first) {
            return Some(Ok(Opening::Format(format)));
        }
        if iso2709::starts_in(line) {
            return separator(line).or(whole.map(|_| Opening::Format(Format::Iso2709))).map(Ok);
        }
        if whole.is_some() && lines::is_microlif(line) {
            let cause = "the input is in MicroLIF, a vendors' form of MARC that is not read";
            return Some(Err(faults::NOT_MARC.because(cause)));
        }
        if let Some(format) = whole.and_then(|_| lines::format_of(line)) {
            return Some(Ok(Opening::Format(format)));
        }
        first = false;
    }
    match head.trim_ascii() {
        _ if !complete => None,
        // The cutter skips white space of any length, and an input that has nothing else is called empty.
        [] => Some(Ok(Opening::Format(Format::Notation))),
        start => Some(Err(not_marc(start))),
    }
}

/// The wrapper that the first bytes announce.
fn signature(head: &[u8]) -> Option<Wrapper> {
    Some(match head {
        [0x1f, 0x8b, ..] => Wrapper::Gzip,
        _ if stream::starts_zip(head) => Wrapper::Zip,
        _ if stream::starts_tar(head) => Wrapper::Tar,
        // UTF-32, which is refused by name.
        [0xff, 0xfe, 0, 0, ..] => return None,
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0..=5, 1..=255, 0..=5, ..] => {
            Wrapper::Utf16(encoding_rs::UTF_16LE)
        }
        [0xfe, 0xff, ..] | [0, 1..=255, 0..=5, 1..=255, 0..=5, 1..=255, ..] => {
            Wrapper::Utf16(encoding_rs::UTF_16BE)
        }
        _ => return None,
    })
}

/// Tells a string that was taken out of its document as it stood: in quotation marks, escaped or in Base64.
///
/// The outer `None` asks for more input.
fn spelt_out(text: &[u8], complete: bool) -> Option<Option<Opening>> {
    let preview = &text[..text.len().min(PREVIEW_BYTES)];
    let is_enough = complete || preview.len() == PREVIEW_BYTES;
    Some(match preview {
        [b'"', string @ ..] => {
            let end = json::string_end(string).ok().or(is_enough.then_some(string.len()))?;
            may_hold_records(&json::unescape(&string[..end])).then_some(Opening::Format(Format::Json))
        }
        [b'&', b'l', b't', b';', ..] => Some(Opening::Wrapper(Wrapper::Escaped(Escaping::Xml))),
        _ => match from_base64(preview) {
            Some(_) if !is_enough => return None,
            decoded => {
                decoded.filter(|decoded| may_hold_records(decoded)).map(|_| Opening::Wrapper(Wrapper::Base64))
            }
        },
    })
}

/// What a text spells, unless its first word or its line breaks show that it is not Base64.
fn from_base64(text: &[u8]) -> Option<Vec<u8>> {
    const SHORTEST_LINE: usize = 20;
    let mut decoded = Vec::new();
    let is_unspaced = !text.iter().take(SHORTEST_LINE).any(u8::is_ascii_whitespace);
    (is_unspaced && Base64::default().decode(text, &mut decoded) == text.len()).then_some(decoded)
}

/// Whether a string that starts so is worth reading as an input. The name of its member plays no part.
pub(crate) fn may_hold_records(start: &[u8]) -> bool {
    const SHORTEST: usize = 10;
    let text = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(start).trim_ascii_start();
    text.len() >= SHORTEST
        && (signature(start).is_some()
            || markup(text, true).is_some()
            || text.starts_with(b"&lt;")
            || iso2709::starts_in(text)
            || lines::is_record(text)
            || text
                .strip_prefix(b"\"")
                .is_some_and(|string| string.contains(&b'\\') && may_hold_records(&json::unescape(string)))
            || from_base64(text).is_some_and(|decoded| may_hold_records(&decoded)))
}

/// Tells ISO 2709 from its escaped forms, by what ends its directory.
fn separator(line: &[u8]) -> Option<Opening> {
    (0..line.len()).find_map(|at| match line[at] {
        iso2709::FIELD_END => Some(Opening::Format(Format::Iso2709)),
        b'#' | b'&' | b'\\' => ESCAPED_SEPARATORS.iter().find_map(|&(spelling, escaping)| {
            let is_here = line.get(at..at + spelling.len())?.eq_ignore_ascii_case(spelling);
            is_here.then_some(Opening::Wrapper(Wrapper::Escaped(escaping)))
        }),
        _ => None,
    })
}

fn markup(text: &[u8], first: bool) -> Option<Format> {
    const XML_ROOTS: [&[u8]; 5] = [b"<?xml", b"<collection", b"<record", b"<marc:", b"<OAI-PMH"];
    match text {
        [b'<', b'?' | b'!' | b'_' | b'A'..=b'Z' | b'a'..=b'z', ..] if first => Some(Format::Xml),
        [b'<', ..] if XML_ROOTS.iter().any(|root| text.starts_with(root)) => Some(Format::Xml),
        [open @ (b'{' | b'['), rest @ ..] => match (open, rest.trim_ascii_start().first()?) {
            (b'{', b'"') | (b'[', b'{') => Some(Format::Json),
            (b'{', b'}') | (b'[', b']' | b'[' | b'"') if first => Some(Format::Json),
            _ => None,
        },
        _ => None,
    }
}

fn not_marc(start: &[u8]) -> Diagnostic {
    match start.iter().take(1024).any(|&byte| byte == 0) {
        true => {
            faults::NOT_MARC.because("the input is not MARC: it is binary data without a leader or directory")
        }
        false => faults::NOT_MARC
            .because("the input is not MARC: it is text without a leader or field")
            .quoting(start),
    }
}
