//! How much a reading of some words looks like language. `checks/guessing.py` measures these rules.

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use crate::options::Codec;

/// The letters beyond ASCII of some languages, with their MARC codes. A record seldom mixes two of them.
const ALPHABETS: [(&[&str], &str); 16] = [
    (&["cze"], "áčďéěíňóřšťúůýžäöü"),
    (&["slo"], "áäčďéíĺľňóôŕšťúýžöü"),
    (&["pol"], "ąćęłńóśźżé"),
    (&["hrv", "slv", "srp"], "čćđšž"),
    (&["hun"], "áéíóöőúüű"),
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
    // Romanisation.
    (&["jpn", "ara", "hin", "rus", "gre"], "āēīōūḥṣṭḍẓṛṇṃṅśñĭėëïǐ"),
];

/// How many of the alphabets, from the first, have carons.
const SLAVIC: usize = 4;

const ROMANCE: [&str; 4] = ["fre", "spa", "por", "ita"];

/// Letters that share their byte with another, and the neighbours that speak for or against them.
///
/// A row has the letters, what stands before, what stands after, and the points. In the neighbours `V` is
/// any vowel, `C` any consonant and `_` no letter; an empty list allows anything. The first row that fits counts.
#[rustfmt::skip]
const NEIGHBOURS: &[(&str, &str, &str, i32)] = &[
    // Windows-1250 against -1252: č and è, ř and ø, ě and ì, ň and ò, ů and ù, ć and æ, ń and ñ, ś and œ, ă and ã.
    ("č", "Vvrlnšb", "rmvgsdqzc", -3), ("č", "rl", "ou", -1), ("č", "V_rl", "", 0), ("č", "vnšb", "V", 0), ("č", "", "", -3),
    ("řňć", "CV_", "V", 0), ("řňć", "V_r", "", 0), ("řňć", "", "", -3),
    ("è", "iu", "C", 0), ("è", "", "V", -3), ("è", "V", "", -2), ("è", "_", "C", -2),
    ("øæå", "", "y", 0), ("æ", "i", "_", 0), ("øæå", "V", "", -3), ("øæå", "", "V", -3),
    ("ìòùà", "", "VC", -2), ("ěů", "V", "", -3), ("ěů", "", "V", -3), ("ů", "l", "_", -1),
    ("ńś", "", "V", -3), ("ñ", "", "jc", 0), ("ñ", "", "C_", -3), ("őę", "", "em", -2), ("ă", "", "oe", -3),
    ("ŕĺ", "C", "C", 0), ("ŕĺ", "", "", -4),
    // Windows-1250 against ISO 8859-2: š and ą, ž and ľ.
    ("ą", "i", "C_", 0), ("ą", "C", "C_", 0), ("ą", "", "", -3),
    ("ľ", "", "eiídň", -2), ("ľ", "rí", "", -2),
    // A mark of MARC-8 and its vowel, taken for two vowels.
    ("â", "", "V", -4), ("đð", "", "c", -3), ("áäç", "", "aeiou", -1), ("ä", "", "n", -1), ("ã", "", "aiu", -3),
    // A vowel and the next letter, taken for a mark of MARC-8 and its letter.
    ("šťďľǐ", "C", "C", -1), ("š", "C", "_", -2), ("ťď", "", "ei", -3), ("ťď", "_", "", -2), ("ȧȯǔǎ", "", "", -2),
];

/// Scores the readings of one record.
pub(super) struct Scorer {
    /// Which languages the record names.
    named: [bool; ALPHABETS.len()],
}

impl Scorer {
    pub fn new(record: &[u8]) -> Scorer {
        Scorer { named: ALPHABETS.map(|(codes, _)| codes.iter().any(|code| mentions(record, code))) }
    }

