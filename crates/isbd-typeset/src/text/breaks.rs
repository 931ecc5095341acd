//! Where a line may end.

use unicode_segmentation::UnicodeSegmentation;

/// What the caller knows of its text, beyond Unicode's rules for breaking lines.
#[derive(Debug)]
pub struct LineRules {
    /// No line starts with one of these characters.
    pub never_first: &'static str,
    /// Whether two neighbouring words stay on one line where that is possible. A long second word is cut short.
    pub belong_together: fn(&str, &str) -> bool,
    /// Takes from the end of a shortened line what should not stand before its ellipsis.
    pub trim_before_ellipsis: fn(&str) -> &str,
}

/// Enough bytes after the end of a line for the Unicode rules to judge a break there.
const LOOKAHEAD: usize = 16;

/// How good a place is for a line to end, from the worst to the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Grade {
    /// Between words that belong together.
    Tied,
    /// After a hyphen or a slash. A reader cannot tell whether a hyphen at the end of a line belongs to the word.
    InWord,
    BetweenWords,
}

/// The rest of a paragraph, which is too long for one line.
pub(super) struct Overflow<'a> {
    pub text: &'a str,
    pub rules: &'a LineRules,
    /// The length of the text that fits, with a space after it.
    pub limit: usize,
    /// Whether the space at a position ties.
    pub is_tie: &'a dyn Fn(usize) -> bool,
    /// Whether glyphs can be parted at a position.
    pub can_part: &'a dyn Fn(usize) -> bool,
    /// Whether the text between two positions fits on the next line.
    pub fits_next: &'a dyn Fn(usize, usize) -> bool,
}

impl Overflow<'_> {
    /// Where the next line starts; none if not even one letter fits.
    pub fn best_break(&self) -> Option<usize> {
        let window = &self.text[..self.text.ceil_char_boundary(self.limit + LOOKAHEAD)];
        let breaks = unicode_linebreak::linebreaks(window).map(|(position, _)| position);
        let breaks: Vec<usize> = breaks.take_while(|&at| at <= self.limit && at < window.len()).collect();
        let last = |least: Grade| breaks.iter().rev().copied().find(|&at| self.grade(at) >= Some(least));
        match last(Grade::BetweenWords) {
            Some(at) if self.word_is_too_long(at) => last(Grade::InWord),
            Some(at) => Some(at),
            None if self.word_is_too_long(0) => last(Grade::InWord).or_else(|| self.between_letters(window)),
            None => {
                last(Grade::InWord).or_else(|| last(Grade::Tied)).or_else(|| self.between_letters(window))
            }
        }
    }

    /// Whether the word that crosses the limit has to be broken on any line.
    fn word_is_too_long(&self, line_break: usize) -> bool {
        let start = self.text[..self.limit].rfind(' ').map_or(0, |space| space + 1).max(line_break);
        let mut rest = self.text[self.limit..].char_indices().take(4 * self.limit + LOOKAHEAD);
        let end = rest.find(|&(_, one)| one == ' ' || is_east_asian(one)).map(|(at, _)| self.limit + at);
        !(self.fits_next)(start, end.unwrap_or(self.text.len()))
    }

    fn grade(&self, at: usize) -> Option<Grade> {
        let (before, after) = self.text.split_at(at);
        if !self.may_start_line(after) || !(self.can_part)(at) {
            return None;
        }
        Some(if let Some(before) = before.strip_suffix(' ') {
            let last = before.rsplit(' ').next().unwrap_or_default();
            let next = after[..after.ceil_char_boundary(LOOKAHEAD)].split(' ').next().unwrap_or_default();
            if (self.is_tie)(before.len()) || (self.rules.belong_together)(last, next) {
                Grade::Tied
            } else {
                Grade::BetweenWords
            }
        } else if before.ends_with(is_east_asian) || after.starts_with(is_east_asian) {
            Grade::BetweenWords
        } else {
            Grade::InWord
        })
    }

    fn between_letters(&self, window: &str) -> Option<usize> {
        let starts = window.grapheme_indices(true).map(|(at, _)| at).take_while(|&at| at <= self.limit);
        let starts: Vec<usize> =
            starts.filter(|&at| at > 0 && !window[at..].starts_with(' ') && (self.can_part)(at)).collect();
        starts.iter().rfind(|&&at| self.may_start_line(&window[at..])).or(starts.last()).copied()
    }

    fn may_start_line(&self, text: &str) -> bool {
        !text.starts_with(|first| self.rules.never_first.contains(first))
    }
}

fn is_east_asian(character: char) -> bool {
    matches!(character, '\u{2E80}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7FF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF00}'..='\u{FFEF}' | '\u{20000}'..='\u{3FFFF}')
}
