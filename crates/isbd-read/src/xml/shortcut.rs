//! The elements as nearly every export spells them, taken without tokens. Any other spelling is left alone.

use isbd_record::Tag;

use super::{Reader, Target, tokens};
use crate::structure::{self, unblank};

/// The namespace prefix of the tag that `record` starts with, colon included.
pub(super) fn prefix(record: &[u8]) -> &[u8] {
    let mut name = record.iter().skip(1).take_while(|&&byte| tokens::is_in_name(byte));
    name.position(|&byte| byte == b':').map_or(&[], |colon| &record[1..colon + 2])
}

impl<'a> Reader<'a, '_> {
    /// Takes all the plainly spelt elements that come next.
    pub(super) fn shortcut(&mut self, prefix: &[u8]) {
        if self.target != Target::Between {
            return;
        }
        // Line ends are counted on the way, since they can stand only between these elements.
        let mut line = self.log.line(self.text, self.at).unwrap_or(0);
        let step = u64::from(self.log.has_lines());
        let mut rest = &self.text.as_bytes()[self.at..];
        loop {
            let after = match rest {
                [b' ', b' ', after @ ..] | [b' ' | b'\t' | b'\r', after @ ..] => after,
                [b'\n', after @ ..] => {
                    line += step;
                    after
                }
                [b'<', tag @ ..] if let Some(after) = self.plain_element(prefix, tag, line) => after,
                _ => break,
            };
            rest = after;
        }
        self.at = self.text.len() - rest.len();
        self.log.reach_line(self.at, line);
    }

    /// Takes the tag or the element whose `<` comes before `rest`, and returns what follows it.
    fn plain_element(&mut self, prefix: &[u8], rest: &'a [u8], line: u64) -> Option<&'a [u8]> {
        if let Some(rest) = rest.strip_prefix(b"/") {
            let rest = after(prefix, rest)?.strip_prefix(b"datafield>")?;
            self.field = None;
            return Some(rest);
        }
        let rest = after(prefix, rest)?;
        if let Some(rest) = rest.strip_prefix(b"subfield code=\"") {
            self.field.filter(|tag| !tag.is_control())?;
            let [code @ (b'0'..=b'9' | b'a'..=b'z'), b'"', b'>', rest @ ..] = rest else { return None };
            let (value, rest) = self.plain_value(prefix, rest)?;
            let rest = rest.strip_prefix(b"subfield>")?;
            self.record.start_subfield(*code);
            self.record.push_text(value);
            return Some(rest);
        }
        if let Some(attributes) = rest.strip_prefix(b"datafield ") {
            let (tag, [first, second], rest) = plain_attributes(attributes)?;
            self.log.enter_field(self.record);
            self.record.start_field(tag, [unblank(first), unblank(second)]);
            self.record.set_line(Some(line));
            self.field = Some(tag);
            return Some(rest);
        }
        if let Some(rest) = rest.strip_prefix(b"leader>") {
            let (value, rest) = self.plain_value(prefix, rest).filter(|(value, _)| value.len() == 24)?;
            let rest = rest.strip_prefix(b"leader>")?;
            self.record.leader = structure::leader(value.as_bytes(), self.at, self.log);
            return Some(rest);
        }
        let [digit @ b'1'..=b'9', b'"', b'>', rest @ ..] = rest.strip_prefix(b"controlfield tag=\"00")?
        else {
            return None;
        };
        let (value, rest) = self.plain_value(prefix, rest)?;
        let rest = rest.strip_prefix(b"controlfield>")?;
        self.record.start_field(Tag::new(u16::from(digit - b'0')), [b' '; 2]);
        self.record.set_line(Some(line));
        self.record.push_text(value);
        self.field = None;
        Some(rest)
    }

    /// Text without references or line ends, and what follows the start of its end tag.
    fn plain_value(&self, prefix: &[u8], input: &'a [u8]) -> Option<(&'a str, &'a [u8])> {
        let (start, length) = (self.text.len() - input.len(), memchr::memchr3(b'<', b'&', b'\n', input)?);
        let rest = after(prefix, input[length..].strip_prefix(b"</")?)?;
        Some((self.text.get(start..start + length)?, rest))
    }
}

/// The tag and the indicators of a data field, whichever come first, and what follows its start tag.
fn plain_attributes(input: &[u8]) -> Option<(Tag, [u8; 2], &[u8])> {
    // `tag="245"` has 9 bytes and `ind1="1" ind2="0"` has 17.
    let (both, rest) = input.split_first_chunk::<27>()?;
    let (tag, space, indicators) = match both[0] {
        b't' => (&both[..9], both[9], &both[10..]),
        _ => (&both[18..], both[17], &both[..17]),
    };
    let tag = Tag::parse(tag.strip_prefix(b"tag=\"")?.strip_suffix(b"\"")?)?;
    let (first, second) = indicators.strip_prefix(b"ind1=\"")?.split_first()?;
    let [second, b'"'] = second.strip_prefix(b"\" ind2=\"")? else { return None };
    (space == b' ').then_some((tag, [*first, *second], rest.strip_prefix(b">")?))
}

/// What follows a namespace prefix. Most documents have none, and so are spared the comparison.
fn after<'a>(prefix: &[u8], input: &'a [u8]) -> Option<&'a [u8]> {
    if prefix.is_empty() { Some(input) } else { input.strip_prefix(prefix) }
}
