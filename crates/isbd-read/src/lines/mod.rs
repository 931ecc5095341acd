//! The formats that give each field a line: typed notation, YAZ, MarcEdit, Aleph sequential and ARL.

mod attribution;
mod columns;
mod cutter;
mod dollar;
pub(crate) mod exports;
mod fixed;
mod head;
mod mnemonics;
pub(crate) mod notation;
mod slips;
pub(crate) mod staff_views;
mod tokens;

use std::borrow::Cow;

pub(crate) use self::{attribution::tags_at, cutter::Cutter};
use crate::{Format, structure};

/// The first line and what follows its end, or `None` if the line may go on in bytes yet to come.
///
/// A line ends with LF, CR LF or CR, or with the CR CR LF that a second conversion makes.
pub(crate) fn split(bytes: &[u8], at_end: bool) -> Option<(&[u8], &[u8])> {
    let (line, rest) = bytes.split_at(memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len()));
    match rest {
        [] | [b'\r'] | [b'\r', b'\r'] if !at_end => None,
        [b'\r', b'\r', b'\n', rest @ ..] | [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => Some((line, rest)),
        [] => Some((line, rest)),
    }
}

/// The number of line ends.
pub(crate) fn count(bytes: &[u8]) -> u64 {
    let alone = |&at: &usize| !matches!(bytes[at + 1..], [b'\n', ..] | [b'\r', b'\n', ..]);
    (memchr::memchr_iter(b'\n', bytes).count() + memchr::memchr_iter(b'\r', bytes).filter(alone).count())
        as u64
}

/// The number of line ends as a format counts them. In XML and JSON a CR alone is none.
pub(crate) fn count_in(format: Format, bytes: &[u8]) -> u64 {
    match format {
        Format::Xml | Format::Json => memchr::memchr_iter(b'\n', bytes).count() as u64,
        _ => count(bytes),
    }
}

/// The lines of a record that are not empty, without their indentation.
fn of(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut start = 0;
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).chain([text.len()]);
    let lines = ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end]);
    lines.map(|line| line.trim_start_matches(tokens::is_indentation)).filter(|line| !line.is_empty())
}

/// The start of a line whose encoding is not yet known, without its indentation.
fn preview(line: &[u8]) -> Cow<'_, str> {
    let line = line.trim_ascii_start();
    let line = &line[..line.len().min(256)];
    match line.utf8_chunks().next() {
        None => Cow::Borrowed(""),
        Some(chunk) if chunk.invalid().is_empty() || chunk.valid().len() > 32 => {
            Cow::Borrowed(chunk.valid().trim_start_matches(tokens::is_indentation))
        }
        // The Windows code pages agree on the no-break space and the double dagger.
        Some(_) => {
            let (text, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(line);
            Cow::Owned(text.trim_start_matches(tokens::is_indentation).to_owned())
        }
    }
}

/// The format that a line belongs to, if it is a leader or a field, or a near miss of one.
pub(crate) fn format_of(line: &[u8]) -> Option<Format> {
    let line = preview(line);
    if exports::mrk_tag(&line).is_ok_and(|(_, tag)| tag.number().is_some() || structure::names_leader(tag)) {
        Some(Format::Mrk)
    } else if exports::is_aleph(&line) {
        Some(Format::Aleph)
    } else {
        // The columns of YAZ and ARL are told from typed notation record by record.
        (notation::starts_record(&line)
            || exports::is_arl(&line)
            || staff_views::StaffView::of(&line).is_some())
        .then_some(Format::Notation)
    }
}

/// Whether a line is the leader or a field of MicroLIF, which ends each with a caret: `24510_aTitle^`.
pub(crate) fn is_microlif(line: &[u8]) -> bool {
    let line = line.strip_suffix(b"`").unwrap_or(line);
    match line.strip_suffix(b"^") {
        // A typed leader may have a caret for its last blank, but it has a space after its label.
        Some([b'L', b'D', b'R', leader @ ..]) => !leader.starts_with(b" ") || leader.ends_with(b"4500"),
        Some([b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', _, _, b'_', ..]) => true,
        _ => false,
    }
}

/// Whether a string of a wrapper starts as a record in a line format does. One field that is quoted is none.
pub(crate) fn is_record(start: &[u8]) -> bool {
    let mut lines = start.split(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_empty());
    let Some(first) =
        lines.next().filter(|line| matches!(line[0], b'0'..=b'9' | b'=' | b'L' | b'F' | b'-' | b'#'))
    else {
        return false;
    };
    let is_title = first.starts_with(b"245") || first.starts_with(b"=245");
    let is_delimited = || String::from_utf8_lossy(start).contains(['$', '‡', 'ǂ', '|', '_', '\u{1f}']);
    (is_title || lines.any(|line| format_of(line).is_some())) && format_of(first).is_some() && is_delimited()
}
