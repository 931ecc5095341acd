//! One entry of a bibliography.

use std::collections::HashMap;

use isbd_describe::{Description, Index, ParagraphKind};
use isbd_typeset::{Direction, HanForms, ShapedLine, StyledText, Typesetter};
use serde::{Deserialize, Serialize};

use crate::lists::ListPlan;
use crate::lists::row::{Anchor, ListRow, Role, points};
use crate::wording::{self, Emphasis};

pub(super) const SIZE: f32 = points(8.5);
const SMALL_SIZE: f32 = points(7.5);

/// The space above an entry.
const GAP: f32 = 2.0;

/// The space after an entry's number, and the least before its call number.
const SPACE: f32 = 2.0;

/// The numbers have room for this many digits from the start, so that most lists have one left edge.
const FEWEST_DIGITS: usize = 3;

/// A heading this long stays whole with the description. A longer one may be parted between columns.
const MOST_KEPT_LINES: usize = 8;

/// An entry of no more lines than this is never parted.
const SHORT_ENTRY: usize = 5;

/// What an entry opens with, in bold. It is what the list is filed by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    /// The main entry: a heading, else the title.
    Heading,
    /// The title. The heading then follows the description.
    Title,
    /// The call number.
    CallNumber,
}

/// The text of an entry. It is sorted as text and shaped afterwards, because only then is its number known.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Citation {
    /// What stands above the description.
    pub(super) headings: Vec<StyledText>,
    pub(super) paragraphs: Vec<StyledText>,
    subjects: Vec<String>,
    /// Empty where there is none, or where it leads.
    pub(super) call_number: String,
    /// Each library that has a copy, with its call numbers.
    libraries: Vec<(String, Vec<String>)>,
    han: HanForms,
}

impl Citation {
    /// The entry for a [description for a list](isbd_describe::Request::LIST). None if that has nothing to show.
    pub fn of(description: &Description, lead: Lead, han: HanForms) -> Option<Citation> {
        let is_heading = |kind| matches!(kind, ParagraphKind::Heading | ParagraphKind::UniformTitle);
        let (mut headings, mut paragraphs): (Vec<_>, Vec<_>) =
            description.paragraphs().partition(|paragraph| is_heading(paragraph.kind()));
        let has_main_heading = description.paragraphs().next()?.kind() == ParagraphKind::Heading;
        if lead == Lead::Title {
            paragraphs.append(&mut headings);
        }
        let mut call_number = description.card().call_number.join(" ");
        let shelf_mark = (lead == Lead::CallNumber && !call_number.is_empty())
            .then(|| StyledText::plain(&std::mem::take(&mut call_number)).bold());
        let leading = match lead {
            _ if shelf_mark.is_some() => None,
            Lead::Heading | Lead::CallNumber if has_main_heading => Some(ParagraphKind::Heading),
            _ => Some(ParagraphKind::Body),
        };
        let styled = |paragraph: isbd_describe::Paragraph<'_>| {
            wording::paragraph(
                paragraph,
                Emphasis { bold: Some(paragraph.kind()) == leading, ..Emphasis::default() },
            )
        };
        let subjects = description.list().terms.iter().filter(|term| term.index == Index::Subjects);
        Some(Citation {
            headings: shelf_mark.into_iter().chain(headings.into_iter().map(styled)).collect(),
            paragraphs: paragraphs.into_iter().map(styled).collect(),
            subjects: subjects.map(|term| term.heading.clone()).collect(),
            call_number,
            libraries: libraries(description),
            han,
        })
    }

    /// The libraries that have a copy.
    pub fn libraries(&self) -> impl Iterator<Item = &str> {
        self.libraries.iter().map(|(name, _)| name.as_str())
    }

    /// Closes the entry with each library and its call numbers, as a list of several libraries' books needs.
    pub fn name_libraries(&mut self) {
        let held = self.libraries.iter().map(|(name, numbers)| match numbers.is_empty() {
            true => name.clone(),
            false => format!("{name}:\u{A0}{}", numbers.join(", ")),
        });
        if !self.libraries.is_empty() {
            self.call_number = held.collect::<Vec<_>>().join("; ");
        }
    }

    /// One row for each line, in a column of this width.
    pub(super) fn rows(
        &self,
        number: u32,
        plan: &ListPlan,
        width: f32,
        typesetter: &mut Typesetter,
    ) -> Vec<ListRow> {
        typesetter.han = self.han;
        let number = number.to_string();
        let widest = "0".repeat(number.len().max(FEWEST_DIGITS));
        let indent = typesetter.whole(&StyledText::plain(&widest).bold(), SIZE).width() + SPACE;
        let room = width - indent;
        let mut set = |all: &[StyledText], size: f32| -> Vec<ShapedLine> {
            all.iter().flat_map(|styled| typesetter.set(styled, size).lines(room, room)).collect()
        };
        let mut lines = set(&self.headings, SIZE);
        let heading_lines = lines.len();
        lines.extend(set(&self.paragraphs, SIZE));
        lines.extend(set(self.subjects(plan).as_slice(), SMALL_SIZE));
        let call_number = set(&[StyledText::plain(&self.call_number)], SMALL_SIZE);

        let number = typesetter.whole(&StyledText::plain(&number).bold(), SIZE);
        let mut first =
            ListRow { gap: GAP, anchor: Some(Anchor::Entry), ..ListRow::new(Role::FirstLine, width) };
        let left = indent - SPACE - number.width();
        first.put(number, left, 0.0);
        let mut rows = vec![first];
        rows.resize(lines.len().max(1), ListRow::new(Role::FurtherLine, width));
        rows.iter_mut().zip(lines).for_each(|(row, line)| row.put_within(line, indent..width, 0.0));
        close_with(call_number, &mut rows, width);
        keep_together(&mut rows, heading_lines);
        rows
    }

    pub(super) fn subjects(&self, plan: &ListPlan) -> Option<StyledText> {
        let mut styled = StyledText::of(plan.word("subjects"), Direction::LeftToRight);
        for (position, subject) in self.subjects.iter().enumerate() {
            styled.push(if position == 0 { " " } else { "; " });
            styled.nest(Direction::of(subject), Direction::LeftToRight, |styled| styled.push(subject));
        }
        (!self.subjects.is_empty()).then_some(styled)
    }
}

