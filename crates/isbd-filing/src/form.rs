//! Recorded text made into the readable text that files.

pub(crate) use isbd_marc::text::is_word;
use isbd_marc::text::{clean_value, non_sort};
use isbd_record::any_pair;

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

/// Appends trimmed text as it is shown, but without its non-sort ranges and what only shapes a line.
pub(crate) fn push(form: &mut String, text: &str) {
    if is_plain(text) {
        return form.push_str(text);
    }
    let spaced: String = (non_sort::filed(text).chars())
        .map(|character| if character.is_whitespace() { ' ' } else { character })
        .filter(|character| !is_invisible(*character))
        .collect();
    form.push_str(&clean_value(&spaced));
}

/// Whether the text is ASCII or composed Latin (U+00C0 to U+02FF), with nothing to remove.
fn is_plain(text: &str) -> bool {
    let is_odd = |byte: u8| {
        (byte < b' ') | (byte == b'<') | (byte == b'^') | (byte == 0x7f) | (byte == 0xc2) | (byte >= 0xcc)
    };
    !any_pair(text.as_bytes(), |byte, next| is_odd(next) | (byte | next == b' '))
}

/// The marks that opened a title and were dropped, so that their partners can go too.
#[derive(Default)]
pub(crate) struct Openers([bool; PAIRS.len()]);

impl Openers {
    pub(crate) fn note(&mut self, dropped: &str) {
        for character in
            dropped.chars().filter(|character| !character.is_ascii_alphabetic() && *character != ' ')
        {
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
        if self.0 == Openers::default().0 {
            return;
        }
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
