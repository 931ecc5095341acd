//! Numbers, written so that their order as text is their order by value.

/// Words after which a lone I, V or X is a numeral.
const CAPTIONS: &str = "part pt volume vol book chapter title phase series section appendix class war \
    díl část svazek sv kniha řada ročník sešit teil band bd tome";

/// The stems of the Czech ordinals from 1, in which volumes are often numbered.
const CZECH_ORDINALS: [&str; 12] =
    ["prvn", "druh", "třet", "čtvrt", "pát", "šest", "sedm", "osm", "devát", "desát", "jedenáct", "dvanáct"];

const ROMAN_TENS: [&str; 9] = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX"];
const ROMAN_UNITS: [&str; 10] = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];

/// The digits that open `text`, and the rest.
#[inline]
pub(crate) fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

/// Writes the count of digits and then the digits, so that 9 (`19`) precedes 10 (`210`).
/// Each `9` of the count stands for nine digits more. Other characters in `number` are passed over.
pub(crate) fn push_whole(folded: &mut Vec<u8>, number: &str) {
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

/// The value of a Roman numeral below 90. Higher ones are more often words and initials: MIX, DC, CD.
pub(crate) fn roman(word: &str) -> Option<u8> {
    if !word.bytes().all(|byte| matches!(byte, b'I' | b'V' | b'X' | b'L')) || word == "L" {
        return None;
    }
    (0..).zip(ROMAN_TENS).find_map(|(tens, prefix)| {
        let rest = word.strip_prefix(prefix)?;
        (0..).zip(ROMAN_UNITS).find(|(_, units)| *units == rest).map(|(units, _)| tens * 10 + units)
    })
}

/// Whether a lone I, V or X between these texts is a numeral (*Part I of*, *Henry V*) and no word or initial.
pub(crate) fn is_lone_numeral(before: &str, after: &str) -> bool {
    let Some(before) = before.strip_suffix(' ') else { return false };
    let word = before.rsplit([' ', '(', '[']).next().unwrap_or_default();
    let lowered = || word.trim_end_matches('.').chars().flat_map(char::to_lowercase);
    let ends_phrase = match after.strip_prefix('.') {
        Some(next) => !next.trim_start().starts_with(char::is_uppercase),
        None => after.trim_start().chars().next().is_none_or(|next| ",:;/=()]".contains(next)),
    };
    let follows_name = word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
    (ends_phrase && follows_name)
        || (!after.starts_with(['\'', '’'])
            && CAPTIONS.split(' ').any(|caption| lowered().eq(caption.chars())))
}

/// The value of a Czech ordinal such as *druhý* or *Třetí*.
pub(crate) fn czech_ordinal(word: &str) -> Option<u8> {
    let stem = word.strip_suffix(['ý', 'á', 'é', 'í'])?;
    let is_stem = |ordinal: &str| stem.chars().flat_map(char::to_lowercase).eq(ordinal.chars());
    (1..).zip(CZECH_ORDINALS).find(|(_, ordinal)| is_stem(ordinal)).map(|(value, _)| value)
}

/// The ASCII digit for a full-width, Arabic, Persian, Devanagari, Bengali or Thai one.
pub(crate) fn ascii_digit(character: char) -> Option<char> {
    ['０', '٠', '۰', '०', '০', '๐']
        .into_iter()
        .find_map(|zero| char::from_digit(u32::from(character).checked_sub(u32::from(zero))?, 10))
}
