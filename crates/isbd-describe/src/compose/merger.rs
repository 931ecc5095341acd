//! A merger in 785: the fields name the partners first and the resulting title last.

use isbd_marc::Reading;
use isbd_record::Field;

use crate::rules::Nature;
use crate::sources::Source;

/// What the first indicators leave of a merger that is partly suppressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Merger {
    PartnersOnly,
    ResultOnly,
}

impl Merger {
    /// None for a field that is no part of such a merger.
    #[inline]
    pub fn of(source: &Source<'_>, reading: &Reading<'_>) -> Option<Merger> {
        if source.rule.nature != Nature::Merger {
            return None;
        }
        let is_suppressed = |field: &Field<'_>| source.rule.suppresses(field);
        let fields: Vec<_> =
            reading.all(source.tag.number()?).filter(|field| field.ind2 == source.ind2).collect();
        match fields.split_last() {
            Some((result, _)) if is_suppressed(result) => Some(Merger::PartnersOnly),
            Some((_, partners @ [_, ..])) if partners.iter().all(is_suppressed) => Some(Merger::ResultOnly),
            _ => None,
        }
    }
}
