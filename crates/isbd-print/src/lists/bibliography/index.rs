//! The lines of an index and of the table of contents.

use isbd_typeset::{HanForms, Prose, Slug};

use super::entry::keep_together;
use crate::lists::book::Bookmark;
use crate::lists::strip::{Reference, Role, Setter, Strip, Target, leading, points};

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
    setter: &mut Setter,
) -> Vec<Strip> {
    setter.han = HanForms::Chinese;
    let mut strips = Vec::new();
    let mut strip = Strip::new(Role::Opening, width);
    strip.gap = if starts_group { GROUP_GAP } else { 0.0 };
    let mut next_line =
        |strip: &mut Strip| strips.push(std::mem::replace(strip, Strip::new(Role::Sequel, width)));
    let lines = setter.lines(&Prose::plain(heading), SIZE, width, width - INDENT);
    let heading_lines = lines.len();
    for (position, line) in lines.into_iter().enumerate() {
        if position > 0 {
            next_line(&mut strip);
        }
        strip.put(line, if position == 0 { 0.0 } else { INDENT }, 0.0);
    }

    let mut rest = numbers;
    let mut left = strip.end() + SPACE;
    while !rest.is_empty() {
        // An empty line takes one number however wide it is, so that the loop ends.
        let count = fitting(rest, width - left, setter).max(usize::from(strip.lines.is_empty()));
        let (these, others) = rest.split_at(count);
        put_numbers(these, !others.is_empty(), left, &mut strip, setter);
        if !others.is_empty() {
            next_line(&mut strip);
        }
        (rest, left) = (others, INDENT);
    }
    strips.push(strip);
    keep_together(&mut strips, heading_lines.saturating_sub(1));
    strips
}

fn bold(text: &str, setter: &mut Setter) -> Slug {
    setter.whole(&Prose::plain(text).bold(), SIZE)
}

/// How many of the numbers fit `room`, each with its comma. All digits are of one width.
fn fitting(numbers: &[u32], mut room: f32, setter: &mut Setter) -> usize {
    let [digit, with_comma, pair] = ["0", "0,", "0, 0"].map(|text| bold(text, setter).width());
    let (comma, space) = (with_comma - digit, pair - with_comma - digit);
    room += space;
    let fits = |number: &&u32| {
        room -= space + digit * (number.checked_ilog10().unwrap_or(0) + 1) as f32 + comma;
        room >= 0.0
    };
    numbers.iter().take_while(fits).count()
}

fn put_numbers(numbers: &[u32], goes_on: bool, left: f32, strip: &mut Strip, setter: &mut Setter) {
    let mut text = String::new();
    for (position, &number) in numbers.iter().enumerate() {
        let start = text.len();
        text += &number.to_string();
        let part = start..text.len();
        strip.references.push(Reference { line: strip.lines.len(), part, to: Target::Entry(number) });
        text += if goes_on || position + 1 < numbers.len() { ", " } else { "" };
    }
    if !numbers.is_empty() {
        strip.put(bold(&text, setter), left, 0.0);
    }
}

/// A section or an index, with dots that lead to the number of its page.
pub(super) fn line_of_contents(
    heading: &Bookmark,
    position: usize,
    width: f32,
    setter: &mut Setter,
) -> Strip {
    const MOST_LINES: usize = 4;
    let page = setter.whole(&Prose::plain(&(heading.at.page + 1).to_string()), SIZE);
    let room = width - page.width() - SPACE;
    let mut strip = Strip { gap: 0.5, ..Strip::new(Role::Opening, width) };
    let link = |strip: &mut Strip, slug: &Slug| {
        let (line, part) = (strip.lines.len(), 0..slug.text.len());
        strip.references.push(Reference { line, part, to: Target::Heading(position) });
    };
    for line in setter.few_lines(&Prose::plain(&heading.title), SIZE, room, MOST_LINES) {
        link(&mut strip, &line);
        strip.put(line, 0.0, strip.height);
    }
    let top = (strip.height - leading(SIZE)).max(0.0);
    let [one, two] = [".", ". ."].map(|text| setter.whole(&Prose::plain(text), SIZE).width());
    let count = ((room - strip.end() - SPACE) / (two - one)) as usize;
    if count > 1 {
        let dots = setter.whole(&Prose::plain(&". ".repeat(count)), SIZE);
        let left = room - dots.width();
        strip.put(dots, left, top);
    }
    link(&mut strip, &page);
    strip.put_right(page, top);
    strip
}
