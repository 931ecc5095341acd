//! Takes what systems leave in a record out of its text: non-sort marks, filler, controls, odd spacing.

use std::borrow::Cow;

use isbd_record::{DELIMITER, Field, any_pair};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::non_sort;
use crate::capital_codes::is_capital_code;

/// Aleph's stand-in for a blank.
const FILLER: char = '^';

/// A field's data in NFC, with single spaces, and without system marks. None if it is so already.
pub(crate) fn clean_field(field: &Field<'_>) -> Option<String> {
    let has_subfields = !field.tag.is_control() && field.data.contains(DELIMITER);
    if !has_subfields || is_clean(field.data) {
        return None;
    }
    let mut data = String::with_capacity(field.data.len());
    for subfield in field.subfields() {
        data.push(DELIMITER);
        data.push(char::from(subfield.code));
        match is_plain_ascii(subfield.value.as_bytes()) {
            true => data.push_str(subfield.value.trim_ascii()),
            false => push_clean(subfield.value, &mut data),
        }
    }
    Some(data)
}

/// One value, cleaned likewise and trimmed.
pub fn clean_value(value: &str) -> Cow<'_, str> {
    if is_plain_ascii(value.as_bytes()) && !value.contains(DELIMITER) {
        return Cow::Borrowed(value.trim_ascii());
    }
    let mut cleaned = String::new();
    push_clean(value, &mut cleaned);
    Cow::Owned(cleaned)
}

/// Most fields need no more than this look.
#[inline]
pub(crate) fn is_plain_ascii(bytes: &[u8]) -> bool {
    // Adding one turns DEL and all above it negative. A single `<` is rare enough to be left to the closer look.
    let is_odd =
        |byte: u8| (byte.wrapping_add(1) as i8 <= DELIMITER as i8) | (byte == FILLER as u8) | (byte == b'<');
    !any_pair(bytes, |byte, next| is_odd(next) | (byte | next == b' ') | is_capital_code(byte, next))
}

fn is_clean(data: &str) -> bool {
    let is_odd_ascii = |byte: u8, next: u8| {
        let is_doubled = (byte == next) & ((byte == b' ') | (byte == b'<'));
        (next < DELIMITER as u8) | (next == 0x7f) | (next == FILLER as u8) | is_doubled
    };
    let is_odd =
        |c: char| matches!(c, '\u{a0}' | '¬') || c.is_control() || is_invisible(c) || is_direction_mark(c);
    let is_composed =
        |run: &str| run.chars().all(|c| c < '\u{300}') || is_nfc_quick(run.chars()) == IsNormalized::Yes;
    !any_pair(data.as_bytes(), is_odd_ascii)
        && runs_outside_ascii(data).all(|run| !run.contains(is_odd) && is_composed(run))
}

fn runs_outside_ascii(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let skipped =
            8 * rest.as_bytes().as_chunks::<8>().0.iter().take_while(|word| word.is_ascii()).count();
        rest = &rest[skipped + rest[skipped..].bytes().position(|byte| !byte.is_ascii())?..];
        let run;
        (run, rest) = rest.split_at(rest.bytes().position(|byte| byte.is_ascii()).unwrap_or(rest.len()));
        Some(run)
    })
}

/// Embeddings and overrides too: left open, they would turn the rest of the display round.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

fn is_direction_mark(c: char) -> bool {
    matches!(c, '\u{200e}' | '\u{200f}' | '\u{61c}')
}

fn push_clean(value: &str, out: &mut String) {
    let value = non_sort::shown(value);
    let is_edge = |c: char| c.is_whitespace() || c == FILLER || is_invisible(c) || is_direction_mark(c);
    let value = value.trim_matches(is_edge);
    // Cataloguers put direction marks round the final punctuation to hold it in place; the display does that.
    let punctuation = value.trim_end_matches(|c: char| is_edge(c) || ".,:;/=".contains(c)).len();
    let start = out.len();
    let mut characters = value.char_indices().peekable();
    let (mut previous, mut has_marks) = (' ', false);
    while let Some((at, c)) = characters.next() {
        let is_filler =
            c == FILLER && (previous == FILLER || characters.peek().is_some_and(|next| next.1 == FILLER));
        previous = c;
        // A no-break space before the final mark would hide that mark.
        let is_space = c.is_whitespace() && (c != '\u{a0}' && c != '\u{3000}' || at >= punctuation);
        if is_filler || is_space {
            if out.len() > start && !out.ends_with(' ') {
                out.push(' ');
            }
        } else if !(c.is_control() || is_invisible(c) || is_direction_mark(c) && at >= punctuation) {
            has_marks |= c >= '\u{300}';
            out.push(c);
        }
    }
    out.truncate(start + out[start..].trim_end().len());
    if has_marks {
        let decomposed = out.split_off(start);
        out.extend(decomposed.nfc());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn system_marks_go_and_their_text_stays() {
        assert_eq!(clean_value("\u{98}The \u{9c}end"), "The end");
        assert_eq!(clean_value("<<Der >>Engel, <<der>> Tod"), "Der Engel, der Tod");
        assert_eq!(clean_value("¬Die¬ Engel, Kern ¬von der¬"), "Die Engel, Kern von der");
        assert_eq!(clean_value("<< Der >> Engel"), "Der Engel");
        assert_eq!(clean_value("^^^sv.^^^^a\tb\n1991-^"), "sv. a b 1991-");
    }

    #[test]
    fn a_fault_is_found_at_any_offset() {
        for (before, after) in
            (1..40).flat_map(|before| (1..20).map(move |after| ("A".repeat(before), "b".repeat(after))))
        {
            for fault in ["  ", "^^", "\t", " \u{7f}"] {
                assert_eq!(clean_value(&[&before, fault, &after].concat()), format!("{before} {after}"));
            }
        }
    }

    #[test]
    fn data_that_looks_like_a_mark_stays() {
        for text in ["x^2", "<1981->", "a << b", "cout << x >> y", "¬p or ¬q", "10\u{a0}000"] {
            assert_eq!(clean_value(text), text);
        }
    }

    #[test]
    fn text_is_composed_but_never_with_its_subfield_code() {
        let data = "\u{1f}aC\u{30c}apek\u{1f}c\u{30c}";
        let field = Field { tag: isbd_record::Tag::new(100), ind1: b' ', ind2: b' ', data };
        assert_eq!(clean_field(&field).unwrap(), "\u{1f}aČapek\u{1f}c\u{30c}");
    }

    #[test]
    fn direction_controls_cannot_escape_a_subfield() {
        assert_eq!(clean_value("\u{202b}\u{200f}נהר\u{200f} :\u{200f}"), "נהר :");
        assert_eq!(clean_value("a\u{202e}b"), "ab");
    }
}
