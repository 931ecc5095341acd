//! A paragraph set as one long line, and its division into lines.

use std::collections::BTreeSet;

use super::breaks::Overflow;
use super::slug::width;
use super::{Direction, Glyph, Prose, Shaper, Slug};
use crate::fonts::{Fonts, HanForms, Style, UNITS_PER_EM};

/// Sets text, and notes what it could not set.
#[derive(Debug)]
pub struct Typesetter<'a> {
    shaper: &'a mut Shaper,
    han: HanForms,
    /// The characters that no font has.
    pub missing: BTreeSet<char>,
}

/// A paragraph set as one long line.
#[derive(Clone, Debug)]
pub struct Galley {
    whole: Slug,
    ties: Vec<usize>,
}

impl<'a> Typesetter<'a> {
    /// A typesetter that keeps its caches in `shaper`.
    pub fn new(shaper: &'a mut Shaper, fonts: &Fonts, han: HanForms) -> Typesetter<'a> {
        shaper.use_fonts(fonts);
        Typesetter { shaper, han, missing: BTreeSet::new() }
    }

    /// Sets a paragraph in type of `size` millimetres.
    pub fn set(&mut self, prose: &Prose, size: f32) -> Galley {
        let plain = prose.resolved();
        let text = plain.text;
        let mut glyphs = Vec::with_capacity(text.len());
        let mut start = 0;
        while start < text.len() {
            let changes = plain.weight_changes.partition_point(|&change| change <= start);
            let bold = changes % 2 == 1;
            let mut end = plain.weight_changes.get(changes).map_or(text.len(), |&next| next.min(text.len()));
            let levels = plain.levels.get(start..end).unwrap_or_default();
            let level = levels.first().copied().unwrap_or(0);
            end = levels.iter().position(|&other| other != level).map_or(end, |length| start + length);
            self.shaper.shape(
                &text[start..end],
                start as u32,
                Style { bold, han: self.han },
                level,
                &mut glyphs,
            );
            start = end;
        }
        let boxes = glyphs.iter().filter(|glyph| glyph.id == 0);
        self.missing.extend(boxes.filter_map(|glyph| text.get(glyph.cluster as usize..)?.chars().next()));
        Galley { whole: Slug { text, size, level: prose.base_level(), glyphs }, ties: plain.ties }
    }

    /// One line, however long.
    pub fn whole(&mut self, prose: &Prose, size: f32) -> Slug {
        self.set(prose, size).whole
    }

    /// `slug` with an ellipsis, within `room`.
    pub fn elide(&mut self, slug: &Slug, room: f32) -> Slug {
        let direction = if slug.is_right_to_left() { Direction::RightToLeft } else { Direction::LeftToRight };
        slug.ended_with(&self.whole(&Prose::of("…", direction), slug.size), room)
    }

    /// One line, cut short if it is longer than `room`.
    pub fn line(&mut self, prose: &Prose, size: f32, room: f32) -> Slug {
        let whole = self.whole(prose, size);
        if whole.width() <= room { whole } else { self.elide(&whole, room) }
    }
}

impl Galley {
    /// In millimetres.
    pub fn width(&self) -> f32 {
        self.whole.width()
    }

    /// The same paragraph in type of another size, which needs no new shaping.
    pub fn resized(&self, size: f32) -> Galley {
        let mut galley = self.clone();
        galley.whole.size = size;
        galley
    }

    /// Divides it into a first line of at most `first` millimetres and others of at most `other`.
    pub fn lines(self, first: f32, other: f32) -> Vec<Slug> {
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
            lines.push(self.slug(start, end, room));
            start = end;
        }
        lines
    }

    /// The glyphs of the text from a position on.
    fn from(&self, start: usize) -> &[Glyph] {
        &self.whole.glyphs[self.whole.glyphs.partition_point(|glyph| (glyph.cluster as usize) < start)..]
    }

    fn between(&self, start: usize, end: usize) -> &[Glyph] {
        let glyphs = self.from(start);
        &glyphs[..glyphs.len().saturating_sub(self.from(end).len())]
    }

    fn line_end(&self, start: usize, room: f32, next_room: f32) -> usize {
        let Slug { text, size, .. } = &self.whole;
        let mut left = (room / size * UNITS_PER_EM) as i32;
        let overflow = self.from(start).iter().find(|glyph| {
            left -= i32::from(glyph.advance);
            left < 0
        });
        let Some(limit) = overflow.map(|glyph| glyph.cluster as usize) else { return text.len() };
        let next_cluster =
            |at: usize| self.from(at).first().map_or(text.len(), |glyph| glyph.cluster as usize);
        let overflow = Overflow {
            text: &text[start..],
            limit: limit - start + usize::from(text[limit..].starts_with(' ')),
            is_tie: &|at| self.ties.binary_search(&(start + at)).is_ok(),
            can_part: &|at| next_cluster(start + at) == start + at,
            fits_next: &|from, to| width(self.between(start + from, start + to), *size) <= next_room,
        };
        overflow.best_break().map_or_else(|| next_cluster(limit.max(start + 1)), |at| start + at)
    }

    fn slug(&self, start: usize, end: usize, room: f32) -> Slug {
        let text = self.whole.text[start..end].trim_ascii_end();
        let moved = |glyph: &Glyph| Glyph { cluster: glyph.cluster - start as u32, ..*glyph };
        let glyphs = self.between(start, start + text.len()).iter().map(moved).collect();
        let mut slug = Slug { text: text.into(), glyphs, ..self.whole };
        // One glyph can be wider than a narrow line, such as the Arabic ligature of a whole phrase.
        if slug.width() > room {
            slug.size *= room / slug.width();
        }
        slug
    }
}

#[cfg(test)]
mod tests;
