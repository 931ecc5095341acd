//! The views: which parts of a description each has, and in what order.

pub(super) mod brief;
pub(super) mod detail;
pub(super) mod isbd;
pub(super) mod labelled;

use super::{Draft, List};
use crate::AreaKind;
use crate::punctuation::Mark;

/// Leaves out the empty areas, and parts each that follows one of its own kind by the mark that `mark` gives.
fn join_alike(areas: &mut List<'_, Draft<'_>>, mark: fn(AreaKind) -> Option<Mark>) {
    areas.retain(|area| !area.is_empty());
    for at in 1..areas.len() {
        if areas[at].kind == areas[at - 1].kind {
            // Some systems give a statement of responsibility an 880 of its own.
            let is_responsibility = areas[at].kind == AreaKind::Title && areas[at].pieces[0].code == b'c';
            areas[at].mark = if is_responsibility { Some(Mark::Slash) } else { mark(areas[at].kind) };
        }
    }
}
