//! The text of a paragraph before it is measured.

use isbd_describe::Direction;
use unicode_bidi::{Level, ParagraphBidiInfo};

const NO_BREAK_SPACE: char = '\u{A0}';

/// In bytes.
const LONGEST_OPENING: usize = 2000;

/// A paragraph, which may start in bold. A no-break space ties two words.
#[derive(Clone, Debug)]
pub(crate) struct Prose {
    text: String,
    direction: Direction,
    bold_end: usize,
}

/// A paragraph with nothing in it but what is drawn.
#[derive(Debug, Default)]
pub(super) struct Plain {
    /// It has single spaces between words and none at its ends.
    pub text: String,
    /// The bidirectional level of each byte; none if all text runs left to right.
    pub levels: Vec<u8>,
    /// The positions of the spaces that tie.
    pub ties: Vec<usize>,
    pub bold_end: usize,
}

impl Prose {
    pub fn new(direction: Direction) -> Prose {
        Prose { text: String::new(), direction, bold_end: 0 }
    }

    pub fn of(text: &str, direction: Direction) -> Prose {
        Prose { text: text.into(), direction, bold_end: 0 }
    }

    pub fn direction(&self) -> Direction {
        self.direction
    }

    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// Adds a space at which no line ends.
    pub fn tie(&mut self) {
        self.text.push(NO_BREAK_SPACE);
    }

    /// Adds what `write` adds, isolated if it runs against the text around it.
    pub fn nest(&mut self, inner: Direction, outer: Direction, write: impl FnOnce(&mut Prose)) {
        if inner == outer {
            return write(self);
        }
        self.text.push(if inner == Direction::RightToLeft { '\u{2067}' } else { '\u{2066}' });
        write(self);
        self.text.push('\u{2069}');
    }

    /// Makes all that has been added bold.
    pub fn embolden(&mut self) {
        self.bold_end = self.text.len();
    }

    pub fn bold(mut self) -> Prose {
        self.embolden();
        self
    }

    /// No more than a few lines can hold, so that repeating the start of a huge text costs little.
    pub fn opening(&self) -> Prose {
        let end = self.text.floor_char_boundary(LONGEST_OPENING);
        let ellipsis = if end < self.text.len() { "…" } else { "" };
        Prose { text: [&self.text[..end], ellipsis].concat(), ..*self }
    }

    pub(super) fn base_level(&self) -> u8 {
        u8::from(self.direction == Direction::RightToLeft)
    }

    /// Resolves the directions, and then drops the controls that steered them.
    pub(super) fn plain(&self) -> Plain {
        let levels = self.levels();
        let mut plain = Plain { text: String::with_capacity(self.text.len()), ..Plain::default() };
        for (position, character) in self.text.char_indices() {
            if character.is_whitespace() {
                if plain.text.is_empty() || plain.text.ends_with(' ') {
                    continue;
                }
                if matches!(character, NO_BREAK_SPACE | '\u{2007}' | '\u{202F}') {
                    plain.ties.push(plain.text.len());
                }
                plain.text.push(' ');
            } else if !is_control(character) {
                plain.text.push(character);
            }
            if let Some(level) = levels.get(position) {
                plain.levels.resize(plain.text.len(), level.number());
            }
            if position < self.bold_end {
                plain.bold_end = plain.text.len();
            }
        }
        plain.text.truncate(plain.text.trim_ascii_end().len());
        plain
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
