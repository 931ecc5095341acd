//! A register as landscape pages.

use std::ops::Range;

use isbd_record::Diagnostic;
use isbd_typeset::{ShapedLine, StyledText};

use super::columns::{Cell, Column};
use super::ending::{Ending, Totals};
use super::price::Price;
use super::{Accession, Irregularities, RegisterPlan};
use crate::Finished;
use crate::lists::paginator::{HAIRLINE, Paginator, THICK_RULE};
use crate::lists::row::{ListRow, Role, leading, points};
use crate::lists::{ListKind, ListPlan};

/// On large paper and on small.
const SIZES: [f32; 2] = [points(8.0), points(6.5)];

/// A cell without spaces, such as a number, shrinks to this part of its size before it is broken.
const SMALLEST_SCALE: f32 = 0.75;

/// Between two columns, as a multiple of the type size.
const GUTTER: f32 = 0.85;

/// Above and below the text of a row.
const PADDING: f32 = 0.8;

/// A row has to fit a page below the title and the captions, so a cell is cut after this many lines.
const MOST_LINES: usize = 20;

/// So many lines of the ending stay with the last row. A longer list of gaps may run on to further pages.
const KEPT_LINES: usize = 10;

pub(in crate::lists) struct Table {
    pub paginator: Paginator,
    plan: ListPlan,
    register: RegisterPlan,
    /// That of the type.
    size: f32,
    /// Each with the part of the width that its text may take.
    columns: Vec<(Column, Range<f32>)>,
    captions: ListRow,
    /// The latest row waits, so that the count at the end never stands on a page by itself.
    waiting: Option<ListRow>,
    totals: Totals,
    /// The first and the last accession number on this page, or day of withdrawal.
    marks: [String; 2],
}

impl Table {
    pub fn new(plan: &ListPlan, register: RegisterPlan) -> Table {
        let paginator = Paginator::new(plan, [plan.paper[1], plan.paper[0]]);
        let size = SIZES[usize::from(plan.is_small())];
        let shown = register.columns().filter(|column| register.is_staff || !column.is_for_staff);
        let scale =
            (paginator.area.width + GUTTER * size) / shown.clone().map(|column| column.share).sum::<f32>();
        let columns = shown.scan(0.0, |edge, column| {
            let left = std::mem::replace(edge, *edge + column.share * scale);
            Some((column, left..*edge - GUTTER * size))
        });
        let (columns, plan) = (columns.collect(), plan.clone());
        let (captions, waiting, totals, marks) = Default::default();
        let mut table = Table { paginator, plan, register, size, columns, captions, waiting, totals, marks };
        let words =
            table.columns.iter().map(|(column, _)| table.plan.word(column.caption).to_owned()).collect();
        table.captions = ListRow { rule: THICK_RULE, ..table.row(Role::Captions, words) };
        table.paginator.append(table.captions.clone());
        table
    }

    pub fn add(&mut self, copy: &Accession) {
        self.place_waiting(0.0);
        let cells = self.columns.iter().map(|(column, _)| self.written((column.cell)(copy))).collect();
        let mut row = self.row(Role::TableRow, cells);
        row.guide_words.mark = match self.register.kind {
            ListKind::Withdrawals => self.plan.date(&copy.withdrawal_date).into(),
            _ => copy.number.as_str().into(),
        };
        self.waiting = Some(row);
        self.totals.add(copy);
    }

    fn written(&self, cell: Cell<'_>) -> String {
        match cell {
            Cell::Text(text) => text.to_owned(),
            Cell::Date(date) => self.plan.date(date),
            Cell::Price(text) => {
                Price::read(text).map_or_else(|| text.to_owned(), |price| price.written(&self.plan))
            }
            Cell::Status(status, date) => format!("{status} {}", self.plan.date(date)),
        }
    }

    pub fn finish(mut self, irregularities: &Irregularities, found: &mut Vec<Diagnostic>) -> Finished {
        let Paginator { area, typesetter, .. } = &mut self.paginator;
        let mut ending = Ending { plan: &self.plan, register: self.register, width: area.width, typesetter };
        let lines = ending.rows(&self.totals, irregularities);
        self.place_waiting(lines.iter().take(KEPT_LINES).map(|line| line.gap + line.height).sum());
        for line in lines {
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
            self.marks = Default::default();
        }
        let [first, last] = &mut self.marks;
        if !row.guide_words.mark.is_empty() {
            *if first.is_empty() { first } else { last } = row.guide_words.mark.to_string();
        }
        let mut marks: Vec<&str> =
            self.marks.iter().map(String::as_str).filter(|mark| !mark.is_empty()).collect();
        marks.dedup();
        self.paginator.running_head = marks.join(" – ");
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
        ListRow { height: row.height.max(leading(self.size) + 2.0 * PADDING), ..row }
    }

    fn cell(&mut self, text: &str, role: Role, room: f32) -> Vec<ShapedLine> {
        let styled =
            if role == Role::Captions { StyledText::plain(text).bold() } else { StyledText::plain(text) };
        // A caption shrinks rather than have a word broken.
        let words = text.split(' ').filter(|_| role == Role::Captions);
        let widths = words
            .map(|word| self.paginator.typesetter.whole(&StyledText::plain(word).bold(), self.size).width());
        let scale = (0.99 * room / widths.fold(0.0, f32::max)).clamp(SMALLEST_SCALE, 1.0);
        let lines = self.paginator.typesetter.few_lines(&styled, self.size * scale, room, MOST_LINES);
        if lines.len() > 1 && !text.contains(' ') {
            let mut whole = self.paginator.typesetter.whole(&styled.opening(), self.size);
            whole.size *= room / whole.width();
            if whole.size >= self.size * SMALLEST_SCALE {
                return vec![whole];
            }
        }
        lines
    }
}
