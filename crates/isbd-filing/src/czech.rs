//! Czech keys for text in plain ASCII, without a call to ICU for each letter.
//!
//! ICU is asked once for the weights of each letter. The levels of accents and case are then packed as ICU packs them,
//! and a property test holds the bytes to ICU's own.

use crate::key::END;

/// The weight of a letter without an accent, and of a small one.
const COMMON: u8 = 0x05;

/// What ICU says of one letter.
#[derive(Clone, Copy, Debug)]
struct Letter {
    weight: [u8; 2],
    length: u8,
    case: u8,
}

/// How ICU packs a run of common weights into one byte, from `COMMON` upwards or from `high` downwards.
struct Packing {
    longest: usize,
    middle: u8,
    high: u8,
}

const ACCENTS: Packing = Packing { longest: 0x21, middle: 0x25, high: 0x45 };
const CASES: Packing = Packing { longest: 0x61, middle: 0x65, high: 0xc5 };

impl Packing {
    fn push(&self, run: usize, ends_level: bool, bytes: &mut Vec<u8>) {
        let Some(further) = run.checked_sub(1) else { return };
        bytes.extend(std::iter::repeat_n(self.middle, further / self.longest));
        let rest = (further % self.longest) as u8;
        bytes.push(if ends_level { COMMON + rest } else { self.high - rest });
    }
}

/// The letters, digits and space of ASCII.
#[derive(Debug)]
pub(crate) struct PlainCzech {
    letters: [Option<Letter>; 128],
    /// `ch`, `cH`, `Ch` and `CH`, each of which is one letter.
    ch: [Option<Letter>; 4],
}

impl PlainCzech {
    pub(crate) fn learn(key_of: impl Fn(&[u8]) -> Vec<u8>) -> PlainCzech {
        let letter = |text: &[u8]| {
            let (weight, length, case) = match key_of(text)[..] {
                [first, END, COMMON, END, ref case @ ..] => ([first, 0], 1, case.to_vec()),
                [first, second, END, COMMON, END, ref case @ ..] => ([first, second], 2, case.to_vec()),
                _ => return None,
            };
            if let [case] = case[..] { Some(Letter { weight, length, case }) } else { None }
        };
        let single =
            |byte: u8| (byte == b' ' || byte.is_ascii_alphanumeric()).then(|| letter(&[byte])).flatten();
        PlainCzech {
            letters: std::array::from_fn(|byte| single(byte as u8)),
            ch: [b"ch", b"cH", b"Ch", b"CH"].map(|ch| letter(ch)),
        }
    }

    /// Appends the letters and accents to `bytes`, and the case to `cases`. False, with nothing appended, for text
    /// that only ICU can weigh.
    pub(crate) fn weigh(&self, mut folded: &[u8], bytes: &mut Vec<u8>, cases: &mut Vec<u8>) -> bool {
        let starts = (bytes.len(), cases.len());
        let (mut count, mut small) = (0, 0);
        cases.push(END);
        while let [first, rest @ ..] = folded {
            let letter;
            (letter, folded) = match (first, rest) {
                (b'c' | b'C', [second @ (b'h' | b'H'), rest @ ..]) => {
                    (self.ch[2 * usize::from(*first == b'C') + usize::from(*second == b'H')], rest)
                }
                _ => (self.letters.get(usize::from(*first)).copied().flatten(), rest),
            };
            let Some(Letter { weight: [first, second], length, case }) = letter else {
                bytes.truncate(starts.0);
                cases.truncate(starts.1);
                return false;
            };
            bytes.push(first);
            if length == 2 {
                bytes.push(second);
            }
            count += 1;
            if case == COMMON {
                small += 1;
            } else {
                CASES.push(std::mem::take(&mut small), false, cases);
                cases.push(case);
            }
        }
        bytes.push(END);
        ACCENTS.push(count, true, bytes);
        CASES.push(small, true, cases);
        true
    }
}
