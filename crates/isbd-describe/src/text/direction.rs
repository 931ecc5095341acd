//! The direction of writing.

use crate::Direction;

/// The blocks that Unicode keeps for right-to-left scripts.
fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}'
        | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}

/// That of the first letter, unless most letters run right to left. Digits and marks have none.
pub(crate) fn direction(text: &str) -> Option<Direction> {
    let mut letters = text.chars().filter(|c| c.is_alphabetic()).map(is_right_to_left);
    let is_reversed =
        letters.next()? || letters.map(|is_reversed| if is_reversed { 1 } else { -1 }).sum::<i64>() > 1;
    Some(if is_reversed { Direction::RightToLeft } else { Direction::LeftToRight })
}
