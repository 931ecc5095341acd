//! Seeded property tests.

use isbd_read::{Format, Options};
use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

use crate::{inputs, invariants, iso2709};

#[derive(Clone, Debug)]
struct Field {
    tag: String,
    indicators: String,
    subfields: Vec<(String, String)>,
}

impl Field {
    fn write(&self, subfield: impl Fn(&str, &str) -> String) -> String {
        self.subfields.iter().map(|(code, text)| subfield(code, text)).collect()
    }
}

fn records() -> impl Strategy<Value = Vec<Vec<Field>>> {
    let word = "[a-zA-Z0-9ěščřžЖ紅𝄞.,:;/=<>&$#\"()\\[\\]]{1,8}";
    let text = vec(word, 1..5).prop_map(|words| words.join(" "));
    let field =
        ("020|100|24[56]|260|300|490|5[0-8][0-9]|650|700|880", "[0-9#]{2}", vec(("[a-z]", text), 1..4));
    vec(vec(field.prop_map(|(tag, indicators, subfields)| Field { tag, indicators, subfields }), 1..6), 1..4)
}

fn spelt(records: &[Vec<Field>], line: impl Fn(&Field) -> String) -> Vec<String> {
    records.iter().map(|fields| fields.iter().map(&line).collect::<Vec<_>>().join("\n")).collect()
}

fn canonical(field: &Field) -> String {
    format!("{} {} {}", field.tag, field.indicators, field.write(|code, text| format!("‡{code}{text}")))
}

fn read(bytes: &[u8]) -> Vec<String> {
    invariants::read_stream(bytes, &Options::default()).0
}

fn options() -> impl Strategy<Value = Options> {
    (option::of(select(Format::NAMES)), option::weighted(0.2, select(&["marc-8", "utf-16le", "big5"][..])))
        .prop_map(|(format, encoding)| Options {
            format: format.map(|name| name.parse().unwrap()),
            encoding: encoding.map(|name| name.parse().unwrap()),
            blank: Some('_'),
        })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2709), cases: 300, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn notation_round_trips(
        records in records(),
        delimiter in select(&["$", "$$", "‡", "ǂ", "|", "\\$"][..]),
        blank in select(&["#", "\\", "_"][..]),
        gap in select(&["", " ", "\t", "\u{a0}"][..]),
        end in select(&["\n", "\r\n", "\r"][..]),
    ) {
        let typed = spelt(&records, |field| {
            let subfields = field.write(|code, text| format!("{delimiter}{code}{}", text.replace('$', "{dollar}")));
            format!("{}{gap}{}{gap}{subfields}", field.tag, field.indicators.replace('#', blank))
        });
        prop_assert_eq!(read(typed.join("\n\n").replace('\n', end).as_bytes()), spelt(&records, canonical));
    }

    #[test]
    fn iso2709_round_trips_whatever_its_lengths_say(records in records(), false_length in option::of(0..100_000)) {
        let write = |fields: &Vec<Field>| {
            let stored = |field: &Field| field.indicators.replace('#', " ") + &field.write(|code, text| format!("\x1f{code}{text}"));
            let mut bytes = iso2709('a', &fields.iter().map(|field| (&*field.tag, stored(field))).collect::<Vec<_>>());
            if let Some(length) = false_length {
                bytes[..5].copy_from_slice(format!("{length:05}").as_bytes());
            }
            bytes
        };
        prop_assert_eq!(read(&records.iter().flat_map(write).collect::<Vec<u8>>()), spelt(&records, canonical));
    }

    #[test]
    fn any_bytes_are_read_or_refused(bytes in vec(any::<u8>(), 0..300), options in options(), size in 1..20usize) {
        invariants::check(&bytes, &options, Some(size));
    }

    #[test]
    fn damaged_files_are_read_or_refused(
        (_, mut bytes) in select([inputs("same"), inputs("forms")].concat()),
        edits in vec((any::<Index>(), 0..8usize, vec(any::<u8>(), 0..3)), 1..6),
        size in 1..20usize,
    ) {
        for (at, removed, inserted) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed), inserted);
        }
        invariants::check(&bytes, &Options::default(), Some(size));
    }
}
