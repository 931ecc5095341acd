//! What can be told from a piece of text alone.

mod abbreviation;
mod address;
mod direction;
mod numbers;

pub(crate) use abbreviation::{ends_in_abbreviation, without_closing_stop};
pub(crate) use address::{addresses, may_have_address, url};
pub(crate) use direction::{direction, may_have_right_to_left, opening_direction};
pub(crate) use isbd_marc::text::clean_value;
pub(crate) use numbers::write_in_form;

/// What follows `prefix` in `text`, whatever the case of either.
pub(crate) fn strip_words<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    // A note is compared with dozens of labels, and the first letter settles nearly all of them.
    match (text.as_bytes().first(), prefix.as_bytes().first()) {
        (Some(one), Some(other)) if (one | other).is_ascii() && one | 0x20 != other | 0x20 => None,
        _ => strip_letters(text, prefix),
    }
}

fn strip_letters<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let is_alike = |(one, other): &(u8, u8)| one == other && one.is_ascii();
    let alike = text.bytes().zip(prefix.bytes()).take_while(is_alike).count();
    let (text, prefix) = (&text[alike..], &prefix[alike..]);
    let mut rest = text.chars();
    let same = |a: char, b: char| match a.is_ascii() || b.is_ascii() {
        true => a.eq_ignore_ascii_case(&b),
        false => a.to_lowercase().eq(b.to_lowercase()),
    };
    prefix.chars().all(|wanted| rest.next().is_some_and(|found| same(wanted, found))).then_some(rest.as_str())
}
