//! Telling the format from the content.

use isbd_record::Diagnostic;

use crate::{Format, faults, iso2709, limits, lines, log::quote};

/// Files that people mistake for MARC, by their first bytes.
const FOREIGN: [(&[u8], &str); 14] = [
    (b"%PDF", "a PDF document"),
    (b"PK\x03\x04", "a ZIP archive, or a Word or Excel document; unpack it or save it as text"),
    (b"\xd0\xcf\x11\xe0", "a Word or Excel document; save it as text"),
    (b"{\\rtf", "an RTF document; save it as text"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"BZh", "compressed with bzip2; unpack it"),
    (b"\xfd7zXZ", "compressed with xz; unpack it"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard; unpack it"),
    (b"7z\xbc\xaf", "a 7-Zip archive; unpack it"),
    (b"\x1f\x8b", "compressed with gzip twice; unpack it"),
    (b"\xff\xfe\0\0", "text in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "text in UTF-32; save it as UTF-8"),
    (b"TY  - ", "a list of citations in RIS"),
];

/// The format of an input that starts with `head`, or `None` if more of it is needed.
///
/// The first line that belongs to some format decides, so the answer does not depend on how much has
/// arrived, and a title above the records does no harm.
pub(super) fn format(head: &[u8], at_end: bool) -> Option<Result<Format, Diagnostic>> {
    let complete = at_end || head.len() >= limits::DETECTION_BYTES;
    let head = &head[..head.len().min(limits::DETECTION_BYTES)];
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        return Some(Err(faults::NOT_MARC.because(format!("the input is not MARC: it is {what}"))));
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
        let found = markup(text.trim_ascii_start(), first)
            .or_else(|| iso2709::starts_in(line).then_some(Format::Iso2709))
            .or_else(|| whole.and_then(|_| lines::format_of(line)));
        if let Some(format) = found {
            return Some(Ok(format));
        }
        first = false;
    }
    match head.trim_ascii() {
        _ if !complete => None,
        // The cutter skips white space of any length, and an input that has nothing else is called empty.
        [] => Some(Ok(Format::Notation)),
        start => Some(Err(not_marc(start))),
    }
}

fn markup(text: &[u8], first: bool) -> Option<Format> {
    const XML_ROOTS: [&[u8]; 5] = [b"<?xml", b"<collection", b"<record", b"<marc:", b"<OAI-PMH"];
    match text {
        [b'<', b'?' | b'!' | b'_' | b'A'..=b'Z' | b'a'..=b'z', ..] if first => Some(Format::Xml),
        [b'<', ..] if XML_ROOTS.iter().any(|root| text.starts_with(root)) => Some(Format::Xml),
        [open @ (b'{' | b'['), rest @ ..] => match (open, rest.trim_ascii_start().first()?) {
            (b'{', b'"') | (b'[', b'{') => Some(Format::Json),
            (b'{', b'}') | (b'[', b']' | b'[') if first => Some(Format::Json),
            _ => None,
        },
        _ => None,
    }
}

fn not_marc(start: &[u8]) -> Diagnostic {
    faults::NOT_MARC.because(match start.iter().take(1024).any(|&byte| byte == 0) {
        true => "the input is not MARC: it is binary data without a leader or directory".to_owned(),
        false => format!(
            "the input is not MARC: no leader or field was found in text that starts {}",
            quote(start)
        ),
    })
}
