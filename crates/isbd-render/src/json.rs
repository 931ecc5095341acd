//! JSON, as `docs/output.md` describes it.
//!
//! It is written by hand, because a general serialiser would search every member's name for characters to escape.

use std::fmt::Write;

use isbd_describe::{
    AccessPoint, Area, Description, Direction, Element, Ids, Paragraph, Region, Script, View,
};
use isbd_filing::{KEY_VERSION, Key, Order};

use crate::escape::push_escaped;

/// The version of the JSON format. Members may be added within a version.
const VERSION: u32 = 1;

/// A record's sort keys.
#[derive(Clone, Copy, Debug)]
pub struct Keys<'a> {
    /// The language whose rules they follow, unless a profile names another locale.
    pub language: &'a str,
    /// In the order of [`Order::ALL`].
    pub keys: &'a [Key; 3],
}

/// Appends `,"name":"text"`, unless the text is `None`. With `safe`, the text is the program's own and is not escaped.
macro_rules! member {
    ($out:ident, $name:literal, safe $text:expr) => {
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
    _ = write!(out, r#"{{"version":{VERSION}"#);
    member!(out, "id", description.id());
    member!(out, "lang", description.language());
    member!(out, "view", safe view.name());
    member!(out, "link", description.link());
    member!(out, "text", text, push_lines);
    out.push_str(r#","paragraphs":"#);
    push_array(out, description.paragraphs(), push_paragraph);
    out.push_str(r#","access_points":"#);
    push_array(out, description.access_points(), push_access_point);
    out.push_str(r#","copies":"#);
    push_array(out, description.copies(), |out, facts| push_object(out, facts, push_string));
    out.push_str(r#","keys":"#);
    push_keys(out, keys);
    out.push_str("}\n");
}

fn push_paragraph(out: &mut String, paragraph: Paragraph<'_>) {
    open_object(out, paragraph.kind().name());
    member!(out, "caption", paragraph.caption());
    member!(out, "script", safe unless_regular(paragraph.script()));
    member!(out, "dir", safe unless_left_to_right(paragraph.direction()));
    member!(out, "region", safe paragraph.region().map(Region::name));
    if let Some(level) = paragraph.level() {
        _ = write!(out, r#","level":{level}"#);
    }
    out.push_str(r#","areas":"#);
    push_array(out, paragraph.areas(), push_area);
    out.push('}');
}

fn push_area(out: &mut String, area: Area<'_>) {
    open_object(out, area.kind().name());
    member!(out, "tag", safe area.tag().as_str());
    member!(out, "separator", unless_empty(area.separator()));
    member!(out, "label", area.label());
    member!(out, "dir", safe unless_left_to_right(area.direction()));
    member!(out, "link", area.link());
    member!(out, "thesaurus", area.thesaurus());
    push_ids(out, area.ids());
    out.push_str(r#","elements":"#);
    push_array(out, area.elements(), |out, element| push_element(out, element, area));
    out.push('}');
}

fn push_element(out: &mut String, element: Element<'_>, area: Area<'_>) {
    out.push_str(r#"{"code":""#);
    match element.code() {
        code if code.is_ascii_alphanumeric() => out.push(code),
        code => push_escaped(out, code.encode_utf8(&mut [0; 4])),
    }
    out.push('"');
    if element.tag() != area.tag() {
        member!(out, "tag", safe element.tag().as_str());
    }
    member!(out, "mark", safe unless_empty(element.mark()));
    member!(out, "label", element.label());
    member!(out, "text", element.text());
    member!(out, "closing", safe unless_empty(element.closing()));
    member!(out, "dir", safe unless_left_to_right(element.direction()));
    member!(out, "link", element.link());
    if element.starts_item() {
        out.push_str(r#","starts_item":true"#);
    }
    out.push('}');
}

fn push_access_point(out: &mut String, point: AccessPoint<'_>) {
    open_object(out, point.kind().name());
    member!(out, "tag", safe point.tag().as_str());
    member!(out, "heading", point.heading());
    member!(out, "roles", point.roles());
    member!(out, "script", safe unless_regular(point.script()));
    member!(out, "dir", safe unless_left_to_right(point.direction()));
    member!(out, "link", point.link());
    member!(out, "thesaurus", point.thesaurus());
    push_ids(out, point.ids());
    out.push('}');
}

/// Appends the member `ids`, if there are any.
#[inline(always)]
fn push_ids(out: &mut String, ids: Ids<'_>) {
    if !ids.is_empty() {
        out.push_str(r#","ids":"#);
        push_object(out, ids.by_code(), |out, values| push_array(out, values, push_string));
    }
}

fn push_keys(out: &mut String, keys: Keys<'_>) {
    _ = write!(out, r#"{{"version":{KEY_VERSION}"#);
    member!(out, "lang", keys.language);
    for (order, key) in Order::ALL.iter().zip(keys.keys) {
        out.extend([r#",""#, order.name(), r#"":{"key":""#]);
        out.push_str(&const_hex::encode(&key.bytes));
        out.push('"');
        member!(out, "form", key.form.as_str());
        out.push('}');
    }
    out.push('}');
}

/// Opens an object with its first member, `kind`.
#[inline(always)]
fn open_object(out: &mut String, kind: &str) {
    out.push_str(r#"{"kind":""#);
    out.push_str(kind);
    out.push('"');
}

fn push_lines(out: &mut String, text: &str) {
    for (position, line) in text.split_terminator('\n').enumerate() {
        out.push_str(if position > 0 { "\\n" } else { "" });
        push_escaped(out, line);
    }
}

fn push_string(out: &mut String, text: &str) {
    out.push('"');
    push_escaped(out, text);
    out.push('"');
}

fn push_array<T>(out: &mut String, items: impl Iterator<Item = T>, push_item: impl Fn(&mut String, T)) {
    out.push('[');
    for (position, item) in items.enumerate() {
        if position > 0 {
            out.push(',');
        }
        push_item(out, item);
    }
    out.push(']');
}

/// Appends an object whose names are the program's own, and so need no escaping.
fn push_object<Name, Value>(
    out: &mut String,
    members: impl Iterator<Item = (Name, Value)>,
    push_value: impl Fn(&mut String, Value),
) where
    String: Extend<Name>,
{
    out.push('{');
    for (position, (name, value)) in members.enumerate() {
        out.push_str(if position > 0 { ",\"" } else { "\"" });
        out.extend([name]);
        out.push_str("\":");
        push_value(out, value);
    }
    out.push('}');
}

fn unless_empty(text: &str) -> Option<&str> {
    (!text.is_empty()).then_some(text)
}

fn unless_regular(script: Script) -> Option<&'static str> {
    (script != Script::Regular).then(|| script.name())
}

fn unless_left_to_right(direction: Direction) -> Option<&'static str> {
    (direction != Direction::LeftToRight).then(|| direction.name())
}
