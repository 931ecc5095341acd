//! Leaders, indicators and subfield codes, mended alike in every format.

use isbd_record::{Diagnostic, Leader, Record, RecordBuf, Tag};
use unicode_normalization::UnicodeNormalization;

use crate::{faults, log::Log};

/// A byte of a leader or an indicator, with a space for all that systems and people write for a blank.
pub(crate) fn unblank(byte: u8) -> u8 {
    // This runs twice for every field, so it looks the byte up in a table.
    static MEANT: [u8; 256] = {
        let (mut meant, mut byte) = ([b' '; 256], b'!');
        while byte <= b'~' {
            if !matches!(byte, b'#' | b'\\' | b'_' | b'^' | b'-' | b'/') {
                meant[byte as usize] = byte;
            }
            byte += 1;
        }
        meant
    };
    MEANT[usize::from(byte)]
}

/// The indicators of a field that gives only one. `second` says that it stands in the second place.
pub(crate) fn lone_indicator(tag: Tag, indicator: u8, second: bool) -> [u8; 2] {
    let second = match tag.number() {
        // The second indicator is required, and the first undefined or mostly blank.
        Some(72 | 222 | 264 | 440 | 647 | 648 | 650 | 651 | 655..=657 | 830) => true,
        // The second indicator is undefined.
        Some(100 | 110 | 111 | 130 | 260 | 362 | 490 | 506..=588 | 800 | 810 | 811) => false,
        _ => second,
    };
    if second { [b' ', indicator] } else { [indicator, b' '] }
}

/// The leader that `text` spells, even if its runs of spaces were collapsed or its ends trimmed.
pub(crate) fn leader(text: &[u8], offset: usize, log: &mut Log<'_>) -> Leader {
    match <[u8; 24]>::try_from(text) {
        Ok(mut bytes) => {
            bytes.iter_mut().for_each(|byte| *byte = unblank(*byte));
            Leader(bytes)
        }
        Err(_) => odd_leader(text, offset, log),
    }
}

#[cold]
fn odd_leader(text: &[u8], offset: usize, log: &mut Log<'_>) -> Leader {
    let characters = String::from_utf8_lossy(text);
    let plain: Vec<u8> = characters.chars().map(|c| u8::try_from(c).map_or(b' ', unblank)).collect();
    if let Ok(bytes) = plain[..].try_into() {
        return Leader(bytes);
    }
    let plain = plain.trim_ascii();
    let mut leader = Leader::default();
    // Status, type and level are the first letters; a lone pair has lost its status.
    let start = plain.iter().position(u8::is_ascii_lowercase).filter(|&at| at <= 6).unwrap_or(plain.len());
    match plain[start..] {
        [status, kind, level, ..] if [kind, level].iter().all(u8::is_ascii_lowercase) => {
            leader.0[5..8].copy_from_slice(&[status, kind, level]);
        }
        [kind @ (b'a' | b'e'..=b'k' | b'm' | b't'), level @ b'a'..=b'z', ..] => {
            leader.0[6..8].copy_from_slice(&[kind, level]);
        }
        [_, kind @ b'a'..=b'z', ..] => leader.0[6] = kind,
        _ => {}
    }
    if plain.windows(3).any(|window| window == b"a22") {
        leader.0[9] = b'a';
    }
    if let Some(before) = plain.strip_suffix(b"4500") {
        if let [.., form @ (b'a' | b'c' | b'i' | b'n' | b'u'), b' ' | b'a'..=b'c'] = *before {
            leader.0[18] = form;
        }
        leader.0[20..].copy_from_slice(b"4500");
        // Only blanks before the status are missing, so every position is certain.
        if plain.len() == start + 19 {
            leader.0[5..].copy_from_slice(&plain[start..]);
        }
    }
    if plain.len() == 24 {
        leader.0.copy_from_slice(plain);
    } else {
        let length = characters.chars().count();
        let cause = format!("the leader has {length} characters, not 24; its codes were read by their order");
        log.at(offset, faults::BAD_LEADER.because(cause).quoting(text));
    }
    leader
}

/// The tag that an attribute or key names. A number that has lost its leading zeros gets them back.
pub(crate) fn tag(name: &str, offset: usize, log: &mut Log<'_>) -> Option<Tag> {
    let number = || name.trim().parse().ok().filter(|&number| number < 1000).map(Tag::new);
    let tag = Tag::parse(name.as_bytes()).or_else(number);
    if tag.is_none() {
        log.at(offset, no_tag(name.as_bytes()));
    }
    tag
}

/// The warning for a field that has this in place of a tag.
pub(crate) fn no_tag(name: &[u8]) -> Diagnostic {
    faults::BAD_FIELD.because("a field has no valid tag, and is left out").quoting(name)
}

/// The control number (001), by which diagnostics and holdings records name a record.
pub(crate) fn control_number(record: Record<'_>) -> Option<&str> {
    record.control_field(Tag::new(1))
}

/// Whether a tag is one that systems give the leader.
pub(crate) fn names_leader(tag: Tag) -> bool {
    matches!(&tag.bytes(), b"LDR" | b"000")
}

/// Starts a field that is given as a bare value. If its tag calls for subfields, the value is `$a`.
pub(crate) fn start_plain_field(record: &mut RecordBuf, tag: Tag, offset: usize, log: &mut Log<'_>) {
    record.start_field(tag, [b' '; 2]);
    if tag.number().is_some() && !tag.is_control() {
        start_subfield(record, tag, "", offset, log);
    }
}

/// The indicators that two attributes or keys give.
pub(crate) fn indicators(tag: Tag, values: [Option<&str>; 2], offset: usize, log: &mut Log<'_>) -> [u8; 2] {
    let mut sound = true;
    let indicators = values.map(|value| match value.map(str::as_bytes) {
        Some(&[byte]) => unblank(byte),
        Some(b"" | b"\xc2\xa0") => b' ',
        other => {
            sound = false;
            other.and_then(|bytes| bytes.trim_ascii().first()).map_or(b' ', |&byte| unblank(byte))
        }
    });
    if !sound && !tag.is_control() {
        let cause = "an indicator is missing or is not one character; a missing one is read as blank";
        log.at(offset, faults::BAD_INDICATORS.because(cause).in_field(tag));
    }
    indicators
}

/// Starts the subfield that `code` names, or else the likeliest one, so that its text is still shown.
pub(crate) fn start_subfield(record: &mut RecordBuf, tag: Tag, code: &str, offset: usize, log: &mut Log<'_>) {
    record.start_subfield(match *code.as_bytes() {
        [code] if code.is_ascii_graphic() => code,
        _ => odd_code(tag, code, offset, log),
    });
}

/// The code under a letter with a diacritic, or at the start of a name.
pub(crate) fn base_code(code: &str) -> Option<char> {
    code.trim().nfd().next().filter(char::is_ascii_alphanumeric)
}

#[cold]
fn odd_code(tag: Tag, code: &str, offset: usize, log: &mut Log<'_>) -> u8 {
    let base = base_code(code).unwrap_or('a');
    let warning = |cause| faults::BAD_SUBFIELD.because(format!("{cause}; it is read as ${base}"));
    let warning = match code.trim() {
        "" => warning("text has no subfield code"),
        _ => warning("a subfield code is not valid").quoting(code),
    };
    log.at(offset, warning.in_field(tag));
    base as u8
}
