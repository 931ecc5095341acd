//! What a continuation card repeats, so that it can be put back behind its first card.

use std::sync::Arc;

use isbd_typeset::{StyledText, Typesetter};

use super::content::CardContent;
use super::frame::{Frame, Part, Row};
use super::wording;

/// On a card of this many lines, a repeated heading may take two.
const ROOMY_CARD: usize = 12;

/// The call number and headings, each cut short.
pub(super) fn headings(
    content: &CardContent<'_>,
    frame: &Frame,
    call_number: &[Row],
    added: Option<&StyledText>,
    typesetter: &mut Typesetter,
) -> Vec<Row> {
    let [first, second, third] = frame.indentions;
    let most = if frame.lines() >= ROOMY_CARD { 2 } else { 1 };
    let mut head = at_most(1, call_number, typesetter);
    for (styled, start) in [(added, second), (content.heading(added.is_none()).as_ref(), first)] {
        if let Some(styled) = styled {
            let rows = frame.rows(typesetter.set(&styled.opening(), frame.size), start, third, Part::Top);
            head.extend(at_most(most, &rows, typesetter));
        }
    }
    head
}

/// The short title with the date, and the card's number to stand level with it.
pub(super) fn title_and_number(
    content: &CardContent<'_>,
    frame: &Frame,
    is_main: bool,
    number: usize,
    typesetter: &mut Typesetter,
) -> [Row; 2] {
    let facts = content.description.card();
    let start = frame.indentions[usize::from(!content.under_title)];
    let label = wording::word(content.description, "number").replace("{n}", &number.to_string());
    let label = typesetter.line(&StyledText::plain(&label), frame.size, (frame.right - start) / 2.0);
    let right = frame.right - label.width() - frame.size;

    let mut title = StyledText::plain(&facts.short_title).opening();
    if is_main && content.under_title {
        title.embolden();
    }
    let ending = |mark: &str| StyledText::of(&format!("{mark} {}", facts.date), title.direction()).opening();
    let room = right - start;
    let mut shaped = typesetter.whole(&title, frame.size);
    let date = typesetter.whole(&ending(","), frame.size);
    shaped = if facts.date.is_empty() || shaped.text.is_empty() || date.width() > room / 3.0 {
        typesetter.line(&title, frame.size, room)
    } else if shaped.width() + date.width() <= room {
        shaped.followed_by(&date)
    } else {
        typesetter.elide_with(&shaped, &ending("…"), room)
    };
    [
        Row { left: start, right, ..frame.row(shaped, start, Part::Top) },
        Row { flush_right: true, ..frame.row(label, frame.left, Part::Top) },
    ]
}

/// The first `most` rows, with an ellipsis if there are more.
pub(super) fn at_most(most: usize, rows: &[Row], typesetter: &mut Typesetter) -> Vec<Row> {
    let mut kept: Vec<Row> = rows.iter().take(most).cloned().collect();
    if let Some(last) = kept.last_mut().filter(|_| rows.len() > most) {
        *last = elided(last, typesetter);
    }
    kept
}

pub(super) fn elided(row: &Row, typesetter: &mut Typesetter) -> Row {
    Row { shaped: Arc::new(typesetter.elide(&row.shaped, row.right - row.left)), ..*row }
}
