//! Typed fields whose indicators are known by where they stand, since no delimiter follows them.
//!
//! The danger is a text that starts with a number. In `300  1 map` it is no indicator, but in `264  1 Praha`
//! it is, and only what MARC 21 defines for the tag can tell the two apart.

use isbd_record::Tag;
use nom::{
    Parser,
    branch::alt,
    bytes::complete::take_while_m_n,
    character::complete::satisfy,
    combinator::verify,
    sequence::{delimited, preceded},
};

use super::{
    head::{Line, is_defined},
    tokens::{self, Delimiter, Mistake, Parsed, gap, is_blank_sign, is_space, spaces},
};

/// How many indicators MARC 21 uses in a field: none, only the first, or up to both.
fn used_indicators(tag: Tag) -> usize {
    match tag.number().unwrap_or(0) {
        10..=15
        | 17..=20
        | 25..=27
        | 30..=32
        | 35
        | 36
        | 38..=40
        | 42..=44
        | 66
        | 250..=258
        | 263
        | 300..=306
        | 310
        | 321
        | 334..=340
        | 343..=351
        | 357
        | 365..=381
        | 383
        | 385
        | 386
        | 500..=504
        | 507
        | 508
        | 513..=515
        | 518
        | 525
        | 530
        | 533
        | 534
        | 536..=540
        | 546..=552
        | 562
        | 563
        | 580
        | 584
        | 585 => 0,
        16 | 22 | 37 | 45 | 52 | 80 | 86 | 100..=130 | 260 | 307 | 362 | 490 | 506..=588 | 800..=811 => 1,
        _ => 2,
    }
}

fn defined_tag(input: &str) -> Parsed<'_, Tag> {
    verify(tokens::tag, |tag: &Tag| is_defined(*tag)).parse(input)
}

fn pair<'a>(may_be_spaces: bool) -> impl Parser<&'a str, Output = &'a str, Error = ()> {
    take_while_m_n(2, 2, move |c: char| {
        c.is_ascii_digit() || is_blank_sign(c) || may_be_spaces && is_space(c)
    })
}

fn indicators(marks: &str) -> Option<[u8; 2]> {
    let mut marks = marks.chars().map(tokens::indicator);
    Some([marks.next()?, marks.next()?])
}

/// Whether two characters after a tag are a number that starts the text, and not the field's indicators.
fn is_number(tag: Tag, marks: &str, is_indented: bool) -> bool {
    match (marks.as_bytes(), used_indicators(tag)) {
        ([b' ', b'1'..=b'9'] | [b'1'..=b'9', b'0'..=b'9'], 0) | ([b' ', b'1'..=b'9'], 1) => true,
        // Old records have a second indicator where there is now none, as in `100 10`.
        ([b'1'..=b'9', b'0'..=b'9'], 1) => is_indented,
        _ => false,
    }
}

/// A field whose text follows the indicators with no delimiter: `245 10 Title`, `300  212 pages`.
///
/// `goes_on` says that the next line starts with one, as it does where a field wraps after its indicators.
pub(super) fn undelimited(input: &str, delimiter: Delimiter, goes_on: bool) -> Option<Line<'_>> {
    let (after_tag, tag) = defined_tag(input).ok()?;
    let in_columns = delimited(satisfy(is_space), pair(true), gap);
    let spaced = delimited((satisfy(is_space), spaces), pair(false), gap);
    // No wrapped text starts as `500##` does, whatever follows.
    let close = preceded(spaces, verify(pair(false), |marks: &str| marks.contains(['#', '\\'])));
    let head: Parsed<'_, _> = alt((in_columns, spaced, close)).parse(after_tag);
    let is_indented = after_tag.chars().take(2).filter(|&c| is_space(c)).count() == 2;
    let bare = after_tag.trim_start_matches(is_space);
    let (text, indicators) = match head {
        Ok((text, marks)) if text.is_empty() || !is_number(tag, marks, is_indented) => {
            (text, indicators(marks)?)
        }
        Ok(_) => (bare, [b' '; 2]),
        Err(_) if is_indented && !bare.is_empty() => (bare, [b' '; 2]),
        Err(_) => return None,
    };
    Some(if matches!(delimiter, Delimiter::Sign(_)) || goes_on && text.trim().is_empty() {
        Line::Data(tag, indicators, text)
    } else {
        Line::Mistake(Mistake::new(text, format!("a subfield, such as `{delimiter}a`, after the indicators")))
    })
}

