//! A bibliography: numbered entries in sections, then their indexes and a table of contents.

mod entry;
mod index;

use std::fmt;
use std::sync::Arc;

use isbd_record::Diagnostic;
use isbd_typeset::Prose;

use super::ListPlan;
use super::book::{Book, HAIRLINE, THICK_RULE};
use super::columns::Columns;
use super::strip::{Anchor, Guide, Role, Strip, points};
use crate::Finished;
pub use entry::{Citation, Lead};

const BANNER_SIZE: f32 = points(14.0);
const HEADING_SIZE: f32 = points(11.0);
const MOST_HEADING_LINES: usize = 4;

/// A list of fewer pages is leafed through as quickly as a table of contents is read.
const FEWEST_PAGES_FOR_CONTENTS: usize = 8;

/// A bibliography that is being written. Drained now and then, it holds a few bytes for each entry.
pub struct Bibliography {
    pub(super) columns: Columns,
    plan: ListPlan,
    entries: u32,
    /// Where the next strip stands.
    guide: Guide,
    /// Whether the next line of an index is set off from the one before.
    starts_group: bool,
}

impl Bibliography {
    /// Starts the file and its first page.
    pub fn new(plan: &ListPlan) -> Bibliography {
        let columns = Columns::new(Book::new(plan, plan.paper));
        Bibliography { columns, plan: plan.clone(), entries: 0, guide: Guide::default(), starts_group: false }
    }

    /// Starts a section of entries. One entry at least has to follow.
    pub fn section(&mut self, name: &str) {
        self.guide.division = name.into();
        self.heading(name, 0);
    }

    /// Adds an entry, and returns its number.
    pub fn entry(&mut self, citation: &Citation) -> u32 {
        self.entries += 1;
        self.guide.mark = self.entries.to_string().into();
        let width = self.columns.width();
        let strips = citation.strips(self.entries, &self.plan, width, &mut self.columns.book.setter);
        self.add(strips);
        self.entries
    }

    /// Starts an index, after all entries. One heading at least has to follow.
    pub fn index(&mut self, name: &str) {
        self.guide = Guide { division: name.into(), mark: Arc::default() };
        self.banner(name);
    }

    /// Starts the headings of one initial in an index, under that initial or only set off by a space.
    pub fn initial(&mut self, initial: &str, is_printed: bool) {
        self.guide.mark = initial.into();
        if is_printed { self.heading(initial, 1) } else { self.starts_group = true }
    }

    /// Adds a heading to the index, with the numbers of the entries that have it.
    pub fn cite(&mut self, heading: &str, numbers: &[u32]) {
        let (width, starts_group) = (self.columns.width(), std::mem::take(&mut self.starts_group));
        let strips = index::heading(heading, numbers, starts_group, width, &mut self.columns.book.setter);
        self.add(strips);
    }

    /// The bytes written since the last drain.
    pub fn drain(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.columns.book.bytes)
    }

    /// Ends the file. `found` takes warnings about the whole.
    pub fn finish(mut self, found: &mut Vec<Diagnostic>) -> Finished {
        self.columns.flush();
        if self.entries == 0 {
            let book = &mut self.columns.book;
            let mut note = Strip::new(Role::Opening, book.area.width);
            note.put_centred(book.setter.line(
                &Prose::plain(self.plan.word("empty")),
                entry::SIZE,
                note.width,
            ));
            book.append(note);
        } else if self.columns.book.written + 1 >= FEWEST_PAGES_FOR_CONTENTS {
            self.contents();
        }
        self.columns.book.finish(found)
    }

    /// The table stands at the end, because only there are the pages of all sections known.
    fn contents(&mut self) {
        let headings = self.columns.book.places.headings.clone();
        let name = self.plan.word("contents").to_owned();
        self.index(&name);
        for (position, heading) in headings.iter().enumerate().filter(|(_, heading)| heading.depth == 0) {
            let width = self.columns.width();
            let strip = index::line_of_contents(heading, position, width, &mut self.columns.book.setter);
            self.add([strip]);
        }
        self.columns.flush();
    }

    fn add(&mut self, strips: impl IntoIterator<Item = Strip>) {
        strips.into_iter().for_each(|strip| self.columns.add(Strip { guide: self.guide.clone(), ..strip }));
    }

    /// A heading within a column, which stays with what follows it.
    fn heading(&mut self, name: &str, depth: usize) {
        let (width, prose) = (self.columns.width(), Prose::plain(name).bold());
        let mut strip = Strip::new(Role::Heading(2 + depth as u8), width);
        for line in self.columns.book.setter.few_lines(&prose, HEADING_SIZE, width, MOST_HEADING_LINES) {
            strip.put_within(line, 0.0..width, strip.height);
        }
        if depth == 0 {
            (strip.height, strip.rule) = (strip.height + 0.6, HAIRLINE);
            self.guide.mark = (self.entries + 1).to_string().into();
        }
        let anchor = Some(Anchor::Heading { depth, title: name.into() });
        self.add([Strip { gap: if depth == 0 { 5.0 } else { 3.0 }, keeps_next: true, anchor, ..strip }]);
    }

    /// A heading across the page.
    fn banner(&mut self, name: &str) {
        let book = &mut self.columns.book;
        let mut strip = Strip::new(Role::Heading(2), book.area.width);
        strip.put_centred(book.setter.line(&Prose::plain(name).bold(), BANNER_SIZE, strip.width));
        let anchor = Some(Anchor::Heading { depth: 0, title: name.into() });
        self.columns.start_under(Strip {
            gap: 9.0,
            height: strip.height + 1.5,
            rule: THICK_RULE,
            anchor,
            ..strip
        });
    }
}

impl fmt::Debug for Bibliography {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bibliography").field("entries", &self.entries).finish_non_exhaustive()
    }
}
