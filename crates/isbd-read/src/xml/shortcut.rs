//! The elements as nearly every export spells them, taken without tokens. Any other spelling is left alone.

use isbd_record::Tag;

use super::{Reader, Target, tokens};
use crate::structure::unblank;

/// The namespace prefix of the tag that `record` starts with, colon included.
pub(super) fn prefix(record: &[u8]) -> &[u8] {
    let mut name = record.iter().skip(1).take_while(|&&byte| tokens::is_in_name(byte));
    name.position(|&byte| byte == b':').map_or(&[], |colon| &record[1..colon + 2])
}

impl<'a> Reader<'a, '_> {
    /// Takes all the plainly spelt elements that come next.
    pub(super) fn shortcut(&mut self, prefix: &[u8]) {
        while self.target == Target::Between
            && let Some(rest) = self.plain_element(prefix)
        {
            self.at = self.text.len() - rest.len();
        }
    }

    #[inline]
    fn plain_element(&mut self, prefix: &[u8]) -> Option<&'a [u8]> {
        let rest = self.text.as_bytes()[self.at..].trim_ascii_start().strip_prefix(b"<")?;
        let start = self.text.len() - rest.len();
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
        if let Some(rest) = rest.strip_prefix(b"datafield tag=\"") {
            let (tag, rest) = rest.split_first_chunk::<3>()?;
            let (first, rest) = rest.strip_prefix(b"\" ind1=\"")?.split_first()?;
            let (second, rest) = rest.strip_prefix(b"\" ind2=\"")?.split_first()?;
            let (tag, rest) = (Tag::parse(tag)?, rest.strip_prefix(b"\">")?);
            self.record.start_field(tag, [unblank(*first), unblank(*second)]);
            self.record.set_line(self.log.line(self.text, start));
            self.field = Some(tag);
            return Some(rest);
        }
        let [digit @ b'1'..=b'9', b'"', b'>', rest @ ..] = rest.strip_prefix(b"controlfield tag=\"00")?
        else {
            return None;
        };
        let (value, rest) = self.plain_value(prefix, rest)?;
        let rest = rest.strip_prefix(b"controlfield>")?;
        self.record.start_field(Tag::new(u16::from(digit - b'0')), [b' '; 2]);
        self.record.set_line(self.log.line(self.text, start));
        self.record.push_text(value);
        self.field = None;
        Some(rest)
    }

    /// Text without references, and what follows the start of its end tag.
    #[inline]
    fn plain_value(&self, prefix: &[u8], input: &'a [u8]) -> Option<(&'a str, &'a [u8])> {
        let (start, length) = (self.text.len() - input.len(), memchr::memchr2(b'<', b'&', input)?);
        let rest = after(prefix, input[length..].strip_prefix(b"</")?)?;
        Some((self.text.get(start..start + length)?, rest))
    }
}

/// What follows a namespace prefix. Most documents have none, and so are spared the comparison.
#[inline]
fn after<'a>(prefix: &[u8], input: &'a [u8]) -> Option<&'a [u8]> {
    if prefix.is_empty() { Some(input) } else { input.strip_prefix(prefix) }
}
