//! Which fields a line may belong to, so that a message can keep private ones to itself.
//!
//! The line is often a damaged one, so every field that it could be a part of is named.

use isbd_record::Tag;

use super::{
    exports, preview,
    tokens::{self, digit_typed, is_blank_sign, is_space},
};

/// What starts a subfield in any of the line formats.
const DELIMITERS: [char; 5] = ['$', '‡', 'ǂ', '|', '\u{1f}'];

/// What the start of a line says.
struct Head {
    tag: Tag,
    /// False where the line may also be wrapped text of the field above.
    is_certain: bool,
}

/// The fields that the line at this offset of a record may have text of. Empty where that may be any.
pub(crate) fn tags_at(record: &[u8], offset: usize) -> Vec<Tag> {
    let end = memchr::memchr2(b'\n', b'\r', &record[offset..]).map_or(record.len(), |at| offset + at);
    let upwards = record[..end].rsplit(|byte| matches!(byte, b'\n' | b'\r')).filter(|line| !line.is_empty());
    let mut tags = Vec::new();
    for line in upwards {
        let Some(head) = Head::of(&preview(line)) else { return Vec::new() };
        tags.extend([head.tag].into_iter().chain(tags_within(line)));
        if head.is_certain {
            break;
        }
    }
    tags.sort_unstable();
    tags.dedup();
    tags
}

impl Head {
    fn of(line: &str) -> Option<Head> {
        if tokens::is_leader(line) {
            return Some(Head { tag: Tag::new(0), is_certain: false });
        }
        let of_aleph = exports::aleph_number(line).ok().map(|(rest, _)| rest);
        // Where Aleph's columns have shifted, an indicator may have become a digit of the tag.
        if of_aleph.map_or_else(|| line.contains(" L $$"), |rest| rest.get(5..8) != Some(" L ")) {
            return None;
        }
        let exported = of_aleph.or(line.strip_prefix('='));
        let line = exported.unwrap_or(line);
        let (head, has_subfields) =
            line.split_once(DELIMITERS).map_or((line, false), |(head, _)| (head, true));
        let is_indicator = |c: char| c.is_ascii_digit() || is_blank_sign(c);
        if let Ok((marks, tag)) = tokens::tag(head) {
            let signs = || marks.chars().filter(|&c| !is_space(c));
            let is_sound = has_subfields && signs().count() <= 2 && signs().all(is_indicator);
            if tag.number().is_some() && (is_sound || exported.is_some() && marks.starts_with(is_space)) {
                return Some(Head { tag, is_certain: exported.is_some() || signs().count() == 2 });
            }
        }
        // A tag with one slip, such as `24x5` or `5OO`, still tells its field.
        let (word, rest) = head.split_once(is_space)?;
        let digits: String = word.chars().filter_map(digit_typed).collect();
        let tag = Tag::parse(digits.as_bytes()).filter(|_| word.chars().count() <= 4)?;
        let has_marks =
            rest.chars().take(2).all(is_indicator) && !rest.chars().nth(2).is_some_and(is_indicator);
        let opens_field =
            tag.is_control() || exported.is_some() || has_marks || has_subfields && rest.len() <= 4;
        opens_field.then_some(Head { tag, is_certain: false })
    }
}

/// The tags that stand before a subfield further on in a line, as they do after a lost line end.
fn tags_within(line: &[u8]) -> impl Iterator<Item = Tag> {
    // Aleph has the most between a tag and its delimiter: `54100 L $$a`.
    const LONGEST_MARKS: usize = 6;
    let is_mark = |byte: &&u8| byte.is_ascii_digit() || b" \t#\\_^-/L".contains(byte);
    // The digits before a line's own first subfield are its tag and indicators.
    let own = line.iter().take_while(|byte| is_mark(byte) || **byte == b'=').count();
    let own = if matches!(line.get(own), Some(b'$' | b'|' | 0x1f | 0x80..)) && !line.starts_with(b"00") {
        own
    } else {
        1
    };
    (line.windows(3).enumerate().skip(own)).filter_map(move |(at, digits)| {
        let tag = Tag::parse(digits).filter(|tag| tag.number().is_some())?;
        let rest = &line[at + 3..];
        let (marks, rest) = rest.split_at(rest.iter().take(LONGEST_MARKS).take_while(is_mark).count());
        // The encoding is not known here, so any byte beyond ASCII may start a dagger.
        let has_delimiter = matches!(rest, [b'$' | b'|' | 0x1f | 0x80.., ..]) || marks.ends_with(b" _");
        let figures = marks.iter().filter(|byte| byte.is_ascii_digit()).count();
        (has_delimiter && figures <= 2 && figures < marks.len()).then_some(tag)
    })
}
