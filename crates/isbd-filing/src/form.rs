//! Recorded text made into the readable text that files.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// What encloses text that does not file: MARC's marks, their MARC-8 codes left unconverted, and Aleph's.
const NON_SORT: [(&str, &str); 3] = [("\u{98}", "\u{9c}"), ("\u{88}", "\u{89}"), ("<<", ">>")];

/// An opening mark, and the marks that may close it.
const PAIRS: [(char, &[char]); 10] = [
    ('[', &[']']),
    ('(', &[')']),
    ('<', &['>']),
    ('"', &['"']),
    ('“', &['”']),
    ('„', &['“', '”', '"']),
    ('«', &['»']),
    ('»', &['«']),
    ('‚', &['‘']),
    ('「', &['」']),
];

/// Whether this is part of a word. Alif, ayn and the soft sign of romanised text are not.
#[inline]
pub(crate) fn is_word(character: char) -> bool {
    match character {
        ..='\u{7f}' => character.is_ascii_alphanumeric(),
        '×' | '÷' | '\u{2b9}'..='\u{2ff}' => false,
        'À'..='\u{2b8}' => true,
        _ => character.is_alphanumeric() || is_combining_mark(character),
    }
}

pub(crate) fn is_apostrophe(character: char) -> bool {
    matches!(character, '\'' | '’' | 'ʼ' | '´' | '`')
}

/// Controls, soft hyphens, and marks of direction and width. Joiners stay: they shape Persian words.
fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text without the white space and invisible characters around it. Non-sort marks stay.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    text.trim_matches(|character: char| match character {
        '^' => true,
        '!'..='~' | '\u{88}' | '\u{89}' | '\u{98}' | '\u{9c}' => false,
        _ => character.is_whitespace() || is_invisible(character),
    })
}

/// Where the non-sort marks that open the text end, if words follow them.
pub(crate) fn opening_non_sort_end(text: &str) -> Option<usize> {
    let lead = Some(&text[..text.find(is_word)?]).filter(|lead| !lead.is_empty())?;
    let (_, rest) = NON_SORT.iter().find_map(|(begin, end)| text[lead.find(begin)?..].split_once(end))?;
    rest.contains(is_word).then_some(text.len() - rest.len())
}

/// Appends trimmed text in NFC, with single spaces and without what non-sort marks enclose.
pub(crate) fn push(form: &mut String, text: &str) {
    if is_plain(text) {
        return form.push_str(text);
    }
    let start = form.len();
    let filed = without_non_sort(text);
    // Marks around the whole text are quotation marks, or a mistake.
    push_visible(form, start, if filed.contains(is_word) { &filed } else { text });
    form.truncate(start + form[start..].trim_end().len());
    if is_nfc_quick(form[start..].chars()) != IsNormalized::Yes {
        let decomposed = form.split_off(start);
        form.extend(decomposed.nfc());
    }
}

/// Whether the text is ASCII or composed Latin (U+00C0 to U+02FF), with nothing to remove.
/// Without early exits the tests are vectorised.
fn is_plain(text: &str) -> bool {
    let bytes = text.as_bytes();
    let odd = bytes
        .iter()
        .fold(false, |found, byte| found | matches!(byte, ..b' ' | b'<' | b'^' | 0x7f | 0xc2 | 0xcc..));
    let pairs = bytes.iter().zip(bytes.get(1..).unwrap_or_default());
    !odd && !pairs.fold(false, |found, (one, next)| found | ((*one == b' ') & (*next == b' ')))
}

/// A mark without its partner encloses nothing.
fn without_non_sort(text: &str) -> Cow<'_, str> {
    let mut filed = Cow::Borrowed(text);
    if !text.bytes().any(|byte| matches!(byte, b'<' | 0xc2)) {
        return filed;
    }
    for (begin, end) in NON_SORT {
        let (mut kept, mut rest) = (String::new(), &*filed);
        while let Some((before, zone)) = rest.split_once(begin)
            && let Some((_, after)) = zone.split_once(end)
        {
            kept.push_str(before);
            rest = after;
        }
        if rest.len() < filed.len() {
            filed = Cow::Owned(kept + rest);
        }
    }
    filed
}

fn push_visible(form: &mut String, start: usize, text: &str) {
    let mut previous = ' ';
    for (at, character) in text.char_indices() {
        let is_filler = character == '^' && (previous == '^' || text[at + 1..].starts_with('^'));
        if character.is_whitespace() || is_filler {
            if form.len() > start && !form.ends_with(' ') {
                form.push(' ');
            }
        } else if !is_invisible(character) {
            form.push(character);
        }
        previous = character;
    }
}

/// The marks that opened a title and were dropped, so that their partners can go too.
#[derive(Default)]
pub(crate) struct Openers([bool; PAIRS.len()]);

impl Openers {
    pub(crate) fn note(&mut self, dropped: &str) {
        for character in dropped.chars().filter(|character| !character.is_ascii_alphabetic()) {
            for (open, (opener, closers)) in self.0.iter_mut().zip(PAIRS) {
                *open = if *open { !closers.contains(&character) } else { character == opener };
            }
        }
    }

    /// Drops the marks before the first word at `start`. A text of marks alone stays.
    pub(crate) fn drop_leading(&mut self, form: &mut String, start: usize) {
        let text = &form[start..];
        let Some(mut first @ 1..) = text.find(is_word) else { return };
        let (lead, rest) = text.split_at(first);
        let is_decimal_point = lead.strip_suffix('.').is_some_and(|lead| !lead.ends_with(['.', ' ']));
        if is_decimal_point && rest.starts_with(|character: char| character.is_ascii_digit()) {
            first -= 1;
        }
        self.note(&text[..first]);
        form.drain(start..start + first);
    }

    /// Drops the partners from the text at `start`: `[Diary]` files as `Diary`.
    pub(crate) fn drop_closing(&mut self, form: &mut String, start: usize) {
        for (open, (opener, closers)) in self.0.iter_mut().zip(PAIRS).filter(|(open, _)| **open) {
            let text = &form[start..];
            if let Some(at) = text.find(closers) {
                *open = false;
                if !text[..at].contains(opener) {
                    form.remove(start + at);
                }
            }
        }
    }
}

/// Drops the mark that led to an element which does not file.
pub(crate) fn drop_dangling(form: &mut String, start: usize) {
    let kept = form[start..].trim_end_matches([' ', ':', ';', '/', '=', ',', '،', '؛']).len();
    if kept > 0 {
        form.truncate(start + kept);
    }
}
