//! The register as landscape pages.

use std::ops::Range;

use isbd_record::Diagnostic;
use isbd_typeset::{ShapedLine, StyledText};

use super::{Accession, Column, Irregularities, columns};
use crate::Finished;
use crate::lists::ListPlan;
use crate::lists::paginator::{HAIRLINE, Paginator, THICK_RULE};
use crate::lists::row::{ListRow, Role, leading, points};

const SIZE: f32 = points(8.0);
const SUMMARY_SIZE: f32 = points(9.0);

/// A cell without spaces, such as a number, is made as small as this before it is broken.
const SMALLEST_SIZE: f32 = points(6.0);

/// Between two columns, and above and below the text of a row.
const GUTTER: f32 = 2.5;
const PADDING: f32 = 0.8;

/// A row has to fit a page below the title and the captions, so a cell is cut after this many lines.
const MOST_LINES: usize = 20;

/// So many lines of the summary stay with the last row. A longer list of gaps may run on to further pages.
const KEPT_SUMMARY_LINES: usize = 8;

pub(in crate::lists) struct Table {
    pub paginator: Paginator,
    plan: ListPlan,
    /// Each with the part of the width that its text may take.
    columns: Vec<(&'static Column, Range<f32>)>,
    captions: ListRow,
    /// The latest row waits, so that the count at the end never stands on a page by itself.
    waiting: Option<ListRow>,
    copies: u64,
    /// The first and the last accession number on this page.
    numbers: [String; 2],
}

impl Table {
    pub fn new(plan: &ListPlan, is_staff: bool, has_statuses: bool) -> Table {
        let paginator = Paginator::new(plan, [plan.paper[1], plan.paper[0]]);
        let shown = columns(has_statuses).filter(|column| is_staff || !column.is_for_staff);
        let scale = (paginator.area.width + GUTTER) / shown.clone().map(|column| column.share).sum::<f32>();
        let columns = shown.scan(0.0, |edge, column| {
            let left = std::mem::replace(edge, *edge + column.share * scale);
            Some((column, left..*edge - GUTTER))
        });
        let (columns, plan, captions) = (columns.collect(), plan.clone(), ListRow::default());
        let mut table = Table {
            paginator,
            plan,
            columns,
            captions,
            waiting: None,
            copies: 0,
            numbers: Default::default(),
        };
        let words =
            table.columns.iter().map(|(column, _)| table.plan.word(column.caption).to_owned()).collect();
        table.captions = ListRow { rule: THICK_RULE, ..table.row(Role::Captions, words) };
        table.paginator.append(table.captions.clone());
        table
    }

    pub fn add(&mut self, copy: &Accession) {
        self.place_waiting(0.0);
        let cells = self.columns.iter().map(|(column, _)| (column.cell)(copy).to_owned()).collect();
        let mut row = self.row(Role::TableRow, cells);
        row.guide_words.mark = copy.number.as_str().into();
        self.waiting = Some(row);
        self.copies += 1;
    }

    pub fn finish(mut self, irregularities: &Irregularities, found: &mut Vec<Diagnostic>) -> Finished {
        let summary = self.summary(irregularities);
        self.place_waiting(summary.iter().take(KEPT_SUMMARY_LINES).map(|line| line.gap + line.height).sum());
        for line in summary {
            if self.paginator.height_of(&line) > self.paginator.room() {
                self.paginator.next_page();
            }
            self.paginator.append(line);
        }
        self.paginator.finish(found)
    }

    /// Places the waiting row on this page if that leaves `spare` room below it, else on the next.
    fn place_waiting(&mut self, spare: f32) {
        let Some(row) = self.waiting.take() else { return };
        if row.height + spare > self.paginator.room() {
            self.paginator.next_page();
            self.paginator.append(self.captions.clone());
            self.numbers = Default::default();
        }
        let [first, last] = &mut self.numbers;
        if !row.guide_words.mark.is_empty() {
            *if first.is_empty() { first } else { last } = row.guide_words.mark.to_string();
        }
        let numbers = self.numbers.iter().map(String::as_str).filter(|number| !number.is_empty());
        self.paginator.running_head = numbers.collect::<Vec<_>>().join(" – ");
        self.paginator.append(row);
    }

    fn row(&mut self, role: Role, cells: Vec<String>) -> ListRow {
        let mut row = ListRow { rule: HAIRLINE, ..ListRow::new(role, self.paginator.area.width) };
        for (text, (column, room)) in cells.iter().zip(self.columns.clone()) {
            let (first, mut cell) = (row.lines.len(), ListRow { height: PADDING, ..ListRow::default() });
            for line in self.cell(text, role, room.end - room.start) {
                let start = if column.is_right_aligned { room.end - line.width() } else { room.start };
                cell.put_within(line, start..room.end, cell.height);
            }
            row.height = row.height.max(cell.height + PADDING);
            row.lines.append(&mut cell.lines);
            row.cells.push(first..row.lines.len());
        }
        ListRow { height: row.height.max(leading(SIZE) + 2.0 * PADDING), ..row }
    }

    fn cell(&mut self, text: &str, role: Role, room: f32) -> Vec<ShapedLine> {
        let styled =
            if role == Role::Captions { StyledText::plain(text).bold() } else { StyledText::plain(text) };
        let lines = self.paginator.typesetter.few_lines(&styled, SIZE, room, MOST_LINES);
        if lines.len() > 1 && !text.contains(' ') {
            let mut whole = self.paginator.typesetter.whole(&styled.opening(), SIZE);
            whole.size *= room / whole.width();
            if whole.size >= SMALLEST_SIZE {
                return vec![whole];
            }
        }
        lines
    }

    /// The count of copies and what is wrong with their numbers, one row for each line.
    fn summary(&mut self, Irregularities { gaps, duplicates, unnumbered }: &Irregularities) -> Vec<ListRow> {
        let facts = [
            ("copies", self.copies.to_string()),
            ("unnumbered", if *unnumbered > 0 { unnumbered.to_string() } else { String::new() }),
            ("gaps", gaps.join(", ")),
            ("duplicates", duplicates.join(", ")),
        ];
        let (mut rows, width) = (Vec::new(), self.paginator.area.width);
        for (key, value) in facts.iter().filter(|(_, value)| !value.is_empty()) {
            let mut styled = StyledText::plain(self.plan.word(key)).bold();
            styled.push(&format!(" {value}"));
            let opening = ListRow {
                gap: if rows.is_empty() { 4.0 } else { 1.0 },
                ..ListRow::new(Role::FirstLine, width)
            };
            let mut opening = Some(opening);
            for line in self.paginator.typesetter.set(&styled, SUMMARY_SIZE).lines(width, width) {
                let mut row = opening.take().unwrap_or_else(|| ListRow::new(Role::FurtherLine, width));
                row.put_within(line, 0.0..width, 0.0);
                rows.push(row);
            }
        }
        rows
    }
}
