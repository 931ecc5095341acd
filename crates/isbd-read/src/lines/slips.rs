//! Typed lines that were meant as fields, but whose tag has a slip: `300.`, `3 00`, `(300)`, `šéé`.
//!
//! Taken for wrapped text, such a field would vanish into the one above, and a private one would become public.

use isbd_record::Tag;

use super::{
    head::{self, Line, is_defined},
    tokens::{self, Delimiter, Mistake, digit_typed, is_space},
};

/// How many bytes after the tag are enough to tell whether a line is a field.
const HEAD_BYTES: usize = 32;

/// The mistake in a line that would otherwise pass for wrapped text.
pub(super) fn in_tag(line: &str, delimiter: Delimiter) -> Option<Mistake<'_>> {
    (has_visible_blank(line) || is_field_once_mended(line, delimiter)).then(|| {
        let digits = line.bytes().take(3).take_while(u8::is_ascii_digit).count();
        match digits {
            3 => Mistake::new(&line[digits..], "only indicators between the tag and the first subfield"),
            _ => Mistake::for_digit(&line[digits..], "a tag of three digits"),
        }
    })
}

/// Whether indicators such as `0#` stand before the first subfield, whatever became of the tag before them.
fn has_visible_blank(line: &str) -> bool {
    head::up_to_delimiter(line).is_ok_and(|(body, head)| {
        let has_code = tokens::any_delimiter(body).is_ok_and(|(rest, _)| tokens::code(rest).is_ok());
        let marks = head.trim_end_matches(is_space).as_bytes();
        has_code && matches!(marks, [.., b'0'..=b'9' | b'#', b'#'] | [.., b'0'..=b'9' | b'\\', b'\\'])
    })
}

fn is_field_once_mended(line: &str, delimiter: Delimiter) -> bool {
    let Some((tag, typed, rest)) = meant_tag(line) else { return false };
    let has_subfield =
        line.match_indices(delimiter.first_character()).any(|(at, _)| delimiter.code(&line[at..]).is_ok());
    let has_letter = typed.contains(char::is_alphabetic);
    // A number may end a subfield, with the mark before the next: `305.$rLee`.
    let is_number = !has_letter && delimiter.code(rest).is_ok_and(|(_, code)| code != b'a');
    if is_number || !(has_subfield || has_letter) {
        return false;
    }
    // A keyboard that gave letters for the tag gave them for the indicators too.
    let rest = &rest[..rest.floor_char_boundary(HEAD_BYTES)];
    let retyped = |(at, c): (usize, char)| match at < 3 && !typed.is_ascii() {
        true => digit_typed(c).unwrap_or(c),
        false => c,
    };
    let mended: String = tag.as_str().chars().chain(rest.chars().enumerate().map(retyped)).collect();
    match head::as_typed(&mended, "", delimiter, true) {
        Line::Data(..) => true,
        Line::Mistake(_) => has_subfield,
        _ => false,
    }
}

/// The tag that a line opens with in spite of a slip, how it is typed, and what follows it.
fn meant_tag(line: &str) -> Option<(Tag, &str, &str)> {
    let mut rest = line.strip_prefix(['(', '[', '=', '#', '.', '\'', '"', ';']).unwrap_or(line);
    let mut digits = String::new();
    while digits.len() < 3 {
        if !digits.is_empty() {
            rest = rest.strip_prefix(|c| is_space(c) || ".,-".contains(c)).unwrap_or(rest);
        }
        let mut characters = rest.chars();
        digits.push(digit_typed(characters.next()?)?);
        rest = characters.as_str();
    }
    let rest = rest.strip_prefix(['.', ',', ':', ';', ')', ']', '\'', '"']).unwrap_or(rest);
    let typed = &line[..line.len() - rest.len()];
    let tag = Tag::parse(digits.as_bytes()).filter(|tag| is_defined(*tag))?;
    // `Ill.` is a word, and a plain tag has no slip.
    let is_word = typed.is_ascii() && !typed.contains(|c: char| c.is_ascii_digit());
    (!is_word && typed != digits).then_some((tag, typed, rest))
}
