//! What a record says twice is shown once, and rows with one caption stand together.

use super::{AreaKind, AreaNode, Description, ParagraphNode};
use crate::text::strip_words;

/// How far back a repeat or a caption is looked for. It keeps the time linear.
const COMPARED: usize = 256;

#[inline]
fn is_same(one: &str, other: &str) -> bool {
    one.strip_suffix('.').unwrap_or(one) == other.strip_suffix('.').unwrap_or(other)
}

impl Description {
    /// Takes back the area written last, if one of its kind from `first` on says the same. A paragraph that is left
    /// empty goes too.
    #[inline]
    pub(crate) fn drop_repeated_area(&mut self, first: usize) -> bool {
        let Some((last, earlier)) = self.areas.get(first..).and_then(<[_]>::split_last) else { return false };
        let text = |area: &AreaNode| &self.text[area.label..area.end];
        let repeats = |area: &AreaNode| {
            area.kind == last.kind
                && (area.end - area.label).abs_diff(last.end - last.label) < 2
                && (is_same(text(area), text(last))
                    || last.kind == AreaKind::Subject && strip_words(text(area), text(last)) == Some(""))
        };
        if !earlier.iter().rev().take(COMPARED).any(repeats) {
            return false;
        }
        self.text.truncate(last.start);
        self.elements.truncate(last.elements.start);
        self.areas.pop();
        if let Some(paragraph) = self.paragraphs.last_mut() {
            (paragraph.areas.end, paragraph.text.end) = (self.areas.len(), self.text.len());
        }
        self.paragraphs.pop_if(|paragraph| paragraph.areas.is_empty());
        true
    }

    /// Moves each row up to the others with its caption, and drops it if one of them says the same.
    pub(crate) fn group_rows(&mut self) {
        let Description { paragraphs: rows, aside, text, .. } = self;
        let (aside, mut kept) = (aside.as_bytes(), 0);
        for at in 0..rows.len() {
            let row = rows[at].clone();
            let has_caption = |other: &&ParagraphNode| {
                other.caption.len() == row.caption.len()
                    && aside[other.caption.clone()] == aside[row.caption.clone()]
            };
            let mut above = rows[..kept].iter().rev().take(COMPARED);
            let group = above.clone().find(has_caption).map_or(kept, |other| other.group);
            let repeats = |other: &ParagraphNode| {
                other.group == group
                    && other.text.len().abs_diff(row.text.len()) < 2
                    && is_same(&text[other.text.clone()], &text[row.text.clone()])
            };
            if group == kept || !above.any(repeats) {
                rows[kept] = ParagraphNode { group, ..row };
                kept += 1;
            }
        }
        rows.truncate(kept);
        rows.sort_by_key(|row| row.group);
    }
}
