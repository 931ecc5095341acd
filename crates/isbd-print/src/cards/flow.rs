//! Deals the rows of an entry out to a first card and its continuation cards.

use isbd_typeset::{Prose, Typesetter};

use super::call_number::CallNumber;
use super::frame::{Frame, Part, Row};
use super::matter::Matter;
use super::{head, wording};
use crate::sheets::Piece;

/// Forgives the rounding of a sum of heights, in millimetres.
const TOLERANCE: f32 = 0.001;

/// Fewer lines of a note are not worth showing on a shortened card.
const SHORTEST_EXCERPT: usize = 2;

/// A call number longer than this is given in full on the main card alone.
const ADDED_CALL_NUMBER_ROWS: usize = 3;

/// The heading on top of an added entry.
pub(super) struct Added {
    pub heading: Prose,
    /// After this many cards the entry is shortened.
    pub most_cards: usize,
}

/// Makes the entries of one record.
pub(super) struct Flow<'a, 'b> {
    pub matter: &'a Matter<'a>,
    pub call_number: CallNumber,
    pub typesetter: &'a mut Typesetter<'b>,
}

/// A card being filled from the top.
struct Cursor<'a> {
    frame: &'a Frame,
    card: Piece,
    top: f32,
}

impl Flow<'_, '_> {
    pub fn cards(&mut self, added: Option<&Added>, text: [&[Row]; 2]) -> Vec<Piece> {
        let frame = self.matter.frame;
        let [_, second, third] = frame.indentions;
        let heading = added.map(|added| &added.heading);
        let top = heading
            .map(|heading| frame.rows(self.typesetter.set(heading, frame.size), second, third, Part::Top));
        let most = if added.is_some() { ADDED_CALL_NUMBER_ROWS } else { usize::MAX };
        let call_number = head::at_most(most, &self.call_number.rows, self.typesetter);
        // An added entry is shortened long before these rows end. Leaving out the rest keeps the time linear.
        let rows_a_card = ((frame.bottom - frame.top) / (frame.small * frame.spacing)) as usize + 1;
        let in_reach =
            added.map_or(usize::MAX, |added| rows_a_card.saturating_mul(added.most_cards.saturating_add(3)));
        let text = text.into_iter().flatten().take(in_reach);
        let rows: Vec<&Row> = call_number.iter().chain(top.iter().flatten()).chain(text).collect();

        let mut cards = Vec::new();
        let mut rest = rows.as_slice();
        let mut headings = Vec::new();
        let mut cursor = self.blank_card();
        while !cursor.take_all(rest) {
            let number = cards.len() + 1;
            let mut count = fitting(frame, rest, cursor.room() - frame.small * frame.spacing, true).max(1);
            // The added heading is never cut, and some card must name the title.
            let identified = rest[count - 1].part >= if number == 1 { Part::Description } else { Part::Top };
            let past_heading = rest.get(count).is_some_and(|next| next.part > Part::Top);
            if added.is_some_and(|added| number >= added.most_cards) && identified && past_heading {
                self.shorten(&mut cursor, rest, count);
                break;
            }
            if number == 1 {
                headings = head::headings(self.matter, &call_number, heading, self.typesetter);
            }
            let next = self.continuation_card(&headings, added.is_none(), number + 1);
            count = better_break(frame, rest, count, next.room());
            cursor.take(&rest[..count], true);
            rest = &rest[count..];
            if rest.is_empty() {
                break;
            }
            self.notice(&mut cursor, "continued");
            cards.push(std::mem::replace(&mut cursor, next).card);
        }
        cards.push(cursor.card);
        cards
    }

