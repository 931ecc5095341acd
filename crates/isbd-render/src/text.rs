//! Plain text.

use askama::Template;
use isbd_describe::{Description, Direction};
use isbd_filing::Key;

use crate::fill;

#[derive(Template)]
#[template(path = "record.txt")]
struct Record<'a> {
    description: &'a Description,
}

#[derive(Template)]
#[template(path = "key.txt")]
struct KeyLine<'a> {
    id: &'a str,
    form: &'a str,
    key: &'a str,
}

/// Appends one line for each paragraph.
pub fn text(description: &Description, out: &mut String) {
    fill(&Record { description }, out);
}

/// Appends a record's line in the listing of keys.
pub fn key_line(id: &str, key: &Key, out: &mut String) {
    let digits = const_hex::encode(&key.bytes);
    fill(&KeyLine { id: &crate::cell(id), form: &crate::cell(&key.form), key: &digits }, out);
}

/// Unicode's isolates, which keep text of another direction from moving the marks round it.
fn isolates(direction: Direction) -> (char, char) {
    match direction {
        Direction::LeftToRight => ('\u{2066}', '\u{2069}'),
        Direction::RightToLeft => ('\u{2067}', '\u{2069}'),
    }
}
