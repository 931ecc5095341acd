//! JSON, as `docs/output.md` describes it.
//!
//! It is written directly: all names are known to need no escaping, which a general serialiser must check.

use isbd_describe::{AccessPoint, Area, Description, Direction, Element, Paragraph, Script, View};
use isbd_filing::{KEY_VERSION, Key, Order};

use crate::hex::push_hex;

/// The version of the JSON format. Members may be added within a version.
pub const JSON_VERSION: u32 = 1;

/// A record's sort keys.
#[derive(Clone, Copy, Debug)]
pub struct Keys<'a> {
    /// The language whose rules they follow, unless a profile names another locale.
    pub language: &'a str,
    /// In the order of [`Order::ALL`].
    pub keys: &'a [Key; 3],
}

/// Appends `,"name":"text"`, if there is a text. With `plain`, the text is one that needs no escaping.
macro_rules! member {
    ($out:ident, $name:literal, plain $text:expr) => {
        member!($out, $name, $text, String::push_str)
    };
    ($out:ident, $name:literal, $text:expr) => {
        member!($out, $name, $text, push_escaped)
    };
    ($out:ident, $name:literal, $text:expr, $push:path) => {
        if let Some(text) = Option::<&str>::from($text) {
            $out.push_str(concat!(",\"", $name, "\":\""));
            $push($out, text);
            $out.push('"');
        }
    };
}

/// Appends one record as one line. `text` is its text display.
pub fn json(description: &Description, view: View, text: &str, keys: Keys<'_>, out: &mut String) {
    out.push_str("{\"version\":");
    push_number(out, JSON_VERSION);
    member!(out, "id", description.id());
    member!(out, "lang", description.language());
    member!(out, "view", plain view.name());
    member!(out, "text", text.trim_end_matches('\n'));
    out.push_str(",\"paragraphs\":");
    push_array(out, description.paragraphs(), push_paragraph);
    out.push_str(",\"access_points\":");
    push_array(out, description.access_points(), push_access_point);
    out.push_str(",\"keys\":{\"version\":");
    push_number(out, KEY_VERSION);
    member!(out, "lang", keys.language);
    for (order, key) in Order::ALL.iter().zip(keys.keys) {
        out.extend([",\"", order.name(), "\":{\"key\":\""]);
        push_hex(&key.bytes, out);
        out.push('"');
        member!(out, "form", key.form.as_str());
        out.push('}');
    }
    out.push_str("}}\n");
}

fn push_paragraph(out: &mut String, paragraph: Paragraph<'_>) {
    push_kind(out, paragraph.kind().name());
    member!(out, "caption", paragraph.caption());
    push_writing(out, paragraph.script(), paragraph.direction());
    out.push_str(",\"areas\":");
    push_array(out, paragraph.areas(), push_area);
}

fn push_area(out: &mut String, area: Area<'_>) {
    push_kind(out, area.kind().name());
    push_tag(out, area.tag().bytes());
    member!(out, "separator", some(area.separator()));
    member!(out, "label", area.label());
    push_writing(out, Script::Regular, area.direction());
    member!(out, "link", area.link());
    out.push_str(",\"elements\":");
    push_array(out, area.elements(), |out, element| push_element(out, element, &area));
}

#[inline]
fn push_element(out: &mut String, element: Element<'_>, area: &Area<'_>) {
    out.push_str("\"code\":\"");
    match element.code() {
        code if code.is_ascii_alphanumeric() => out.push(code),
        code => push_escaped(out, code.encode_utf8(&mut [0; 4])),
    }
    out.push('"');
    if element.tag() != area.tag() {
        push_tag(out, element.tag().bytes());
    }
    member!(out, "mark", plain some(element.mark()));
    member!(out, "label", element.label());
    member!(out, "text", element.text());
    member!(out, "closing", plain some(element.closing()));
    push_writing(out, Script::Regular, element.direction());
    member!(out, "link", element.link());
    if element.starts_item() {
        out.push_str(",\"starts_item\":true");
    }
}

fn push_access_point(out: &mut String, point: AccessPoint<'_>) {
    push_kind(out, point.kind().name());
    push_tag(out, point.tag().bytes());
    member!(out, "heading", point.heading());
    member!(out, "roles", point.roles());
    push_writing(out, point.script(), point.direction());
    member!(out, "link", point.link());
}

#[inline]
fn push_kind(out: &mut String, kind: &str) {
    out.push_str("\"kind\":\"");
    out.push_str(kind);
    out.push('"');
}

#[inline]
fn push_tag(out: &mut String, tag: [u8; 3]) {
    out.push_str(",\"tag\":\"");
    // A tag is ASCII; the mask tells the compiler so.
    tag.into_iter().for_each(|byte| out.push(char::from(byte & 0x7f)));
    out.push('"');
}

#[inline]
fn push_writing(out: &mut String, script: Script, direction: Direction) {
    member!(out, "script", plain(script == Script::Original).then(|| script.name()));
    member!(out, "dir", plain(direction == Direction::RightToLeft).then(|| direction.name()));
}

#[inline]
fn some(text: &str) -> Option<&str> {
    (!text.is_empty()).then_some(text)
}

#[inline]
fn push_array<T>(out: &mut String, items: impl Iterator<Item = T>, push_members: impl Fn(&mut String, T)) {
    out.push('[');
    for (at, item) in items.enumerate() {
        if at > 0 {
            out.push(',');
        }
        out.push('{');
        push_members(out, item);
        out.push('}');
    }
    out.push(']');
}

fn push_number(out: &mut String, number: u32) {
    match char::from_digit(number, 10) {
        Some(digit) => out.push(digit),
        None => out.push_str(&number.to_string()),
    }
}

#[inline]
fn push_escaped(out: &mut String, text: &str) {
    if is_plain(text.as_bytes()) { out.push_str(text) } else { push_with_escapes(out, text) }
}

fn push_with_escapes(out: &mut String, mut text: &str) {
    while let Some(at) = find_special(text.as_bytes()) {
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
#[inline]
fn is_plain_block<const LENGTH: usize>(block: &[u8; LENGTH]) -> bool {
    !block.iter().fold(false, |found, byte| found | is_special(byte))
}

/// Blocks may overlap, so that few bytes are looked at one by one.
#[inline]
fn is_plain(bytes: &[u8]) -> bool {
    if let Some(last) = bytes.last_chunk::<16>() {
        bytes.as_chunks::<16>().0.iter().all(is_plain_block) && is_plain_block(last)
    } else if let (Some(first), Some(last)) = (bytes.first_chunk::<8>(), bytes.last_chunk::<8>()) {
        is_plain_block(first) & is_plain_block(last)
    } else {
        !bytes.iter().any(is_special)
    }
}

fn find_special(bytes: &[u8]) -> Option<usize> {
    let plain = 16 * bytes.as_chunks::<16>().0.iter().take_while(|block| is_plain_block(block)).count();
    bytes[plain..].iter().position(is_special).map(|at| plain + at)
}
