//! A paragraph shaped as one long line, and its division into lines.

use super::breaks::Overflow;
use super::shaped_line::width;
use super::{Glyph, LineRules, ShapedLine};
use crate::fonts::UNITS_PER_EM;

/// A paragraph that is shaped as one long line, and ready to be broken.
#[derive(Clone, Debug)]
pub struct ShapedText {
    pub(super) whole: ShapedLine,
    /// The positions of the spaces at which no line is to end.
    pub(super) ties: Vec<usize>,
    pub(super) rules: &'static LineRules,
}

impl ShapedText {
    /// In millimetres.
    pub fn width(&self) -> f32 {
        self.whole.width()
    }

    /// The same paragraph in type of another size, which needs no new shaping.
    pub fn resized(&self, size: f32) -> ShapedText {
        let mut resized = self.clone();
        resized.whole.size = size;
        resized
    }

    /// Divides it into a first line of at most `first` millimetres and others of at most `other`.
    pub fn lines(self, first: f32, other: f32) -> Vec<ShapedLine> {
        if self.whole.glyphs.is_empty() {
            return Vec::new();
        }
        if self.width() <= first {
            return vec![self.whole];
        }
        let mut lines = Vec::new();
        let mut start = 0;
        while start < self.whole.text.len() {
            let room = if lines.is_empty() { first } else { other };
            let end = self.line_end(start, room, other);
            lines.push(self.line(start, end, room));
            start = end;
        }
        lines
    }

    /// The glyphs of the text from a position on.
    fn glyphs_from(&self, start: usize) -> &[Glyph] {
        &self.whole.glyphs[self.whole.glyphs.partition_point(|glyph| (glyph.cluster as usize) < start)..]
    }

    fn between(&self, start: usize, end: usize) -> &[Glyph] {
        let glyphs = self.glyphs_from(start);
        &glyphs[..glyphs.len().saturating_sub(self.glyphs_from(end).len())]
    }

    fn line_end(&self, start: usize, room: f32, next_room: f32) -> usize {
        let ShapedLine { text, size, .. } = &self.whole;
        let mut left = (room / size * UNITS_PER_EM) as i32;
        let overflow = self.glyphs_from(start).iter().find(|glyph| {
            left -= i32::from(glyph.advance);
            left < 0
        });
        let Some(limit) = overflow.map(|glyph| glyph.cluster as usize) else { return text.len() };
        let next_cluster =
            |at: usize| self.glyphs_from(at).first().map_or(text.len(), |glyph| glyph.cluster as usize);
        let overflow = Overflow {
            text: &text[start..],
            rules: self.rules,
            limit: limit - start + usize::from(text[limit..].starts_with(' ')),
            is_tie: &|at| self.ties.binary_search(&(start + at)).is_ok(),
            can_part: &|at| next_cluster(start + at) == start + at,
            fits_next: &|from, to| width(self.between(start + from, start + to), *size) <= next_room,
        };
        overflow.best_break().map_or_else(|| next_cluster(limit.max(start + 1)), |at| start + at)
    }

    fn line(&self, start: usize, end: usize, room: f32) -> ShapedLine {
        let text = self.whole.text[start..end].trim_ascii_end();
        let moved = |glyph: &Glyph| Glyph { cluster: glyph.cluster - start as u32, ..*glyph };
        let glyphs = self.between(start, start + text.len()).iter().map(moved).collect();
        let mut shaped = ShapedLine { text: text.into(), glyphs, ..self.whole };
        // One glyph can be wider than a narrow line, such as the Arabic ligature of a whole phrase.
        if shaped.width() > room {
            shaped.size *= room / shaped.width();
        }
        shaped
    }
}
