//! What a printed list needs of filing: the key of a heading alone, and the letter that a key stands under.

use isbd_marc::{Codes, Reading};
use isbd_record::DELIMITER;

use super::Filer;
use crate::entry;
use crate::key::{Key, MISSING};
use crate::roles::AccessPoint;

/// The letters that every alphabet has.
const BASIC_LETTERS: &str = "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z";

/// The letters of some languages. They are tried before [`FURTHER_LETTERS`], because the collator does not tell which of
/// two letters that file as one, such as `Æ` and `Ä`, the alphabet has. A sign before `=` is where the letter starts.
const OWN_LETTERS: [(&str, &str); 11] = [
    ("da fo kl nb nn no", "Æ Ø Å"),
    ("is", "Æ Ö"),
    ("he yi", "א ב ג ד ה ו ז ח ט י כ ל מ נ ס ע פ צ ק ר ש ת"),
    ("ar", "ء=ا ب ت ث ج ح خ د ذ ر ز س ش ص ض ط ظ ع غ ف ق ك ل م ن ه و ي"),
    ("fa", "آ ا ب پ ت ث ج چ ح خ د ذ ر ز ژ س ش ص ض ط ظ ع غ ف ق ک گ ل م ن و ه ی"),
    ("hy", "Ա Բ Գ Դ Ե Զ Է Ը Թ Ժ Ի Լ Խ Ծ Կ Հ Ձ Ղ Ճ Մ Յ Ն Շ Ո Չ Պ Ջ Ռ Ս Վ Տ Ր Ց Ւ Փ Ք Օ Ֆ"),
    ("ka", "ა ბ გ დ ე ვ ზ თ ი კ ლ მ ნ ო პ ჟ რ ს ტ უ ფ ქ ღ ყ შ ჩ ც ძ წ ჭ ხ ჯ ჰ"),
    ("th", "ก ข ฃ ค ฅ ฆ ง จ ฉ ช ซ ฌ ญ ฎ ฏ ฐ ฑ ฒ ณ ด ต ถ ท ธ น บ ป ผ ฝ พ ฟ ภ ม ย ร ฤ ล ฦ ว ศ ษ ส ห ฬ อ ฮ"),
    ("ja", "あ か さ た な は ま や ら わ"),
    ("ko", "ㄱ ㄴ ㄷ ㄹ ㅁ ㅂ ㅅ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ"),
    ("zh", PINYIN),
];

/// Chinese files by pinyin. ICU marks where each initial starts by U+FDD0 and the letter.
const PINYIN: &str = "\u{fdd0}A=A \u{fdd0}B=B \u{fdd0}C=C \u{fdd0}D=D \u{fdd0}E=E \u{fdd0}F=F \u{fdd0}G=G \u{fdd0}H=H \
    \u{fdd0}J=J \u{fdd0}K=K \u{fdd0}L=L \u{fdd0}M=M \u{fdd0}N=N \u{fdd0}O=O \u{fdd0}P=P \u{fdd0}Q=Q \u{fdd0}R=R \
    \u{fdd0}S=S \u{fdd0}T=T \u{fdd0}W=W \u{fdd0}X=X \u{fdd0}Y=Y \u{fdd0}Z=Z";

/// What may be a letter of its own in some alphabet. The collator decides which of them are.
const FURTHER_LETTERS: &str = "\
    Å Ä Ö Æ Ø Á Ă Â Ą Ć Č Ç Ch Cs Đ Ð Dz Dž Dzs É Ę Ğ Ģ Gy Í Î İ Ķ Ł Ļ Lj Ly Ń Ñ Ņ Nj Ny Ó Ô Õ Ř Ś Š Ş Ș Sz Ț Ty \
    Ú Ü Ý Ź Ż Ž Zs Þ \
    Α Β Γ Δ Ε Ζ Η Θ Ι Κ Λ Μ Ν Ξ Ο Π Ρ Σ Τ Υ Φ Χ Ψ Ω \
    А Б В Г Ґ Д Ђ Е Є Ж З Ѕ И І Ї Й Ј К Л Љ М Н Њ О П Р С Т Ћ У Ф Х Ц Ч Џ Ш Щ Ы Э Ю Я";

/// The last digit, and the last letter of each script that may be divided by letter. An alphabet puts its own script
/// first, so any script may follow them.
const LAST_SIGNS: &str = "9 ʭ ϸ Ӏ ת ے Ֆ ჰ ฮ ん ㅎ";

/// Where numbers start: before the letters, or behind them if they are folded to file there.
const NUMBERS: [&str; 2] = ["0", "\u{ffff}"];

/// What a key stands under in an alphabetical list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Initial {
    /// A letter of the catalogue's alphabet, such as `Č` or `Ch` in Czech.
    Letter(&'static str),
    /// It opens with a number.
    Number,
    /// It is in a script that the catalogue's language does not use, such as Hebrew in Czech.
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
        let own = OWN_LETTERS
            .iter()
            .find(|(languages, _)| languages.split(' ').any(|code| code == self.language.as_str()));
        let own = own.map_or("", |(_, letters)| letters);
        for letter in [BASIC_LETTERS, own, FURTHER_LETTERS].into_iter().flat_map(str::split_whitespace) {
            let (first, letter) = letter.split_once('=').unwrap_or((letter, letter));
            // Where `Č` weighs as `C`, or `Ch` as `C` and then `H`, it is no letter of its own.
            let weights = weigh(first);
            if !starts.iter().any(|(known, _)| weights.starts_with(known)) {
                starts.push((weights, Initial::Letter(letter)));
            }
        }
        let behind = |last| [&weigh(last)[..], &[u8::MAX; 4]].concat();
        starts.extend(LAST_SIGNS.split(' ').map(|last| (behind(last), Initial::OtherScript)));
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
