//! What a record says twice is shown once.

use super::{Context, Draft, List};

/// How far back a repeat is looked for, so that a record with thousands of fields does not take quadratic time.
pub(super) const MOST_COMPARED: usize = 256;

/// Empties the area of each item that an earlier one `absorbs`. That is asked only where their outlines are alike.
pub(super) fn merge<'a, T>(
    context: &Context<'a>,
    items: &mut [T],
    area: impl Fn(&mut T) -> &mut Draft<'a>,
    mut absorbs: impl FnMut(&mut T, &T) -> bool,
) {
    if items.len() < 2 {
        return;
    }
    let mut kept: List<'_, (usize, _)> = context.list_for(items.len());
    for at in 0..items.len() {
        let (earlier, later) = items.split_at_mut(at);
        let item = &mut later[0];
        let Some(outline) = area(item).outline() else { continue };
        let mut alike =
            kept[kept.len().saturating_sub(MOST_COMPARED)..].iter().filter(|(_, its)| *its == outline);
        if alike.any(|(other, _)| absorbs(&mut earlier[*other], item)) {
            area(item).pieces.clear();
        } else {
            kept.push((at, outline));
        }
    }
}
