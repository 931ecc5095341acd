//! Shapes paragraphs, and shortens lines to their room.

use std::collections::BTreeSet;

use super::{Direction, LineRules, ShapedLine, ShapedText, Shaper, StyledText};
use crate::fonts::{Fonts, HanForms, Style};

/// Sets text, and notes what it could not set.
pub struct Typesetter {
    /// Its caches, which are worth passing on to the thread's next typesetter.
    pub shaper: Shaper,
    /// The forms for the Han characters of what is set next.
    pub han: HanForms,
    rules: &'static LineRules,
    /// The characters so far that no font has.
    pub missing: BTreeSet<char>,
}

impl Typesetter {
    /// A typesetter that keeps its caches in `shaper`.
    pub fn new(mut shaper: Shaper, fonts: &Fonts, han: HanForms, rules: &'static LineRules) -> Typesetter {
        shaper.use_fonts(fonts);
        Typesetter { shaper, han, rules, missing: BTreeSet::new() }
    }

    /// Sets a paragraph in type of `size` millimetres.
    pub fn set(&mut self, styled: &StyledText, size: f32) -> ShapedText {
        let resolved = styled.resolved();
        let text = resolved.text;
        let mut glyphs = Vec::with_capacity(text.len());
        let mut start = 0;
        // Each turn shapes the longest stretch that has one weight and one direction.
        while start < text.len() {
            let changes = resolved.weight_changes.partition_point(|&change| change <= start);
            let bold = changes % 2 == 1;
            let mut end =
                resolved.weight_changes.get(changes).map_or(text.len(), |&next| next.min(text.len()));
            let levels = resolved.levels.get(start..end).unwrap_or_default();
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
        ShapedText {
            whole: ShapedLine { text, size, level: styled.base_level(), glyphs },
            ties: resolved.ties,
            rules: self.rules,
        }
    }

    /// One line, however long.
    pub fn whole(&mut self, styled: &StyledText, size: f32) -> ShapedLine {
        self.set(styled, size).whole
    }

    /// The line with an ellipsis, within `room`.
    pub fn elide(&mut self, shaped: &ShapedLine, room: f32) -> ShapedLine {
        let direction =
            if shaped.is_right_to_left() { Direction::RightToLeft } else { Direction::LeftToRight };
        self.elide_with(shaped, &StyledText::of("…", direction), room)
    }

    /// As many words of the line as fit `room` with `ending` after them, which starts with the ellipsis.
    pub fn elide_with(&mut self, shaped: &ShapedLine, ending: &StyledText, room: f32) -> ShapedLine {
        let ending = self.whole(ending, shaped.size);
        let kept = shaped.words_within(room - ending.width());
        shaped.joined((self.rules.trim_before_ellipsis)(kept), &ending)
    }

    /// One line, cut short if it is longer than `room`.
    pub fn line(&mut self, styled: &StyledText, size: f32, room: f32) -> ShapedLine {
        let whole = self.whole(styled, size);
        if whole.width() <= room { whole } else { self.elide(&whole, room) }
    }

    /// No more than `most` lines. An ellipsis says that the text had more.
    pub fn few_lines(&mut self, styled: &StyledText, size: f32, room: f32, most: usize) -> Vec<ShapedLine> {
        let mut lines = self.set(&styled.opening(), size).lines(room, room);
        if lines.len() > most {
            lines.truncate(most);
            if let Some(last) = lines.last_mut() {
                *last = self.elide(last, room);
            }
        }
        lines
    }
}
