//! Web addresses and DOIs in running text, and the links that they make.

use std::borrow::Cow;
use std::ops::Range;

use isbd_record::any_byte;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::rules::Form;

/// Any other scheme, `javascript:` above all, stays text.
const SCHEMES: [&str; 4] = ["https://", "http://", "ftp://", "mailto:"];

/// The names that stand before a number in text, each with the service that resolves it.
const RESOLVERS: [(&str, &str); 2] = [("doi:", "https://doi.org/"), ("hdl:", "https://hdl.handle.net/")];

/// What a URL may not contain.
const ILLEGAL: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}')
    .add(b'#');

/// In a DOI these are data too.
const ILLEGAL_IN_NUMBER: &AsciiSet = &ILLEGAL.add(b'?').add(b'%');

/// Whether the text opens with an address that may be linked to.
fn is_address(text: &str) -> bool {
    let has_host = |rest: &str| rest.starts_with(char::is_alphanumeric);
    // Nearly every address opens like this, which is quicker to see than a scheme in any case.
    text.strip_prefix("https://").or_else(|| text.strip_prefix("http://")).is_some_and(has_host)
        || SCHEMES.iter().any(|scheme| after_name(text, scheme).is_some_and(has_host))
}

fn after_name<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    text.split_at_checked(name.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(name))
        .map(|(_, rest)| rest)
}

/// Whether some colon could be that of an address. It rules out nearly every note.
pub(crate) fn may_have_address(text: &str) -> bool {
    // The last letters of the schemes and of the names before a number.
    let ends_name = |byte: u8| matches!(byte, b'p' | b's' | b'o' | b'i' | b'l');
    let bytes = text.as_bytes();
    let is_after_name = |colon: usize| colon > 0 && ends_name(bytes[colon - 1] | 0x20);
    bytes.len() > 7 && memchr::memchr_iter(b':', bytes).any(is_after_name)
}

/// Where the text has addresses, DOIs and handles. The marks of the sentence round one are no part of it.
pub(crate) fn addresses(text: &str, form: Form) -> impl Iterator<Item = Range<usize>> {
    let mut done = 0;
    memchr::memchr_iter(b':', text.as_bytes()).filter_map(move |colon| {
        let before = text.get(done..colon)?;
        let start = colon - before.bytes().rev().take_while(u8::is_ascii_alphabetic).count();
        let rest = &text[start..];
        if !matches!(colon - start, 3..=6) || !is_address(rest) && resolved(rest).is_none() {
            return None;
        }
        // `doi: 10.1000/182` may have a space after its colon.
        let body = text[colon + 1..].trim_ascii_start();
        let word = &body[..memchr::memchr3(b' ', b'<', b'>', body.as_bytes()).unwrap_or(body.len())];
        // A recorded address may have spaces in a file name or in a quoted query.
        let is_whole = form == Form::Address
            && start == 0
            && word.len() < body.len()
            && (has_file_name_with_spaces(body) || word.matches('"').count() == 1);
        let own = if is_whole { body } else { word };
        let kept = if form == Form::Address {
            own.trim_end_matches(if own.len() < body.len() { &['.', ',', ';'][..] } else { &['.'] })
        } else {
            without_closing_marks(own)
        };
        done = text.len() - body.len() + kept.len();
        Some(start..done)
    })
}

/// `//example.org/annual report.pdf`, but not `//example.org/a (pages 3-9)`.
fn has_file_name_with_spaces(body: &str) -> bool {
    let extension = body.rsplit_once('.').map_or("", |(_, extension)| extension);
    (3..=4).contains(&extension.len())
        && extension.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !body.contains(" (")
        && !body.contains(" http")
}

fn without_closing_marks(mut word: &str) -> &str {
    let count = |word: &str, sign: char| word.matches(sign).count();
    let mut unopened = count(word, ')').saturating_sub(count(word, '('));
    loop {
        word = word.trim_end_matches(['.', ',', ';', ':', '!', '?', '"', '\'', ']', '“', '”', '»']);
        match word.strip_suffix(')') {
            Some(rest) if unopened > 0 => (word, unopened) = (rest, unopened - 1),
            _ => return word,
        }
    }
}

/// The resolver and the number of text such as `doi:10.1000/182`.
fn resolved(text: &str) -> Option<(&'static str, &str)> {
    RESOLVERS
        .iter()
        .find_map(|(name, resolver)| numbered(resolver, after_name(text, name)?.trim_ascii_start()))
}

fn numbered<'a>(resolver: &'static str, number: &'a str) -> Option<(&'static str, &'a str)> {
    // The prefix names who gave the number out, as `10.1000` does.
    let prefix = number.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'.').count();
    let is_number = number.starts_with(|c: char| c.is_ascii_digit()) && number[prefix..].starts_with('/');
    is_number.then_some((resolver, number))
}

/// The URL that an address, a DOI or a handle leads to. Empty for other text.
pub(crate) fn url(text: &str, form: Form) -> Cow<'_, str> {
    let [(_, doi), (_, handle)] = RESOLVERS;
    let number = resolved(text).or_else(|| match form {
        Form::Doi => numbered(doi, text),
        Form::Handle => numbered(handle, text),
        _ => None,
    });
    let is_plain = |byte: u8| {
        (b'&'..=b';').contains(&byte)
            | byte.is_ascii_alphabetic()
            | (byte == b'=')
            | (byte == b'?')
            | (byte == b'_')
    };
    match number {
        Some((resolver, number)) => {
            format!("{resolver}{}", utf8_percent_encode(number, ILLEGAL_IN_NUMBER)).into()
        }
        None if !is_address(text) => "".into(),
        None if !any_byte(text.as_bytes(), |byte| !is_plain(byte)) => text.into(),
        // The first `#` opens the fragment, and any other is data.
        None => text.splitn(2, '#').map(encoded).collect::<Vec<String>>().join("#").into(),
    }
}

/// What is encoded already stays so, and a percent sign that encodes nothing is encoded itself.
fn encoded(text: &str) -> String {
    let mut out = String::new();
    for (at, part) in text.split('%').enumerate() {
        let is_code =
            part.as_bytes().first_chunk::<2>().is_some_and(|pair| pair.iter().all(u8::is_ascii_hexdigit));
        out.push_str(if at == 0 {
            ""
        } else if is_code {
            "%"
        } else {
            "%25"
        });
        // Letters outside ASCII are legal, and a host name must keep them.
        for run in part.split_inclusive(|c: char| !c.is_ascii()) {
            let ascii = run.trim_end_matches(|c: char| !c.is_ascii());
            out.extend(utf8_percent_encode(ascii, ILLEGAL).chain([&run[ascii.len()..]]));
        }
    }
    out
}
