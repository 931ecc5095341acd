//! As much of XML as MARC needs. No entity is ever declared, so nothing is expanded or fetched.

use std::borrow::Cow;

/// The longest tag that is waited for. A `<` with no `>` this near is text.
const TAG_BYTES: usize = 64 << 10;

/// What a `<` starts.
pub(super) enum Markup<'a> {
    Start(Element<'a>),
    End(&'a [u8]),
    /// A comment, instruction or CDATA section, and what closes it.
    Section(&'static [u8]),
    /// `<!DOCTYPE`, `<!ENTITY` and their like, up to the next `<`, `[` or `>`.
    Declaration(&'a [u8]),
    /// Nothing: the `<` is text.
    Stray,
}

pub(super) const CDATA_END: &[u8] = b"]]>";

/// What opens and closes a comment, a CDATA section and an instruction.
pub(super) const SECTIONS: [(&[u8], &[u8]); 3] =
    [(b"<!--", b"-->"), (b"<![CDATA[", CDATA_END), (b"<?", b"?>")];

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    /// The name without its prefix. Namespaces are ignored, since exports get them wrong.
    pub name: &'a [u8],
    pub attributes: &'a [u8],
    pub is_empty: bool,
}

/// The markup at the start of `input` and its length, or `None` if the input ends inside it.
pub(super) fn markup(input: &[u8]) -> Option<(Markup<'_>, usize)> {
    let window = &input[..input.len().min(TAG_BYTES)];
    let unfinished = || (window.len() == TAG_BYTES).then_some((Markup::Stray, 1));
    let is_end = *input.get(1)? == b'/';
    if matches!(input[1], b'!' | b'?') {
        if let Some((open, close)) = SECTIONS.iter().find(|(open, _)| input.starts_with(open)) {
            return Some((Markup::Section(close), open.len()));
        }
        input.get(SECTIONS[1].0.len())?;
        let Some(end) = memchr::memchr3(b'<', b'[', b'>', &window[1..]) else { return unfinished() };
        return Some((Markup::Declaration(&input[2..=end]), end + 1));
    }
    let name_start = 1 + usize::from(is_end);
    if !matches!(input.get(name_start)?, b'a'..=b'z' | b'A'..=b'Z' | b'_' | 0x80..) {
        return Some((Markup::Stray, 1));
    }
    let name_end = name_start + window[name_start..].iter().take_while(|&&byte| is_in_name(byte)).count();
    let name = local(&input[name_start..name_end]);
    let mut quote = None;
    for (at, &byte) in window.iter().enumerate().skip(name_end) {
        match (byte, quote) {
            // MARC has `<` and `>` among its local codes, and careless writers leave them bare.
            (b'<', Some(_))
                if window[at - 1] == b'"' && window.get(at + 1).is_none_or(|&next| next == b'"') => {}
            (b'<', _) => return Some((Markup::Stray, 1)),
            (b'>', None) if is_end => return Some((Markup::End(name), at + 1)),
            (b'>', None) => {
                let element =
                    Element { name, attributes: &input[name_end..at], is_empty: input[at - 1] == b'/' };
                return Some((Markup::Start(element), at + 1));
            }
            (b'"' | b'\'', None) => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    unfinished()
}

pub(super) fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'_' | b'-' | b'.' | 0x80..)
}

pub(super) fn local(name: &[u8]) -> &[u8] {
    name.iter().rposition(|&byte| byte == b':').map_or(name, |at| &name[at + 1..])
}

/// The names and the values, as they are written, of an element's attributes.
pub(super) fn attributes(mut attributes: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    std::iter::from_fn(move || {
        let equals = attributes.iter().position(|&byte| byte == b'=')?;
        let name = attributes[..equals].trim_ascii();
        let value;
        (value, attributes) = match attributes[equals + 1..].trim_ascii_start() {
            [quote @ (b'"' | b'\''), quoted @ ..] => {
                let end = quoted.iter().position(|byte| byte == quote)?;
                (&quoted[..end], &quoted[end + 1..])
            }
            bare => bare.split_at(bare.iter().take_while(|&&byte| is_in_name(byte)).count()),
        };
        Some((name, value))
    })
}

/// The value of the attribute with the first of these names that is there. One without a prefix goes first.
pub(super) fn attribute<'a>(written: &'a [u8], names: &[&str]) -> Option<Cow<'a, str>> {
    let value = names.iter().map(|name| name.as_bytes()).find_map(|wanted| {
        let is_prefixed = |name: &[u8]| local(name) == wanted && !name.starts_with(b"xmlns:");
        let exact = attributes(written).find(|(name, _)| *name == wanted);
        exact.or_else(|| attributes(written).find(|(name, _)| is_prefixed(name))).map(|(_, value)| value)
    })?;
    Some(unescape(std::str::from_utf8(value).ok()?, &mut |_| {}))
}

/// Text with its references replaced. An `&` that starts none stays, and `stray` is told its offset.
pub(super) fn unescape<'a>(text: &'a str, stray: &mut dyn FnMut(usize)) -> Cow<'a, str> {
    if !text.contains('&') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('&') {
        plain.push_str(before);
        let (character, length) = reference(after.as_bytes()).unwrap_or_else(|| {
            stray(text.len() - after.len() - 1);
            ('&', 0)
        });
        plain.push(character);
        rest = &after[length..];
    }
    Cow::Owned(plain + rest)
}

/// The character that the bytes after an `&` refer to, and how many of them do.
pub(crate) fn reference(input: &[u8]) -> Option<(char, usize)> {
    let end = input.iter().take(24).position(|&byte| byte == b';')?;
    let number =
        |digits, radix| char::from_u32(u32::from_str_radix(std::str::from_utf8(digits).ok()?, radix).ok()?);
    let character = match &input[..end] {
        b"amp" => '&',
        b"lt" => '<',
        b"gt" => '>',
        b"quot" => '"',
        b"apos" => '\'',
        [b'#', b'x' | b'X', digits @ ..] => number(digits, 16)?,
        [b'#', digits @ ..] => number(digits, 10)?,
        _ => return None,
    };
    Some((character, end + 1))
}
