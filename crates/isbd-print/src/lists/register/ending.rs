//! What stands below the last row of a register: its totals, what is wrong with its numbers, and a place to certify it.

use isbd_typeset::{StyledText, Typesetter};

use super::price::Sum;
use super::{Accession, Irregularities, RegisterPlan};
use crate::lists::row::{ListRow, Role, leading, points};
use crate::lists::{ListKind, ListPlan};

const SIZE: f32 = points(9.0);
const CAPTION_SIZE: f32 = points(7.5);

/// The keys of the captions under the lines that are filled in by hand.
const BLANKS: [&str; 3] = ["certified-on", "certified-by", "certified-signature"];

/// The room to write in above those lines, and between them.
const WRITING_ROOM: f32 = 13.0;
const BLANK_GAP: f32 = 10.0;

#[derive(Debug, Default)]
pub(super) struct Totals {
    copies: u64,
    gone: u64,
    prices: Sum,
}

impl Totals {
    pub fn add(&mut self, copy: &Accession) {
        self.copies += 1;
        self.gone += u64::from(copy.is_gone);
        self.prices.add(&copy.price);
    }
}

pub(super) struct Ending<'a> {
    pub plan: &'a ListPlan,
    pub register: RegisterPlan,
    pub width: f32,
    pub typesetter: &'a mut Typesetter,
}

impl Ending<'_> {
    /// One row for each line.
    pub fn rows(&mut self, totals: &Totals, irregularities: &Irregularities) -> Vec<ListRow> {
        let Irregularities { gaps, duplicates, unnumbered } = irregularities;
        if totals.copies == 0 && *unnumbered > 0 {
            return self.facts(&[("none-numbered", unnumbered.to_string())]);
        }
        let any = |count: u64| if count > 0 { count.to_string() } else { String::new() };
        let is_of_withdrawals = self.register.kind == ListKind::Withdrawals;
        let mut rows = self.facts(&[
            ("copies", totals.copies.to_string()),
            ("gone", any(if is_of_withdrawals { 0 } else { totals.gone })),
            ("unnumbered", any(*unnumbered)),
            ("sum", totals.prices.written(self.plan)),
            ("unsummed", any(totals.prices.unread)),
            ("gaps", gaps.join(", ")),
            ("duplicates", duplicates.join(", ")),
        ]);
        if self.register.is_selection {
            rows.extend(self.paragraph(&StyledText::plain(self.plan.word("selection-note")), 1.0));
        }
        rows.extend(self.certificate());
        rows
    }

    /// Each value that is not empty, after the label with this key.
    fn facts(&mut self, facts: &[(&str, String)]) -> Vec<ListRow> {
        let mut rows = Vec::new();
        for (key, value) in facts.iter().filter(|(_, value)| !value.is_empty()) {
            let mut styled = StyledText::plain(self.plan.word(key)).bold();
            styled.push(&format!(" {value}"));
            let gap = if rows.is_empty() { 4.0 } else { 1.0 };
            rows.extend(self.paragraph(&styled, gap));
        }
        rows
    }

    fn paragraph(&mut self, styled: &StyledText, gap: f32) -> Vec<ListRow> {
        let width = self.width;
        let mut opening = Some(ListRow { gap, ..ListRow::new(Role::FirstLine, width) });
        let lines = self.typesetter.set(styled, SIZE).lines(width, width).into_iter();
        let rows = lines.map(|line| {
            let mut row = opening.take().unwrap_or_else(|| ListRow::new(Role::FurtherLine, width));
            row.put_within(line, 0.0..width, 0.0);
            row
        });
        rows.collect()
    }

    /// A sentence, and below it dotted lines with their captions. It is one row, so that no page ends within it.
    fn certificate(&mut self) -> Option<ListRow> {
        let sentence = Some(self.plan.word("certified")).filter(|text| !text.is_empty())?;
        let mut row = ListRow { gap: 5.0, ..ListRow::new(Role::FirstLine, self.width) };
        for line in self.typesetter.few_lines(&StyledText::plain(sentence), SIZE, self.width, 4) {
            row.put_within(line, 0.0..self.width, row.height);
        }
        let (top, pitch) = (row.height + WRITING_ROOM, (self.width + BLANK_GAP) / BLANKS.len() as f32);
        let room = pitch - BLANK_GAP;
        let dot = self.typesetter.whole(&StyledText::plain("."), SIZE).width();
        let dots = self.typesetter.whole(&StyledText::plain(&".".repeat((room / dot) as usize)), SIZE);
        for (position, key) in BLANKS.into_iter().enumerate() {
            let left = pitch * position as f32;
            let caption = self.typesetter.line(&StyledText::plain(self.plan.word(key)), CAPTION_SIZE, room);
            row.put(dots.clone(), left, top - leading(SIZE));
            row.put_within(caption, left..left + room, top);
        }
        Some(row)
    }
}
