//! The name, subject and classified catalogues.

use crate::{RIVERS, TOWN_LIBRARY, isbd, texts};

fn cards(options: &str, records: &str) -> Vec<String> {
    texts(&isbd(&format!("cards --format html -o - {options}"), records).ends(0, "").out, "article")
}

#[track_caller]
fn open_with(cards: &[String], tops: &[&str]) {
    assert!(
        cards.len() == tops.len() && cards.iter().zip(tops).all(|(card, top)| card.starts_with(top)),
        "{cards:#?}"
    );
}

#[test]
fn names_and_subjects_share_out_the_full_set_with_whole_tracings() {
    let record = "100 1# $aLee, Ann\n245 10 $aRivers\n600 10 $aAbel, Tom\n650 #0 $aWeirs\n700 1# $aMay, Bo\n830 #0 $aOld ways";
    let [full, names, subjects] =
        ["full", "names", "subjects"].map(|set| cards(&format!("--set {set} --sort heading"), record));
    open_with(&names, &["Lee, Ann Rivers", "May, Bo", "Old ways", "Rivers"]);
    open_with(&subjects, &["ABEL, TOM", "WEIRS"]);
    assert_eq!(full.len(), names.len() + subjects.len());
    for card in names.iter().chain(&subjects) {
        assert!(
            full.contains(card) && card.contains("1. Abel, Tom. 2. Weirs. I. May, Bo. II. Title."),
            "{card}"
        );
    }
}

#[test]
fn a_record_without_subjects_gets_no_subject_card_and_no_warning() {
    isbd("cards --set subjects -o -", &format!("{RIVERS}\n245 00 $aWeirs\n650 #0 $aWeirs")).unnumbered();
}

#[test]
fn classified_cards_are_in_class_order_and_then_by_heading() {
    let records = "080 ## $a94(437)\n080 ## $a908\n080 ## $a908\n245 00 $aWeirs\n\n\
                   080 ## $a94\n080 ## $a908\n080 ## $a94$x(430)\n245 00 $aEels\n\n\
                   082 04 $a599.74/443$a[Fic]\n092 ## $a599.74443$bOTT\n245 00 $aOtters\n\n245 00 $aOars\n852 1# $h386.6$iOAR";
    let expected = [
        "386.6 Oars",
        "599.74443 Otters",
        "908 Eels",
        "908 Weirs",
        "94 Eels",
        "94(430) Eels",
        "94(437) Weirs",
    ];
    for sort in ["", "--sort call-number --lang en"] {
        let cards = cards(&format!("--set classified {sort}"), records);
        assert!(cards.len() == expected.len(), "{cards:#?}");
        let is_in_place = |(card, top): (&String, &str)| {
            card.contains(if sort.is_empty() { top } else { top.split(' ').next().unwrap() })
        };
        assert!(cards.iter().zip(expected).all(is_in_place), "{cards:#?}");
    }
}

#[test]
fn a_record_without_a_class_number_is_named() {
    let outcome =
        isbd("cards --set classified --format html -o -", TOWN_LIBRARY).ends(0, "[no-class-number]");
    assert_eq!(outcome.err.matches("[no-class-number]").count(), 2);
    open_with(&texts(&outcome.out, "article"), &["908 HRU 725.96 HRUBÁ", "908 HRU 908(437.3) HRUBÁ"]);
}
