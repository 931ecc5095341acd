//! The leader.

use isbd_record::Field;

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

/// Positions of the leader, each with its codes. Blanks are not judged, because a typed leader is full of them.
const LEADER_CODES: [(usize, &str); 6] =
    [(5, "acdnp"), (6, "acdefgijkmoprt"), (7, "abcdims"), (8, "a"), (18, "acinu"), (19, "abc")];

pub(super) fn check_record(examined: &Examination<'_>) {
    let leader = &examined.record.leader().0;
    // One wrong code often means that the whole leader has shifted, so the first is enough.
    let is_wrong = |(index, codes): &(usize, &str)| {
        leader[*index] != b' ' && !codes.as_bytes().contains(&leader[*index])
    };
    if let Some((index, codes)) = LEADER_CODES.into_iter().find(is_wrong) {
        let (index, value) = (format!("{index:02}"), char::from(leader[index]).escape_debug());
        let defined = codes.chars().map(String::from).collect::<Vec<_>>().join(", ");
        examined.report_case(
            LEADER_CODE,
            "",
            None,
            &[("n", &index), ("value", &value), ("defined", &defined)],
        );
    }
    // Only a system fills in the length and the base address, so a leader that has both was not typed.
    let is_filled = |digits: &[u8]| digits.iter().all(u8::is_ascii_digit) && digits != b"00000";
    if !examined.has(&[8])
        && !examined.is_minimal
        && examined.has(&[1])
        && is_filled(&leader[..5])
        && is_filled(&leader[12..17])
    {
        examined.report_case(NO_008, "", None, &[]);
    }
}

/// RDA has no code of its own in Leader/18. A record made by it says only whether it has ISBD's marks.
pub(super) fn cataloguing_form(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let has_marks = || {
        examined.leading(245).is_some_and(|it| it.data.contains(" /\u{1f}c") || it.data.contains(" :\u{1f}b"))
    };
    let case = match examined.record.leader().cataloguing_form() {
        b'a' if names_rda(&checked.field) => "",
        b' ' if examined.record.leader().record_type().is_ascii_lowercase()
            && names_rda(&checked.field)
            && has_marks() =>
        {
            "marks"
        }
        // Other countries add RDA's fields to older records, or name their rules elsewhere.
        b'i' if examined.is_czech && examined.has(&[264]) && examined.has(&[336]) && !checked.has(b"e") => {
            "unnamed"
        }
        _ => return,
    };
    examined.report_case(CATALOGUING_FORM, case, Some(checked.position), &[]);
}

/// Whether an 040 says that the record is made by RDA.
pub(crate) fn names_rda(source: &Field<'_>) -> bool {
    source.subfields().any(|it| it.code == b'e' && it.value.trim().eq_ignore_ascii_case("rda"))
}
