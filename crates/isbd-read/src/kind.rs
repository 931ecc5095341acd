//! Whether a record is one that ISBD can display.

use isbd_record::{Record, Tag};

use crate::{Format, faults, log::Log};

/// The values of Leader/06 in a holdings record.
pub(crate) const HOLDINGS: &[u8] = b"uvxy";

/// The other MARC 21 formats, by their values of Leader/06.
const OTHER_FORMATS: [(u8, &str); 3] =
    [(b'z', "an authority"), (b'w', "a classification"), (b'q', "a community information")];

/// Whether this is a holdings record. One that was typed without a leader is known by its 004.
pub(crate) fn is_holdings(record: Record<'_>) -> bool {
    let kind = record.leader().record_type();
    (HOLDINGS.contains(&kind) || kind == b' ' && record.first(Tag::new(4)).is_some())
        && record.first(Tag::new(245)).is_none()
}

/// Whether a holdings record still tells of copies.
pub(crate) fn is_current_holdings(record: Record<'_>, log: &mut Log<'_>) -> bool {
    let mark = system_deletion_mark(record, log).or_else(|| deletion_mark(record, log));
    if let Some(mark) = mark {
        let cause = format!("the holdings record is marked as deleted ({mark}), and is left out");
        log.add(faults::DELETED_RECORD.because(cause));
    }
    mark.is_none()
}

/// Whether the record is a MARC 21 bibliographic one. If it is not, the log says what it is.
pub(crate) fn is_bibliographic(record: Record<'_>, raw: &[u8], log: &mut Log<'_>) -> bool {
    let has_title = record.first(Tag::new(245)).is_some();
    let kind = record.leader().record_type();
    let letter = char::from(kind);
    let refusal = if record.directory().is_empty() {
        faults::BAD_RECORD.because("the record has no fields")
    } else if !has_title && is_holdings(record) {
        let lone = |cause| faults::LONE_HOLDINGS.because(format!("this is a holdings record, and {cause}"));
        match record.first(Tag::new(4)) {
            Some(link) => lone("no record close before it has the number in its 004")
                .quoting(link.data)
                .in_field(link.tag),
            None => lone("no bibliographic record stands just before it"),
        }
    } else if !has_title && is_unimarc(record) {
        faults::UNIMARC.because("this is a UNIMARC record, not a MARC 21 one: it has no 245, and a title in 200 or coded data in 100")
    } else if let Some((_, name)) = OTHER_FORMATS.iter().find(|(other, _)| *other == kind) {
        faults::NOT_BIBLIOGRAPHIC
            .because(format!("this is {name} record (Leader/06 is `{letter}`), not a bibliographic one"))
    } else {
        if HOLDINGS.contains(&kind) {
            let cause =
                format!("Leader/06 (`{letter}`) says holdings, but the record has a 245 and is shown");
            log.add(faults::WRONG_TYPE.because(cause));
        }
        if let Some(mark) = system_deletion_mark(record, log) {
            let cause = format!("the record is marked as deleted ({mark}), and counts as suppressed");
            log.add(faults::DELETED_RECORD.because(cause));
        } else if let Some(mark) = deletion_mark(record, log) {
            let cause = format!("the record is marked as deleted ({mark}), and is shown all the same");
            log.add(faults::DELETED_RECORD.because(cause));
        }
        if !has_title && !log.has_error() {
            if mentions_title(raw) {
                log.add(
                    faults::UNREAD_TITLE
                        .because("the record seems to have a 245, but not in a form that is read"),
                );
            } else if !(log.format() == Format::Notation && record.is_excerpt()) {
                log.add(faults::NO_TITLE.because("the record has no title (245)"));
            }
        }
        // What is left of a cut-off record is worth showing only if it says what it describes.
        return has_title || !log.has_error();
    };
    if !log.has_error() {
        log.replace_all(refusal);
    }
    false
}

/// What says that the record's system has deleted it and keeps it from readers, if anything does.
fn system_deletion_mark(record: Record<'_>, log: &Log<'_>) -> Option<&'static str> {
    if record.flags().is_deleted {
        return Some("the JSON around it says so");
    }
    let mut statuses =
        record.fields().filter(|field| field.tag.bytes() == *b"STA").filter_map(|field| field.get(b'a'));
    (log.format() == Format::Aleph && statuses.any(|status| status.trim().eq_ignore_ascii_case("DELETED")))
        .then_some("Aleph's STA says so")
}

/// What marks a record as deleted, if anything does.
fn deletion_mark(record: Record<'_>, log: &Log<'_>) -> Option<&'static str> {
    if record.leader().0[5] == b'd' {
        return Some("Leader/05 is `d`");
    }
    // Only Aleph's own format is searched for its field, since that costs a pass over every record.
    (log.format() == Format::Aleph && record.fields().any(|field| field.tag.bytes() == *b"DEL"))
        .then_some("it has Aleph's DEL")
}

/// Whether `245` stands in a raw record as a tag does: at the start of a line, or in quotation marks.
fn mentions_title(raw: &[u8]) -> bool {
    memchr::memmem::find_iter(raw, b"245").any(|at| {
        let mut before = raw[..at].iter().rev().take(16).skip_while(|byte| b" \t=*-|[(".contains(byte));
        matches!(before.next(), None | Some(b'\n' | b'\r' | b'"' | b'\''))
    })
}

fn is_unimarc(record: Record<'_>) -> bool {
    let subfield_a = |tag| record.first(Tag::new(tag)).and_then(|field| field.get(b'a'));
    let starts_with_date = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count() >= 8;
    subfield_a(200).is_some() || subfield_a(100).is_some_and(starts_with_date)
}
