//! The records and links that their system keeps from readers.

use isbd_record::{DELIMITER, Field, Tag, any_pair};

use super::layout::values;
use super::system::is_folio;
use crate::Reading;

impl Reading<'_> {
    /// Whether the record's system keeps it out of the public catalogue.
    pub fn is_suppressed(&self) -> bool {
        let settings = &self.settings.copies;
        // This is asked of every record, and for most of them one look at the tags settles it.
        let may_tell = |tag: Tag| matches!(tag.number(), Some(942 | 999) | None);
        let mut telling = self.tags().enumerate().filter(|(_, tag)| may_tell(*tag));
        self.record.flags().is_any_set()
            || telling.any(|(position, _)| self.record.field(position).is_some_and(|it| self.suppresses(&it)))
            || settings.suppresses(self.record)
    }

    fn suppresses(&self, field: &Field<'_>) -> bool {
        let has = |code: &[u8], meant: &[&str]| {
            values(field, code).any(|value| meant.iter().any(|it| it.eq_ignore_ascii_case(value)))
        };
        match &field.tag.bytes() {
            b"942" => has(b"n", &["1", "yes", "true"]) && self.may_be_of_koha(),
            b"999" => is_folio(field) && has(b"t", &["1"]),
            b"STA" => has(b"a", &["suppressed", "deleted"]),
            _ => false,
        }
    }
}

/// What FOLIO's flag in 856 $t says: whether the link is suppressed. MARC's own $t has words, and gives none.
pub fn link_flag(text: &str) -> Option<bool> {
    match text.trim() {
        "0" => Some(false),
        "1" => Some(true),
        _ => None,
    }
}

pub(crate) fn is_suppressed_link(field: &Field<'_>) -> bool {
    field.tag == 856
        && any_pair(field.data.as_bytes(), |byte, next| (byte == DELIMITER as u8) & (next == b't'))
        && values(field, b"t").any(|text| link_flag(text) == Some(true))
}
