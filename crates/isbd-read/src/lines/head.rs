//! The start of a typed line: a field's tag and indicators, a mistake in them, or just more text.
//!
//! The hard part is a wrapped line that starts with a number. `120 p. ;$c24 cm` goes on with the field
//! above, while `245 1O $aTitle` is a field with a mistake, and must not vanish into its neighbour.

use isbd_record::Tag;
use nom::{
    Parser,
    branch::alt,
    bytes::complete::{take_till, take_while_m_n},
    character::complete::{anychar, char, one_of, satisfy},
    combinator::{opt, peek, recognize, verify},
    sequence::{preceded, terminated},
};

use super::tokens::{self, Delimiter, Mistake, Parsed, digit_meant, gap, is_blank_sign, is_space, spaces};
use super::{columns, dollar, slips};
use crate::structure;

pub(super) enum Line<'a> {
    Leader(&'a str),
    Control(Tag, &'a str),
    /// The text starts with a delimiter, unless the first `a` is implied.
    Data(Tag, [u8; 2], &'a str),
    Mistake(Mistake<'a>),
    Text,
}

/// What a line is. `in_field` says that a data field above could go on in it, and `next` is the line below.
pub(super) fn line<'a>(input: &'a str, next: &str, delimiter: Delimiter, in_field: bool) -> Line<'a> {
    match as_typed(input, next, delimiter, in_field) {
        Line::Text => slips::in_tag(input, delimiter).map_or(Line::Text, Line::Mistake),
        known => known,
    }
}

/// Like [`line()`], but takes the tag as it stands.
pub(super) fn as_typed<'a>(input: &'a str, next: &str, delimiter: Delimiter, in_field: bool) -> Line<'a> {
    if let Ok((_, leader)) = tokens::labelled_leader(input).or_else(|_| tokens::bare_leader(input)) {
        return Line::Leader(leader);
    }
    if let Ok((value, tag)) = control_tag(input)
        && (!in_field || is_coded(value) || tag == 7 && is_physical_description(value))
    {
        return Line::Control(tag, value);
    }
    let delimited =
        up_to_delimiter(input).ok().and_then(|(body, head)| data(input, head, body, delimiter, in_field));
    let implied = || columns::undelimited(input, delimiter, delimiter.code(next).is_ok());
    // Where the first `a` is left out, a short first subfield is not part of the head: `040    XXX|beng`.
    if let (Delimiter::Sign(sign), Some(_)) = (delimiter, &delimited)
        && let Some(field @ Line::Data(_, _, text)) = implied()
        && let Some((first, rest)) = text.split_once(sign)
        && first.contains(char::is_alphanumeric)
        && !rest.starts_with('a')
        && (input[3..].starts_with("  ") || matches!(delimited, Some(Line::Mistake(_))))
    {
        return field;
    }
    delimited.or_else(|| columns::signed(input, delimiter)).or_else(implied).unwrap_or(Line::Text)
}

fn control_tag(input: &str) -> Parsed<'_, Tag> {
    let named = |tag: &Tag| matches!(tag.as_str(), "FMT" | "SYS");
    let numbered = |tag: &Tag| matches!(tag.number(), Some(1..=9));
    terminated(verify(tokens::tag, named), gap)
        .or(terminated(verify(tokens::tag, numbered), spaces))
        .parse(input)
}

/// Whether text looks like a control field's value, and not like the words after `007`.
fn is_coded(value: &str) -> bool {
    let dated = value.bytes().take_while(u8::is_ascii_digit).count() >= 6;
    dated
        || !(value.trim_end().contains(is_space) || value.contains('$') || value.starts_with(['.', ',', ')']))
}

/// The common kinds of 007 have a blank in the third place, and a fixed length.
fn is_physical_description(value: &str) -> bool {
    let [category, _, b' ', codes @ ..] = value.trim_end().as_bytes() else { return false };
    matches!((category, codes.len()), (b'c' | b's', 11) | (b'h', 10) | (b'v', 6)) && !codes.contains(&b' ')
}

/// What stands before the first delimiter, if that is short enough to be a tag and indicators.
pub(super) fn up_to_delimiter(input: &str) -> Parsed<'_, &str> {
    let short = |head: &str| head.chars().filter(|&c| !is_space(c)).count() <= 8;
    let in_head =
        |c: char| is_space(c) || is_blank_sign(c) || c.is_alphanumeric() && c != 'ǂ' || "-*.?".contains(c);
    terminated(verify(take_till(|c| !in_head(c)), short), peek(tokens::any_delimiter)).parse(input)
}

