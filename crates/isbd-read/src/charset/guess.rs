//! Which encoding a record that is not UTF-8 is in.
//!
//! Each candidate decodes the words that are not ASCII, and the reading that looks most like language wins.
//! General detectors know nothing of MARC-8 and need more text than a short record has.

use encoding_rs::{ISO_8859_2, KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use crate::options::Codec;

/// How many bytes of words are judged.
const SAMPLE_BYTES: usize = 1024;

/// The letters beyond ASCII of some languages, with their MARC codes. A record seldom mixes two of them.
const ALPHABETS: [(&[&str], &str); 15] = [
    (&["cze"], "áčďéěíňóřšťúůýžäöü"),
    (&["slo"], "áäčďéíĺľňóôŕšťúýžöü"),
    (&["pol"], "ąćęłńóśźżé"),
    (&["hun"], "áéíóöőúüű"),
    (&["hrv", "slv", "srp"], "čćđšž"),
    (&["rum"], "ăâîşţ"),
    (&["ger"], "äöüßé"),
    (&["fre"], "àâçéèêëîïôùûüœ"),
    (&["spa"], "áéíñóúü"),
    (&["por"], "áàâãçéêíóôõúü"),
    (&["ita", "cat"], "àçèéìíòóùú"),
    (&["swe", "fin"], "åäöéü"),
    (&["dan", "nor"], "æøåé"),
    (&["ice"], "áðéíóúýþæö"),
    (&["dut"], "éèëïöü"),
];

/// The likeliest encoding. `claimed` is the one that the record's label names, which wins a close race.
pub(super) fn encoding(bytes: &[u8], claimed: Option<Codec>) -> Codec {
    let sample = sample(bytes);
    let languages = ALPHABETS.map(|(codes, _)| codes.iter().any(|code| mentions(bytes, code)));
    let legacy = [WINDOWS_1250, WINDOWS_1252, ISO_8859_2, WINDOWS_1251, KOI8_R].map(Codec::Other);
    let mut text = String::new();
    let mut judge = |codec| {
        text.clear();
        super::decode(&sample, codec, &mut text, &mut |_, _| {});
        let head_start = if Some(codec) == claimed { 3 } else { 0 };
        (head_start + score(&text, codec, &languages), codec)
    };
    let scores = [Codec::Utf8, Codec::Marc8].into_iter().chain(legacy).map(&mut judge);
    scores
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map_or(Codec::Utf8, |(_, codec)| codec)
}

/// The words that have a byte beyond ASCII, with a space between them.
pub(super) fn sample(bytes: &[u8]) -> Vec<u8> {
    let mut sample = Vec::new();
    let values = bytes.split(|&byte| byte == crate::iso2709::SUBFIELD || byte == b'$').enumerate();
    // A subfield's code is no part of its first word.
    let values = values.map(|(at, value)| match value {
        [code, text @ ..] if at > 0 && code.is_ascii() => text,
        _ => value,
    });
    let words = values.flat_map(|value| value.split(|&byte| byte <= b' ' || b"<>\"".contains(&byte)));
    for word in words.filter(|word| !word.is_ascii()) {
        sample.extend(word.iter().take(SAMPLE_BYTES).chain(b" "));
        if sample.len() >= SAMPLE_BYTES {
            break;
        }
    }
    sample
}

/// Whether a language code stands in the record as in 008, 040 or 041, and not inside a word.
fn mentions(bytes: &[u8], code: &str) -> bool {
    memchr::memmem::find_iter(bytes, code).any(|at| {
        let closed = !bytes.get(at + 3).is_some_and(|&next| next.is_ascii_lowercase() || next >= 0x80);
        closed
            && match bytes[..at] {
                [.., crate::iso2709::SUBFIELD | b'$', b'a' | b'b'] => true,
                [.., before] => !before.is_ascii_alphabetic() && before < 0x80,
                [] => false,
            }
    })
}

/// How much the text looks like language: about 2 for each good byte, and less for each oddity.
fn score(text: &str, codec: Codec, languages: &[bool; ALPHABETS.len()]) -> i32 {
    let characters: Vec<char> = " ".chars().chain(text.nfc()).chain([' ']).collect();
    let mut in_alphabet = [0; ALPHABETS.len()];
    let mut total = 0;
    for window in characters.windows(3) {
        let &[before, this, after] = window else { continue };
        if this.is_ascii() {
            continue;
        }
        total += match this {
            char::REPLACEMENT_CHARACTER => -6,
            // Other bytes hardly ever spell UTF-8 by chance.
            _ if codec == Codec::Utf8 => 5 * this.len_utf8() as i32,
            // The non-sort marks.
            '\u{98}' | '\u{9c}' if codec == Codec::Marc8 => 1,
            _ if this.is_control() => -8,
            // Romanisation has marks that Unicode cannot compose.
            '\u{fe20}'..='\u{fe23}' => 2,
            _ if is_combining_mark(this) => {
                if before.is_alphabetic() {
                    -1
                } else {
                    -4
                }
            }
            'ʹ' | 'ʺ' | 'ʻ' | 'ʼ' | 'º' | 'ª' => {
                i32::from(before.is_alphanumeric() || after.is_alphabetic())
            }
            _ if this.is_alphabetic() => {
                let lower = this.to_lowercase().next().unwrap_or(this);
                for (count, (_, letters)) in in_alphabet.iter_mut().zip(ALPHABETS) {
                    *count += i32::from(letters.contains(lower));
                }
                letter(before, this, lower, after, codec)
            }
            _ => symbol(before, this, after),
        };
    }
    let fits = in_alphabet
        .iter()
        .zip(languages)
        .map(|(&count, &named)| 2 * count + if named { count.min(2) } else { 0 });
    total + if codec == Codec::Utf8 { 0 } else { fits.max().unwrap_or(0) }
}

fn letter(before: char, this: char, lower: char, after: char, codec: Codec) -> i32 {
    let is_cyrillic = |c: char| ('\u{400}'..='\u{4ff}').contains(&c);
    let is_vowel = |c: char| c.nfd().next().is_some_and(|base| "aeiouyAEIOUY".contains(base));
    let miscased = this.is_uppercase() && before.is_lowercase()
        || this.is_lowercase() && after.is_uppercase() && !before.is_lowercase();
    let alone = !before.is_alphabetic() && !after.is_alphabetic();
    let beside_vowel = is_vowel(before) || is_vowel(after);
    let fit = match lower {
        _ if is_cyrillic(this) && (before.is_ascii_alphabetic() || after.is_ascii_alphabetic()) => -4,
        _ if is_cyrillic(this) && alone => 0,
        _ if is_cyrillic(this) => 2 + i32::from(this.is_lowercase()),
        _ if alone && (before.is_ascii_digit() || after.is_ascii_digit()) => -4,
        // These share their bytes: č with è, ř with ø, ě with ì, ň with ò, ů with ù, ć with æ, ń with ñ.
        'č' | 'ř' | 'ň' | 'ć' => {
            if beside_vowel || alone || matches!(before, 'r' | 'l') {
                0
            } else {
                -2
            }
        }
        'è' if is_vowel(after)
            || this.is_uppercase() && after.is_lowercase()
            || is_vowel(before) && !matches!(before, 'i' | 'u') =>
        {
            -2
        }
        'ø' | 'æ' if beside_vowel && after != 'y' => -2,
        'ì' | 'ò' | 'ù' | 'à' if after.is_alphabetic() => -2,
        'ě' | 'ů' if beside_vowel => -2,
        'ŕ' | 'ĺ' if beside_vowel || !after.is_alphabetic() => -3,
        // š, ž and ť in one of ISO 8859-2 and Windows-1250 are these in the other.
        'ą' if !before.is_alphabetic() || is_vowel(after) || is_vowel(before) && before != 'i' => -3,
        'ľ' if matches!(after, 'e' | 'i' | 'í' | 'd' | 'ň') || matches!(before, 'r' | 'í') => -2,
        'ñ' if !is_vowel(after) => -2,
        _ => 0,
    };
    // In MARC-8 a letter that composes was two bytes, which seldom happens by chance.
    let composed = codec == Codec::Marc8 && this.nfd().nth(1).is_some();
    fit + i32::from(composed) - 3 * i32::from(miscased)
}

fn symbol(before: char, this: char, after: char) -> i32 {
    let in_word = before.is_alphabetic() && after.is_alphabetic();
    match this {
        '’' | '–' | '—' | '\u{a0}' | '\u{ad}' | '´' | '·' => 1,
        _ if in_word => -4,
        '£' | '€' | '©' | '℗' | '§' if after.is_ascii_digit() => 3,
        '„' | '“' | '”' | '‘' | '‚' | '…' | '«' | '¿' | '¡' | '‡' => 1,
        '°' | '×' | '½' | '¼' | '²' if before.is_ascii_digit() => 2,
        '♭' | '♯' if before.is_ascii_uppercase() => 2,
        _ if before.is_alphabetic() || after.is_alphabetic() => -2,
        '©' | '§' | '×' => 1,
        _ => 0,
    }
}
