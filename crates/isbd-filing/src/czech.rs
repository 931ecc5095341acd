//! Czech keys for text in the letters of Czech, without a call to ICU for each letter.
//!
//! ICU is asked once for the weights of each letter. The levels of accents and case are then packed as ICU packs them,
//! and a property test holds the bytes to ICU's own.

use crate::key::END;

/// The weight of a letter without an accent, and of a small one.
const COMMON: u8 = 0x05;

/// What folded text may have outside ASCII: letters, and the two characters that folding adds.
const OTHERS: &str = "áčďéěíňóřšťúůýžÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ\u{fffe}\u{ffff}";

/// What ICU says of one letter.
#[derive(Clone, Copy, Debug)]
struct Letter {
    weight: [u8; 2],
    length: u8,
    /// An accent that makes no letter of its own is weighed after its letter, and counts as small.
    accent: Option<u8>,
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

/// The letters, digits and space of ASCII, and the [others](OTHERS).
#[derive(Debug)]
pub(crate) struct PlainCzech {
    letters: [Option<Letter>; 128],
    /// `ch`, `cH`, `Ch` and `CH`, each of which is one letter.
    ch: [Option<Letter>; 4],
    /// In the order of the characters.
    others: Vec<(char, Letter)>,
}

impl PlainCzech {
    pub(crate) fn learn(key_of: impl Fn(&[u8]) -> Vec<u8>) -> PlainCzech {
        let letter = |text: &[u8]| {
            let key = key_of(text);
            let [weight, accents, cases] = key.split(|byte| *byte == END).collect::<Vec<_>>()[..] else {
                return None;
            };
            let (accent, case) = match (accents, cases) {
                ([COMMON], &[case]) => (None, case),
                (&[run, accent], &[two_small]) if run == ACCENTS.high && two_small == COMMON + 1 => {
                    (Some(accent), COMMON)
                }
                (&[run, accent], &[case, COMMON]) if run == ACCENTS.high => (Some(accent), case),
                _ => return None,
            };
            match *weight {
                [first] => Some(Letter { weight: [first, 0], length: 1, accent, case }),
                [first, second] => Some(Letter { weight: [first, second], length: 2, accent, case }),
                _ => None,
            }
        };
        let other = |c: char| Some((c, letter(c.encode_utf8(&mut [0; 4]).as_bytes())?));
        let mut others: Vec<_> = OTHERS.chars().filter_map(other).collect();
        others.sort_unstable_by_key(|(character, _)| *character);
        let single =
            |byte: u8| (byte == b' ' || byte.is_ascii_alphanumeric()).then(|| letter(&[byte])).flatten();
        PlainCzech {
            letters: std::array::from_fn(|byte| single(byte as u8)),
            ch: [b"ch", b"cH", b"Ch", b"CH"].map(|ch| letter(ch)),
            others,
        }
    }

    /// Appends the letters and accents to `bytes`, and the case to `cases`. False, with nothing appended, for text
    /// that only ICU can weigh.
    pub(crate) fn weigh(&self, mut folded: &[u8], bytes: &mut Vec<u8>, cases: &mut Vec<u8>) -> bool {
        let starts = (bytes.len(), cases.len());
        let (mut accents, mut plain, mut small) = (Vec::new(), 0, 0);
        cases.push(END);
        while let [first, rest @ ..] = folded {
            let letter;
            (letter, folded) = match (first, rest) {
                (b'c' | b'C', [second @ (b'h' | b'H'), rest @ ..]) => {
                    (self.ch[2 * usize::from(*first == b'C') + usize::from(*second == b'H')], rest)
                }
                (..0x80, _) => (self.letters[usize::from(*first)], rest),
                _ => self.other(folded).map_or((None, rest), |(letter, rest)| (Some(letter), rest)),
            };
            let Some(Letter { weight: [first, second], length, accent, case }) = letter else {
                bytes.truncate(starts.0);
                cases.truncate(starts.1);
                return false;
            };
            bytes.push(first);
            if length == 2 {
                bytes.push(second);
            }
            plain += 1;
            if case == COMMON {
                small += 1;
            } else {
                CASES.push(std::mem::take(&mut small), false, cases);
                cases.push(case);
            }
            if let Some(accent) = accent {
                ACCENTS.push(std::mem::take(&mut plain), false, &mut accents);
                accents.push(accent);
                small += 1;
            }
        }
        bytes.push(END);
        bytes.append(&mut accents);
        ACCENTS.push(plain, true, bytes);
        CASES.push(small, true, cases);
        true
    }

    /// The letter outside ASCII that opens the text, and what follows it.
    fn other<'t>(&self, folded: &'t [u8]) -> Option<(Letter, &'t [u8])> {
        let (own, rest) = folded.split_at_checked(folded.first()?.leading_ones() as usize)?;
        let character = str::from_utf8(own).ok()?.chars().next()?;
        let at = self.others.binary_search_by_key(&character, |(known, _)| *known).ok()?;
        Some((self.others[at].1, rest))
    }
}
