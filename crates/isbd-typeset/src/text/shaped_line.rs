//! One line of glyphs.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use unicode_bidi::{BidiInfo, Level};

use crate::fonts::{FontId, UNITS_PER_EM};

/// A glyph. Its lengths are in thousandths of the type size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Glyph {
    pub font: FontId,
    /// 0 is the box that stands for a missing character.
    pub id: u16,
    pub advance: i16,
    /// To the right and up.
    pub offset: [i16; 2],
    /// Where its characters start in the text.
    pub cluster: u32,
    /// The bidirectional level; odd runs right to left.
    pub level: u8,
}

/// One line of glyphs with its text, not yet placed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShapedLine {
    /// In the order of reading, with single spaces and without controls.
    pub text: String,
    /// The type size in millimetres.
    pub size: f32,
    /// The level of the paragraph.
    pub(crate) level: u8,
    /// Clusters stand in the order of the text, the glyphs of one cluster from left to right.
    #[serde(with = "super::packing")]
    pub(crate) glyphs: Vec<Glyph>,
}

/// The fewest characters and glyphs that belong together, such as a letter and its marks.
#[derive(Clone, Copy)]
pub(crate) struct Cluster<'a> {
    pub text: &'a str,
    pub glyphs: &'a [Glyph],
    pub font: FontId,
    pub level: u8,
}

/// The width of glyphs in millimetres.
pub(super) fn width(glyphs: &[Glyph], size: f32) -> f32 {
    glyphs.iter().map(|glyph| i64::from(glyph.advance)).sum::<i64>() as f32 * size / UNITS_PER_EM
}

impl ShapedLine {
    /// In millimetres.
    pub fn width(&self) -> f32 {
        width(&self.glyphs, self.size)
    }

    /// How far from the left end of the line a part of its text starts and ends.
    pub fn extent(&self, part: Range<usize>) -> [f32; 2] {
        let (mut pen, mut extent) = (0.0, None);
        for Cluster { glyphs, .. } in self.visual_clusters() {
            let left = pen;
            pen += width(glyphs, self.size);
            if part.contains(&(glyphs[0].cluster as usize)) {
                extent.get_or_insert([left, pen])[1] = pen;
            }
        }
        extent.unwrap_or_default()
    }

    /// Whether its paragraph runs from right to left.
    pub fn is_right_to_left(&self) -> bool {
        self.level % 2 == 1
    }

    /// In the order of the text, all of which they cover.
    pub(crate) fn clusters(&self) -> impl Iterator<Item = Cluster<'_>> {
        let (mut start, mut seen) = (0, 0);
        // PDF readers turn right-to-left text round character by character, so there a mark stays apart.
        let is_mark_on = |one: &Glyph, next: &Glyph| {
            next.advance == 0
                && next.level.is_multiple_of(2)
                && (one.font, one.level) == (next.font, next.level)
        };
        self.glyphs.chunk_by(move |one, next| one.cluster == next.cluster || is_mark_on(one, next)).map(
            move |glyphs| {
                seen += glyphs.len();
                let end = self.glyphs.get(seen).map_or(self.text.len(), |next| next.cluster as usize);
                let text = self.text.get(std::mem::replace(&mut start, end)..end).unwrap_or_default();
                Cluster { text, glyphs, font: glyphs[0].font, level: glyphs[0].level }
            },
        )
    }

    /// From left to right.
    pub(crate) fn visual_clusters(&self) -> Vec<Cluster<'_>> {
        let mut clusters = Vec::with_capacity(self.glyphs.len());
        clusters.extend(self.clusters());
        if clusters.iter().all(|cluster| cluster.level == 0) {
            return clusters;
        }
        let level = |cluster: &Cluster<'_>| Level::new(cluster.level).unwrap_or(Level::ltr());
        let levels: Vec<Level> = clusters.iter().map(level).collect();
        BidiInfo::reorder_visual(&levels).into_iter().filter_map(|at| clusters.get(at).copied()).collect()
    }

    /// As many of its first words as fit `room`.
    pub(super) fn words_within(&self, room: f32) -> &str {
        let mut left = room / self.size * UNITS_PER_EM;
        let overflow = self.glyphs.iter().find(|glyph| {
            left -= f32::from(glyph.advance);
            left < 0.0
        });
        let Some(overflow) = overflow else { return &self.text };
        let text = self.text.get(..overflow.cluster as usize).unwrap_or_default();
        // Text without spaces, such as Chinese, is cut where the room ends.
        text.rfind(' ').filter(|&space| space > text.len() / 2).map_or(text, |space| &text[..space])
    }

    /// This line and `ending` as one.
    pub fn followed_by(&self, ending: &ShapedLine) -> ShapedLine {
        self.joined(&self.text, ending)
    }

    /// `text`, which starts this line, and then `ending`.
    pub(super) fn joined(&self, text: &str, ending: &ShapedLine) -> ShapedLine {
        let end = text.len() as u32;
        let kept = self.glyphs.iter().copied().take_while(|glyph| glyph.cluster < end);
        let added = ending.glyphs.iter().map(|glyph| Glyph { cluster: end + glyph.cluster, ..*glyph });
        ShapedLine { text: [text, &ending.text].concat(), glyphs: kept.chain(added).collect(), ..*self }
    }
}
