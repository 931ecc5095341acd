//! Whether what a subfield ends in is a mark or data. The doubtful one is the stop.

use super::{Mark, Punctuator};
use crate::rules::{Custom, Form, Section};
use crate::text::ends_in_abbreviation;

impl<'a> Punctuator<'a, '_> {
    /// `text` without the mark that it records for the subfield `next`, and that mark.
    #[inline(always)]
    pub(super) fn split(&self, text: &'a str, prescribed: Mark, next: &str) -> (&'a str, Option<Mark>) {
        match text.strip_suffix('.') {
            None => Mark::split_trailing(text, prescribed),
            Some(kept) => self.split_at_stop(text, kept, prescribed, next),
        }
    }

    /// `kept` is the text without its final stop.
    fn split_at_stop(
        &self,
        text: &'a str,
        kept: &'a str,
        prescribed: Mark,
        next: &str,
    ) -> (&'a str, Option<Mark>) {
        match kept {
            _ if ends_in_mark(kept) => Mark::split_trailing(kept, prescribed),
            _ if !self.is_stop_a_mark(text, prescribed, next) => (text, None),
            _ if kept.ends_with(|c: char| c.is_alphanumeric() || c == ')' || c == ']') => {
                (kept, Some(Mark::Stop))
            }
            // Written anew, a stop after `?` or a quotation mark would be lost.
            _ => (text, Some(Mark::Space)),
        }
    }

    /// A record that omits its marks has no stops in its areas but those of abbreviations and ordinals. Even so, a
    /// whole word is no abbreviation, except in the long compounds of an edition statement.
    pub(super) fn is_stop_data(&self, text: &str) -> bool {
        let rule = self.source.rule;
        self.evidence.omits_marks
            && matches!(rule.custom, Custom::Title | Custom::Abbreviated)
            && text.ends_with('.')
            && (!ends_in_whole_word(text) || rule.section == Section::Edition && ends_in_long_word(text))
    }

    fn is_stop_a_mark(&self, text: &str, prescribed: Mark, next: &str) -> bool {
        let (custom, evidence) = (self.source.rule.custom, self.evidence);
        let is_in_brackets = self.pieces.last().is_some_and(|last| last.step.brackets.is_some());
        let may_be = match prescribed {
            Mark::Stop if evidence.practice.double_stop && self.is_stop_data(text) => false,
            Mark::Stop | Mark::Space | Mark::Equals => true,
            Mark::Subdivision => {
                custom == Custom::Heading && !evidence.omits_marks && ends_in_whole_word(text)
            }
            // `$qgeb.$cEUR 4`
            _ if is_in_brackets && may_be_abbreviated(text) => false,
            _ if evidence.is_before_isbd => true,
            Mark::Comma | Mark::TightSemicolon if custom == Custom::Note => {
                !next.starts_with(char::is_lowercase) || !evidence.omits_marks && !may_be_abbreviated(text)
            }
            // A record that has its marks would have one after the stop of an abbreviation too.
            _ if custom == Custom::Abbreviated => evidence.is_isbd && ends_in_long_word(text),
            Mark::Slash if evidence.omits_marks && next.starts_with(char::is_lowercase) => false,
            _ if ends_in_whole_word(text) => true,
            Mark::Slash if evidence.is_isbd && custom == Custom::Title => !ends_in_ordinal(text),
            // `$nBand 3.$pRegister`: the stop parts the two well enough, even if it makes an ordinal.
            Mark::Comma if custom == Custom::Title && ends_in_ordinal(text) => true,
            _ if next.starts_with(char::is_lowercase) => false,
            // The title of a further work follows a stop that even a record without marks has to keep.
            Mark::Colon if custom == Custom::Title && evidence.omits_marks => !ends_in_ordinal(text),
            _ => !evidence.omits_marks && !ends_in_regnal_number(text),
        };
        may_be && !ends_in_abbreviation(text)
    }
}

/// Programs that add a closing stop add it after a dangling mark too: `27 pages :.`
pub(super) fn ends_in_mark(text: &str) -> bool {
    matches!(text.as_bytes(), [.., b','] | [.., b' ', b':' | b';' | b'/' | b'='])
        || Mark::of_other_script(text.chars().next_back()).is_some()
}

/// `[Leeds :]` has its mark already.
pub(super) fn ends_in_bracketed_mark(text: &str) -> bool {
    text.strip_suffix(']').is_some_and(|inside| ends_in_mark(inside.trim_ascii_end()))
}

/// Like [`Mark::split_trailing`], for a code or an address, in which only a mark after a space is a mark.
pub(super) fn split_spaced(text: &str, form: Form, prescribed: Mark) -> (&str, Option<Mark>) {
    match Mark::split_trailing(text, prescribed) {
        (kept, mark) if form != Form::Literal && text[kept.len()..].contains([' ', ',']) => (kept, mark),
        _ => (text, None),
    }
}

pub(super) fn is_only_marks(text: &str) -> bool {
    if matches!(text.as_bytes(), [b'A'..=b'z', ..]) {
        return false;
    }
    let is_mark = |c: char| " ,:;/=".contains(c) || Mark::of_other_script(Some(c)).is_some();
    text == "--" || text.strip_suffix('.').unwrap_or(text).chars().all(is_mark)
}

/// Digits alone, and more of them than a year has.
pub(super) fn is_record_number(text: &str) -> bool {
    text.len() > 4 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `Karel IV.`: in Czech and German the stop makes the ordinal.
fn ends_in_regnal_number(text: &str) -> bool {
    let word = text.trim_end_matches('.').rsplit(' ').next().unwrap_or_default();
    !word.is_empty() && word.bytes().all(|byte| matches!(byte, b'I' | b'V' | b'X'))
}

/// Whether the last word is short enough for an abbreviation that no list has.
fn may_be_abbreviated(text: &str) -> bool {
    let letters = text.trim_end_matches('.').chars().rev().take_while(|c| c.is_alphabetic());
    (1..6).contains(&letters.take(6).count())
}

/// A number that is shorter than a year, or a Roman one.
fn ends_in_ordinal(text: &str) -> bool {
    ends_in_regnal_number(text)
        || text.trim_end_matches('.').ends_with(char::is_numeric) && !ends_in_year(text)
}

/// Not an ordinal (`Karel IV.`, `Válka světová 2.`), and too long for an abbreviation.
fn ends_in_whole_word(text: &str) -> bool {
    text.ends_with(").") || text.ends_with("].") || ends_in_year(text) || ends_in_long_word(text)
}

fn ends_in_long_word(text: &str) -> bool {
    !may_be_abbreviated(text)
        && text.trim_end_matches('.').ends_with(|c: char| c.is_alphabetic() && !c.is_uppercase())
}

fn ends_in_year(text: &str) -> bool {
    text.as_bytes().last_chunk::<5>().is_some_and(|ending| ending[..4].iter().all(u8::is_ascii_digit))
}
