//! What must hold for any text.

use std::cmp::Ordering;

use icu_collator::options::{CollatorOptions, Strength};
use icu_collator::{Collator, CollatorBorrowed};
use icu_locale_core::Locale;
use isbd_filing::{Key, Order};
use proptest::prelude::*;
use unicode_normalization::UnicodeNormalization;

use crate::{Catalogue, TITLE, record};

#[derive(Clone, Debug)]
enum Word {
    Letters(String),
    Number(u64),
}

/// Few letters and short words, so that titles often begin alike.
fn words() -> impl Strategy<Value = Vec<Word>> {
    let word = prop_oneof![
        4 => "[aáAcčChHz]{1,2}".prop_map(Word::Letters),
        1 => "[a-hěéůřšžöя]{1,4}".prop_map(Word::Letters),
        1 => prop_oneof![0..12u64, 1000..1003u64, 1000..u64::MAX].prop_map(Word::Number),
    ];
    prop::collection::vec(word, 1..4)
}

fn written(words: &[Word]) -> String {
    let written = words.iter().map(|word| match word {
        Word::Letters(letters) => letters.clone(),
        Word::Number(number) => number.to_string(),
    });
    written.collect::<Vec<_>>().join(" ")
}

/// Two titles with a common opening.
fn neighbours() -> impl Strategy<Value = (Vec<Word>, Vec<Word>)> {
    (words(), words(), 0..4usize).prop_map(|(one, end, shared)| {
        let other = one.iter().take(shared).chain(&end).cloned().collect();
        (one, other)
    })
}

fn collator(language: &str, strength: Strength) -> CollatorBorrowed<'static> {
    let mut options = CollatorOptions::default();
    options.strength = Some(strength);
    Collator::try_new(language.parse::<Locale>().unwrap().into(), options).unwrap()
}

/// The filing rules as a comparison, which makes no keys.
fn compare(language: &str, one: &[Word], other: &[Word]) -> Ordering {
    let letters = collator(language, Strength::Primary);
    let number_to_letters = if language == "cs" { Ordering::Greater } else { Ordering::Less };
    let mut by_word = one.iter().zip(other).map(|pair| match pair {
        (Word::Letters(one), Word::Letters(other)) => letters.compare(one, other),
        (Word::Number(one), Word::Number(other)) => one.cmp(other),
        (Word::Number(_), _) => number_to_letters,
        (_, Word::Number(_)) => number_to_letters.reverse(),
    });
    let order = by_word.find(|order| order.is_ne()).unwrap_or(one.len().cmp(&other.len()));
    match language {
        "en" => order,
        _ => {
            order.then_with(|| collator(language, Strength::Tertiary).compare(&written(one), &written(other)))
        }
    }
}

/// Records full of what filing treats specially.
fn untidy_record() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        4 => "(The |L'|Hē |al-|A |I|V\\.|IX|ch|<<|>>|\u{98}|\u{9c}|\\$[abdhiknptvx6]| |1,000)",
        4 => "[a-cČéöǖ한ệ0-9 .,:/()\\[\\]\"„“'^=+\t\u{301}\u{30c}\u{323}ʻ½²\u{fffe}\u{ffff}\u{0}-]",
        1 => "[^\n]",
    ];
    let tag = "(100|110|130|240|245|245|260|600|700|830|880|050|080|082|086|852|910)";
    let field = (tag, "[0-5#][0-9]", "[ab]", prop::collection::vec(piece, 0..12));
    let line = field
        .prop_map(|(tag, indicators, code, text)| format!("{tag} {indicators} ${code} {}", text.concat()));
    prop::collection::vec(line, 1..5).prop_map(|lines| lines.join("\n"))
}

fn language() -> impl Strategy<Value = &'static str> {
    prop::sample::select(&["en", "cs", "sv"][..])
}

proptest! {
    #![proptest_config(ProptestConfig { failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn byte_order_is_the_order_of_comparison(language in language(), (one, other) in neighbours()) {
        let titles = Catalogue::new(language, Order::Title);
        let key = |words| titles.bytes(&format!("{TITLE}{}", written(words)));
        prop_assert_eq!(key(&one).cmp(&key(&other)), compare(language, &one, &other));
    }

    #[test]
    fn a_title_never_outweighs_the_letters_of_a_name(
        language in language(), (one, other) in neighbours(), titles in (words(), words()),
    ) {
        let headings = Catalogue::new(language, Order::Heading);
        let key = |name, title| headings.bytes(&format!("110 2# $a{}\n{TITLE}{}", written(name), written(title)));
        let expected = match collator(language, Strength::Primary).compare(&written(&one), &written(&other)) {
            Ordering::Equal if written(&one) == written(&other) => compare(language, &titles.0, &titles.1),
            // Names that differ only in accents or case have tests of their own.
            Ordering::Equal => return Ok(()),
            _ => compare(language, &one, &other),
        };
        prop_assert_eq!(key(&one, &titles.0).cmp(&key(&other, &titles.1)), expected);
    }

    #[test]
    fn composed_and_decomposed_records_agree(language in language(), lines in untidy_record()) {
        // A subfield code is no letter: it must not compose with a mark after it.
        let normalised = |normalise: fn(&str) -> String| {
            let subfields = lines.split('$').map(|text| match text.split_at_checked(1) {
                Some((code, value)) => format!("{code}{}", normalise(value)),
                None => String::new(),
            });
            subfields.collect::<Vec<_>>().join("$")
        };
        for order in Order::ALL {
            let catalogue = Catalogue::new(language, order);
            let (one, warnings) = catalogue.file(&normalised(|text| text.nfc().collect()));
            let (other, other_warnings) = catalogue.file(&normalised(|text| text.nfd().collect()));
            prop_assert_eq!((one.form, one.bytes, warnings), (other.form, other.bytes, other_warnings));
        }
    }

    #[test]
    fn keys_made_together_equal_those_made_alone(language in language(), lines in untidy_record()) {
        let Catalogue(filer, _, _) = Catalogue::new(language, Order::Title);
        let (record, mut keys, mut alone) = (record(&lines), <[Key; 3]>::default(), Key::default());
        filer.keys(&crate::public(&record), &mut keys, &mut Vec::new());
        for (order, key) in Order::ALL.into_iter().zip(keys) {
            filer.key(&crate::public(&record), order, &mut alone, &mut Vec::new());
            prop_assert_eq!((&key.form, &key.bytes), (&alone.form, &alone.bytes));
        }
    }

    #[test]
    fn no_key_has_a_zero_byte_and_no_form_a_control(language in language(), lines in untidy_record()) {
        let Catalogue(filer, _, _) = Catalogue::new(language, Order::Title);
        let (record, mut keys, mut added) = (record(&lines), <[Key; 3]>::default(), Key::default());
        filer.keys(&crate::public(&record), &mut keys, &mut Vec::new());
        filer.added_entries(&crate::public(&record)).key(0, &mut added, &mut Vec::new());
        for key in keys.iter().chain([&added]) {
            prop_assert!(!key.bytes.contains(&0) && !key.form.contains(char::is_control));
        }
    }
}
