//! A new line at each change of direction, as ISBD's appendix B asks. The text stays as it is: only the ranges of
//! the nodes change.

use std::mem::take;

use super::{AreaKind, AreaNode, Description, Direction, ElementNode, ParagraphKind, ParagraphNode};
use crate::punctuation::Mark;
use crate::text::{direction, may_have_right_to_left};

/// The marks that may part two elements inside one subfield.
const INNER_MARKS: [Mark; 4] = [Mark::Equals, Mark::Slash, Mark::Colon, Mark::Semicolon];

/// These end the line before. Any other mark opens the new one.
const ENDING_MARKS: [char; 5] = ['.', ',', ';', '،', '؛'];

impl Description {
    pub(crate) fn break_at_changes_of_direction(&mut self) {
        if !may_have_right_to_left(&self.text) {
            return;
        }
        let (paragraphs, areas, elements) =
            (take(&mut self.paragraphs), take(&mut self.areas), take(&mut self.elements));
        for paragraph in paragraphs {
            let is_heading = matches!(paragraph.kind, ParagraphKind::Heading | ParagraphKind::UniformTitle);
            let mut line_direction = None;
            self.open_line(&paragraph, paragraph.text.start);
            for area in &areas[paragraph.areas.clone()] {
                // A heading is one access point, and the items of a contents note stand apart already.
                let may_break = !is_heading && area.kind != AreaKind::Contents;
                let parts: Vec<ElementNode> =
                    elements[area.elements.clone()].iter().flat_map(|it| self.split(it, may_break)).collect();
                for (at, mut element) in parts.into_iter().enumerate() {
                    let own = direction_of_words(&self.text[element.text..element.closing]);
                    let breaks = may_break && own.zip(line_direction).is_some_and(|(own, line)| own != line);
                    line_direction = own.or(line_direction);
                    match (at, breaks) {
                        (0, false) => self.open_area(area.clone()),
                        (0, true) => {
                            let start = self.end_line(area.start, area.label);
                            self.open_line(&paragraph, start);
                            self.open_area(AreaNode { start, ..area.clone() });
                        }
                        (_, true) => {
                            let start = self.end_line(element.start, element.label);
                            self.open_line(&paragraph, start);
                            self.open_area(AreaNode { start, label: start, body: start, ..area.clone() });
                            element.start = start;
                        }
                        (_, false) => {}
                    }
                    self.elements.push(element);
                    self.extend_line(0);
                }
            }
        }
    }

    /// The element as several, if the direction changes after a mark inside it.
    fn split(&self, element: &ElementNode, may_break: bool) -> Vec<ElementNode> {
        let text = &self.text[element.text..element.closing];
        let is_mark = |at: &usize| INNER_MARKS.iter().any(|mark| text[*at..].starts_with(mark.text()));
        let spaces =
            text.match_indices(' ').map(|(at, _)| at).filter(|_| may_break && element.link.is_empty());
        let marks: Vec<usize> =
            spaces.filter(is_mark).map(|at| element.text + at).chain([element.closing]).collect();
        let mut before = direction_of_words(&self.text[element.text..marks[0]]);
        let (mut parts, mut rest) = (Vec::new(), element.clone());
        for pair in marks.windows(2) {
            let (start, words) = (pair[0], (pair[0] + Mark::Equals.text().len()).min(pair[1]));
            let own = direction_of_words(&self.text[words..pair[1]]);
            if own.zip(before).is_some_and(|(own, before)| own != before) {
                parts.push(ElementNode { closing: start, end: start, ..rest });
                rest = ElementNode { start, label: words, text: words, ..element.clone() };
            }
            before = own.or(before);
        }
        parts.push(rest);
        parts
    }

    fn open_line(&mut self, paragraph: &ParagraphNode, start: usize) {
        let areas = self.areas.len()..self.areas.len();
        self.paragraphs.push(ParagraphNode { areas, text: start..start, ..paragraph.clone() });
    }

    fn open_area(&mut self, area: AreaNode) {
        self.areas.push(AreaNode { elements: self.elements.len()..self.elements.len(), ..area });
    }

    /// Gives the line the part of the mark at `start..end` that ends it, and says where the next line starts.
    fn end_line(&mut self, start: usize, end: usize) -> usize {
        let mark = &self.text[start..end];
        let rest = mark.trim_start().strip_prefix(ENDING_MARKS).unwrap_or(mark);
        let next = end - rest.trim_start().len();
        self.extend_line(mark.len() - rest.len());
        next
    }

    /// Lets the last line and its last area end where the last element does, after so many more bytes.
    fn extend_line(&mut self, more: usize) {
        let (areas, elements) = (self.areas.len(), self.elements.len());
        if let (Some(line), Some(area), Some(element)) =
            (self.paragraphs.last_mut(), self.areas.last_mut(), self.elements.last_mut())
        {
            element.end += more;
            (area.end, area.elements.end) = (element.end, elements);
            (line.text.end, line.areas.end) = (element.end, areas);
        }
    }
}

/// None for a number with its unit or its sign, such as `24 cm` or `cop. 1982`, which stays on the line of any script.
fn direction_of_words(text: &str) -> Option<Direction> {
    let count = |is_meant: fn(char) -> bool| text.chars().filter(|c| is_meant(*c)).count();
    direction(text).filter(|_| count(char::is_alphabetic) > count(char::is_numeric))
}
