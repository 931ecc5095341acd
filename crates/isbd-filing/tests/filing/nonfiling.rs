//! Counts of non-filing characters, and non-sort marks.

use isbd_filing::{Key, Order};
use unicode_normalization::UnicodeNormalization;

use crate::{Catalogue, TITLE, fixed, record};

/// The form of a title, and the codes of the warnings. Composed and decomposed text must agree.
fn filed(lines: &str) -> (String, Vec<&'static str>) {
    let titles = Catalogue::new("en", Order::Title);
    let (key, warnings) = titles.file(&lines.nfc().collect::<String>());
    let decomposed = titles.file(&lines.nfd().collect::<String>());
    assert_eq!((&key.form, &key.bytes, &warnings), (&decomposed.0.form, &decomposed.0.bytes, &decomposed.1));
    (key.form, warnings.iter().map(|warning| warning.fault.code).collect())
}

#[track_caller]
fn assert_counts(language: &str, cases: &[(&str, u8, &str)], warnings: &[&str]) {
    for (title, count, form) in cases {
        let lines = format!("{}\n245 1{count} $a{title}", fixed("2000", language));
        assert_eq!(filed(&lines), (form.to_string(), warnings.to_vec()), "{count} for {title}");
    }
}

#[test]
fn the_counts_of_the_library_of_congress() {
    let cases = [
        ("The Year book of medicine", 4, "Year book of medicine"),
        ("A report to the legislature", 2, "report to the legislature"),
        ("[The Part of Pennsylvania", 5, "Part of Pennsylvania"),
        ("--the serpent--snapping eye", 6, "serpent--snapping eye"),
        ("The ... annual report", 8, "annual report"),
        ("The “winter mind”", 5, "winter mind"),
        ("--as others see us", 0, "as others see us"),
        ("L'été", 2, "été"),
        ("Der Öffentliche Dienst", 4, "Öffentliche Dienst"),
        ("Hē Monē tou Horous Sina", 4, "Monē tou Horous Sina"),
        ("Tōn meionotētōn eunoia", 5, "meionotētōn eunoia"),
        ("al-Sharq al-ʻArabi", 3, "Sharq al-ʻArabi"),
        ("[Diary]", 0, "Diary"),
        ("Österreich in Geschichte", 0, "Österreich in Geschichte"),
    ];
    assert_counts("eng", &cases, &[]);
}

#[test]
fn other_counts_that_cut_no_word_are_obeyed() {
    let cases = [
        ("al-ʻArab", 4, "Arab"),
        ("al-ʻArab", 3, "Arab"),
        ("Hē Monē", 3, "Monē"),
        ("The Mirror", 3, "Mirror"),
        (" The Mirror", 4, "Mirror"),
        (" The Mirror", 5, "Mirror"),
        ("3. sympozium", 3, "sympozium"),
        ("الشرق", 2, "شرق"),
    ];
    assert_counts("mul", &cases, &[]);
}

#[test]
fn a_wrong_count_gives_way_to_the_nearest_sound_reading() {
    let warning = ["nonfiling-count"];
    let cases = [
        ("Analysis", 2, "Analysis"),
        ("A history", 4, "history"),
        ("The Mirror", 2, "Mirror"),
        ("The Mirror", 7, "Mirror"),
        ("Dogs and cats", 4, "Dogs and cats"),
        ("Don't look", 4, "Don't look"),
        ("To kill a king", 4, "To kill a king"),
        ("Die young", 2, "Die young"),
        ("A-frame houses", 4, "A-frame houses"),
        ("The", 4, "The"),
        ("It", 9, "It"),
        // An older practice counted the accent of the first letter that files.
        ("L'état", 3, "état"),
        ("Los últimos", 5, "últimos"),
        ("Österreich", 1, "Österreich"),
    ];
    assert_counts("eng", &cases, &warning);
    assert_counts(
        "cze",
        &[("Na západní frontě", 4, "Na západní frontě"), ("The Times", 5, "Times")],
        &warning,
    );
    assert_counts("gre", &[("I skepsis", 3, "skepsis")], &warning);
}

