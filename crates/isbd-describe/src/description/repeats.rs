//! What a record says twice is shown once, and rows with one caption stand together.

use super::{AreaKind, AreaNode, Description, ParagraphNode};
use crate::text::strip_words;

/// How far back a repeat or a caption is looked for. It keeps the time linear.
const COMPARED: usize = 256;

/// Remembers roughly which numbers have been met. Few texts are as long as an earlier one, and only those are compared.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Met([u64; 4]);

impl Met {
    /// False if the number is surely new.
    #[inline]
    fn insert(&mut self, number: usize) -> bool {
        let (word, bit) = (&mut self.0[number / 64 % 4], 1 << (number % 64));
        std::mem::replace(word, *word | bit) & bit != 0
    }
}

#[inline]
fn without_stop(text: &str) -> &str {
    text.strip_suffix('.').unwrap_or(text)
}

#[inline]
fn is_same(one: &str, other: &str) -> bool {
    without_stop(one) == without_stop(other)
}

impl Description {
    /// Takes back the area written last, if one of its kind from `first` on says the same. A paragraph that is left
    /// empty goes too.
    #[inline]
    pub(crate) fn drop_repeated_area(&mut self, first: usize) -> bool {
        let Some((last, earlier)) = self.areas.get(first..).and_then(<[_]>::split_last) else { return false };
        let text = |area: &AreaNode| &self.text[area.label..area.end];
        if !self.lengths.insert(without_stop(text(last)).len()) {
            return false;
        }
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
        let (aside, mut captions, mut kept) = (aside.as_bytes(), Met::default(), 0);
        for at in 0..rows.len() {
            let (caption, own) = (&aside[rows[at].caption.clone()], rows[at].text.clone());
            let has_caption = |other: &&ParagraphNode| {
                other.caption.len() == caption.len() && aside[other.caption.clone()] == *caption
            };
            let may_be_known =
                captions.insert(caption.len() * 8 + usize::from(*caption.first().unwrap_or(&0)));
            let mut above = rows[..kept].iter().rev().take(if may_be_known { COMPARED } else { 0 });
            let group = above.find(has_caption).map_or(kept, |other| other.group);
            let repeats = |other: &ParagraphNode| {
                other.group == group
                    && other.text.len().abs_diff(own.len()) < 2
                    && is_same(&text[other.text.clone()], &text[own.clone()])
            };
            if !rows[group..kept].iter().rev().take(COMPARED).any(repeats) {
                rows[at].group = group;
                rows.swap(kept, at);
                kept += 1;
            }
        }
        rows.truncate(kept);
        if !rows.is_sorted_by_key(|row| row.group) {
            rows.sort_by_key(|row| row.group);
        }
    }
}
