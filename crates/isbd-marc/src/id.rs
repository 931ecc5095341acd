//! What a record is called, and the ids of the records that it points to.

use std::borrow::Cow;

use isbd_record::{Record, Subfield, Tag};

use crate::text::clean_value;
use crate::{Reading, VisibleField};

/// The control number (001) of a record, else its ordinal.
pub fn id(record: Record<'_>, ordinal: u64) -> Cow<'_, str> {
    control_number(record).unwrap_or_else(|| ordinal.to_string().into())
}

pub(crate) fn control_number(record: Record<'_>) -> Option<Cow<'_, str>> {
    record.control_field(Tag::new(1)).map(clean_value).filter(|number| !number.is_empty())
}

impl Reading<'_> {
    /// The id in the field that the profile names, else the control number (001).
    pub fn recorded_id(&self) -> Option<Cow<'_, str>> {
        let own = self.settings.id.as_ref().and_then(|selector| {
            let mut values = self.select(selector).filter_map(|field| match field.tag.is_control() {
                true => Some(field.data),
                false => selector.values(&field).next(),
            });
            values.find_map(|value| Some(clean_value(value)).filter(|id| !id.is_empty()))
        });
        own.or_else(|| control_number(self.record))
    }

    /// The number in a $w that points into this catalogue: one that names no organisation, or that of 003.
    pub fn local_id<'w>(&self, linked: &'w str) -> Option<&'w str> {
        match linked.strip_prefix('(').and_then(|rest| rest.split_once(')')) {
            Some((organisation, number)) => {
                (self.leading(3)?.data.trim() == organisation).then_some(number.trim())
            }
            None => Some(linked),
        }
    }

    /// What the record is called in output: its [recorded id](Reading::recorded_id), else its ordinal.
    pub fn id(&self, ordinal: u64) -> Cow<'_, str> {
        self.recorded_id().unwrap_or_else(|| ordinal.to_string().into())
    }
}

impl<'a> VisibleField<'a> {
    /// Gives `add` the id of each authority record and other bibliographic record that the field points to.
    pub fn for_each_id(&self, mut add: impl FnMut(Subfield<'a>)) {
        if !self.may_have(|code| (code <= b'9') & (code != b'2') | (code == b'w')) {
            return;
        }
        for Subfield { code, value } in self.field.subfields() {
            let has_digit = || value.bytes().any(|byte| byte.is_ascii_digit());
            let is_id = match code {
                b'0' | b'1' | b'w' => true,
                // Czech libraries put the national authority number here. MARC's own uses of $7 have a code in
                // parentheses, or a few letters that say what kind of record is linked.
                b'7' => value.trim_ascii().len() > 4 && !value.starts_with('(') && has_digit(),
                // Koha's authority number. Other systems have words in $9.
                b'9' => value.trim_ascii().bytes().all(|byte| byte.is_ascii_digit()),
                _ => false,
            };
            if is_id && !self.hidden.has(code) && !without_edges(value).is_empty() {
                add(Subfield { code, value: without_edges(value) });
            }
        }
    }
}

fn without_edges(id: &str) -> &str {
    match id.as_bytes() {
        [b' ' | b'.', ..] | [.., b' ' | b'.'] => id.trim_matches([' ', '.']),
        _ => id,
    }
}
