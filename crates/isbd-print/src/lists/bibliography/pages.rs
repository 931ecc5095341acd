//! A bibliography as typeset pages, which end with a table of contents.

use std::sync::Arc;

use isbd_record::Diagnostic;
use isbd_typeset::StyledText;

use super::{Bibliography, Citation, citation, index};
use crate::Finished;
use crate::lists::ListPlan;
use crate::lists::columns::Columns;
use crate::lists::paginator::{HAIRLINE, Paginator, THICK_RULE};
use crate::lists::row::{Anchor, GuideWords, ListRow, Role, points};

const WIDE_HEADING_SIZE: f32 = points(14.0);
const HEADING_SIZE: f32 = points(11.0);
const MOST_HEADING_LINES: usize = 4;

/// A list of fewer pages is leafed through as quickly as a table of contents is read.
const FEWEST_PAGES_FOR_CONTENTS: usize = 8;

/// Drained now and then, it holds a few bytes for each entry.
pub(in crate::lists) struct Pages {
    pub columns: Columns,
    plan: ListPlan,
    entries: u32,
    /// Where the next row stands.
    guide_words: GuideWords,
    /// Whether the next line of an index is set off from the one before.
    starts_group: bool,
}

impl Pages {
    /// Starts the file and its first page.
    pub fn new(plan: &ListPlan) -> Pages {
        let columns = Columns::new(Paginator::new(plan, plan.paper), plan.is_small());
        Pages {
            columns,
            plan: plan.clone(),
            entries: 0,
            guide_words: GuideWords::default(),
            starts_group: false,
        }
    }

    /// The table stands at the end, because only there are the pages of all sections known.
    fn contents(&mut self) {
        let headings = self.columns.paginator.places.headings.clone();
        let name = self.plan.word("contents").to_owned();
        self.index(&name);
        for (position, heading) in headings.iter().enumerate().filter(|(_, heading)| heading.depth == 0) {
            let width = self.columns.width();
            let row =
                index::line_of_contents(heading, position, width, &mut self.columns.paginator.typesetter);
            self.add([row]);
        }
        self.columns.flush();
    }

    fn add(&mut self, rows: impl IntoIterator<Item = ListRow>) {
        rows.into_iter()
            .for_each(|row| self.columns.add(ListRow { guide_words: self.guide_words.clone(), ..row }));
    }

    /// A heading within a column, which stays with what follows it.
    fn heading(&mut self, name: &str, depth: usize) {
        let (width, styled) = (self.columns.width(), StyledText::plain(name).bold());
        let mut row = ListRow::new(Role::Heading(2 + depth as u8), width);
        for line in
            self.columns.paginator.typesetter.few_lines(&styled, HEADING_SIZE, width, MOST_HEADING_LINES)
        {
            row.put_within(line, 0.0..width, row.height);
        }
        if depth == 0 {
            (row.height, row.rule) = (row.height + 0.6, HAIRLINE);
            self.guide_words.mark = (self.entries + 1).to_string().into();
        }
        let anchor = Some(Anchor::Heading { depth, title: name.into() });
        self.add([ListRow { gap: if depth == 0 { 5.0 } else { 3.0 }, keeps_next: true, anchor, ..row }]);
    }

    /// A heading across the page.
    fn wide_heading(&mut self, name: &str) {
        let paginator = &mut self.columns.paginator;
        let mut row = ListRow::new(Role::Heading(2), paginator.area.width);
        row.put_centred(paginator.typesetter.line(
            &StyledText::plain(name).bold(),
            WIDE_HEADING_SIZE,
            row.width,
        ));
        let anchor = Some(Anchor::Heading { depth: 0, title: name.into() });
        self.columns.start_under(ListRow {
            gap: 9.0,
            height: row.height + 1.5,
            rule: THICK_RULE,
            anchor,
            ..row
        });
    }
}

impl Bibliography for Pages {
    fn section(&mut self, name: &str) {
        self.guide_words.division = name.into();
        self.heading(name, 0);
    }

    fn entry(&mut self, citation: &Citation) -> u32 {
        self.entries += 1;
        self.guide_words.mark = self.entries.to_string().into();
        let width = self.columns.width();
        let rows = citation.rows(self.entries, &self.plan, width, &mut self.columns.paginator.typesetter);
        self.add(rows);
        self.entries
    }

    fn index(&mut self, name: &str) {
        self.guide_words = GuideWords { division: name.into(), mark: Arc::default() };
        self.wide_heading(name);
    }

    fn initial(&mut self, initial: &str, is_printed: bool) {
        self.guide_words.mark = initial.into();
        if is_printed { self.heading(initial, 1) } else { self.starts_group = true }
    }

    fn cite(&mut self, heading: &str, numbers: &[u32]) {
        let (width, starts_group) = (self.columns.width(), std::mem::take(&mut self.starts_group));
        let rows =
            index::heading(heading, numbers, starts_group, width, &mut self.columns.paginator.typesetter);
        self.add(rows);
    }

    fn drain(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.columns.paginator.bytes)
    }

    fn finish(mut self: Box<Self>, found: &mut Vec<Diagnostic>) -> Finished {
        self.columns.flush();
        if self.entries == 0 {
            let paginator = &mut self.columns.paginator;
            let mut note = ListRow::new(Role::FirstLine, paginator.area.width);
            note.put_centred(paginator.typesetter.line(
                &StyledText::plain(self.plan.word("empty")),
                citation::SIZE,
                note.width,
            ));
            paginator.append(note);
        } else if self.columns.paginator.written + 1 >= FEWEST_PAGES_FOR_CONTENTS {
            self.contents();
        }
        self.columns.paginator.finish(found)
    }
}
