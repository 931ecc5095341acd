//! Which members of an object make it a record. A name alone does not: many an API has its own `fields`.

use memchr::memmem;

/// How far ahead of a key its value is looked at.
const LOOKAHEAD_BYTES: usize = 1024;

/// What a member is to a record, by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Member {
    Leader,
    /// A list that the data fields still have to follow.
    ControlFields,
    Fields,
    /// Catmandu's list of fields. Wrappers use its name too.
    Record,
    Other,
}

impl Member {
    pub fn of(key: &[u8]) -> Member {
        // JSON that was made from MARCXML keeps the namespace prefix.
        let key = key.rsplit(|&byte| byte == b':').next().unwrap_or(key);
        let is = |names: &[&str]| names.iter().any(|name| key.eq_ignore_ascii_case(name.as_bytes()));
        match key {
            b"record" => Member::Record,
            _ if is(&["leader"]) => Member::Leader,
            _ if is(&["fields", "varFields", "datafield", "datafields"]) => Member::Fields,
            _ if is(&["controlfield", "controlfields"]) => Member::ControlFields,
            _ => Member::Other,
        }
    }
}

/// What a value is that should be a list of fields.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum List {
    Fields,
    Empty,
    /// A list of something else, or of fields of which the first is damaged.
    Unknown,
    None,
}

/// What the value at the start of `input` is, or `None` if it is too early to tell.
pub(super) fn list(input: &[u8], at_end: bool) -> Option<List> {
    let window = &input[..input.len().min(LOOKAHEAD_BYTES)];
    let is_all = at_end || window.len() == LOOKAHEAD_BYTES;
    let value = window.trim_ascii_start();
    let (first, otherwise) = match value.strip_prefix(b"[") {
        Some(rest) => (rest.trim_ascii_start(), List::Unknown),
        None => (value, List::None),
    };
    let inside = match first {
        [] => return is_all.then_some(otherwise),
        [b']', ..] if otherwise == List::Unknown => return Some(List::Empty),
        [b'{' | b'[', inside @ ..] => inside,
        _ => return Some(otherwise),
    };
    let close = if first[0] == b'{' { b'}' } else { b']' };
    let end = memchr::memchr(close, inside).or(is_all.then_some(inside.len()))?;
    let field = super::unescape(inside[..end].trim_ascii_start());
    let starts_with_tag = match field[..] {
        [b'"', a, b, c, b'"', ..] => {
            [a, b, c].iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_uppercase())
        }
        _ => false,
    };
    let names_tag = || {
        // Other things have a `tag` too, but not a number, `LDR` or `FMT`.
        let is_numbered = |at: usize| {
            let mut value = field[at + 4..].iter().skip_while(|byte| b":\" \t\r\n".contains(byte));
            value.next().is_some_and(|byte| byte.is_ascii_digit() || b"LF".contains(byte))
        };
        [&b"marcTag\""[..], b"fieldTag\"", b"ind1\""].iter().any(|key| memmem::find(&field, key).is_some())
            || memmem::find_iter(&field, b"tag\"").any(is_numbered)
    };
    let is_field = starts_with_tag && otherwise == List::Unknown || close == b'}' && names_tag();
    Some(if is_field { List::Fields } else { otherwise })
}

/// The key at the start of `input` and the offset of its value, if a key is there.
///
/// The outer `None` says that it is too early to tell.
pub(super) fn key(input: &[u8], at_end: bool) -> Option<Option<(&[u8], usize)>> {
    let window = &input[..input.len().min(LOOKAHEAD_BYTES)];
    let undecided = (at_end || window.len() == LOOKAHEAD_BYTES).then_some(None);
    let string = match window.trim_ascii_start() {
        [] => return undecided,
        [b'"', string @ ..] => string,
        _ => return Some(None),
    };
    let Ok(end) = super::string_end(string) else { return undecided };
    match string[end + 1..].trim_ascii_start() {
        [] => undecided,
        [b':', value @ ..] => {
            Some((string[end] == b'"').then(|| (&string[..end], window.len() - value.len())))
        }
        _ => Some(None),
    }
}

/// What a member is, by its key as it is written.
pub(super) fn member(key: &[u8]) -> Member {
    if key.contains(&b'\\') { Member::of(&super::unescape(key)) } else { Member::of(key) }
}
