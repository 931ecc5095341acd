//! A list as one HTML file. Each line stands where the layout put it, so the pages are those of the PDF.

use std::fmt;
use std::ops::Range;

use askama::Template;
use isbd_typeset::{Span, WebFonts};

use super::ListPlan;
use super::paginator::{Bookmark, PlacedRow, Places, Writer};
use super::row::{Reference, Role, Target};
use crate::sheets::{mm, render};

pub(super) struct Html {
    fonts: WebFonts,
    /// What the menu of headings is called.
    contents: String,
}

#[derive(Template)]
#[template(path = "lists/start.html")]
struct Start<'a> {
    plan: &'a ListPlan,
    size: [f32; 2],
}

#[derive(Template)]
#[template(path = "lists/page.html")]
struct Page<'a> {
    elements: Vec<Element<'a>>,
}

#[derive(Template)]
#[template(path = "lists/end.html")]
struct End<'a> {
    contents: &'a str,
    headings: Vec<(Target, &'a Bookmark)>,
    /// The number of each font, and its file in Base64.
    fonts: Vec<(usize, String)>,
}

/// One element of a page: a heading, a row, or as much of an entry as stands in one column.
struct Element<'a> {
    first: &'a PlacedRow,
    height: f32,
    /// Only a row has more than one.
    cells: Vec<Vec<WebLine<'a>>>,
    ends_table: bool,
}

struct WebLine<'a> {
    left: f32,
    baseline: f32,
    size: f32,
    /// Each with the place that it links to.
    spans: Vec<(Span<'a>, Option<Target>)>,
}

/// The id of the element.
impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Target::Entry(number) => write!(f, "entry-{number}"),
            Target::Heading(position) => write!(f, "heading-{}", position + 1),
        }
    }
}

impl Html {
    pub fn new(plan: &ListPlan, size: [f32; 2], out: &mut Vec<u8>) -> Html {
        render(&Start { plan, size }, out);
        Html { fonts: WebFonts::new(&plan.fonts), contents: plan.word("contents").to_owned() }
    }

    /// The element that these rows make together.
    fn element<'a>(&mut self, rows: &'a [PlacedRow]) -> Option<Element<'a>> {
        let (first, last) = (rows.first()?, rows.last()?);
        let top = first.corner[1];
        let cells = if first.row.cells.is_empty() {
            let lines = rows.iter().flat_map(|placed| self.lines(placed, 0..placed.row.lines.len(), top));
            vec![lines.collect()]
        } else {
            first.row.cells.iter().map(|cell| self.lines(first, cell.clone(), top)).collect()
        };
        Some(Element { first, height: last.corner[1] + last.row.height - top, cells, ends_table: false })
    }

    /// Some of a row's lines, measured from `top` on the page.
    fn lines<'a>(&mut self, placed: &'a PlacedRow, wanted: Range<usize>, top: f32) -> Vec<WebLine<'a>> {
        let lines = placed.row.lines.iter().enumerate().take(wanted.end).skip(wanted.start);
        let lines = lines.map(|(position, line)| {
            let references = placed.row.references.iter().filter(|reference| reference.line == position);
            WebLine {
                left: line.left,
                baseline: placed.corner[1] - top + line.baseline,
                size: line.shaped.size,
                spans: linked(self.fonts.spans(&line.shaped), references),
            }
        });
        lines.collect()
    }
}

/// The spans of a line, cut where its references start and end.
fn linked<'a, 'r>(
    spans: Vec<Span<'a>>,
    references: impl Iterator<Item = &'r Reference>,
) -> Vec<(Span<'a>, Option<Target>)> {
    let (mut linked, mut references, mut position) = (Vec::new(), references.peekable(), 0);
    for span in spans {
        let Span::Text { font, mut text } = span else {
            linked.push((span, None));
            continue;
        };
        while !text.is_empty() {
            references.next_if(|reference| reference.part.end <= position);
            let (length, to) = match references.peek() {
                Some(next) if next.part.contains(&position) => (next.part.end - position, Some(next.to)),
                Some(next) if next.part.start > position => (next.part.start - position, None),
                _ => (text.len(), None),
            };
            let (part, rest) = text.split_at_checked(length).unwrap_or((text, ""));
            linked.push((Span::Text { font, text: part }, to));
            (text, position) = (rest, position + part.len());
        }
    }
    linked
}

impl Writer for Html {
    fn page(&mut self, rows: &[PlacedRow], _: &Places, out: &mut Vec<u8>) {
        let goes_on = |one: &PlacedRow, next: &PlacedRow| {
            next.row.role == Role::FurtherLine
                && next.corner[0] == one.corner[0]
                && matches!(one.row.role, Role::FirstLine | Role::FurtherLine)
        };
        let mut elements: Vec<Element<'_>> =
            rows.chunk_by(goes_on).filter_map(|rows| self.element(rows)).collect();
        if let Some(last_row) = elements.iter_mut().rfind(|element| !element.first.row.cells.is_empty()) {
            last_row.ends_table = true;
        }
        render(&Page { elements }, out);
    }

    fn finish(self: Box<Self>, places: &Places, out: &mut Vec<u8>) {
        let headings = (0..).map(Target::Heading).zip(&places.headings).collect();
        render(&End { contents: &self.contents, headings, fonts: self.fonts.files() }, out);
    }
}