    /// Ends an added entry within `count` rows, and refers to the main card.
    fn shorten(&mut self, cursor: &mut Cursor<'_>, rows: &[&Row], count: usize) {
        let (kept, left_out) = rows.split_at(count);
        let Some((next, (last, others))) = left_out.first().zip(kept.split_last()) else { return };
        let start = kept.iter().rposition(|row| row.starts_paragraph).unwrap_or(0);
        if next.starts_paragraph {
            cursor.take(kept, true);
        } else if last.part == Part::Foot || (last.part == Part::Note && count - start < SHORTEST_EXCERPT) {
            cursor.take(&kept[..start], true);
        } else {
            cursor.take(&[others, &[&head::elided(last, self.typesetter)]].concat(), true);
        }
        self.notice(cursor, "see-main");
    }

    /// Puts a label in the lower right corner.
    fn notice(&mut self, cursor: &mut Cursor<'_>, key: &str) {
        let frame = self.matter.frame;
        let prose = Prose::plain(wording::word(self.matter.description, key));
        let slug = self.typesetter.line(&prose, frame.small, frame.right - frame.left);
        let row = Row { flush_right: true, ..frame.row(slug, frame.left, Part::Foot) };
        cursor.top = frame.bottom - frame.height(&row);
        cursor.take(&[&row], false);
    }
}

impl<'a> Flow<'a, '_> {
    fn blank_card(&self) -> Cursor<'a> {
        let frame = self.matter.frame;
        Cursor { frame, card: Piece { lines: self.call_number.column.clone() }, top: frame.top }
    }

    fn continuation_card(&mut self, headings: &[Row], is_main: bool, number: usize) -> Cursor<'a> {
        let frame = self.matter.frame;
        let [title, label] = head::title_and_number(self.matter, is_main, number, self.typesetter);
        let mut cursor = self.blank_card();
        cursor.take(&headings.iter().collect::<Vec<&Row>>(), false);
        let level = cursor.top;
        for row in [&title, &label] {
            cursor.top = level;
            cursor.take(&[row], false);
        }
        // On the smallest cards a line of text and the notice need all that is left.
        let spare = cursor.room() - (frame.size + frame.small) * frame.spacing;
        cursor.top += spare.clamp(0.0, frame.gap());
        cursor
    }
}

impl Cursor<'_> {
    fn room(&self) -> f32 {
        self.frame.bottom - self.top
    }

    fn take(&mut self, rows: &[&Row], gaps: bool) {
        for (number, row) in rows.iter().enumerate() {
            if gaps && number > 0 {
                self.top += row.gap;
            }
            if !row.slug.text.is_empty() {
                self.card.lines.push(self.frame.place(row, self.top));
            }
            self.top += self.frame.height(row);
        }
    }

    /// Takes all rows if they fit, without gaps if that saves a card. Tracings sink to the foot.
    fn take_all(&mut self, rows: &[&Row]) -> bool {
        let fit = |gaps: &bool| fitting(self.frame, rows, self.room(), *gaps) == rows.len();
        let Some(gaps) = [true, false].into_iter().find(fit) else { return false };
        let (text, foot) = rows.split_at(rows.iter().take_while(|row| row.part != Part::Foot).count());
        self.take(text, gaps);
        if !text.is_empty() {
            self.top = self.frame.bottom - foot.iter().map(|row| self.frame.height(row)).sum::<f32>();
        }
        self.take(foot, false);
        true
    }
}

/// How many of the rows fit in `room`.
fn fitting(frame: &Frame, rows: &[&Row], mut room: f32, gaps: bool) -> usize {
    let fits = |(number, row): &(usize, &&Row)| {
        room -= frame.height(row) + if gaps && *number > 0 { row.gap } else { 0.0 };
        room > -TOLERANCE
    };
    rows.iter().enumerate().take_while(fits).count()
}

/// Where to leave a card that holds `count` rows: not within the tracings, if the next card holds them all.
fn better_break(frame: &Frame, rows: &[&Row], count: usize, next_room: f32) -> usize {
    let foot = rows[..count].iter().position(|row| row.part == Part::Foot).filter(|&foot| foot > 0);
    foot.filter(|&foot| fitting(frame, &rows[foot..], next_room, false) == rows.len() - foot).unwrap_or(count)
}
