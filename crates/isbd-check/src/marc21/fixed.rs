//! The leader and the fields of fixed length.

use crate::examination::{CheckedField, Examination};
use crate::rules::*;

/// Positions of the leader, each with its codes. Blanks are not judged, because a typed leader is full of them.
const LEADER_CODES: [(usize, &str); 6] =
    [(5, "acdnp"), (6, "acdefgijkmoprt"), (7, "abcdims"), (8, "a"), (18, "acinu"), (19, "abc")];

const LENGTHS: [(u16, usize); 3] = [(5, 16), (6, 18), (8, 40)];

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
    if !examined.has(&[8]) && examined.has(&[1]) && is_filled(&leader[..5]) && is_filled(&leader[12..17]) {
        examined.report_case(NO_008, "", None, &[]);
    }
}

pub(super) fn length(examined: &Examination<'_>, checked: &CheckedField<'_>) {
    let Some((_, wanted)) = LENGTHS.iter().find(|(tag, _)| checked.field.tag == *tag) else { return };
    let length = checked.field.data.chars().count();
    if length != *wanted {
        examined.report(FIELD_LENGTH, checked.position, &[("length", &length), ("wanted", wanted)]);
    }
}
