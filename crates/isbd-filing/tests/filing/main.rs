//! The filing rules, tested through the keys.

#![cfg(test)]

mod accession_numbers;
mod call_numbers;
mod headings;
mod initials;
mod lists;
mod nonfiling;
mod pinned;
mod properties;
mod settings;
mod titles;

use isbd_filing::{Filer, Key, Order, Settings};
use isbd_record::{Diagnostic, RecordBuf, Tag};

/// Reads lines such as `245 10 $aRivers` and `008 …`.
fn record(lines: &str) -> RecordBuf {
    let mut record = RecordBuf::default();
    for line in lines.split('\n') {
        let tag = Tag::parse(&line.as_bytes()[..3]).unwrap();
        if tag.is_control() {
            record.start_field(tag, *b"  ");
            record.push_text(&line[4..]);
            continue;
        }
        let indicators =
            [4, 5].map(|at| line.as_bytes()[at]).map(|byte| if byte == b'#' { b' ' } else { byte });
        record.start_field(tag, indicators);
        for subfield in line.split('$').skip(1).filter(|subfield| subfield.is_char_boundary(1)) {
            record.start_subfield(subfield.as_bytes()[0]);
            record.push_text(&subfield[1..]);
        }
    }
    record
}

/// The record as the public may see it.
fn public(record: &RecordBuf) -> isbd_marc::Reading<'_> {
    static SETTINGS: std::sync::LazyLock<isbd_marc::Settings> = std::sync::LazyLock::new(Default::default);
    isbd_marc::Reading::new(record.as_record(), &SETTINGS)
}

/// An 008 with a date and a language.
fn fixed(year: &str, language: &str) -> String {
    format!("008 000101s{year}{:24}{language} d", "")
}

/// A filer, and one of its orders.
struct Catalogue(Filer, Order, isbd_marc::Settings);

impl Catalogue {
    fn new(language: &str, order: Order) -> Catalogue {
        Catalogue::with(language, order, "")
    }

    fn with(language: &str, order: Order, settings: &str) -> Catalogue {
        let settings: Settings = toml::from_str(settings).unwrap();
        let marc = isbd_marc::Settings { call_number: settings.call_number.clone(), ..Default::default() };
        Catalogue(Filer::new(language, &settings).unwrap(), order, marc)
    }

    fn file(&self, lines: &str) -> (Key, Vec<Diagnostic>) {
        let (mut key, mut diagnostics) = (Key::default(), Vec::new());
        self.0.key(
            &isbd_marc::Reading::new(record(lines).as_record(), &self.2),
            self.1,
            &mut key,
            &mut diagnostics,
        );
        (key, diagnostics)
    }

    fn form(&self, lines: &str) -> String {
        self.file(lines).0.form
    }

    fn bytes(&self, lines: &str) -> Vec<u8> {
        self.file(lines).0.bytes
    }

    /// Asserts that each text, put after `prefix`, makes a record that files strictly before the next.
    #[track_caller]
    fn ascends<T: AsRef<str>>(&self, prefix: &str, texts: impl IntoIterator<Item = T>) {
        let lines: Vec<String> = texts.into_iter().map(|text| format!("{prefix}{}", text.as_ref())).collect();
        assert!(lines.len() > 1);
        for pair in lines.windows(2) {
            assert!(self.bytes(&pair[0]) < self.bytes(&pair[1]), "{:?} must precede {:?}", pair[0], pair[1]);
        }
    }

    /// As [`Catalogue::ascends`], for a list written `a < b < c`.
    #[track_caller]
    fn orders(&self, prefix: &str, list: &str) {
        self.ascends(prefix, list.split(" < "));
    }

    /// Asserts that the texts of a list written `a == b` have one key.
    #[track_caller]
    fn ties(&self, prefix: &str, list: &str) {
        let (first, others) = list.split_once(" == ").unwrap();
        for other in others.split(" == ") {
            let [one, two] = [first, other].map(|text| self.bytes(&format!("{prefix}{text}")));
            assert_eq!(one, two, "{first:?} must tie with {other:?}");
        }
    }
}

const TITLE: &str = "245 00 $a";
