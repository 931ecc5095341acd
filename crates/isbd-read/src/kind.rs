//! Whether a record is one that ISBD can display.

use isbd_record::{Record, Tag};

use crate::{faults, log::Log};

/// The other MARC 21 formats, by their values of Leader/06.
const OTHER_FORMATS: [(&[u8], &str); 4] = [
    (b"z", "an authority"),
    (b"uvxy", "a holdings"),
    (b"w", "a classification"),
    (b"q", "a community information"),
];

/// Whether the record is a MARC 21 bibliographic one. If it is not, the log says what it is.
pub(crate) fn is_bibliographic(record: Record<'_>, log: &mut Log<'_>) -> bool {
    let has_title = record.first(Tag::new(245)).is_some();
    let kind = record.leader().record_type();
    let refusal = if record.directory().is_empty() {
        faults::BAD_RECORD.because("the record has no fields")
    } else if !has_title && is_unimarc(record) {
        faults::UNIMARC.because("this is a UNIMARC record, not a MARC 21 one: it has no 245, and a title in 200 or coded data in 100")
    } else if let Some((_, name)) = OTHER_FORMATS.iter().find(|(kinds, _)| kinds.contains(&kind)) {
        let kind = char::from(kind);
        faults::NOT_BIBLIOGRAPHIC
            .because(format!("this is {name} record (Leader/06 is `{kind}`), not a bibliographic one"))
    } else {
        if !has_title && !log.has_error() {
            log.add(faults::NO_TITLE.because("the record has no title (245)"));
        }
        // What is left of a cut-off record is worth showing only if it says what it describes.
        return has_title || !log.has_error();
    };
    if !log.has_error() {
        log.replace_all(refusal);
    }
    false
}

fn is_unimarc(record: Record<'_>) -> bool {
    let subfield_a = |tag| record.first(Tag::new(tag)).and_then(|field| field.get(b'a'));
    let starts_with_date = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count() >= 8;
    subfield_a(200).is_some() || subfield_a(100).is_some_and(starts_with_date)
}
