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
