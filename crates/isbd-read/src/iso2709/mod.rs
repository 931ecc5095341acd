//! ISO 2709, the exchange format.
//!
//! A sound record in UTF-8 is borrowed whole: only its directory is converted. Any other is rebuilt.

mod cutter;
mod directory;

use isbd_record::{DELIMITER, DirectoryEntry, Record, RecordBuf, Tag};

pub(crate) use self::cutter::{Cutter, starts_in};
use crate::{
    charset::{self, Label},
    faults,
    log::Log,
    options::Codec,
    structure::{self, unblank},
};

const RECORD_END: u8 = 0x1d;
pub(crate) const FIELD_END: u8 = 0x1e;
pub(crate) const SUBFIELD: u8 = DELIMITER as u8;
const LEADER_BYTES: usize = 24;

/// The greatest length that a leader can state.
const LONGEST: usize = 99_999;

#[derive(Debug, Default)]
pub(crate) struct Buffers {
    /// Each field with its indicators.
    stored: Vec<DirectoryEntry>,
    /// Each field without them.
    borrowed: Vec<DirectoryEntry>,
    decoded: String,
}

fn number(digits: &[u8]) -> Option<usize> {
    let (mut number, mut valid) = (0, true);
    for digit in digits.iter().map(|byte| byte.wrapping_sub(b'0')) {
        number = number * 10 + usize::from(digit);
        valid &= digit < 10;
    }
    valid.then_some(number)
}

pub(crate) fn parse<'a>(
    bytes: &'a [u8],
    label: Label,
    buffers: &'a mut Buffers,
    rebuilt: &'a mut RecordBuf,
    log: &mut Log<'_>,
) -> Record<'a> {
    let Buffers { stored, borrowed, decoded } = buffers;
    let body = bytes.strip_suffix(&[RECORD_END]).unwrap_or(bytes.trim_ascii_end());
    let cut_off = check_length(bytes, body, log);
    let base = body.get(12..17).and_then(number).unwrap_or(0);
    stored.clear();
    let leader_length = directory::sound(body, base, stored).map_or_else(
        || {
            stored.clear();
            directory::recover(body, cut_off, stored, log)
        },
        |()| LEADER_BYTES,
    );
    let leader = structure::leader(&body[..leader_length], 0, log);
    let label = label.or_leader(leader.0[9]);

    let (codec, text) = charset::choose(body, label, log);
    // The leader and the directory are left out, so that no search of the text passes over them.
    let base = stored.iter().map(|entry| entry.start).min().unwrap_or(0);
    if let Some(data) = text.and_then(|text| text.get(base as usize..))
        && !needs_mending(data.as_bytes())
        && without_indicators(body, base, stored, borrowed).is_some()
    {
        return Record::new(leader, data, borrowed);
    }
    rebuilt.leader = leader;
    for entry in stored {
        let start = entry.start as usize;
        let field = body.get(start..entry.end as usize).unwrap_or_default();
        rebuild_field(entry.tag, field, start, codec, decoded, rebuilt, log);
    }
    rebuilt.as_record()
}

/// Compares the stated length with the true one, and returns whether the record is cut off.
fn check_length(bytes: &[u8], body: &[u8], log: &mut Log<'_>) -> bool {
    let stated = bytes.get(..5).and_then(number);
    let length = body.len() + 1;
    let terminated = bytes.ends_with(&[RECORD_END]);
    let cut_off = !terminated && stated.map_or(!body.ends_with(&[FIELD_END]), |stated| stated > length + 1);
    let cause = match stated {
        Some(stated) if stated == length && terminated => return false,
        Some(stated) if cut_off => {
            format!("the record breaks off after {} of its {stated} bytes", bytes.len())
        }
        None if cut_off => format!("the record breaks off after {} bytes", bytes.len()),
        _ if !terminated => "the record has no terminator".to_owned(),
        _ if length > LONGEST => format!("the record has {length} bytes, more than a leader can state"),
        Some(stated) => format!("the leader states {stated} bytes, but the record has {length}"),
        None => "the leader does not start with the record's length".to_owned(),
    };
    match cut_off {
        true => log.at(bytes.len(), faults::CUT_OFF.because(cause)),
        false => log.add(faults::RECORD_LENGTH.because(cause)),
    }
    cut_off
}

