//! Subfield codes in capitals, which MARC does not define.

use isbd_record::{DELIMITER, Field, any_pair};

use crate::definition;

/// The field's data with small codes, if it has capital ones that stand for those.
///
/// In holdings fields and local ones, systems put codes of their own beside MARC's. There, capitals are a slip of the
/// keyboard only where the field has no other codes.
pub(crate) fn made_small(field: &Field<'_>) -> Option<String> {
    if !any_pair(field.data.as_bytes(), is_capital_code) {
        return None;
    }
    let takes_local_codes = definition(field.tag).is_none() || matches!(field.tag.number(), Some(841..880));
    if takes_local_codes && field.subfields().any(|subfield| subfield.code.is_ascii_lowercase()) {
        return None;
    }
    let mut previous = ' ';
    let lower_code =
        |c: char| if std::mem::replace(&mut previous, c) == DELIMITER { c.to_ascii_lowercase() } else { c };
    Some(field.data.chars().map(lower_code).collect())
}

/// Whether two neighbouring bytes are a delimiter and a capital.
#[inline(always)]
pub(crate) fn is_capital_code(byte: u8, next: u8) -> bool {
    (byte == DELIMITER as u8) & next.is_ascii_uppercase()
}
