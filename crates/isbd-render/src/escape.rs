//! Record text inside HTML and inside a JSON string.

use std::fmt::{self, Write};

use isbd_record::any_byte;

/// The escaper of this crate's HTML templates. It writes the same as askama's own, and is quicker on long text.
#[derive(Clone, Copy)]
pub(crate) struct Html;

impl askama::filters::Escaper for Html {
    fn write_escaped_str<W: Write>(&self, out: W, text: &str) -> fmt::Result {
        let is_special =
            |byte: u8| (byte == b'"') | (byte == b'&') | (byte == b'\'') | (byte == b'<') | (byte == b'>');
        write_escaped(out, text, is_special, |out, byte| write!(out, "&#{byte};"))
    }

    #[inline(always)]
    fn write_escaped_char<W: Write>(&self, mut out: W, character: char) -> fmt::Result {
        match character {
            'a'..='z' => out.write_char(character),
            _ => askama::filters::Html.write_escaped_char(out, character),
        }
    }
}

/// Appends text as the content of a JSON string.
#[inline(always)]
pub(crate) fn push_escaped(out: &mut String, text: &str) {
    let is_special = |byte: u8| (byte == b'"') | (byte == b'\\') | (byte < b' ');
    // Writing to a `String` cannot fail.
    _ = write_escaped(out, text, is_special, |out, byte| match byte {
        b'"' => out.write_str("\\\""),
        b'\\' => out.write_str("\\\\"),
        b'\n' => out.write_str("\\n"),
        control => write!(out, "\\u{control:04x}"),
    });
}

/// Copies each run of ordinary bytes whole, and lets `escape` write the special ones, which must be ASCII.
#[inline(always)]
fn write_escaped<W: Write>(
    mut out: W,
    mut text: &str,
    is_special: impl Fn(u8) -> bool,
    escape: impl Fn(&mut W, u8) -> fmt::Result,
) -> fmt::Result {
    // Nearly all text has no special byte, and looking at each in turn would be the largest cost of writing it.
    if any_byte(text.as_bytes(), &is_special) {
        while let Some(at) = text.bytes().position(&is_special) {
            out.write_str(&text[..at])?;
            escape(&mut out, text.as_bytes()[at])?;
            text = &text[at + 1..];
        }
    }
    out.write_str(text)
}

#[cfg(test)]
mod tests {
    use askama::filters::Escaper;

    /// Texts of every length up to several blocks, to stand before and after a special character.
    fn surroundings() -> impl Iterator<Item = (String, String)> {
        (0..40).flat_map(|before| (0..20).map(move |after| ("č".repeat(before), "b".repeat(after))))
    }

    #[test]
    fn html_is_escaped_as_askama_escapes_it_at_any_offset() {
        for (before, after) in surroundings() {
            for character in '\0'..='\u{7f}' {
                let text = format!("{before}{character}{after}");
                let (mut written, mut expected) = (String::new(), String::new());
                super::Html.write_escaped_str(&mut written, &text).unwrap();
                askama::filters::Html.write_escaped_str(&mut expected, &text).unwrap();
                assert_eq!(written, expected);
            }
        }
    }

    #[test]
    fn json_is_escaped_at_any_offset() {
        for (before, after) in surroundings() {
            for (special, escaped) in [("\"", "\\\""), ("\\", "\\\\"), ("\n", "\\n"), ("\u{1b}", "\\u001b")] {
                let mut written = String::new();
                super::push_escaped(&mut written, &[&before, special, &after, special].concat());
                assert_eq!(written, [&before, escaped, &after, escaped].concat());
            }
        }
    }
}
