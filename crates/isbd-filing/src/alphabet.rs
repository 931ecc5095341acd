//! The order of letters, which is ICU's.

use icu_collator::options::{AlternateHandling, CaseLevel, CollatorOptions, Strength};
use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{CollatorBorrowed, CollatorPreferences};
use icu_locale_core::Locale;

use crate::czech::PlainCzech;
use crate::key::END;

/// Weighs folded text.
#[derive(Debug)]
pub(crate) struct Alphabet {
    collator: CollatorBorrowed<'static>,
    breaks_ties: bool,
    /// ICU's weight for each byte that it weighs alone and in one byte; 0 for the others.
    weights: [u8; 256],
    czech: Option<PlainCzech>,
}

impl Alphabet {
    /// With `breaks_ties`, accents and then case order what the letters leave equal.
    pub(crate) fn new(locale: &Locale, breaks_ties: bool) -> Result<Alphabet, String> {
        let mut preferences = CollatorPreferences::from(locale);
        // Folding has already put numbers in order, and has left only the spaces that file.
        preferences.numeric_ordering = Some(CollationNumericOrdering::False);
        let mut options = CollatorOptions::default();
        options.alternate_handling = Some(AlternateHandling::NonIgnorable);
        options.case_level = Some(CaseLevel::Off);
        options.strength = Some(if breaks_ties { Strength::Tertiary } else { Strength::Primary });
        let collator = CollatorBorrowed::try_new(preferences, options)
            .map_err(|error| format!("there is no alphabet for the locale `{locale}`: {error}"))?;
        let mut alphabet = Alphabet { collator, breaks_ties, weights: [0; 256], czech: None };
        // English has no letter like the Czech ch, so its ASCII can be looked up byte by byte.
        if !breaks_ties && locale.id.language.as_str() == "en" && locale.extensions.is_empty() {
            alphabet.learn_ascii();
        }
        if breaks_ties && locale.id.language.as_str() == "cs" && locale.extensions.is_empty() {
            alphabet.czech = Some(PlainCzech::learn(|text| {
                let mut key = Vec::new();
                alphabet.ask_icu(text, &mut key);
                key
            }));
        }
        Ok(alphabet)
    }

    fn learn_ascii(&mut self) {
        let mut weight = Vec::new();
        for byte in (b' '..=b'z').filter(|byte| *byte == b' ' || byte.is_ascii_alphanumeric()) {
            weight.clear();
            self.ask_icu(&[byte], &mut weight);
            if let [weight] = weight[..] {
                self.weights[usize::from(byte)] = weight;
            }
        }
    }

    /// Appends the weights of letters and accents to `bytes`, and those of case, led by [`END`], to `cases`.
    pub(crate) fn weigh(&self, folded: &[u8], bytes: &mut Vec<u8>, cases: &mut Vec<u8>) {
        let start = bytes.len();
        if self.look_up(folded, bytes) || self.czech.as_ref().is_some_and(|it| it.weigh(folded, bytes, cases))
        {
            return;
        }
        self.ask_icu(folded, bytes);
        if self.breaks_ties
            && let Some(last_level) = bytes[start..].iter().rposition(|byte| *byte == END)
        {
            cases.extend(bytes.drain(start + last_level..));
        }
    }

    /// Appends the weights of the letters alone.
    pub(crate) fn weigh_letters(&self, folded: &[u8], bytes: &mut Vec<u8>) {
        let start = bytes.len();
        if self.look_up(folded, bytes) {
            return;
        }
        self.ask_icu(folded, bytes);
        if let Some(first_level) = bytes[start..].iter().position(|byte| *byte == END) {
            bytes.truncate(start + first_level);
        }
    }

    fn look_up(&self, folded: &[u8], bytes: &mut Vec<u8>) -> bool {
        if self.breaks_ties {
            return false;
        }
        let start = bytes.len();
        bytes.extend(folded.iter().map(|byte| self.weights[usize::from(*byte)]));
        let known = !bytes[start..].contains(&0);
        if !known {
            bytes.truncate(start);
        }
        known
    }

    fn ask_icu(&self, folded: &[u8], bytes: &mut Vec<u8>) {
        let Ok(()) = self.collator.write_sort_key_utf8_to(folded, bytes);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn plain_czech_has_the_bytes_of_icu(text in "([a-zA-Z0-9 ]|[cC][hH]|[a-z]{90,200}|[áčďéěíňóřšťúůýžÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ]{1,3}|[\u{fffe}\u{ffff}]){0,12}") {
            let alphabet = Alphabet::new(&"cs".parse().unwrap(), true).unwrap();
            let (mut bytes, mut cases, mut wanted) = (Vec::new(), Vec::new(), Vec::new());
            let is_plain = alphabet.czech.as_ref().unwrap().weigh(text.as_bytes(), &mut bytes, &mut cases);
            prop_assert!(is_plain || text.contains("cH"));
            alphabet.ask_icu(text.as_bytes(), &mut wanted);
            prop_assert!(!is_plain || [bytes, cases].concat() == wanted);
        }
    }
}
