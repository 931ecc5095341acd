//! Which encoding a record that is not UTF-8 is in.
//!
//! Each candidate decodes the words that are not ASCII, and the reading that looks most like language wins.
//! General detectors know nothing of MARC-8 and need more text than a short record has.

use encoding_rs::{ISO_8859_2, KOI8_R, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

use super::language::Scorer;
use crate::options::Codec;

/// How many bytes of words are judged.
const SAMPLE_BYTES: usize = 1024;

/// By how many points another encoding must beat the one that the label names.
const CLAIMED_BONUS: i32 = 2;

pub(super) struct Guess {
    pub codec: Codec,
    /// Whether the text reads well in it, and better than in any other.
    pub is_convincing: bool,
}

/// The likeliest encoding. `claimed` is the one that the record's label names, which wins unless another is clearly better.
pub(super) fn encoding(bytes: &[u8], claimed: Option<Codec>) -> Guess {
    let sample = sample(bytes);
    let scorer = Scorer::new(bytes);
    let [central, western, iso, cyrillic, koi] =
        [WINDOWS_1250, WINDOWS_1252, ISO_8859_2, WINDOWS_1251, KOI8_R].map(Codec::Other);
    let scores = [Codec::Utf8, Codec::Marc8, central, western, iso, cyrillic, koi].map(|codec| {
        let mut text = String::new();
        super::decode(&sample, codec, &mut text, &mut |_, _| {});
        (scorer.score(&text, codec), codec)
    });
    let best = scores.iter().map(|&(score, _)| score).max().unwrap_or(0);
    // Where nothing reads well, the label was right and some bytes are bad.
    let as_claimed = scores
        .iter()
        .find(|&&(score, codec)| Some(codec) == claimed && (score + CLAIMED_BONUS >= best || best <= 0));
    let &(score, codec) =
        as_claimed.or(scores.iter().find(|&&(score, _)| score == best)).unwrap_or(&scores[0]);
    let as_good = scores.iter().filter(|&&(other, _)| other >= score).count() - 1;
    Guess { codec, is_convincing: as_good == 0 && score > 0 }
}

/// The words that have a byte beyond ASCII, with a space between them.
fn sample(bytes: &[u8]) -> Vec<u8> {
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
