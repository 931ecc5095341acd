//! The hyphens and spaces of standard numbers.

use isbd_marc::{NumberKind, SEGMENTATION, StandardNumber};

use crate::rules::Form;

/// Writes `text`, grouping a bare standard number at its start. Typed hyphens are left alone.
#[inline(always)]
pub(crate) fn write_in_form(text: &str, form: Form, out: &mut String) {
    match form {
        Form::Words
        | Form::Items
        | Form::OtherTitle
        | Form::Code
        | Form::Literal
        | Form::Address
        | Form::Doi
        | Form::Handle => {
            out.push_str(text);
        }
        _ => write_regrouped(text, form, out),
    }
}

fn write_regrouped(text: &str, form: Form, out: &mut String) {
    if form == Form::Dewey {
        return out.extend(text.split(SEGMENTATION));
    }
    let grouped = write_number(text, form, out);
    out.push_str(&text[grouped..]);
}

/// Gives the length of the number that it has written, if any.
fn write_number(text: &str, form: Form, out: &mut String) -> usize {
    let length = text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'-').count();
    let number = &text[..length];
    let has_digits = |range: std::ops::Range<usize>| number[range].bytes().all(|byte| byte.is_ascii_digit());
    match (form, length) {
        _ if number.contains('-') => return 0,
        (Form::Isbn, 10 | 13) if has_digits(0..length - 1) => match hyphenated_isbn(number) {
            Some(hyphenated) => out.push_str(&hyphenated),
            None => return 0,
        },
        (Form::Issn, 8) if has_digits(0..7) => write_groups(number, &[4], '-', out),
        (Form::Duration, 6) if has_digits(0..6) => write_groups(number, &[2, 2], ':', out),
        (Form::Day, 8) if has_digits(0..8) => write_groups(number, &[4, 2], '-', out),
        (Form::Isrc, 12) => write_groups(number, &[2, 3, 2], '-', out),
        (Form::Upc, 12) if has_digits(0..12) => write_groups(number, &[1, 5, 5], ' ', out),
        (Form::Ean, 13) if has_digits(0..13) => write_groups(number, &[1, 6], ' ', out),
        (Form::Ismn, 13) if has_digits(0..13) && number.starts_with("9790") => {
            let publisher = ismn_publisher_length(number.as_bytes()[4]);
            write_groups(number, &[3, 1, publisher, 8 - publisher], '-', out);
        }
        _ => return 0,
    }
    length
}

fn hyphenated_isbn(text: &str) -> Option<String> {
    Some(StandardNumber::read(NumberKind::Isbn, text))
        .filter(|isbn| isbn.digits.len() == text.len())?
        .hyphenated_isbn()
}

/// The publisher element's first digit tells its length.
fn ismn_publisher_length(first: u8) -> usize {
    match first {
        b'0' => 3,
        b'1'..=b'3' => 4,
        b'4'..=b'6' => 5,
        b'7' | b'8' => 6,
        _ => 7,
    }
}

fn write_groups(mut number: &str, lengths: &[usize], between: char, out: &mut String) {
    for &length in lengths {
        let Some((group, rest)) = number.split_at_checked(length) else { break };
        out.push_str(group);
        out.push(between);
        number = rest;
    }
    out.push_str(number);
}
