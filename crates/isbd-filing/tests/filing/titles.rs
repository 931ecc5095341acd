//! The order of titles.

use isbd_filing::Order;

use crate::{Catalogue, TITLE};

fn titles(language: &str) -> Catalogue {
    Catalogue::new(language, Order::Title)
}

#[test]
fn word_by_word_and_nothing_before_something() {
    for language in ["en", "cs", "de"] {
        titles(language).orders(TITLE, "New < New York < New Zealand < Newark < News");
    }
}

#[test]
fn numbers_file_by_value() {
    for language in ["en", "cs", "sv"] {
        titles(language).orders(TITLE, "0 < 2 < 007 < 10 < 999 < 1,000 < 1001 < 999999999 < 1000000000");
        titles(language).orders(TITLE, "Apollo 8 < Apollo 11 < Apollo XIII < Apollo 14");
    }
    titles("en").orders(TITLE, ".303 < .45 < 1 < 1/2 < 1.25 < 1.5 < 2 < 2nd < 10");
    titles("en").ties(TITLE, "1,000 days == 1000 days == ١٠٠٠ days");
    titles("cs").ties(TITLE, "1000 let == 1 000 let == 1.000 let");
    titles("cs").orders(TITLE, "1,25 < 1,5 < 1914,1918 < 1914-1920 < 1915");
}

#[test]
fn digits_come_first_in_english_and_last_in_czech() {
    titles("en").orders(TITLE, "1984 < Abbey < Year 1 < Year one < Zoo < Ωμέγα < Яма");
    titles("cs").orders(TITLE, "Rok plný < Rok 1989 < Život < 1984");
    Catalogue::with("cs", Order::Title, "digits = 'first'").orders(TITLE, "2 < 1984 < Cena < Čas < Chata");
    Catalogue::with("en", Order::Title, "digits = 'last'").orders(TITLE, "Zoo < 2 < 1984");
}

#[test]
fn a_lone_roman_numeral_files_with_its_fellows() {
    for language in ["en", "cs"] {
        for pattern in
            ["Organic chemistry #", "Henry # and the navy", "#. sjezd", "Part #. Rivers", "Verse, #-XX"]
        {
            let numerals = ["I", "II", "IV", "V", "VI", "IX", "X", "XI"];
            titles(language).ascends(TITLE, numerals.map(|numeral| pattern.replace('#', numeral)));
        }
        titles(language).orders(TITLE, "Memoirs. I. Youth < Memoirs. II. Age");
    }
}

#[test]
fn a_word_or_an_initial_is_no_numeral() {
    titles("en").orders(TITLE, "Hunt < I remember < Ice < King and country < King and I < Union < X-rays");
    titles("en")
        .orders(TITLE, "Hunt < I-95 < I-V curves < R.H. Macy < R.I. lighthouses < Route A < Route I-95");
    titles("en").orders(TITLE, "What happened < What I saw < What next");
    titles("cs")
        .orders(TITLE, "Úvod < V. I. Lenin < V Praze < Válka < ŽIVOT U MOŘE < ŽIVOT V PRAZE < ŽIVOT ZA");
}

#[test]
fn english_files_as_written_and_ignores_case_accents_and_most_marks() {
    let english = titles("en");
    english.ties(TITLE, "East west == east-West == East/west == East—west == East. West == East & west");
    english.ties(TITLE, "Whos who == Who's who? == „Whoʼs who“ == [Who's] who");
    english.ties(TITLE, "Aeon oeuvre thing Soren Lodz == Æon œuvre þing Søren Łódź");
    english.orders(TITLE, "MacDonald < Macomber < McDonald < Mister < Mr. Bean < Saint < Santa < St. Louis");
    english.orders(TITLE, "London and Londoners < London, Andrea < London Bridge < London, Jack");
}

#[test]
fn czech_ch_is_a_letter_in_any_case_and_in_foreign_words() {
    titles("cs").orders(TITLE, "Cyril < Čaj < Hynek < Charlesworth < CHATA < chléb < Ivan");
}

#[test]
fn other_locales_have_their_own_alphabets() {
    let by_profile = |locale: &str| Catalogue::with("en", Order::Title, &format!("locale = '{locale}'"));
    by_profile("sv").orders(TITLE, "Ost < Zebra < Åland < Ängel < Öl");
    by_profile("de").orders(TITLE, "Muff < Müller");
    by_profile("de-u-co-phonebk").orders(TITLE, "Müller < Muff");
    by_profile("pl_PL.UTF-8").orders(TITLE, "Lys < Łan < Mak");
}

#[test]
fn parts_file_but_the_medium_and_responsibility_do_not() {
    let english = titles("en");
    english.ties(TITLE, "Rivers == Rivers /$cA. Reed. == Rivers$h[map] == Rivers.$6880-01");
    english.orders(TITLE, "Rivers < Rivers.$n2,$pAsia < Rivers.$n2,$pEurope < Rivers.$n10,$pAfrica");
    assert_eq!(english.form("245 00 $aRivers$h[map] :$ban atlas /$cA. Reed."), "Rivers : an atlas");
    titles("cs").orders("245 00 $aDějiny.$nDíl ", "první < druhý < 3 < IV < pátý");
}

#[test]
fn other_title_information_only_orders_equal_titles() {
    titles("en").orders(TITLE, "Dogs < Dogs :$ba history < Dogs :$btheir care < Dogs and cats");
}

#[test]
fn records_file_alike_with_and_without_punctuation() {
    for language in ["en", "cs"] {
        titles(language).ties(TITLE, "Rivers.$n2,$pAsia :$ban atlas. == Rivers$n2$pAsia$ban atlas");
    }
}

#[test]
fn a_record_without_a_title_statement_takes_another_title_or_files_last() {
    let czech = titles("cs");
    assert_eq!(czech.form("130 4# $aThe Mirror"), "Mirror");
    assert_eq!(czech.form("880 00 $6245-00$aРека"), "Река");
    czech.ascends("", ["245 00 $aŽal", "245 00 $aЯма", "245 00 $a1984", "500 ## $aNote"]);
}
