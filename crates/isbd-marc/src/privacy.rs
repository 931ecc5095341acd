//! What only staff may see. It belongs to the field and the subfield, so no view or selector can get round it.

use std::sync::LazyLock;

use isbd_record::{DELIMITER, Field, Record, Tag};

use crate::{Codes, Settings, copies, definition};

/// It holds a field of another format whole, with that field's tag in $a.
const FOREIGN_FIELD: Tag = Tag::new(886);

/// By the number of the tag, whether its fields can have anything private.
static GUARDED: LazyLock<[bool; 1000]> = LazyLock::new(|| {
    std::array::from_fn(|number| {
        let tag = Tag::new(number as u16);
        tag == FOREIGN_FIELD || nonpublic(tag) != Codes::NONE || may_be_private(tag)
    })
});

/// Whether a field with this tag can be private or have a non-public subfield, under the default profile.
pub(crate) fn is_guarded(tag: Tag) -> bool {
    tag.number().map_or_else(|| copies::may_hold_copies(tag), |number| GUARDED[usize::from(number)])
}

/// Whether the whole field is private.
pub(crate) fn is_private(field: &Field<'_>) -> bool {
    if field.tag == FOREIGN_FIELD {
        return field.get(b'a').and_then(|tag| Tag::parse(tag.trim().as_bytes())).is_some_and(is_guarded);
    }
    field.ind1 == b'0' && may_be_private(field.tag) || copies::is_suppressed_link(field)
}

fn may_be_private(tag: Tag) -> bool {
    definition(tag).is_some_and(|definition| definition.may_be_private)
}

/// The tags for which some 880 says that it is private. A linked field that does not say either way is so too.
pub(crate) fn tags_of_private_originals(record: &Record<'_>) -> Vec<Tag> {
    let originals = record.all(Tag::new(880)).filter(|original| original.ind1 == b'0');
    let tags = originals.filter_map(|original| Tag::parse(original.get(b'6')?.trim().as_bytes().get(..3)?));
    let mut tags: Vec<Tag> = tags.filter(|tag| may_be_private(*tag)).collect();
    tags.sort_unstable();
    tags.dedup();
    tags
}

/// The non-public subfields of the fields with this tag.
pub(crate) fn nonpublic(tag: Tag) -> Codes {
    let defined = match definition(tag) {
        Some(definition) => definition.nonpublic,
        // Systems model their local holdings fields on MARC's, whose $x is a note for staff.
        None if matches!(tag.number(), Some(850..880)) => Codes::of(b"x"),
        None => Codes::NONE,
    };
    defined.and(copies::nonpublic(tag))
}

/// The non-public subfields of one field, whose system may use its tag in another way than most.
pub(crate) fn nonpublic_in(field: &Field<'_>, settings: &Settings) -> Codes {
    nonpublic(field.tag).without(copies::public_in(field, &settings.copies))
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

impl crate::Settings {
    /// Whether a message may quote any text of a field with this tag. `None` is a field that is not known.
    ///
    /// A message is about text that may be damaged, so neither an indicator nor a subfield code is trusted.
    pub fn may_quote(&self, tag: Option<Tag>) -> bool {
        // An 880 may stand for any field, and a library may keep anything in a local one.
        let is_open = |tag: Tag| !matches!(tag.number(), None | Some(590..600 | 690..700 | 880 | 900..));
        self.is_staff
            || tag.is_some_and(|tag| {
                is_open(tag) && !is_guarded(tag) && self.copies.nonpublic(tag) == Codes::NONE
            })
    }
}
