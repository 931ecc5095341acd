//! Text inside a JSON string, and inside HTML.

use crate::hex::push_hex;

#[inline]
pub(crate) fn push_escaped(out: &mut String, text: &str) {
    if is_plain(text.as_bytes(), is_special) {
        out.push_str(text)
    } else {
        push_with_escapes(out, text, find_special)
    }
}

/// Whether the text has a character that HTML escapes. askama would look at it byte by byte.
#[inline(never)]
pub(crate) fn has_markup(text: &str) -> bool {
    // `&` and `'` differ in one bit, and so do `<` and `>`.
    let is_markup = |byte: &u8| (*byte == b'"') | (*byte | 1 == b'\'') | (*byte | 2 == b'>');
    !is_plain(text.as_bytes(), is_markup)
}

/// Like [`has_markup`], but quicker for a long text.
pub(crate) fn has_markup_anywhere(text: &str) -> bool {
    let bytes = text.as_bytes();
    memchr::memchr3(b'"', b'&', b'\'', bytes).or_else(|| memchr::memchr2(b'<', b'>', bytes)).is_some()
}

/// For the text of a description, which has no control character.
#[inline]
pub(crate) fn is_plain_display(text: &str) -> bool {
    memchr::memchr2(b'"', b'\\', text.as_bytes()).is_none()
}

/// For a text display, whose only control character is the newline.
pub(crate) fn push_lines(out: &mut String, text: &str) {
    push_with_escapes(out, text, |bytes| memchr::memchr3(b'\n', b'"', b'\\', bytes));
}

fn push_with_escapes(out: &mut String, mut text: &str, find: impl Fn(&[u8]) -> Option<usize>) {
    while let Some(at) = find(text.as_bytes()) {
        out.push_str(&text[..at]);
        match text.as_bytes()[at] {
            b'"' => out.push_str("\\\""),
            b'\\' => out.push_str("\\\\"),
            b'\n' => out.push_str("\\n"),
            control => {
                out.push_str("\\u00");
                push_hex(&[control], out);
            }
        }
        text = &text[at + 1..];
    }
    out.push_str(text);
}

#[inline]
fn is_special(byte: &u8) -> bool {
    (*byte < 0x20) | (*byte == b'"') | (*byte == b'\\')
}

/// Has no branch, so that it compiles to a few vector instructions.
#[inline(always)]
fn is_plain_block<const LENGTH: usize>(block: &[u8; LENGTH], is_special: impl Fn(&u8) -> bool) -> bool {
    let mut found = false;
    for byte in block {
        found |= is_special(byte);
    }
    !found
}

/// Blocks may overlap, so that few bytes are looked at one by one.
#[inline]
fn is_plain(bytes: &[u8], is_special: impl Fn(&u8) -> bool + Copy) -> bool {
    if let Some(last) = bytes.last_chunk::<16>() {
        bytes.as_chunks::<16>().0.iter().all(|block| is_plain_block(block, is_special))
            && is_plain_block(last, is_special)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk::<8>(), bytes.last_chunk::<8>()) {
        is_plain_block(first, is_special) & is_plain_block(last, is_special)
    } else {
        !bytes.iter().any(is_special)
    }
}

fn find_special(bytes: &[u8]) -> Option<usize> {
    let plain =
        16 * bytes.as_chunks::<16>().0.iter().take_while(|block| is_plain_block(block, is_special)).count();
    Some(plain + bytes[plain..].iter().position(is_special)?)
}

#[cfg(test)]
mod tests {
    #[test]
    fn markup_is_found_at_any_offset() {
        for (before, sign) in
            (0..40).flat_map(|before| ['"', '&', '\'', '<', '>'].map(|sign| ("a".repeat(before), sign)))
        {
            for has_markup in [super::has_markup, super::has_markup_anywhere] {
                assert!(!has_markup(&before) && has_markup(&format!("{before}{sign}bc")));
            }
        }
    }

    #[test]
    fn a_special_character_is_escaped_at_any_offset() {
        for (before, after) in
            (0..40).flat_map(|before| (0..20).map(move |after| ("č".repeat(before), "b".repeat(after))))
        {
            for (special, escaped) in [("\"", "\\\""), ("\\", "\\\\"), ("\n", "\\n"), ("\u{1b}", "\\u001b")] {
                let mut written = String::new();
                super::push_escaped(&mut written, &[&before, special, &after].concat());
                assert_eq!(written, [&before, escaped, &after].concat());
            }
        }
    }
}
