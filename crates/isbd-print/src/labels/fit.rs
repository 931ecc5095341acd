//! Fits the text of a spine label to its room. Nothing is ever cut off: as a last resort the type gets smaller.

use isbd_typeset::{Direction, MILLIMETRES_PER_POINT, ShapedLine, StyledText, Typesetter};

use super::elements::{SpineText, is_break_point, parted};
use super::{LEADING, LEGIBLE, height};

/// The lines are rearranged before the type gets smaller than this, in millimetres.
pub(super) const COMFORTABLE: f32 = 8.0 * MILLIMETRES_PER_POINT;

/// A location may push a call number together, but into no fewer lines than this.
const SHORTEST_COLUMN: usize = 4;

/// More elements than this are a sentence that was recorded as a call number, and are not set as a column.
const LONGEST_COLUMN: usize = 24;

/// The lines of a spine label, in type of at most `size`.
pub(super) fn spine(
    spine_text: &SpineText,
    size: f32,
    room: [f32; 2],
    typesetter: &mut Typesetter,
) -> Vec<ShapedLine> {
    let location = spine_text.location.as_ref().map(|location| {
        let shaped =
            typesetter.whole(&StyledText::of(location, Direction::LeftToRight), size.min(COMFORTABLE));
        scaled(vec![shaped], room)
    });
    // The location gets its line only where that leaves the call number a proper column.
    let fewest = spine_text.elements.len().min(SHORTEST_COLUMN);
    if let Some(mut lines) = location.filter(|lines| is_at_least(lines, LEGIBLE))
        && let Some(number) = column(spine_text, size, [room[0], room[1] - height(&lines)], typesetter)
        && number.len() >= fewest
    {
        lines.extend(number);
        return lines;
    }
    let run_in = [spine_text.run_in.clone()];
    column(spine_text, size, room, typesetter)
        .or_else(|| wrapped(&spine_text.elements, size, LEGIBLE, room, typesetter))
        .or_else(|| wrapped(&run_in, size, LEGIBLE, room, typesetter))
        .unwrap_or_else(|| shrunk(&bold(&spine_text.run_in), size.min(COMFORTABLE), room, typesetter))
}

/// The elements one below another in comfortable type. Short ones share a line if the label is too low for
/// them all, and a wide one takes several.
fn column(
    spine_text: &SpineText,
    size: f32,
    room: [f32; 2],
    typesetter: &mut Typesetter,
) -> Option<Vec<ShapedLine>> {
    let least = COMFORTABLE.min(size);
    let most = (room[1] / (least * LEADING)) as usize;
    if most == 0 || spine_text.elements.len() > LONGEST_COLUMN {
        return None;
    }
    let elements = spine_text.in_lines(most);
    let lines = elements.iter().map(|element| typesetter.whole(&bold(element), size)).collect();
    Some(scaled(lines, room))
        .filter(|lines| is_at_least(lines, least))
        .or_else(|| wrapped(&elements, size, least, room, typesetter))
}

/// A call number reads from left to right, whatever letters it has.
fn bold(text: &str) -> StyledText {
    StyledText::of(text, Direction::LeftToRight).bold()
}

pub(super) fn is_at_least(lines: &[ShapedLine], size: f32) -> bool {
    lines.iter().all(|shaped| shaped.size >= size)
}

/// The same lines, made as much smaller as the room demands.
pub(super) fn scaled(mut lines: Vec<ShapedLine>, room: [f32; 2]) -> Vec<ShapedLine> {
    let width = lines.iter().map(ShapedLine::width).fold(0.0, f32::max);
    let factor = (room[0] / width).min(room[1].max(0.0) / height(&lines)).min(1.0);
    lines.iter_mut().for_each(|shaped| shaped.size *= factor);
    lines
}

/// The elements in the largest type down to `least` in which they fit when wide ones take several lines.
fn wrapped(
    elements: &[String],
    size: f32,
    least: f32,
    room: [f32; 2],
    typesetter: &mut Typesetter,
) -> Option<Vec<ShapedLine>> {
    let parts: Vec<Vec<&str>> = elements.iter().map(|element| parted(element, is_break_point)).collect();
    let steps = std::iter::successors(Some(size), |size| Some(size - MILLIMETRES_PER_POINT / 2.0));
    steps.take_while(|size| *size > least).chain([least]).find_map(|size| {
        let mut lines: Vec<ShapedLine> = Vec::new();
        for element in &parts {
            let mut line = String::new();
            for part in element {
                let mut set = |text: &str| {
                    Some(typesetter.whole(&bold(text.trim_end()), size))
                        .filter(|shaped| shaped.width() <= room[0])
                };
                let is_started = !line.is_empty();
                line.push_str(part);
                if let Some(longer) = is_started.then(|| set(&line)).flatten() {
                    lines.pop();
                    lines.push(longer);
                } else {
                    lines.push(set(part)?);
                    (*part).clone_into(&mut line);
                }
                if lines.len() as f32 * size * LEADING > room[1] {
                    return None;
                }
            }
        }
        Some(lines).filter(|lines| !lines.is_empty())
    })
}

/// The text broken wherever a line is full, in type that is made smaller until all of it fits.
pub(super) fn shrunk(
    text: &StyledText,
    size: f32,
    room: [f32; 2],
    typesetter: &mut Typesetter,
) -> Vec<ShapedLine> {
    let shaped_text = typesetter.set(text, size);
    // No larger type can fit, because its lines would cover more than the whole area.
    let by_area = size * (room[0] * room[1] / (shaped_text.width() * size * LEADING)).sqrt();
    let mut size = size.min(by_area);
    loop {
        let lines = shaped_text.resized(size).lines(room[0], room[0]);
        if height(&lines) <= room[1] {
            return scaled(lines, room);
        }
        size = if size > LEGIBLE { (size * 0.95).max(LEGIBLE) } else { size * 0.95 };
    }
}
