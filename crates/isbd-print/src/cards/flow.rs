//! Fills a first card and its continuation cards with the rows of an entry.

use isbd_typeset::{StyledText, Typesetter};

use super::content::{CardContent, ShapedParagraph};
use super::fitting::RowsAtDensity;
use super::frame::{Frame, Part, Row};
use super::{head, wording};
use crate::sheets::Unit;

/// By this many millimetres a sum of heights may be off through rounding.
const TOLERANCE: f32 = 0.001;

/// Fewer lines of a note are not worth showing on a shortened card.
const SHORTEST_EXCERPT: usize = 2;

/// A last card with less text than fills this many lines takes some from the card before.
const SHORTEST_LAST_CARD: f32 = 1.0;

/// A call number longer than this is given in full on the main card alone.
const ADDED_CALL_NUMBER_ROWS: usize = 3;

/// The heading on top of an added entry.
pub(super) struct AddedHeading {
    pub heading: StyledText,
    /// The heading, shaped.
    pub top: ShapedParagraph,
    /// After this many cards the entry is shortened.
    pub most_cards: usize,
}

/// The cards of one entry.
pub(super) struct FilledCards {
    pub cards: Vec<Unit>,
    pub is_shortened: bool,
}

/// The filling of cards with one entry at one density.
pub(super) struct Flow<'a> {
    content: &'a CardContent<'a>,
    broken: &'a RowsAtDensity,
    added: Option<&'a AddedHeading>,
    /// The rows of the call number, unless it has a column, and those of any added heading.
    top: [Vec<Row>; 2],
    typesetter: &'a mut Typesetter,
}

/// A card being filled from the top.
struct Cursor<'a> {
    frame: &'a Frame,
    card: Unit,
    top: f32,
}

impl<'a> Flow<'a> {
    pub fn new(
        content: &'a CardContent<'a>,
        broken: &'a RowsAtDensity,
        added: Option<&'a AddedHeading>,
        typesetter: &'a mut Typesetter,
    ) -> Flow<'a> {
        let most = if added.is_some() { ADDED_CALL_NUMBER_ROWS } else { usize::MAX };
        let call_number = head::at_most(most, &broken.call_number.rows, typesetter);
        let heading = added.map(|added| added.top.rows(&broken.frame)).unwrap_or_default();
        Flow { content, broken, added, top: [call_number, heading], typesetter }
    }

    /// The whole entry on one card, if it fits.
    pub fn one_card(self) -> Option<Unit> {
        let mut cursor = self.blank_card();
        cursor.take_all(&self.rows(&self.top)).then_some(cursor.card)
    }

    /// The entry on as many cards as it needs or may have.
    pub fn fill_cards(mut self) -> FilledCards {
        let (frame, added, top) = (&self.broken.frame, self.added, std::mem::take(&mut self.top));
        let rows = self.rows(&top);
        let mut filled = FilledCards { cards: Vec::new(), is_shortened: false };
        let mut rest = rows.as_slice();
        let mut headings = Vec::new();
        let mut cursor = self.blank_card();
        while !cursor.take_all(rest) {
            let number = filled.cards.len() + 1;
            let mut count = fitting(frame, rest, cursor.room() - frame.small * frame.spacing, true).max(1);
            // The added heading is never cut, and some card must name the title.
            let identified = rest[count - 1].part >= if number == 1 { Part::Description } else { Part::Top };
            let past_heading = rest.get(count).is_some_and(|next| next.part > Part::Top);
            if added.is_some_and(|added| number >= added.most_cards) && identified && past_heading {
                self.shorten(&mut cursor, rest, count);
                filled.is_shortened = true;
                break;
            }
            if number == 1 {
                let heading = added.map(|added| &added.heading);
                headings = head::headings(self.content, frame, &top[0], heading, self.typesetter);
            }
            let next = self.continuation_card(&headings, added.is_none(), number + 1);
            count = better_break(frame, rest, count, next.room());
            cursor.take(&rest[..count], true);
            rest = &rest[count..];
            if rest.is_empty() {
                break;
            }
            self.notice(&mut cursor, "continued");
            filled.cards.push(std::mem::replace(&mut cursor, next).card);
        }
        filled.cards.push(cursor.card);
        filled
    }

    fn rows<'c>(&self, top: &'c [Vec<Row>; 2]) -> Vec<&'c Row>
    where
        'a: 'c,
    {
        let RowsAtDensity { frame, main_lead, added_lead, rest, .. } = self.broken;
        // An added entry takes only as many rows as its few cards could hold. Otherwise a record with many tracings
        // and a long note would cost the whole note once for each tracing.
        let rows_a_card = ((frame.bottom - frame.top) / (frame.small * frame.spacing)) as usize + 1;
        let (lead, in_reach) = match self.added {
            Some(added) => (added_lead, rows_a_card.saturating_mul(added.most_cards.saturating_add(3))),
            None => (main_lead, usize::MAX),
        };
        top.iter().flatten().chain(lead.iter().chain(rest).take(in_reach)).collect()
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

    /// Puts a notice, such as "Continued on next card", in the lower right corner.
    fn notice(&mut self, cursor: &mut Cursor<'_>, key: &str) {
        let frame = &self.broken.frame;
        let styled = StyledText::plain(wording::word(self.content.description, key));
        let shaped = self.typesetter.line(&styled, frame.small, frame.right - frame.left);
        let row = Row { flush_right: true, ..frame.row(shaped, frame.left, Part::Foot) };
        cursor.top = frame.bottom - frame.height(&row);
        cursor.take(&[&row], false);
    }

    fn blank_card(&self) -> Cursor<'a> {
        let frame = &self.broken.frame;
        Cursor { frame, card: Unit::of(self.broken.call_number.column.clone()), top: frame.top }
    }

    fn continuation_card(&mut self, headings: &[Row], is_main: bool, number: usize) -> Cursor<'a> {
        let frame = &self.broken.frame;
        let [title, label] = head::title_and_number(self.content, frame, is_main, number, self.typesetter);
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
            if !row.shaped.text.is_empty() {
                self.card.lines.push(self.frame.place(row, self.top));
            }
            self.top += self.frame.height(row);
        }
    }

    /// Takes all rows if they fit, without gaps if that saves a card. Tracings are moved down to the foot.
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

/// How many of the `count` rows that fit a card it should keep, so that the last card is not nearly empty.
///
/// If the next card has room for all the rest, rows are moved there until it has all the tracings, more than the last
/// line of a paragraph, and at least a line's worth of words.
fn better_break(frame: &Frame, rows: &[&Row], count: usize, next_room: f32) -> usize {
    let rest_fits = |from: usize| fitting(frame, &rows[from..], next_room, false) == rows.len() - from;
    let foot = rows[..count].iter().position(|row| row.part == Part::Foot).filter(|&foot| foot > 0);
    let mut count = foot.filter(|&foot| rest_fits(foot)).unwrap_or(count);
    let leaves_too_little = |from: usize| {
        let rest = &rows[from..];
        let is_widow = rest.first().is_some_and(|row| !row.starts_paragraph)
            && rest.get(1).is_none_or(|row| row.starts_paragraph);
        let length: f32 = rest.iter().map(|row| row.shaped.width()).sum();
        is_widow || length < SHORTEST_LAST_CARD * (frame.right - frame.indentions[0])
    };
    // The first card keeps its heading and the start of its title.
    while count > 1
        && rows[count - 2].part >= Part::Description
        && rest_fits(count - 1)
        && leaves_too_little(count)
    {
        count -= 1;
    }
    count
}
