//! The values of control fields as they are typed or pasted.

use std::borrow::Cow;

use isbd_record::Tag;

use super::tokens::{is_blank_sign, is_space};

const LENGTH_OF_008: usize = 40;

/// Blank signs are blanks in the fields of fixed positions; an identifier keeps them.
pub(super) fn control_value(tag: Tag, value: &str, blank: Option<char>) -> Cow<'_, str> {
    match tag.number() {
        Some(8) if let Some(whole) = uncollapsed(value) => Cow::Owned(whole),
        Some(6..=8) => {
            Cow::Owned(value.replace(|c| is_space(c) || is_blank_sign(c) || Some(c) == blank, " "))
        }
        _ => Cow::Borrowed(value.trim_end_matches(is_space)),
    }
}

/// An 008 whose runs of spaces a browser has collapsed: `240101s2021 xr a 000 0 eng d`.
///
/// The dates and the place are known from the start, and the language from the end. The codes between them
/// have lost their positions, so they become fill characters.
fn uncollapsed(value: &str) -> Option<String> {
    let value = value.trim_end_matches(is_space);
    // Only the last two positions can be missing because the line was trimmed.
    if value.len() >= LENGTH_OF_008 - 2
        || !value.is_ascii()
        || value.contains("  ")
        || value.contains(is_blank_sign)
    {
        return None;
    }
    let is_date = |text: &&str| text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'u');
    let is_code = |text: &&str| text.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b' ');
    let (entered, rest) = value.split_at_checked(7).filter(|(entered, _)| is_date(&&entered[..6]))?;
    let (first, rest) = rest.split_at_checked(4).filter(|(first, _)| is_date(first))?;
    let (second, rest) = match rest.strip_prefix(' ') {
        Some(rest) => ("    ", rest),
        None => rest.split_at_checked(4).filter(|(second, _)| is_date(second))?,
    };
    let (place, rest) = rest.split_at_checked(3).filter(|(place, _)| is_code(place))?;
    let (rest, source) = rest.rsplit_once(' ').filter(|(_, source)| source.len() == 1).unwrap_or((rest, " "));
    let language =
        rest.get(rest.len().checked_sub(3)?..).filter(|code| is_code(code) && !code.contains(' '))?;
    Some(format!("{entered}{first}{second}{place}{}{language} {source}", "|".repeat(17)))
}
