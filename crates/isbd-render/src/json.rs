//! JSON, as `docs/output.md` describes it.
//!
//! It is written directly: all names are known to need no escaping, which a general serialiser must check. Nearly
//! all members are strings, so each is left open and closed by what follows it, which saves a third of the writes.

use isbd_describe::{AccessPoint, Area, Description, Direction, Element, Ids, Paragraph, Script, View};
use isbd_filing::{KEY_VERSION, Key, Order};

use crate::escape::{is_plain_display, push_escaped, push_lines};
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

/// Appends `","name":"text`, if there is a text. With `plain`, the text is one that needs no escaping.
macro_rules! member {
    ($out:ident, $name:literal, plain $text:expr) => {
        member!($out, $name, $text, String::push_str)
    };
    ($out:ident, $name:literal, $text:expr) => {
        member!($out, $name, $text, push_escaped)
    };
    ($out:ident, $name:literal, $text:expr, $push:path) => {
        if let Some(text) = Option::<&str>::from($text) {
            $out.push_str(concat!("\",\"", $name, "\":\""));
            $push($out, text);
        }
    };
}

/// Appends one record as one line. `text` is its text display.
pub fn json(description: &Description, view: View, text: &str, keys: Keys<'_>, out: &mut String) {
    out.push_str("{\"version\":");
    push_number(out, JSON_VERSION);
    out.push_str(",\"id\":\"");
    push_escaped(out, description.id());
    member!(out, "lang", description.language());
    member!(out, "view", plain view.name());
    member!(out, "link", description.link());
    member!(out, "text", text.trim_end_matches('\n'), push_lines);
    out.push_str("\",\"paragraphs\":[");
    // One look at the whole costs less than one at each of its parts.
    let [are_paragraphs_plain, are_points_plain] = description.texts().map(is_plain_display);
    push_items(out, description.paragraphs(), |out, paragraph| {
        push_paragraph(out, paragraph, are_paragraphs_plain || is_plain_display(paragraph.text()));
    });
    out.push_str("],\"access_points\":[");
    push_items(out, description.access_points(), |out, point| match are_points_plain {
        true => push_access_point(out, point, String::push_str),
        false => push_access_point(out, point, push_escaped),
    });
    out.push_str("],\"copies\":[");
    push_items(out, description.copies(), push_copy);
    out.push_str("],\"keys\":{\"version\":");
    push_number(out, KEY_VERSION);
    out.push_str(",\"lang\":\"");
    push_escaped(out, keys.language);
    out.push('"');
    for (order, key) in Order::ALL.iter().zip(keys.keys) {
        out.extend([",\"", order.name(), "\":{\"key\":\""]);
        push_hex(&key.bytes, out);
        member!(out, "form", key.form.as_str());
        out.push_str("\"}");
    }
    out.push_str("}}\n");
}

fn push_copy<'a>(out: &mut String, facts: impl Iterator<Item = (&'static str, &'a str)>) {
    out.push('{');
    push_items(out, facts, |out, (name, text)| {
        out.extend(["\"", name, "\":\""]);
        push_escaped(out, text);
        out.push('"');
    });
    out.push('}');
}

fn push_paragraph(out: &mut String, paragraph: Paragraph<'_>, is_plain: bool) {
    open(out, paragraph.kind().name());
    member!(out, "caption", paragraph.caption());
    push_writing(out, paragraph.script(), paragraph.direction());
    out.push_str("\",\"areas\":[");
    if is_plain {
        push_items(out, paragraph.areas(), |out, area| push_area(out, area, String::push_str));
    } else {
        push_items(out, paragraph.areas(), |out, area| push_area(out, area, push_escaped));
    }
    out.push_str("]}");
}

#[inline]
fn push_area(out: &mut String, area: Area<'_>, push: impl Fn(&mut String, &str) + Copy) {
    open(out, area.kind().name());
    push_tag(out, area.tag().bytes());
    member!(out, "separator", some(area.separator()), push);
    member!(out, "label", area.label(), push);
    push_writing(out, Script::Regular, area.direction());
    member!(out, "link", area.link());
    member!(out, "thesaurus", area.thesaurus());
    close_with_ids(out, area.ids(), push_escaped);
    out.push_str(",\"elements\":[");
    push_items(out, area.elements(), |out, element| push_element(out, element, &area, push));
    out.push_str("]}");
}

#[inline]
fn push_element(out: &mut String, element: Element<'_>, area: &Area<'_>, push: impl Fn(&mut String, &str)) {
    out.push_str("{\"code\":\"");
    match element.code() {
        code if code.is_ascii_alphanumeric() => out.push(code),
        code => push_escaped(out, code.encode_utf8(&mut [0; 4])),
    }
    if element.tag() != area.tag() {
        push_tag(out, element.tag().bytes());
    }
    member!(out, "mark", plain some(element.mark()));
    member!(out, "label", element.label(), push);
    member!(out, "text", element.text(), push);
    member!(out, "closing", plain some(element.closing()));
    push_writing(out, Script::Regular, element.direction());
    member!(out, "link", element.link());
    if element.starts_item() { out.push_str("\",\"starts_item\":true}") } else { out.push_str("\"}") }
}

fn push_access_point(out: &mut String, point: AccessPoint<'_>, push: impl Fn(&mut String, &str)) {
    open(out, point.kind().name());
    push_tag(out, point.tag().bytes());
    member!(out, "heading", point.heading(), push);
    member!(out, "roles", point.roles(), push);
    push_writing(out, point.script(), point.direction());
    member!(out, "link", point.link());
    member!(out, "thesaurus", point.thesaurus(), push);
    close_with_ids(out, point.ids(), push);
    out.push('}');
}

/// Closes the open string, and adds the member `ids` if there are any.
#[inline(always)]
fn close_with_ids(out: &mut String, ids: Ids<'_>, push: impl Fn(&mut String, &str)) {
    out.push('"');
    if !ids.is_empty() {
        push_ids(out, ids, push);
    }
}

fn push_ids(out: &mut String, ids: Ids<'_>, push: impl Fn(&mut String, &str)) {
    out.push_str(",\"ids\":{");
    push_items(out, ids.by_code(), |out, (code, values)| {
        out.push('"');
        out.push(code);
        out.push_str("\":[");
        push_items(out, values, |out, value| {
            out.push('"');
            push(out, value);
            out.push('"');
        });
        out.push(']');
    });
    out.push('}');
}

#[inline]
fn open(out: &mut String, kind: &str) {
    out.push_str("{\"kind\":\"");
    out.push_str(kind);
}

#[inline(always)]
fn push_tag(out: &mut String, tag: [u8; 3]) {
    out.push_str("\",\"tag\":\"");
    // A tag is ASCII; the mask tells the compiler so.
    tag.into_iter().for_each(|byte| out.push(char::from(byte & 0x7f)));
}

#[inline(always)]
fn push_writing(out: &mut String, script: Script, direction: Direction) {
    member!(out, "script", plain(script == Script::Original).then(|| script.name()));
    member!(out, "dir", plain(direction == Direction::RightToLeft).then(|| direction.name()));
}

#[inline]
fn some(text: &str) -> Option<&str> {
    (!text.is_empty()).then_some(text)
}

#[inline]
fn push_items<T>(out: &mut String, items: impl Iterator<Item = T>, push_item: impl Fn(&mut String, T)) {
    for (at, item) in items.enumerate() {
        if at > 0 {
            out.push(',');
        }
        push_item(out, item);
    }
}

fn push_number(out: &mut String, number: u32) {
    match char::from_digit(number, 10) {
        Some(digit) => out.push(digit),
        None => out.push_str(&number.to_string()),
    }
}