/// In the order of the record. No line ends within a call number.
fn libraries(description: &Description) -> Vec<(String, Vec<String>)> {
    let (mut libraries, mut positions) = (Vec::<(String, Vec<String>)>::new(), HashMap::new());
    for shelf in &description.card().shelves {
        if shelf.library.is_empty() || shelf.copies.iter().all(|copy| copy.item.is_absent()) {
            continue;
        }
        let position = *positions.entry(&shelf.library).or_insert(libraries.len());
        if position == libraries.len() {
            libraries.push((shelf.library.clone(), Vec::new()));
        }
        let number = shelf.call_number.join(" ").replace(' ', "\u{A0}");
        libraries[position].1.extend((!number.is_empty()).then_some(number));
    }
    libraries
}

/// Sets the call number at the right: on the last line if that has room, else below it.
fn close_with(call_number: Vec<ShapedLine>, rows: &mut Vec<ListRow>, width: f32) {
    let is_one_line = call_number.len() == 1;
    for shaped in call_number {
        let beside = rows.last().filter(|last| is_one_line && last.end() + SPACE + shaped.width() <= width);
        let baseline = beside.and_then(|last| last.lines.last()).map(|line| line.baseline);
        if baseline.is_none() {
            rows.push(ListRow::new(Role::FurtherLine, width));
        }
        let Some(last) = rows.last_mut() else { return };
        last.put_right(shaped, 0.0);
        if let Some((line, baseline)) = last.lines.last_mut().zip(baseline) {
            line.baseline = baseline;
        }
    }
}

/// No column may end within the heading or right after it, or leave one line of the entry by itself.
pub(super) fn keep_together(rows: &mut [ListRow], heading_lines: usize) {
    let count = rows.len();
    for (position, row) in rows.iter_mut().enumerate() {
        let ends_heading = position <= heading_lines && heading_lines - position <= MOST_KEPT_LINES;
        let leaves_one_line = position == 0 || position + 2 == count;
        row.keeps_next = position + 1 < count && (count <= SHORT_ENTRY || ends_heading || leaves_one_line);
    }
}
