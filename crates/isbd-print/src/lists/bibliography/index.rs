//! The lines of an index and of the table of contents.

use isbd_typeset::{HanForms, ShapedLine, StyledText, Typesetter};

use super::citation::keep_together;
use crate::lists::paginator::Bookmark;
use crate::lists::row::{ListRow, Reference, Role, Target, leading, points};

const SIZE: f32 = points(8.0);

/// Of every line but a heading's first.
const INDENT: f32 = 4.0;

/// Between a heading and its numbers.
const SPACE: f32 = 2.0;

/// Above the first heading of an initial that is not printed.
const GROUP_GAP: f32 = 1.5;

/// A heading and the numbers of its entries, which are bold so that none is taken for a date in the heading.
pub(super) fn heading(
    heading: &str,
    numbers: &[u32],
    starts_group: bool,
    width: f32,
    typesetter: &mut Typesetter,
) -> Vec<ListRow> {
    typesetter.han = HanForms::Chinese;
    let mut rows = Vec::new();
    let mut row = ListRow::new(Role::FirstLine, width);
    row.gap = if starts_group { GROUP_GAP } else { 0.0 };
    let mut next_line =
        |row: &mut ListRow| rows.push(std::mem::replace(row, ListRow::new(Role::FurtherLine, width)));
    let lines = typesetter.set(&StyledText::plain(heading), SIZE).lines(width, width - INDENT);
    let heading_lines = lines.len();
    for (position, line) in lines.into_iter().enumerate() {
        if position > 0 {
            next_line(&mut row);
        }
        row.put(line, if position == 0 { 0.0 } else { INDENT }, 0.0);
    }

    let mut rest = numbers;
    let mut left = row.end() + SPACE;
    while !rest.is_empty() {
        // An empty line takes one number however wide it is, so that the loop ends.
        let count = fitting(rest, width - left, typesetter).max(usize::from(row.lines.is_empty()));
        let (these, others) = rest.split_at(count);
        put_numbers(these, !others.is_empty(), left, &mut row, typesetter);
        if !others.is_empty() {
            next_line(&mut row);
        }
        (rest, left) = (others, INDENT);
    }
    rows.push(row);
    keep_together(&mut rows, heading_lines.saturating_sub(1));
    rows
}

fn bold(text: &str, typesetter: &mut Typesetter) -> ShapedLine {
    typesetter.whole(&StyledText::plain(text).bold(), SIZE)
}

/// How many of the numbers fit `room`, each with its comma. All digits are of one width.
fn fitting(numbers: &[u32], mut room: f32, typesetter: &mut Typesetter) -> usize {
    let [digit, with_comma, pair] = ["0", "0,", "0, 0"].map(|text| bold(text, typesetter).width());
    let (comma, space) = (with_comma - digit, pair - with_comma - digit);
    room += space;
    let fits = |number: &&u32| {
        room -= space + digit * (number.checked_ilog10().unwrap_or(0) + 1) as f32 + comma;
        room >= 0.0
    };
    numbers.iter().take_while(fits).count()
}

fn put_numbers(numbers: &[u32], goes_on: bool, left: f32, row: &mut ListRow, typesetter: &mut Typesetter) {
    let mut text = String::new();
    for (position, &number) in numbers.iter().enumerate() {
        let start = text.len();
        text += &number.to_string();
        let part = start..text.len();
        row.references.push(Reference { line: row.lines.len(), part, to: Target::Entry(number) });
        text += if goes_on || position + 1 < numbers.len() { ", " } else { "" };
    }
    if !numbers.is_empty() {
        row.put(bold(&text, typesetter), left, 0.0);
    }
}

/// A section or an index, with dots that lead to the number of its page.
pub(super) fn line_of_contents(
    heading: &Bookmark,
    position: usize,
    width: f32,
    typesetter: &mut Typesetter,
) -> ListRow {
    const MOST_LINES: usize = 4;
    let page = typesetter.whole(&StyledText::plain(&(heading.at.page + 1).to_string()), SIZE);
    let room = width - page.width() - SPACE;
    let mut row = ListRow { gap: 0.5, ..ListRow::new(Role::FirstLine, width) };
    let link = |row: &mut ListRow, shaped: &ShapedLine| {
        let (line, part) = (row.lines.len(), 0..shaped.text.len());
        row.references.push(Reference { line, part, to: Target::Heading(position) });
    };
    for line in typesetter.few_lines(&StyledText::plain(&heading.title), SIZE, room, MOST_LINES) {
        link(&mut row, &line);
        row.put(line, 0.0, row.height);
    }
    let top = (row.height - leading(SIZE)).max(0.0);
    let [one, two] = [".", ". ."].map(|text| typesetter.whole(&StyledText::plain(text), SIZE).width());
    let count = ((room - row.end() - SPACE) / (two - one)) as usize;
    if count > 1 {
        let dots = typesetter.whole(&StyledText::plain(&". ".repeat(count)), SIZE);
        let left = room - dots.width();
        row.put(dots, left, top);
    }
    link(&mut row, &page);
    row.put_right(page, top);
    row
}
