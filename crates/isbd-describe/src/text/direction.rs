//! The direction of writing.

use crate::Direction;

/// The blocks that Unicode keeps for right-to-left scripts.
fn is_right_to_left(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}'
        | '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}')
}

/// Looks only for the bytes that such letters start with.
pub(crate) fn may_have_right_to_left(text: &str) -> bool {
    // They are 0xd6 to 0xe0, and 0xef or above. A lowest and a highest value take few vector instructions.
    let widen =
        |(lowest, highest): (u8, u8), byte: u8| (lowest.min(byte.wrapping_sub(0xd6)), highest.max(byte));
    let (lowest, highest) = text.bytes().fold((u8::MAX, 0), widen);
    lowest <= 0xe0 - 0xd6 || highest >= 0xef
}

fn letters(text: &str) -> impl Iterator<Item = Direction> {
    let letters = text.chars().filter(|c| c.is_alphabetic());
    letters.map(|c| if is_right_to_left(c) { Direction::RightToLeft } else { Direction::LeftToRight })
}

/// That of the first letter. Digits and marks have none.
pub(crate) fn opening_direction(text: &str) -> Option<Direction> {
    letters(text).next()
}

/// That of the first letter, unless most letters run right to left.
pub(crate) fn direction(text: &str) -> Option<Direction> {
    let lead: i64 = letters(text).map(|letter| if letter == Direction::RightToLeft { 1 } else { -1 }).sum();
    if lead > 0 { Some(Direction::RightToLeft) } else { opening_direction(text) }
}
