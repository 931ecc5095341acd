//! Numbers, written so that their order as text is their order by value.

/// The digits that open `text`, and the rest.
pub(crate) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

/// Writes the count of digits and then the digits, so that 9 (`19`) precedes 10 (`210`).
/// Each `9` of the count stands for nine digits more. Other characters in `number` are passed over.
pub(crate) fn push_whole(folded: &mut Vec<u8>, number: &str) {
    if matches!(number.as_bytes(), [b'1'..=b'9', ..]) && number.len() < 9 && split_digits(number).1.is_empty()
    {
        folded.push(b'0' + number.len() as u8);
        return folded.extend(number.bytes());
    }
    let digits = number.bytes().filter(u8::is_ascii_digit).skip_while(|digit| *digit == b'0');
    let count = digits.clone().count();
    folded.extend(std::iter::repeat_n(b'9', count / 9));
    folded.push(b'0' + (count % 9) as u8);
    folded.extend(digits);
}

/// Writes a number below 100 as [`push_whole`] does.
pub(crate) fn push_small(folded: &mut Vec<u8>, value: u8) {
    match value {
        ..10 => folded.extend([b'1', b'0' + value]),
        _ => folded.extend([b'2', b'0' + value / 10, b'0' + value % 10]),
    }
}

/// The number that opens `text` with its groups of three digits after one of `separators`, and the rest.
pub(crate) fn split_grouped<'a>(text: &'a str, separators: &[char]) -> (&'a str, &'a str) {
    let mut rest = split_digits(text).1;
    while let Some((group, after)) = rest.strip_prefix(separators).map(split_digits)
        && group.len() == 3
    {
        rest = after;
    }
    text.split_at(text.len() - rest.len())
}

/// The ASCII digit for a full-width, Arabic, Persian, Devanagari, Bengali or Thai one.
pub(crate) fn ascii_digit(character: char) -> Option<char> {
    ['０', '٠', '۰', '०', '০', '๐']
        .into_iter()
        .find_map(|zero| char::from_digit(u32::from(character).checked_sub(u32::from(zero))?, 10))
}
