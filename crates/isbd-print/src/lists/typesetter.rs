//! The setting of a list's text.

use std::collections::BTreeSet;

use isbd_typeset::{Fonts, HanForms, ShapedLine, Shaper, StyledText, Typesetter};

use crate::line_rules;

/// Sets all the text of one list. Unlike a [`Typesetter`], it owns its caches, so a list can keep it.
pub(super) struct ListTypesetter {
    shaper: Shaper,
    fonts: Fonts,
    /// The forms for the Chinese characters of what is set next.
    pub han: HanForms,
    /// The characters so far that no font has.
    pub missing: BTreeSet<char>,
}

impl ListTypesetter {
    pub fn new(fonts: &Fonts) -> ListTypesetter {
        let (shaper, missing) = Default::default();
        ListTypesetter { shaper, fonts: fonts.clone(), han: HanForms::Chinese, missing }
    }

    fn with<T>(&mut self, set: impl FnOnce(&mut Typesetter<'_>) -> T) -> T {
        let mut typesetter = line_rules::typesetter(&mut self.shaper, &self.fonts, self.han);
        let result = set(&mut typesetter);
        self.missing.extend(typesetter.missing);
        result
    }

    /// One line, however long.
    pub fn whole(&mut self, styled: &StyledText, size: f32) -> ShapedLine {
        self.with(|typesetter| typesetter.whole(styled, size))
    }

    /// One line, cut short with an ellipsis if it is longer than `room`.
    pub fn line(&mut self, styled: &StyledText, size: f32, room: f32) -> ShapedLine {
        self.with(|typesetter| typesetter.line(styled, size, room))
    }

    /// A first line of at most `first` millimetres, and others of at most `other`.
    pub fn lines(&mut self, styled: &StyledText, size: f32, first: f32, other: f32) -> Vec<ShapedLine> {
        self.with(|typesetter| typesetter.set(styled, size).lines(first, other))
    }

    /// No more than `most` lines. An ellipsis says that the text had more.
    pub fn few_lines(&mut self, styled: &StyledText, size: f32, room: f32, most: usize) -> Vec<ShapedLine> {
        let mut lines = self.lines(&styled.opening(), size, room, room);
        if lines.len() > most {
            lines.truncate(most);
            if let Some(last) = lines.last_mut() {
                *last = self.with(|typesetter| typesetter.elide(last, room));
            }
        }
        lines
    }
}