fn data<'a>(
    line: &'a str,
    head: &'a str,
    body: &'a str,
    delimiter: Delimiter,
    in_field: bool,
) -> Option<Line<'a>> {
    let code = tokens::any_delimiter.and(anychar).parse(body).map_or(' ', |(_, (_, code))| code);
    let head = without_escape(head, body);
    let is_numeral = |c: char| c.is_ascii_digit() || digit_meant(c).is_some();
    let numerals = head.chars().take_while(|&c| is_numeral(c)).count();
    let has_digit = head.bytes().take(3).any(|byte| byte.is_ascii_digit());
    let signs = || head.chars().skip(numerals.min(3)).filter(|&c| !is_space(c));
    let all_signs = signs().all(|c| is_numeral(c) || is_blank_sign(c));

    let Some((marks, tag)) = tokens::tag(head).ok().filter(|(marks, tag)| is_tag(*tag, marks, code)) else {
        let wrong = head.find(|c: char| !c.is_ascii_digit()).unwrap_or(head.len());
        let meant = numerals >= 2
            && has_digit
            && all_signs
            && (signs().any(is_blank_sign) || signs().count() == 2 || code == 'a' && numerals == 3);
        // Any short word with a digit, before two indicators and `$a`: `2X5 ## $a`.
        let in_place = head.split_once(is_space).is_some_and(|(word, marks)| {
            let marks = marks.trim_matches(is_space);
            let is_pair =
                marks.chars().count() == 2 && marks.chars().all(|c| c.is_ascii_digit() || is_blank_sign(c));
            has_digit && word.chars().all(char::is_alphanumeric) && is_pair && code == 'a'
        });
        return (meant || in_place)
            .then(|| Line::Mistake(Mistake::for_digit(&line[wrong..], "a tag of three digits")));
    };
    // A year or a page number that ends a subfield: `1994$e(Brno`, `1942-$eauthor`.
    if in_field
        && (code != 'a' || !head.ends_with(is_space))
        && head.trim_end().trim_end_matches('-').bytes().all(|byte| byte.is_ascii_digit())
        && !is_defined(tag)
    {
        return None;
    }
    // A number and then a sum: `100 $5 bills`.
    if in_field && marks == " " && body.strip_prefix('$').is_some_and(|after| dollar::is_sum(tag, after)) {
        return None;
    }
    let indicators = match indicators(tag, marks) {
        Ok(indicators) => indicators,
        Err(mistake) => {
            let count = signs().count();
            let near =
                count <= 2 && signs().any(|c| c.is_ascii_digit() || is_blank_sign(c)) && !marks.contains('.');
            let meant =
                !in_field || near || count <= 3 && (all_signs || code == 'a' && !marks.contains(['.', '-']));
            let at = &line[head.len() - mistake.at.len()..];
            return (meant && tag.number().is_some()).then_some(Line::Mistake(Mistake { at, ..mistake }));
        }
    };
    Some(match delimiter.parse(body) {
        Ok((rest, ())) if tokens::code(rest).is_ok() => Line::Data(tag, indicators, body),
        Ok((rest, ())) => Line::Mistake(Mistake::new(
            rest,
            format!("a subfield code (a letter or digit) after `{delimiter}`"),
        )),
        Err(_) => Line::Mistake(Mistake::new(
            body,
            format!("`{delimiter}`, the delimiter of this record's other fields"),
        )),
    })
}

/// The head without the backslash of `\$`, unless that is the second indicator, as in `100 1\$a`.
fn without_escape<'a>(head: &'a str, body: &str) -> &'a str {
    let Some(before) = head.strip_suffix('\\').filter(|_| body.starts_with('$')) else { return head };
    let signs = before.chars().filter(|&c| !is_space(c)).count();
    if signs == 4 && !before.ends_with(is_space) { head } else { before }
}

/// A letter tag such as `OWN` counts only with room for indicators or before `$a`, since `USA $b` is wrapped text.
fn is_tag(tag: Tag, marks: &str, code: char) -> bool {
    let text = tag.as_str();
    let mistyped = text.chars().all(|c| c.is_ascii_digit() || digit_meant(c).is_some());
    let lettered = text.starts_with(|c: char| c.is_ascii_uppercase()) && !text.contains(char::is_lowercase);
    tag.number().is_some()
        || lettered
            && !mistyped
            && (marks.chars().count() >= 2 || marks == "\t" || marks == " " && code == 'a')
}

