//! The text of a paragraph before it is measured.

use serde::{Deserialize, Serialize};
use unicode_bidi::{Level, ParagraphBidiInfo, get_base_direction};

const NO_BREAK_SPACE: char = '\u{A0}';

/// The most bytes that [`StyledText::opening`] keeps.
const LONGEST_OPENING: usize = 2000;

/// The direction of writing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    /// As in Latin.
    LeftToRight,
    /// As in Hebrew.
    RightToLeft,
}

impl Direction {
    /// That of the first letter.
    pub fn of(text: &str) -> Direction {
        match get_base_direction(text) {
            unicode_bidi::Direction::Rtl => Direction::RightToLeft,
            _ => Direction::LeftToRight,
        }
    }
}

/// A paragraph, parts of which may be bold. A no-break space ties two words.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct StyledText {
    text: String,
    direction: Direction,
    /// The positions at which the weight changes: to bold at the first, back at the second, and so on.
    weight_changes: Vec<usize>,
}

/// A part of a paragraph that has one weight and one direction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// It has no control characters.
    pub text: String,
    /// Its weight.
    pub is_bold: bool,
    /// Its direction.
    pub is_right_to_left: bool,
}

/// A paragraph with nothing in it but what is drawn.
#[derive(Debug, Default)]
pub(super) struct ResolvedText {
    /// It has single spaces between words and none at its ends.
    pub text: String,
    /// The bidirectional level of each byte; none if all text runs left to right.
    pub levels: Vec<u8>,
    /// The positions of the spaces that tie.
    pub ties: Vec<usize>,
    /// As in [`StyledText`].
    pub weight_changes: Vec<usize>,
}

impl StyledText {
    /// An empty paragraph.
    pub fn new(direction: Direction) -> StyledText {
        StyledText::of("", direction)
    }

    /// A paragraph that starts with `text`.
    pub fn of(text: &str, direction: Direction) -> StyledText {
        StyledText { text: text.into(), direction, weight_changes: Vec::new() }
    }

    /// A paragraph whose first letter decides its direction.
    pub fn plain(text: &str) -> StyledText {
        StyledText::of(text, Direction::of(text))
    }

    /// The direction of the paragraph as a whole.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// Adds text.
    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Adds a space at which no line ends.
    pub fn tie(&mut self) {
        self.text.push(NO_BREAK_SPACE);
    }

    /// Adds what `write` adds, isolated if it runs against the text around it.
    pub fn nest(&mut self, inner: Direction, outer: Direction, write: impl FnOnce(&mut StyledText)) {
        if inner == outer {
            return write(self);
        }
        self.text.push(if inner == Direction::RightToLeft { '\u{2067}' } else { '\u{2066}' });
        write(self);
        self.text.push('\u{2069}');
    }

    /// Makes all that has been added bold, and what follows regular.
    pub fn embolden(&mut self) {
        self.weight_changes.clear();
        self.weight_changes.extend([0, self.text.len()]);
    }

    /// The same paragraph, [emboldened](StyledText::embolden).
    pub fn bold(mut self) -> StyledText {
        self.embolden();
        self
    }

    /// Whether what is added from now on is bold.
    pub fn set_bold(&mut self, bold: bool) {
        if bold == self.weight_changes.len().is_multiple_of(2) {
            self.weight_changes.push(self.text.len());
        }
    }

    /// The start of the text, enough for a few lines, so that a huge text is not shaped whole each time that only its
    /// start is repeated.
    pub fn opening(&self) -> StyledText {
        let end = self.text.floor_char_boundary(LONGEST_OPENING);
        let ellipsis = if end < self.text.len() { "…" } else { "" };
        StyledText {
            text: [&self.text[..end], ellipsis].concat(),
            weight_changes: self.weight_changes.clone(),
            ..*self
        }
    }

    /// The paragraph in the order of reading, for a program that breaks the lines itself.
    pub fn stretches(&self) -> Vec<Stretch> {
        let ResolvedText { text, levels, ties, weight_changes } = self.resolved();
        let mut stretches: Vec<Stretch> = Vec::new();
        for (position, character) in text.char_indices() {
            let is_bold = weight_changes.partition_point(|&change| change <= position) % 2 == 1;
            let is_right_to_left = levels.get(position).is_some_and(|level| level % 2 == 1);
            let character = if ties.binary_search(&position).is_ok() { NO_BREAK_SPACE } else { character };
            match stretches
                .last_mut()
                .filter(|last| (last.is_bold, last.is_right_to_left) == (is_bold, is_right_to_left))
            {
                Some(last) => last.text.push(character),
                None => stretches.push(Stretch { text: character.into(), is_bold, is_right_to_left }),
            }
        }
        stretches
    }

    pub(super) fn base_level(&self) -> u8 {
        u8::from(self.direction == Direction::RightToLeft)
    }

    /// Resolves the directions, and then drops the controls that steered them.
    pub(super) fn resolved(&self) -> ResolvedText {
        let levels = self.levels();
        let mut resolved =
            ResolvedText { text: String::with_capacity(self.text.len()), ..ResolvedText::default() };
        let mut changes = self.weight_changes.iter().peekable();
        for (position, character) in self.text.char_indices() {
            while changes.next_if(|&&change| change <= position).is_some() {
                resolved.weight_changes.push(resolved.text.len());
            }
            if character.is_whitespace() {
                if resolved.text.is_empty() || resolved.text.ends_with(' ') {
                    continue;
                }
                if matches!(character, NO_BREAK_SPACE | '\u{2007}' | '\u{202F}') {
                    resolved.ties.push(resolved.text.len());
                }
                resolved.text.push(' ');
            } else if !is_control(character) {
                resolved.text.push(character);
            }
            if let Some(level) = levels.get(position) {
                resolved.levels.resize(resolved.text.len(), level.number());
            }
        }
        resolved.text.truncate(resolved.text.trim_ascii_end().len());
        resolved
    }

    fn levels(&self) -> Vec<Level> {
        let may_reorder = |one: char| one >= '\u{590}' && !('\u{2010}'..='\u{2027}').contains(&one);
        if self.direction == Direction::LeftToRight && !self.text.chars().any(may_reorder) {
            return Vec::new();
        }
        ParagraphBidiInfo::new(&self.text, Level::new(self.base_level()).ok()).levels
    }
}

/// Whether a character is neither drawn nor of any concern to shaping.
fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{AD}' | '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{206F}' | '\u{FEFF}'
        )
}
