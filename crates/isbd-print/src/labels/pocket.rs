//! The label for the pocket or the inside of a book: call number, author, title and accession number.

use isbd_describe::{AccessKind, Description};
use isbd_typeset::{Direction, MILLIMETRES_PER_POINT, ShapedLine, StyledText, Typesetter};

use super::elements::SpineText;
use super::fit::{is_at_least, scaled, shrunk};
use super::{LEADING, LEGIBLE, height};

/// The largest type, in millimetres.
const SIZE: f32 = 9.0 * MILLIMETRES_PER_POINT;

/// The type is made smaller until a label holds so many lines, and so many ems in a line.
const LINES: f32 = 4.0;
const EMS: f32 = 10.0;

/// A name or a title is cut to this many bytes before it is shaped, which is more than any label holds.
const LONGEST: usize = 1000;

/// The author and the title may be shortened. The accession number never is, and a call number that would
/// have to be is left to the spine.
pub(super) fn pocket(
    description: &Description,
    spine_text: &SpineText,
    accession: Option<&str>,
    room: [f32; 2],
    typesetter: &mut Typesetter,
) -> Vec<ShapedLine> {
    let size = type_size(room);
    let accession = accession.map_or(Vec::new(), |text| {
        let text = StyledText::of(text, Direction::LeftToRight);
        let line = scaled(vec![typesetter.whole(&text, size)], room);
        if is_at_least(&line, LEGIBLE.min(size)) {
            line
        } else {
            shrunk(&text, size, [room[0], room[1] / 2.0], typesetter)
        }
    });
    let number = typesetter.whole(&StyledText::of(&spine_text.run_in, Direction::LeftToRight).bold(), size);
    let mut lines = scaled(vec![number], room);
    let free = |lines: &[ShapedLine]| room[1] - height(lines) - height(&accession);
    if spine_text.run_in.is_empty() || !is_at_least(&lines, LEGIBLE) || count(free(&lines), size) < 2 {
        lines.clear();
    }
    lines.extend(author_and_title(description, size, [room[0], free(&lines)], typesetter));
    lines.extend(accession);
    lines
}

/// The spine label of a copy without a call number says which book it is for.
pub(super) fn unnumbered_spine(
    description: &Description,
    room: [f32; 2],
    typesetter: &mut Typesetter,
) -> Vec<ShapedLine> {
    author_and_title(description, type_size(room).min(LEGIBLE), room, typesetter)
}

fn type_size([width, height]: [f32; 2]) -> f32 {
    SIZE.min(height / LINES / LEADING).min(width / EMS)
}

/// How many lines fit. The hundredth allows for rounding where the size was chosen to fill the room.
fn count(room: f32, size: f32) -> usize {
    (room / (size * LEADING) + 0.01) as usize
}

fn author_and_title(
    description: &Description,
    size: f32,
    room: [f32; 2],
    typesetter: &mut Typesetter,
) -> Vec<ShapedLine> {
    let most = count(room[1], size);
    let author = description.access_points().find(|point| point.kind() == AccessKind::MainEntry);
    let author = author.map_or("", |point| point.heading());
    let mut lines = Vec::new();
    // The author leaves the title at least half of the lines.
    for (text, end) in [(author, most / 2), (description.card().short_title.as_str(), most)] {
        let text = &text[..text.floor_char_boundary(LONGEST)];
        lines.extend(typesetter.few_lines(&StyledText::plain(text), size, room[0], end - lines.len()));
    }
    lines
}
