//! The words that a card has besides the description.

use std::borrow::Cow;

use isbd_describe::{AccessKind, AccessPoint, Description};
use isbd_typeset::Direction::{LeftToRight, RightToLeft};
use isbd_typeset::{Direction, StyledText};

use crate::wording::{direction, with_surname_in_capitals};

/// A label of the description's language.
pub(super) fn word<'a>(description: &'a Description, key: &str) -> &'a str {
    description.card().words.get(key).map_or("", String::as_str)
}

/// The heading that tops an added-entry card.
pub(super) fn added_heading(
    point: AccessPoint<'_>,
    subject_capitals: bool,
    surname_capitals: bool,
) -> StyledText {
    let heading = match point.kind() {
        AccessKind::Subject if subject_capitals => point.heading().to_uppercase(),
        _ if surname_capitals && point.is_personal_name() => with_surname_in_capitals(point.heading()),
        _ => point.heading().into(),
    };
    let mut styled = StyledText::of(&with_dashes(&heading, point), direction(point.direction())).bold();
    if let Some(roles) = point.roles() {
        // An open date takes no comma.
        styled.push(if heading.ends_with('-') { " " } else { ", " });
        styled.nest(Direction::of(roles), direction(point.direction()), |styled| styled.push(roles));
    }
    styled
}

/// `1. Subject. 2. Subject. I. Name. II. Title.`
pub(super) fn tracings(description: &Description) -> StyledText {
    let mut styled = StyledText::new(LeftToRight);
    let (mut subjects, mut others) = (0, 0);
    for point in description.access_points() {
        let Some(tracing) = point.tracing() else { continue };
        if point.kind() == AccessKind::Subject {
            subjects += 1;
            styled.push(&format!(" {subjects}."));
        } else {
            others += 1;
            styled.push(&format!(" {}.", roman(others)));
        }
        styled.tie();
        styled.nest(Direction::of(tracing), LeftToRight, |styled| styled.push(&with_dashes(tracing, point)));
        // Without the mark, the next numeral would join a heading that ends right to left.
        if direction(point.direction()) == RightToLeft {
            styled.push("\u{200E}");
        }
    }
    styled
}

/// Subdivisions follow a dash between spaces, so that a line can break after it.
fn with_dashes<'a>(text: &'a str, point: AccessPoint<'_>) -> Cow<'a, str> {
    if point.is_subdivided() { text.replace("--", " – ").into() } else { text.into() }
}

fn roman(mut number: usize) -> String {
    const SIGNS: [&str; 13] = ["M", "CM", "D", "CD", "C", "XC", "L", "XL", "X", "IX", "V", "IV", "I"];
    const VALUES: [usize; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut numeral = String::new();
    for (sign, value) in SIGNS.into_iter().zip(VALUES) {
        numeral.push_str(&sign.repeat(number / value));
        number %= value;
    }
    numeral
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roman_numerals_subtract() {
        assert_eq!([1, 4, 9, 14, 40, 49, 1994].map(roman), ["I", "IV", "IX", "XIV", "XL", "XLIX", "MCMXCIV"]);
    }
}