    /// About 2 for each character that is likely where it stands, and less than 0 for each oddity.
    pub fn score(&self, text: &str, codec: Codec) -> i32 {
        let characters: Vec<char> = " ".chars().chain(text.nfc()).chain([' ']).collect();
        let mut in_alphabet = [0; ALPHABETS.len()];
        let mut total = 0;
        for &[before, this, after] in characters.array_windows().filter(|[_, this, _]| !this.is_ascii()) {
            total += match this {
                char::REPLACEMENT_CHARACTER => -6,
                // Other bytes hardly ever spell UTF-8 by chance.
                _ if codec == Codec::Utf8 => 5 * this.len_utf8() as i32,
                // The non-sort marks.
                '\u{98}' | '\u{9c}' if codec == Codec::Marc8 => 1,
                _ if this.is_control() || this == before && this == after => -8,
                // Romanisation ties letters, as in `t͡s`, and has other marks that Unicode cannot compose.
                '\u{361}' if "it".contains(lower(before)) || lower(after) == 'h' => 4,
                '\u{360}' | '\u{310}' | '\u{325}' | '\u{332}' if "nmrkg".contains(lower(before)) => 0,
                _ if is_combining_mark(this) => -3,
                'ʹ' | 'ʺ' | 'ʻ' | 'ʼ' => 2 * i32::from(before.is_alphabetic() || after.is_alphabetic()),
                'º' | 'ª' => i32::from(before.is_alphanumeric() && !after.is_alphabetic()),
                _ if this.is_alphabetic() => {
                    let known = ALPHABETS.map(|(_, letters)| letters.contains(lower(this)));
                    in_alphabet.iter_mut().zip(known).for_each(|(count, known)| *count += i32::from(known));
                    // In MARC-8 a letter with a mark was two bytes, which seldom make a known one by chance.
                    let composed = codec == Codec::Marc8 && this.nfd().nth(1).is_some();
                    letter(before, this, after)
                        + i32::from(composed && (known.contains(&true) || is_vowel(this)))
                }
                _ => symbol(before, this, after),
            };
        }
        let is_romance =
            ALPHABETS.iter().zip(self.named).any(|((codes, _), named)| named && ROMANCE.contains(&codes[0]));
        let fits = in_alphabet.iter().zip(self.named).enumerate().map(|(at, (&count, named))| {
            // Czech comes first, and wins among the code pages where nothing else tells them apart.
            let favoured = at == 0 && matches!(codec, Codec::Other(_));
            let evidence = match named {
                true => count.min(2),
                // In these languages the caron of MARC-8 is more likely an é.
                false if is_romance && at < SLAVIC => -count.min(2),
                false => 0,
            };
            2 * count + evidence + i32::from(favoured && count > 0)
        });
        total + if codec == Codec::Utf8 { 0 } else { fits.max().unwrap_or(0) }
    }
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

fn lower(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}

fn is_vowel(letter: char) -> bool {
    lower(letter).nfd().next().is_some_and(|base| "aeiouy".contains(base))
}

fn letter(before: char, this: char, after: char) -> i32 {
    let is_cyrillic = ('\u{400}'..='\u{4ff}').contains(&this);
    let is_alone = !before.is_alphabetic() && !after.is_alphabetic();
    let is_miscased =
        this.is_uppercase() && before.is_lowercase() || this.is_lowercase() && after.is_uppercase();
    let is_among = |list: &str, neighbour: char| {
        let class = match neighbour {
            _ if !neighbour.is_alphabetic() => '_',
            _ if is_vowel(neighbour) => 'V',
            _ => 'C',
        };
        list.is_empty() || list.contains([class, lower(neighbour)])
    };
    let fits = |(letters, left, right, _): &&(&str, &str, &str, i32)| {
        letters.contains(lower(this)) && is_among(left, before) && is_among(right, after)
    };
    let fit = match is_cyrillic {
        _ if is_alone && (before.is_ascii_digit() || after.is_ascii_digit()) => -4,
        true if before.is_ascii_alphabetic() || after.is_ascii_alphabetic() => -4,
        true if is_alone => 0,
        false if is_alone && this.is_uppercase() && after != '.' => -2,
        true => 2 + i32::from(this.is_lowercase()),
        false => NEIGHBOURS.iter().find(fits).map_or(0, |&(.., points)| points),
    };
    fit - 3 * i32::from(is_miscased)
}

fn symbol(before: char, this: char, after: char) -> i32 {
    let in_word = before.is_alphabetic() && after.is_alphabetic();
    match this {
        '’' | '–' | '—' | '\u{a0}' | '\u{ad}' | '´' | '·' => 1,
        _ if in_word => -4,
        '£' | '€' | '©' | '℗' | '§' if after.is_ascii_digit() => 3,
        '„' | '“' | '”' | '‘' | '‚' | '…' | '«' | '¿' | '¡' | '‡' => 1,
        '°' | '×' | '½' | '¼' | '²' if before.is_ascii_digit() => 2,
        '♭' | '♯' if matches!(before, 'A'..='G') && !after.is_alphabetic() => 4,
        '♭' | '♯' => -2,
        _ if before.is_alphabetic() || after.is_alphabetic() => -2,
        '©' | '§' | '×' => 1,
        _ => 0,
    }
}