/// Whether some subfield code is not a visible ASCII character.
fn needs_mending(bytes: &[u8]) -> bool {
    // No early exit, so that the compiler can compare 16 bytes at a time.
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    pairs.fold(false, |found, (&byte, &next)| found | ((byte == SUBFIELD) & (next as i8 <= b' ' as i8)))
}

/// The directory, counted from `base`, of a record that can be borrowed. `None` if some field must be mended.
fn without_indicators(
    record: &[u8],
    base: u32,
    stored: &[DirectoryEntry],
    fields: &mut Vec<DirectoryEntry>,
) -> Option<()> {
    fields.clear();
    for &DirectoryEntry { tag, indicators, start, end } in stored {
        let (indicators, start) = match *record.get(start as usize..end as usize)? {
            _ if tag.is_control() => (indicators, start),
            [first @ b' '..=b'~', second @ b' '..=b'~', SUBFIELD, ..] => {
                ([unblank(first), unblank(second)], start + 2)
            }
            _ => return None,
        };
        fields.push(DirectoryEntry { tag, indicators, start: start - base, end: end - base });
    }
    Some(())
}

fn rebuild_field(
    tag: Tag,
    field: &[u8],
    offset: usize,
    codec: Codec,
    decoded: &mut String,
    record: &mut RecordBuf,
    log: &mut Log<'_>,
) {
    log.enter_field(record);
    let first_subfield = memchr::memchr(SUBFIELD, field);
    // Systems keep plain values in letter tags, such as Aleph's FMT.
    let is_control = tag.is_control() || (tag.number().is_none() && first_subfield.is_none());
    let (indicators, skip) = match field[..first_subfield.unwrap_or(field.len())] {
        _ if is_control => ([b' '; 2], 0),
        [first, second] => ([unblank(first), unblank(second)], 2),
        [first, second, ..]
            if [first, second]
                .iter()
                .all(|&byte| !unblank(byte).is_ascii_alphabetic() && byte.is_ascii()) =>
        {
            ([unblank(first), unblank(second)], 2)
        }
        [only] => (structure::lone_indicator(tag, unblank(only), false), 1),
        _ => ([b' '; 2], 0),
    };
    if !is_control && skip < 2 {
        let found = if skip == 1 { "only one indicator" } else { "no indicators" };
        log.at(offset, faults::BAD_INDICATORS.because(format!("the field has {found}")).in_field(tag));
    }
    record.start_field(tag, indicators);
    decoded.clear();
    charset::decode(&field[skip..], codec, decoded, &mut |at, fault| {
        log.at(offset + skip + at, fault.in_field(tag))
    });
    if is_control {
        return record.push_text(decoded);
    }
    let mut subfields = decoded.split(DELIMITER);
    let mut is_open = false;
    match subfields.next().unwrap_or_default() {
        "" => {}
        loose if loose.chars().filter(|c| c.is_alphanumeric()).count() > 1 => {
            structure::start_subfield(record, tag, "", offset, log);
            record.push_text(loose);
            is_open = true;
        }
        _ => log.at(
            offset,
            faults::BAD_INDICATORS.because("the field has more than two indicators").in_field(tag),
        ),
    }
    for subfield in subfields.filter(|subfield| !subfield.is_empty()) {
        // A delimiter that was typed as well as keyed, and perhaps garbled since.
        let doubled =
            subfield.strip_prefix(['ǂ', '‡', '¿']).filter(|rest| rest.starts_with(char::is_alphanumeric));
        let coded = doubled.unwrap_or(subfield);
        let (code, text) = coded.split_at(coded.ceil_char_boundary(1));
        if doubled.is_some() {
            log.at(offset, faults::BAD_SUBFIELD.because("a delimiter is doubled").in_field(tag));
        }
        if code.starts_with(|c: char| c.is_ascii_graphic()) || structure::base_code(code).is_some() {
            structure::start_subfield(record, tag, code, offset, log);
            record.push_text(text);
        } else if is_open {
            let cause = "a delimiter has no code; its text stays in the subfield before";
            log.at(offset, faults::BAD_SUBFIELD.because(cause).quoting(subfield).in_field(tag));
            record.push_text(" ");
            record.push_text(subfield.trim_start());
        } else {
            structure::start_subfield(record, tag, "", offset, log);
            record.push_text(subfield);
        }
        is_open = true;
    }
}