/// Whether MARC 21 has a bibliographic field with this tag, or reserves it for local use.
pub(super) fn is_defined(tag: Tag) -> bool {
    matches!(
        tag.number(),
        Some(
            10..=100
            | 110
            | 111
            | 130
            | 210
            | 222
            | 240..=270
            | 300..=388
            | 400
            | 410
            | 411
            | 440
            | 490
            | 500..,
        )
    )
}

/// The indicators between a tag and the first delimiter, in any spacing.
fn indicators(tag: Tag, marks: &str) -> Result<[u8; 2], Mistake<'_>> {
    if let Some(indicators) = columns::in_cells(marks) {
        return Ok(indicators);
    }
    // MARC allows letters too, but only local fields use them; elsewhere one is a mistake.
    let is_local =
        tag.number().is_none() || tag.bytes()[..2].contains(&b'9') && tag != 490 && is_defined(tag);
    let is_sign = |c: char| c.is_ascii_digit() || is_blank_sign(c) || is_local && c.is_ascii_lowercase();
    let sign = || satisfy(is_sign).map(tokens::indicator);
    let first: Parsed<'_, _> = spaces.and(sign()).parse(marks);
    let (rest, indicators) = match first {
        Err(_) => (marks, [b' '; 2]),
        Ok((rest, (before, first))) => match preceded(spaces, sign()).parse(rest) {
            Ok((rest, second)) => (rest, [first, second]),
            Err(_) => (rest, structure::lone_indicator(tag, first, before.chars().count() >= 2)),
        },
    };
    match rest.trim_start_matches(is_space) {
        "" => Ok(indicators),
        rest if marks[..marks.len() - rest.len()].chars().filter(|&c| !is_space(c)).count() == 2 => {
            Err(Mistake::new(rest, "a subfield after the two indicators"))
        }
        rest => Err(Mistake::for_digit(rest, "an indicator (a digit, or `#` for a blank)")),
    }
}

/// Where a field stands behind a bullet or a terminal's colour code, in a line that would pass for text.
pub(super) fn behind_mark(text: &str, delimiter: Delimiter) -> Option<Mistake<'_>> {
    let is_field = |rest| {
        matches!(line(rest, "", delimiter, true), Line::Data(tag, ..) if is_defined(tag))
            || columns::is_close(rest)
    };
    after_mark(text).is_some_and(is_field).then(|| Mistake::new(text, "nothing before the tag of a field"))
}

/// What follows the bullet or colour code that a line starts with.
pub(super) fn after_mark(text: &str) -> Option<&str> {
    let colour = (char('\u{1b}'), take_till(|c| c == 'm'), anychar);
    let marked: Parsed<'_, _> = alt((recognize(colour), recognize((one_of("•·▪*>|-–"), gap)))).parse(text);
    marked.ok().map(|(rest, _)| rest)
}

/// Where another field starts in the text of one, as it does after a lost line end.
///
/// It is found by a visible blank, as in `541 0# $a`, since digits alone may be a postcode. The private notes, which
/// must not become part of a public field, all have a blank indicator.
pub(super) fn field_within_line(text: &str, delimiter: Delimiter) -> Option<Mistake<'_>> {
    let mut signs = memchr::memchr2_iter(b'#', b'\\', text.as_bytes());
    let start = signs.find_map(|sign| {
        (sign.saturating_sub(5)..sign.saturating_sub(2)).find(|&start| {
            let pair = take_while_m_n(2, 2, |c: char| c.is_ascii_digit() || matches!(c, '#' | '\\'));
            let defined = verify(tokens::tag, |tag: &Tag| is_defined(*tag));
            let opening = verify(|input| delimiter.code(input), |code: &u8| b"a36".contains(code));
            let mut head = (defined, opt(satisfy(is_space)), pair, opt(satisfy(is_space)), opening);
            text.split_at_checked(start).is_some_and(|(before, rest)| {
                !before.ends_with(|c: char| c.is_ascii_digit()) && head.parse(rest).is_ok()
            })
        })
    })?;
    Some(Mistake::new(&text[start..], "each field at the start of a line"))
}
