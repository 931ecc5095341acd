//! Words that file as numbers: Roman numerals and Czech ordinals.

/// Words after which a lone I, V or X is a numeral.
const CAPTIONS: &str = "part pt volume vol book chapter title phase series section appendix class war \
    díl část svazek sv kniha řada ročník sešit teil band bd tome";

/// Words after which I is the pronoun: *The king and I*.
const BEFORE_PRONOUN: &str = "and & am nor";

/// The stems of the Czech ordinals from 1, in which volumes are often numbered.
const CZECH_ORDINALS: [&str; 12] =
    ["prvn", "druh", "třet", "čtvrt", "pát", "šest", "sedm", "osm", "devát", "desát", "jedenáct", "dvanáct"];

const ROMAN_TENS: [&str; 9] = ["", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX"];
const ROMAN_UNITS: [&str; 10] = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];

pub(crate) const fn is_roman_digit(letter: u8) -> bool {
    matches!(letter, b'I' | b'V' | b'X' | b'L')
}

/// The value of a Roman numeral below 90. Higher ones are more often words and initials: MIX, DC, CD.
pub(crate) fn roman(word: &str) -> Option<u8> {
    if !word.bytes().all(is_roman_digit) || matches!(word, "" | "L") {
        return None;
    }
    (0..).zip(ROMAN_TENS).find_map(|(tens, prefix)| {
        let rest = word.strip_prefix(prefix)?;
        (0..).zip(ROMAN_UNITS).find(|(_, units)| *units == rest).map(|(units, _)| tens * 10 + units)
    })
}

/// Whether a lone I, V or X between these texts is a numeral, and so files with II, IV and IX.
pub(crate) fn is_lone_numeral(letter: &str, before: &str, after: &str) -> bool {
    is_in_range(before, after) || is_ordinal(before, after) || numbers_a_word(letter, before, after)
}

/// `Poems I-IV`, unlike `I-95` and an opening `I-V curves`.
fn is_in_range(before: &str, after: &str) -> bool {
    const JOINERS: [char; 3] = ['-', '–', '/'];
    let is_mark = |character: char| !character.is_alphabetic();
    let first = before.strip_suffix(JOINERS).and_then(|text| text.rsplit_once(is_mark)).map(|(_, word)| word);
    let last = after.strip_prefix(JOINERS).and_then(|text| text.split(is_mark).next());
    !before.is_empty() && first.into_iter().chain(last).any(|word| roman(word).is_some())
}

/// `X. sjezd`, unlike `V. Nezval` and `R.I. lighthouses`.
fn is_ordinal(before: &str, after: &str) -> bool {
    !before.ends_with('.')
        && after.strip_prefix(". ").is_some_and(|next| next.starts_with(char::is_lowercase))
}

/// `Part I`, `Henry V and`, `Organic chemistry I`.
fn numbers_a_word(letter: &str, before: &str, after: &str) -> bool {
    let has_stop = after.starts_with('.');
    let next = after.strip_prefix('.').unwrap_or(after).trim_start();
    let Some(before) = before.strip_suffix(' ') else { return false };
    let word = before.rsplit([' ', '(', '[']).next().unwrap_or_default();
    let is_listed = |list: &str| {
        list.split(' ')
            .any(|listed| word.trim_end_matches('.').chars().flat_map(char::to_lowercase).eq(listed.chars()))
    };
    if after.starts_with(['\'', '’']) || (letter == "I" && is_listed(BEFORE_PRONOUN)) {
        return false;
    }
    let ends_phrase =
        next.is_empty() || next.starts_with([',', ':', ';', '=', '(', ')', ']']) || after.starts_with(" -");
    let follows_name = word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase);
    let is_in_phrase = follows_name
        && !has_stop
        && after.starts_with(' ')
        && (letter != "I" || next.starts_with("of ") || next.starts_with("and "));
    // `Memoirs. I. Youth`, unlike `V. I. Lenin`
    let opens_part = has_stop && letter == "I" && word.ends_with('.') && word.chars().count() > 4;
    ends_phrase || is_in_phrase || opens_part || is_listed(CAPTIONS)
}

/// The value of a Czech ordinal such as *druhý* or *Třetí*.
pub(crate) fn czech_ordinal(word: &str) -> Option<u8> {
    let stem = word.strip_suffix(['ý', 'á', 'é', 'í'])?;
    let is_stem = |ordinal: &str| stem.chars().flat_map(char::to_lowercase).eq(ordinal.chars());
    (1..).zip(CZECH_ORDINALS).find(|(_, ordinal)| is_stem(ordinal)).map(|(value, _)| value)
}
