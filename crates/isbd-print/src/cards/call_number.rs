//! The call number in its corner.

use isbd_typeset::{Direction, Line, StyledText, Typesetter};

use super::frame::{Frame, Part, Row};
use crate::settings::CallNumberSide;

/// Kept clear between the call number and the first indention, in millimetres.
const GUTTER: f32 = 2.0;

const MOST_LINES: usize = 8;

/// At most one of the two is filled.
#[derive(Default)]
pub(super) struct CallNumber {
    /// Left of the first indention.
    pub column: Vec<Line>,
    /// Above the heading: by custom, or because no column holds it.
    pub rows: Vec<Row>,
}

impl CallNumber {
    pub fn new(parts: &[String], frame: &Frame, typesetter: &mut Typesetter) -> CallNumber {
        let on_the_right = frame.call_number_side == CallNumberSide::Right;
        if !on_the_right && let Some(column) = column(parts, frame, typesetter) {
            return CallNumber { column, rows: Vec::new() };
        }
        let shaped_text =
            typesetter.set(&StyledText::of(&parts.join(" "), Direction::LeftToRight), frame.size);
        let rows = frame.rows(shaped_text, frame.left, frame.left, Part::Top);
        let rows = rows.into_iter().map(|row| Row { flush_right: on_the_right, ..row }).collect();
        CallNumber { column: Vec::new(), rows }
    }
}

fn column(parts: &[String], frame: &Frame, typesetter: &mut Typesetter) -> Option<Vec<Line>> {
    let room = frame.indentions[0] - frame.left - GUTTER;
    let mut lines = Vec::new();
    for part in parts.iter().flat_map(|part| elements(part)) {
        let mut rest = part;
        while !rest.is_empty() {
            let set = |end: usize| {
                (end, typesetter.whole(&StyledText::of(&rest[..end], Direction::LeftToRight), frame.small))
            };
            let (end, shaped) =
                break_points(rest).map(set).take_while(|(_, shaped)| shaped.width() <= room).last()?;
            if lines.len() >= MOST_LINES.min(frame.lines().saturating_sub(1)) {
                return None;
            }
            // Each line stands level with a line of the text beside it.
            let level = frame.top + frame.size * frame.spacing * lines.len() as f32;
            let lowered = frame.baseline(frame.size) - frame.baseline(shaped.size);
            let row = Row { flush_right: false, ..frame.row(shaped, frame.left, Part::Top) };
            lines.push(frame.place(&row, level + lowered));
            rest = rest[end..].trim_start();
        }
    }
    Some(lines)
}

/// What starts a line of its own: the cutter after a class number, what follows a colon, a closing
/// year, a Dewey number.
fn elements(part: &str) -> Vec<&str> {
    let is_year = |word: &str| {
        let digits = word.trim_end_matches(char::is_lowercase);
        digits.len() == 4 && digits.parse().is_ok_and(|year: u16| (1450..2100).contains(&year))
    };
    let dewey = dewey_number(part);
    let first_space = part.find(' ').unwrap_or(part.len());
    let parts_elements = |&at: &usize| {
        let (before, after) = part.split_at(at);
        let closing_year = before.ends_with(char::is_numeric) && after.strip_prefix(' ').is_some_and(is_year);
        let cutter = at <= first_space && after.trim_start().starts_with('.');
        let spaced_cutter = before.ends_with(char::is_numeric)
            && matches!(after.as_bytes(), [b' ', b'A'..=b'Z', b'0'..=b'9', ..]);
        after.is_empty()
            || spaced_cutter
            || before.ends_with(':')
            || closing_year
            || cutter
            || dewey.is_some_and(|[start, end]| at + 1 == start || at == end)
    };
    let mut start = 0;
    break_points(part)
        .filter(parts_elements)
        .map(|end| part[std::mem::replace(&mut start, end)..end].trim())
        .collect()
}

/// Where a word such as `595.7` starts and ends, if a cutter of letters follows it.
fn dewey_number(part: &str) -> Option<[usize; 2]> {
    let start =
        part.find(|one: char| one.is_ascii_digit()).filter(|&at| at == 0 || part[..at].ends_with(' '))?;
    let (number, rest) = part[start..].split_once(' ')?;
    let is_dewey = number.find('.').unwrap_or(number.len()) == 3
        && number.bytes().all(|one| one.is_ascii_digit() || one == b'.');
    (is_dewey && rest.chars().take(2).filter(|one| one.is_alphabetic()).count() == 2)
        .then_some([start, start + number.len()])
}

/// Where a call number can be broken: at a space, after a stroke, colon or hyphen, before a cutter, at its end.
fn break_points(text: &str) -> impl Iterator<Item = usize> {
    let is_cutter =
        |rest: &str| rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_uppercase));
    let is_word = |rest: &str| rest.starts_with(|first: char| first.is_alphanumeric() || first == '(');
    let inner = text.char_indices().map(|(at, _)| at).filter(move |&at| {
        let (before, after) = text.split_at(at);
        (before.ends_with(char::is_numeric) && is_cutter(after))
            || (before.ends_with(['/', ':', '-']) && is_word(after))
            || after.strip_prefix(' ').is_some_and(|rest| is_word(rest) || is_cutter(rest))
    });
    inner.chain([text.len()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_element_has_a_line() {
        assert_eq!(elements("QA76.73.P98 2000"), ["QA76.73", ".P98", "2000"]);
        assert_eq!(elements("Z43 .A1"), ["Z43", ".A1"]);
        assert_eq!(elements("Y 4.G 74/7:C 73"), ["Y 4.G 74/7:", "C 73"]);
        assert_eq!(elements("005.133"), ["005.133"]);
        assert_eq!(elements("J 599.769 REE"), ["J", "599.769", "REE"]);
        assert_eq!(elements("II 820.729"), ["II 820.729"]);
        assert_eq!(elements("DC 611 S363 V3"), ["DC 611", "S363", "V3"]);
        assert_eq!(elements("A 1998"), ["A 1998"]);
    }
}
