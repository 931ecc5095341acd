//! One entry of a bibliography.

use isbd_describe::{Description, Index, ParagraphKind};
use isbd_typeset::{Direction, HanForms, Prose, Slug};
use serde::{Deserialize, Serialize};

use crate::lists::ListPlan;
use crate::lists::strip::{Anchor, Role, Setter, Strip, points};
use crate::wording::{self, Stress};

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

/// The text of an entry. It is set only when its number is known, so it is small on its way through a sort.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Citation {
    /// What stands above the description.
    headings: Vec<Prose>,
    paragraphs: Vec<Prose>,
    subjects: Vec<String>,
    /// Empty where there is none, or where it leads.
    call_number: String,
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
            .then(|| Prose::plain(&std::mem::take(&mut call_number)).bold());
        let leading = match lead {
            _ if shelf_mark.is_some() => None,
            Lead::Heading | Lead::CallNumber if has_main_heading => Some(ParagraphKind::Heading),
            _ => Some(ParagraphKind::Body),
        };
        let prose = |paragraph: isbd_describe::Paragraph<'_>| {
            wording::paragraph(
                paragraph,
                Stress { bold: Some(paragraph.kind()) == leading, ..Stress::default() },
            )
        };
        let subjects = description.list().terms.iter().filter(|term| term.index == Index::Subjects);
        Some(Citation {
            headings: shelf_mark.into_iter().chain(headings.into_iter().map(prose)).collect(),
            paragraphs: paragraphs.into_iter().map(prose).collect(),
            subjects: subjects.map(|term| term.heading.clone()).collect(),
            call_number,
            han,
        })
    }

    /// One strip for each line, in a column of this width.
    pub(super) fn strips(&self, number: u32, plan: &ListPlan, width: f32, setter: &mut Setter) -> Vec<Strip> {
        setter.han = self.han;
        let number = number.to_string();
        let widest = "0".repeat(number.len().max(FEWEST_DIGITS));
        let indent = setter.whole(&Prose::plain(&widest).bold(), SIZE).width() + SPACE;
        let room = width - indent;
        let mut set = |all: &[Prose], size: f32| -> Vec<Slug> {
            all.iter().flat_map(|prose| setter.lines(prose, size, room, room)).collect()
        };
        let mut lines = set(&self.headings, SIZE);
        let heading_lines = lines.len();
        lines.extend(set(&self.paragraphs, SIZE));
        lines.extend(set(self.subjects(plan).as_slice(), SMALL_SIZE));
        let call_number = set(&[Prose::plain(&self.call_number)], SMALL_SIZE);

        let number = setter.whole(&Prose::plain(&number).bold(), SIZE);
        let mut first = Strip { gap: GAP, anchor: Some(Anchor::Entry), ..Strip::new(Role::Opening, width) };
        let left = indent - SPACE - number.width();
        first.put(number, left, 0.0);
        let mut strips = vec![first];
        strips.resize(lines.len().max(1), Strip::new(Role::Sequel, width));
        strips.iter_mut().zip(lines).for_each(|(strip, line)| strip.put_within(line, indent..width, 0.0));
        close_with(call_number, &mut strips, width);
        keep_together(&mut strips, heading_lines);
        strips
    }

    fn subjects(&self, plan: &ListPlan) -> Option<Prose> {
        let mut prose = Prose::of(plan.word("subjects"), Direction::LeftToRight);
        for (position, subject) in self.subjects.iter().enumerate() {
            prose.push(if position == 0 { " " } else { "; " });
            prose.nest(Direction::of(subject), Direction::LeftToRight, |prose| prose.push(subject));
        }
        (!self.subjects.is_empty()).then_some(prose)
    }
}

/// Sets the call number at the right: on the last line if that has room, else below it.
fn close_with(call_number: Vec<Slug>, strips: &mut Vec<Strip>, width: f32) {
    let is_one_line = call_number.len() == 1;
    for slug in call_number {
        let beside = strips.last().filter(|last| is_one_line && last.end() + SPACE + slug.width() <= width);
        let baseline = beside.and_then(|last| last.lines.last()).map(|line| line.baseline);
        if baseline.is_none() {
            strips.push(Strip::new(Role::Sequel, width));
        }
        let Some(last) = strips.last_mut() else { return };
        last.put_right(slug, 0.0);
        if let Some((line, baseline)) = last.lines.last_mut().zip(baseline) {
            line.baseline = baseline;
        }
    }
}

/// No column may end within the heading or right after it, or leave one line of the entry by itself.
pub(super) fn keep_together(strips: &mut [Strip], heading_lines: usize) {
    let count = strips.len();
    for (position, strip) in strips.iter_mut().enumerate() {
        let ends_heading = position <= heading_lines && heading_lines - position <= MOST_KEPT_LINES;
        let leaves_one_line = position == 0 || position + 2 == count;
        strip.keeps_next = position + 1 < count && (count <= SHORT_ENTRY || ends_heading || leaves_one_line);
    }
}