#[test]
fn a_count_of_nought_is_obeyed_with_a_warning_before_an_article() {
    let warning = ["nonfiling-article"];
    assert_counts("eng", &[("The Mirror", 0, "The Mirror"), ("\"A river\"", 0, "A river")], &warning);
    assert_counts("ita", &[("L’anno", 0, "L’anno")], &warning);
    assert_counts("cze", &[("A přece", 0, "A přece")], &[]);
    for title in ["Theatre", "Die hard", "A to Z", "A. Lincoln", "A-frame houses", "Los Angeles"] {
        assert_counts("eng", &[(title, 0, title)], &[]);
    }
    assert_eq!(filed("041 0# $ager\n245 00 $aDer Spiegel").1, warning);
    assert_eq!(filed("040 ## $beng\n245 00 $aThe Mirror").1, warning);
}

#[test]
fn the_uniform_title_of_a_translation_is_judged_in_the_original_language() {
    let headings = Catalogue::new("en", Order::Heading);
    let warnings = |fields: &str| headings.file(&format!("{}\n{fields}", fixed("2000", "por"))).1.len();
    assert_eq!(warnings("240 10 $aO čase.$lPortugalsky\n245 10 $aTempo"), 0);
    assert_eq!(warnings("041 1# $apor$heng\n240 10 $aThe hours\n245 10 $aHoras"), 1);
    assert_eq!(warnings("240 10 $aO tempo\n245 10 $aTempo"), 1);
}

#[test]
fn each_field_has_its_count_in_its_own_indicator() {
    let Catalogue(filer, _, _) = Catalogue::new("en", Order::Heading);
    let files_as = |field: String| {
        let mut key = Key::default();
        filer.added_entries(&crate::public(&record(&field))).key(0, &mut key, &mut Vec::new());
        key.form.split(" | ").next().unwrap().to_owned()
    };
    let first = ["130", "630", "730", "740"].map(|tag| (tag, "40", "04"));
    let second = ["222", "240", "242", "243", "245", "440", "830"].map(|tag| (tag, "04", "40"));
    for (tag, right, wrong) in first.into_iter().chain(second) {
        assert_eq!(files_as(format!("{tag} {right} $aThe Mirror")), "Mirror", "{tag}");
        assert_eq!(files_as(format!("{tag} {wrong} $aThe Mirror")), "The Mirror", "{tag}");
        assert_eq!(files_as(format!("880 {right} $6{tag}-01$aThe Mirror")), "Mirror", "880 for {tag}");
    }
    for tag in ["210", "246", "247", "490"] {
        assert_eq!(files_as(format!("{tag} 44 $aThe Mirror")), "The Mirror", "{tag}");
    }
}

#[test]
fn non_sort_marks_enclose_what_does_not_file() {
    let cases = [
        ("{The }Mirror", "Mirror"),
        ("{The} Mirror", "Mirror"),
        ("{L'}été", "été"),
        ("{The \"}winter mind\"", "winter mind"),
        ("{al-}Sadat, Anwar", "Sadat, Anwar"),
        ("{2,4-}Dichlorophenoxyacetic Acid", "Dichlorophenoxyacetic Acid"),
        ("Opera.$p{The }ring", "Opera. ring"),
        ("Ludwig {van }Beethoven", "Ludwig Beethoven"),
    ];
    for (begin, end) in [("\u{98}", "\u{9c}"), ("<<", ">>")] {
        for (title, form) in cases {
            let title = title.replace('{', begin).replace('}', end);
            assert_eq!(filed(&format!("{TITLE}{title}")), (form.into(), vec![]));
        }
    }
}

#[test]
fn marks_and_a_count_are_not_both_applied() {
    assert_eq!(filed("245 04 $a<<The >>big sleep"), ("big sleep".into(), vec![]));
}

#[test]
fn stray_marks_lose_no_text() {
    assert_eq!(filed("245 00 $a\u{98}The Mirror").0, "The Mirror");
    assert_eq!(filed("245 00 $aReport <1990->").0, "Report <1990->");
    Catalogue::new("en", Order::Title).ties(TITLE, "<<Mirror>> == Mirror");
}

#[test]
fn a_wrong_count_in_an_added_entry_is_reported() {
    let Catalogue(filer, _, _) = Catalogue::new("en", Order::Heading);
    for head in ["630 20", "730 2#", "740 2#", "440 #2", "830 #2"] {
        let (mut key, mut found) = (Key::default(), Vec::new());
        filer
            .added_entries(&crate::public(&record(&format!("{head} $aAnalysis"))))
            .key(0, &mut key, &mut found);
        let codes: Vec<&str> = found.iter().map(|warning| warning.fault.code).collect();
        assert_eq!((key.form.as_str(), codes), ("Analysis", vec!["nonfiling-count"]), "{head}");
    }
}
