//! What a printed list needs of filing: the key of a heading alone, and the letter that a key stands under.

use isbd_marc::{Codes, Reading};
use isbd_record::DELIMITER;

use super::Filer;
use crate::entry;
use crate::key::{Key, MISSING};
use crate::roles::AccessPoint;

/// What may be a letter of its own in some alphabet. The collator decides which of them are.
const LETTERS: &str = "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z \
    Å Ä Ö Æ Ø Á Ă Â Ą Ć Č Ç Ch Cs Đ Ð Dz Dž Dzs É Ę Ğ Ģ Gy Í Î İ Ķ Ł Ļ Lj Ly Ń Ñ Ņ Nj Ny Ó Ô Õ Ř Ś Š Ş Ș Sz Ț Ty \
    Ú Ü Ý Ź Ż Ž Zs Þ \
    Α Β Γ Δ Ε Ζ Η Θ Ι Κ Λ Μ Ν Ξ Ο Π Ρ Σ Τ Υ Φ Χ Ψ Ω \
    А Б В Г Ґ Д Ђ Е Є Ж З Ѕ И І Ї Й Ј К Л Љ М Н Њ О П Р С Т Ћ У Ф Х Ц Ч Џ Ш Щ Ы Э Ю Я";

/// The first letters of the scripts that follow Greek and Cyrillic. No script from there on is divided by letter.
const OTHER_SCRIPTS: [&str; 2] = ["ⲁ", "ⰰ"];

/// Where numbers start: before the letters, or behind them if they are folded to file there.
const NUMBERS: [&str; 2] = ["0", "\u{ffff}"];

/// What a key stands under in an alphabetical list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Initial {
    /// A letter of the catalogue's alphabet, such as `Č` or `Ch` in Czech.
    Letter(&'static str),
    /// It opens with a number.
    Number,
    /// It is in a script such as Hebrew or Chinese.
    OtherScript,
    /// The record has nothing to file by.
    Missing,
}

/// The initials of one alphabet. Each stands for one unbroken range of keys.
#[derive(Debug)]
pub struct Initials {
    /// In order, each with the weights at which its range starts.
    starts: Vec<(Vec<u8>, Initial)>,
}

impl Initials {
    /// The initial of a title key, a heading key or an [index key](Filer::index_key).
    pub fn of(&self, key: &[u8]) -> Initial {
        let weights = key.get(1..).unwrap_or_default();
        let passed = self.starts.partition_point(|(start, _)| start.as_slice() <= weights);
        self.starts[..passed].last().map_or(Initial::Missing, |(_, initial)| *initial)
    }
}

impl Filer {
    /// The initials of this filer's alphabet.
    pub fn initials(&self) -> Initials {
        let weigh = |text: &str| {
            let mut weights = Vec::new();
            self.alphabet.weigh_letters(text.as_bytes(), &mut weights);
            weights
        };
        let mut starts = vec![(MISSING.to_vec(), Initial::Missing)];
        starts.extend(NUMBERS.map(|first| (weigh(first), Initial::Number)));
        starts.extend(OTHER_SCRIPTS.map(|first| (weigh(first), Initial::OtherScript)));
        for letter in LETTERS.split(' ') {
            // Where `Č` weighs as `C`, or `Ch` as `C` and then `H`, it is no letter of its own.
            let weights = weigh(letter);
            if !starts.iter().any(|(known, _)| weights.starts_with(known)) {
                starts.push((weights, Initial::Letter(letter)));
            }
        }
        starts.sort_by(|(one, _), (other, _)| one.cmp(other));
        Initials { starts }
    }

    /// Replaces `key` with that of the heading in the field at this position, less the `omitted` subfields.
    ///
    /// Nothing else of the record is in it, so the same heading has the same key in every record.
    pub fn index_key(&self, reading: &Reading, field: usize, omitted: Codes, key: &mut Key) {
        key.start();
        let is_written = AccessPoint::at(reading, field).is_some_and(|point| {
            let mut data = String::new();
            for subfield in point.field.subfields().filter(|subfield| !omitted.has(subfield.code)) {
                data.extend([DELIMITER, char::from(subfield.code)]);
                data.push_str(subfield.value);
            }
            let mut point = point;
            point.field.data = &data;
            entry::write(point, self.rules, &self.alphabet, key, None)
        });
        if !is_written {
            key.bytes.extend(MISSING);
        }
        key.finish();
    }
}
