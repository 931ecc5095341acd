//! The marks of a contents note, as ISBD has them between the works of area 1.

use crate::punctuation::{Mark, Piece};
use crate::text::without_closing_stop;

/// Works without authors of their own are parted by semicolons. Where any has one, all are parted by stops, so that
/// nobody seems to have written the works before theirs. The recorded dashes between numbered volumes stay.
pub(super) fn mark_as_titles(pieces: &mut [Piece<'_>]) {
    let has_authors = pieces.iter().any(|piece| piece.code == b'r' || piece.text.contains(" / "));
    // A semicolon inside an item would seem to part two.
    let has_semicolons =
        pieces.iter().any(|piece| piece.mark == Mark::Semicolon || piece.text.contains(" ; "));
    let mark = if has_authors || has_semicolons { Mark::ItemStop } else { Mark::ItemSemicolon };
    if pieces.iter().any(|item| item.mark.parts_items() && !item.is_supplied && names_volume(item.text)) {
        return;
    }
    for at in (1..pieces.len()).filter(|at| pieces[*at].mark.parts_items()).collect::<Vec<usize>>() {
        pieces[at - 1].text = without_closing_stop(pieces[at - 1].text);
        pieces[at].mark = mark;
    }
}

/// `v. 2. Rivers`, `t. II. Ríos` or `2. Rivers`.
fn names_volume(item: &str) -> bool {
    let is_number = |word: &str| {
        let number = word.trim_end_matches(['.', ',', ':']);
        !number.is_empty() && number.chars().all(|c| c.is_ascii_digit() || "IVX".contains(c))
    };
    let mut words = item.split(' ');
    words.next().is_some_and(|first| {
        first.ends_with('.') && (is_number(first) || words.next().is_some_and(is_number))
    })
}
