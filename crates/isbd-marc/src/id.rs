//! What a record is called.

use std::borrow::Cow;

use isbd_record::Record;

use crate::Reading;
use crate::text::clean_value;

/// The control number (001) of a record, else its ordinal.
pub fn id(record: Record<'_>, ordinal: u64) -> Cow<'_, str> {
    control_number(record).unwrap_or_else(|| ordinal.to_string().into())
}

pub(crate) fn control_number(record: Record<'_>) -> Option<Cow<'_, str>> {
    record.control_number().map(clean_value).filter(|number| !number.is_empty())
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

    /// What the record is called in output: its [recorded id](Reading::recorded_id), else its ordinal.
    pub fn id(&self, ordinal: u64) -> Cow<'_, str> {
        self.recorded_id().unwrap_or_else(|| ordinal.to_string().into())
    }
}
