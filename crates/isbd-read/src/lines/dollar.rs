//! Whether a dollar in typed text starts a subfield or is data.
//!
//! Before a lower-case letter it starts one. Before a digit it may be a price (`$c$12.95`, `sold for $5`)
//! or a control subfield (`$4aut`, `$221`), and the field and the shape of what follows decide.

use isbd_record::Tag;
use nom::{
    Parser,
    branch::alt,
    bytes::complete::{tag as literal, take_while_m_n},
    character::complete::{char, digit1, one_of, satisfy},
    combinator::{not, opt, recognize, value},
    multi::many0_count,
};

use super::tokens::{Parsed, is_space};

/// The control subfields whose values start with a letter: addresses, sources, roles and institutions.
const LETTERED: &[u8] = b"1245";

/// The subfield in which a dollar stands.
pub(super) struct Context<'a> {
    pub tag: Tag,
    pub code: u8,
    /// Its text up to the dollar.
    pub before: &'a str,
    /// Whether the field is typed with a space after each code.
    pub spaced: bool,
}

/// Whether the dollar that `after` follows is a delimiter. `after` starts with a letter or digit.
pub(super) fn is_delimiter(context: &Context<'_>, after: &str) -> bool {
    let Context { tag, before, .. } = *context;
    let (code, rest) = after.split_at(1);
    let code = code.as_bytes()[0];
    let is_first = before.trim_end_matches(is_space).is_empty();
    if code.is_ascii_lowercase() {
        return true;
    }
    if code.is_ascii_uppercase() {
        // Only local fields have capitals as codes; in a word such as `A$AP` one is data.
        return !(is_prose(tag) && (is_first || before.ends_with(char::is_alphanumeric)));
    }
    // The script code for Chinese, Japanese and Korean: `$6245-01/$1`.
    if context.code == b'6' && before.ends_with('/') {
        return false;
    }
    // `$25USD` and `$5.00ea` are sums all the same.
    let Ok((beyond, amount)) = amount(after) else {
        let is_figure = rest.trim_start_matches(['.', ',']).starts_with(|c: char| c.is_ascii_digit());
        return !(is_prose(tag) && LETTERED.contains(&code) && is_figure && before.ends_with(is_space));
    };
    // Every dollar looks ahead from here, so without a bound a text full of them would be read once for each.
    let rest = &rest[..rest.floor_char_boundary(200)];
    let value = rest.split('$').next().unwrap_or_default().trim_matches(is_space);
    if fits(code, value) {
        return true;
    }
    if is_first || !value.contains(char::is_alphanumeric) {
        return false;
    }
    // Sums are rare in the other areas, where `$31975` and a dollar set close are subfields.
    let is_word_of_area = matches!(tag.number(), Some(260..=321 | 362))
        && code != b'3'
        && before.ends_with(|c| is_space(c) || c == '(');
    // The fields of standard numbers have prices only in their terms of availability.
    if !(is_prose(tag) || is_word_of_area) || matches!(tag.number(), Some(21..=37)) && context.code != b'c' {
        let in_sentence = before.ends_with(is_space)
            && !context.spaced
            && beyond.starts_with(is_space)
            && match amount.len() {
                1 => LETTERED.contains(&code) && !is_code(code, value),
                _ => value.contains(is_space),
            };
        return !(is_plain_price(after) || in_sentence);
    }
    if rest.starts_with(is_space) {
        // `$2 rdacontent` and `$5 DLC`, against `$2 a copy`.
        let is_code = is_code(code, value) && !value.ends_with('.');
        let ends_phrase = before.trim_end_matches(is_space).ends_with(['.', ':', ';', ')']);
        return match code {
            b'5' => is_code,
            b'1' | b'6' => false,
            _ => {
                !before.ends_with(|c: char| is_space(c) || c.is_uppercase()) && is_code
                    || context.spaced && (is_code || ends_phrase)
            }
        };
    }
    // Local and record numbers, set close: `1995$9198503`.
    matches!(code, b'0' | b'9')
        && before.ends_with(|c: char| c.is_lowercase() || c.is_ascii_digit() || ".)]".contains(c))
}

/// Whether a value could be that of a control subfield. An institution is `DLC`, `NjP` or `Uk`, not `Press`.
fn is_code(code: u8, value: &str) -> bool {
    let is_word =
        value.len() > 3 && value.trim_end_matches(['.', ',']).chars().skip(1).all(char::is_lowercase);
    !value.contains(is_space) && (code != b'5' || value.starts_with(char::is_uppercase) && !is_word)
}

/// Whether a dollar with no text before it starts a sum of money.
pub(super) fn is_sum(tag: Tag, after: &str) -> bool {
    let context = Context { tag, code: b'a', before: "", spaced: false };
    after.starts_with(|c: char| c.is_ascii_digit()) && !is_delimiter(&context, after)
}

/// Whether the digits after a dollar can only be a sum with cents, such as `12.95`.
pub(super) fn is_plain_price(after: &str) -> bool {
    let has_cents = |amount: &str| amount.len() > 3 && amount.as_bytes()[amount.len() - 3] == b'.';
    !after.starts_with('8') && amount(after).is_ok_and(|(_, amount)| has_cents(amount))
}

/// Whether a dollar, one digit and a space go on as a sentence does (`$5 a copy`), and not as a code.
pub(super) fn is_price_in_a_sentence(tag: Tag, digit: &str, rest: &str) -> bool {
    let mut words = rest.split(' ').take_while(|word| !word.starts_with('$'));
    let goes_on =
        words.next().is_some_and(|word| word.starts_with(char::is_lowercase)) && words.next().is_some();
    is_prose(tag) && matches!(digit, "1" | "2" | "4" | "5" | "6" | "8") && goes_on
}

/// The fields in which prices and sums of money are common.
fn is_prose(tag: Tag) -> bool {
    matches!(
        tag.number(),
        Some(
            20..=37 | 130 | 210..=250 | 350 | 365 | 440 | 490 | 500..=599 | 730 | 740 | 760..=787 | 830 | 880,
        )
    )
}

/// `5`, `12.95`, `1,000` or `5m`, where no word goes on.
fn amount(input: &str) -> Parsed<'_, &str> {
    let (rest, _) = (digit1, many0_count((one_of(".,"), digit1))).parse(input)?;
    let scale = opt(alt((literal("bn"), literal("million"), literal("billion"), recognize(one_of("mMkKB")))));
    let end = not(satisfy(|c| c.is_alphanumeric() || "(<[\\".contains(c)));
    value(&input[..input.len() - rest.len()], (scale, end)).parse(rest)
}

/// Whether a value has the shape that only this control subfield gives it.
fn fits(code: u8, text: &str) -> bool {
    let digits = |count| take_while_m_n(count, count, |c: char| c.is_ascii_digit());
    let shape: Parsed<'_, ()> = match code {
        b'0' | b'1' => value((), literal("http")).parse(text),
        b'3' => value((), (digits(4), one_of("-/"))).parse(text),
        b'6' => value((), (digits(3), char('-'), digits(2))).parse(text),
        b'8' => value((), (digit1, opt((char('.'), digit1)), char('\\'))).parse(text),
        _ => return false,
    };
    shape.is_ok() || code == b'0' && text.starts_with('(')
}
