//! What a library chooses about the reading of its records.

use isbd_record::Selector;

use crate::{CallNumberSource, Choice, CopySettings};

/// Who a record is read for, and where the library keeps what MARC leaves open.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    /// Whether private fields and non-public subfields may be seen.
    pub is_staff: bool,
    /// Where the id of a record is, if not in 001.
    pub id: Option<Selector>,
    /// What the profile hides and adds.
    pub visibility: crate::Visibility,
    /// The subject terms that are shown in other words.
    pub replacements: crate::Replacements,
    /// Where the copies are.
    pub copies: CopySettings,
    /// The fields that have the call number, if the profile names them.
    pub call_number: Option<Vec<CallNumberSource>>,
    /// The fields that hold accession numbers, besides those that the copies have.
    pub accession: Vec<Selector>,
    /// Whose copies count, and from which days.
    pub choice: Choice,
}
