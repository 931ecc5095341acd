//! What only staff may see. It belongs to the field and the subfield, so no view or selector can get round it.

use std::sync::LazyLock;

use isbd_record::{DELIMITER, Field, Tag};

use crate::{Codes, copies, definition};

/// By the number of the tag, whether its fields can have anything private.
static GUARDED: LazyLock<[bool; 1000]> = LazyLock::new(|| {
    std::array::from_fn(|number| {
        let tag = Tag::new(number as u16);
        nonpublic(tag) != Codes::NONE || definition(tag).is_some_and(|definition| definition.may_be_private)
    })
});

/// Whether a field with this tag can be private or have a non-public subfield, under the default profile.
#[inline]
pub(crate) fn is_guarded(tag: Tag) -> bool {
    tag.number().is_some_and(|number| GUARDED[usize::from(number)])
}

/// Whether the whole field is private.
#[inline]
pub(crate) fn is_private(field: &Field<'_>) -> bool {
    field.ind1 == b'0' && definition(field.tag).is_some_and(|definition| definition.may_be_private)
}

/// The non-public subfields of the fields with this tag.
#[inline]
pub(crate) fn nonpublic(tag: Tag) -> Codes {
    let defined = match definition(tag) {
        Some(definition) => definition.nonpublic,
        // Systems model their local holdings fields on MARC's, whose $x is a note for staff.
        None if matches!(tag.number(), Some(850..880)) => Codes::of(b"x"),
        None => Codes::NONE,
    };
    defined.and(copies::nonpublic(tag))
}

/// The field's data without these subfields, whatever the case of their codes. None if it has none of them.
pub(crate) fn without(field: &Field<'_>, codes: Codes) -> Option<String> {
    let is_withheld = |code: u8| codes.has(code.to_ascii_lowercase());
    if !field.subfields().any(|subfield| is_withheld(subfield.code)) {
        return None;
    }
    let mut data = String::with_capacity(field.data.len());
    for subfield in field.subfields().filter(|subfield| !is_withheld(subfield.code)) {
        data.extend([DELIMITER, char::from(subfield.code)]);
        data.push_str(subfield.value);
    }
    Some(data)
}