/// A field with a sign for a blank that also occurs in text: `500 // $a`, `500 -- $a`, `100 1/$a`.
pub(super) fn signed(input: &str, delimiter: Delimiter) -> Option<Line<'_>> {
    let sign = |c: char| c.is_ascii_digit() || "/-.*".contains(c);
    let head: Parsed<'_, _> =
        (defined_tag, delimited(spaces, take_while_m_n(2, 2, sign), spaces)).parse(input);
    let (body, (tag, marks)) = head.ok()?;
    let (_, code) = delimiter.code(body).ok()?;
    let is_pair = marks.contains('/') || code == b'a' && !marks.contains(|c: char| c.is_ascii_digit());
    let indicators = indicators(&marks.replace(['.', '*'], " "))?;
    is_pair.then_some(Line::Data(tag, indicators, body))
}

/// The indicators in a row that was copied from a table, where each has a cell and either may be empty.
pub(super) fn in_cells(marks: &str) -> Option<[u8; 2]> {
    let (first, second) = marks.strip_prefix('\t')?.strip_suffix('\t')?.split_once('\t')?;
    // Evergreen prints a full stop after the second.
    let [first, second] = [first, second.strip_suffix('.').unwrap_or(second)].map(|cell| {
        let mut signs = cell.trim_matches(is_space).chars();
        let sign = signs.next().unwrap_or(' ');
        (signs.next().is_none() && (sign.is_ascii_digit() || sign == ' ' || is_blank_sign(sign)))
            .then_some(sign)
    });
    Some([first?, second?].map(tokens::indicator))
}

/// Whether a record has nothing between its tags, indicators and text, as OCLC Connexion copies it.
pub(super) fn is_close(record: &str) -> bool {
    super::of(record).any(|line| match line.as_bytes() {
        [b'2', b'4', b'5', b'0' | b'1', b'0'..=b'9', text @ ..] => {
            let is_text = |c: char| c.is_alphanumeric() && c != 'ǂ' || "[(\"'¿¡«„“.".contains(c);
            !text.is_empty() && (line[5..].starts_with(is_text) || line[5..].starts_with("ǂ6"))
        }
        [b'1', b'0' | b'1' | b'3', b'0' | b'1', b'0'..=b'9', b' ', ..] => {
            line.find('ǂ').is_some_and(|at| at > 6) && !line.contains("ǂa")
        }
        _ => false,
    })
}

/// A field of such a record: `24514The weirs`, `650 0Weirs`, `300  212 pages`.
pub(super) fn close(input: &str, delimiter: Delimiter) -> Option<Line<'_>> {
    let (text, (tag, marks)) = (defined_tag, pair(true)).parse(input).ok()?;
    let is_field = matches!(delimiter, Delimiter::Sign(_)) && !text.is_empty() && !text.starts_with(is_space);
    is_field.then_some(Line::Data(tag, indicators(marks)?, text))
}

/// Whether a line that goes on with the field above may have been meant as a field: `500 Signed copy`.
pub(super) fn may_be_field(line: &str, above: Tag, delimiter: Delimiter) -> bool {
    let is_implied = matches!(delimiter, Delimiter::Sign(_));
    (defined_tag, gap).parse(line).is_ok_and(|(text, (tag, _))| {
        let is_common = matches!(
            tag.number(),
            Some(245 | 250 | 260 | 264 | 300 | 490 | 500 | 504 | 505 | 520 | 541 | 561 | 583 | 650 | 700)
        );
        is_common
            && tag >= above
            && (text.starts_with(char::is_uppercase) || is_implied && text.starts_with(char::is_numeric))
    })
}
