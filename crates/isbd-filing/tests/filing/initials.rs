//! The letters that a list stands under, and the keys of its indexes.

use isbd_filing::Initial::{self, Letter, Missing, Number, OtherScript};
use isbd_filing::{Filer, Key, Order, Settings};
use isbd_marc::Codes;

use crate::{public, record};

fn initials<const N: usize>(language: &str, titles: [&str; N]) -> [Initial; N] {
    let filer = Filer::new(language, &Settings::default()).unwrap();
    titles.map(|title| {
        let mut key = Key::default();
        filer.key(&public(&record(&format!("245 00 $a{title}"))), Order::Title, &mut key, &mut Vec::new());
        filer.initials().of(&key.bytes)
    })
}

#[test]
fn each_alphabet_has_its_own_letters() {
    let titles = ["Cesta", "Čas", "Chléb", "CHKO", "Ďábel", "řeka", "Úvod", "Žito"];
    assert_eq!(initials("cs", titles), ["C", "Č", "Ch", "Ch", "D", "Ř", "U", "Ž"].map(Letter));
    assert_eq!(initials("en", titles), ["C", "C", "C", "C", "D", "R", "U", "Z"].map(Letter));
    assert_eq!(initials("de", ["Ärzte", "Öl", "Chemie"]), ["A", "O", "C"].map(Letter));
    assert_eq!(initials("sv", ["Ärlig", "Åker", "Zon"]), ["Ä", "Å", "Z"].map(Letter));
    assert_eq!(initials("en", ["Æsop", "Œuvres", "Łódź", "[Diary]"]), ["A", "O", "L", "D"].map(Letter));
}

#[test]
fn letters_that_file_as_one_stand_under_that_of_the_alphabet() {
    for language in ["da", "nb", "fo"] {
        assert_eq!(
            initials(language, ["Æble", "Ärlig", "Ørn", "Öl", "Åen"]),
            ["Æ", "Æ", "Ø", "Ø", "Å"].map(Letter),
            "{language}"
        );
    }
    assert_eq!(initials("is", ["Ást", "Þing", "Ævi", "Öld", "Ørn"]), ["Á", "Þ", "Æ", "Ö", "Ö"].map(Letter));
    assert_eq!(initials("fi", ["Æble", "Ørn"]), ["Ä", "Ö"].map(Letter));
}

#[test]
fn an_alphabet_in_another_script_has_its_own_letters() {
    for (language, titles, letters) in [
        ("he", ["אור", "שלום", "תורה"], ["א", "ש", "ת"]),
        ("ar", ["أدب", "مصر", "يوم"], ["ا", "م", "ي"]),
        ("fa", ["آب", "پدر", "یاد"], ["آ", "پ", "ی"]),
        ("zh", ["阿Q正传", "红楼梦", "中国"], ["A", "H", "Z"]),
        ("ja", ["いのち", "ココロ", "わたし"], ["あ", "か", "わ"]),
        ("ko", ["강", "서울", "한국"], ["ㄱ", "ㅅ", "ㅎ"]),
        ("th", ["กา", "ไทย", "ฮา"], ["ก", "ท", "ฮ"]),
        ("hy", ["Անի", "Հայ", "Ֆիլմ"], ["Ա", "Հ", "Ֆ"]),
        ("ka", ["არა", "მთა", "ჰაერი"], ["ა", "მ", "ჰ"]),
    ] {
        assert_eq!(initials(language, titles), letters.map(Letter), "{language}");
        assert_eq!(
            initials(language, ["1984", "999", "Zebra", "हिन्दी"]),
            [Number, Number, Letter("Z"), OtherScript],
            "{language}"
        );
    }
}

#[test]
fn a_script_without_letters_here_never_joins_its_neighbour() {
    for (language, title) in
        [("hi", "हिन्दी"), ("ja", "中国"), ("zh-u-co-stroke", "中國"), ("ru", "נהר"), ("el", "紅樓夢")]
    {
        assert_eq!(initials(language, [title]), [OtherScript], "{language}");
    }
}

#[test]
fn numbers_and_other_scripts_stand_apart() {
    for language in ["cs", "en"] {
        let titles = ["1984", "XX. sjezd", "Ζωή", "река", "Яр", "נהר", "紅樓夢", ""];
        let expected =
            [Number, Number, Letter("Ζ"), Letter("Р"), Letter("Я"), OtherScript, OtherScript, Missing];
        assert_eq!(initials(language, titles), expected, "{language}");
    }
}

#[test]
fn an_index_key_has_only_the_heading() {
    let filer = Filer::new("en", &Settings::default()).unwrap();
    let key = |lines: &str| {
        let mut key = Key::default();
        filer.index_key(&public(&record(lines)), 0, Codes::of(b"v"), &mut key);
        key.bytes
    };
    assert_eq!(key("830 #4 $aThe valley studies ;$v4\n245 00 $aBridges"), key("830 #0 $aValley studies"));
    assert!(key("830 #0 $aValley studies ;$v4") < key("830 #0 $aValley studies.$pMaps ;$v1"));
}
