//! What exporters add to MARC's holdings fields. No cataloguer typed it, and none can change it.

use isbd_record::Field;

use super::system::System;
use crate::{Codes, Reading};

impl Reading<'_> {
    /// The subfields that a system writes into this field for its own ends, whatever MARC 21 makes of them.
    pub fn exported_subfields(&self, field: &Field<'_>) -> Codes {
        let (is_location, is_item) = (field.tag == 852, matches!(field.tag.number(), Some(876..=878)));
        if !is_location && !is_item && !matches!(field.tag.number(), Some(853..=855 | 863..=868)) {
            return Codes::NONE;
        }
        match self.system() {
            // The price.
            System::Evergreen if is_location => Codes::of(b"y"),
            // Each library chooses the subfields that Alma publishes an item's data in.
            system if system == System::Alma || has_holdings_id(field) => {
                if is_item {
                    Codes::ALL
                } else {
                    Codes::of(b"0")
                }
            }
            // The zone that a network of Alma libraries shares has each member's record number here.
            _ if is_location && field.get(b'6').is_some_and(is_alma_record_id) => Codes::of(b"6"),
            _ => Codes::NONE,
        }
    }
}

/// Alma ties the fields of one holdings record together by its number in $0. Records that have passed through a
/// shared collection keep that layout, but with numbers that no longer show the system.
fn has_holdings_id(field: &Field<'_>) -> bool {
    field.get(b'0').is_some_and(|id| !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_digit()))
}

fn is_alma_record_id(id: &str) -> bool {
    id.len() >= 12 && id.starts_with("99") && id.bytes().all(|byte| byte.is_ascii_digit())
}
