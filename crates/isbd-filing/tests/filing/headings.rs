//! The order of main entries, and of added entries among them.

use isbd_filing::{Key, Order};

use crate::{Catalogue, fixed, record};

fn headings(language: &str) -> Catalogue {
    Catalogue::new(language, Order::Heading)
}

const PERSON: &str = "100 1# $a";

#[test]
fn a_surname_precedes_the_longer_ones_that_it_begins() {
    for language in ["cs", "en"] {
        headings(language).orders(PERSON, "Novák, Jan < Novák, Jan Karel < Novák, Zdeněk < Nováková, Alena");
    }
}

#[test]
fn only_czech_files_a_compound_surname_after_the_simple_one() {
    headings("cs").orders(PERSON, "Novák, Zdeněk < Novák Horský, Adam");
    headings("en").orders(PERSON, "Novák Horský, Adam < Novák, Zdeněk");
}

#[test]
fn namesakes_file_by_number_and_date() {
    for language in ["cs", "en"] {
        let headings = headings(language);
        headings.orders("100 1# $aNovák, Jan", " < ,$d980-1040 < ,$dca 1371-1415 < ,$d1950- <  Karel");
        headings.orders("100 0# $aKarel$b", "I < IV. < V < IX < X.");
    }
}

#[test]
fn the_works_of_one_name_stay_together() {
    let works = ["Novak, Jan\n245 10 $aŽal", "Novák, Jan\n245 10 $aAlej", "Novák, Jan\n245 10 $aŽal"];
    headings("cs").ascends(PERSON, works);
    headings("en").ascends(PERSON, ["Reed, Ann\n245 10 $aZoos", "Reed, Ann B.\n245 10 $aAnts"]);
}

#[test]
fn relators_and_identifiers_do_not_file() {
    let headings = headings("cs");
    headings.ties(PERSON, "Novák, Jan == Novák, Jan,$eautor. == Novák, Jan$7jk01$4aut");
    headings.ties("110 2# $a", "Matice.$bVýbor == Matice.$bVýbor,$evydavatel");
    headings.ties("111 2# $a", "Sjezd.$eVýbor == Sjezd.$eVýbor,$jpořadatel");
}

#[test]
fn then_by_uniform_title_title_and_date() {
    let works = [
        "245 14 $aThe delta\n260 ## $c2001".into(),
        "245 10 $aRivers".into(),
        "245 10 $aRivers\n260 ## $c[198-?]".into(),
        "240 10 $aRivers\n245 10 $aRivers\n264 #1 $cc1985".into(),
        format!("{}\n245 10 $aRivers", fixed("1990", "eng")),
        "240 10 $aRivers.$lGerman\n245 10 $aFlüsse\n260 ## $c1970".into(),
        "245 10 $aSeas\n260 ## $c1960".into(),
    ];
    for language in ["cs", "en"] {
        headings(language).ascends::<&String>("100 1# $aReed, Ann\n", &works);
    }
}

#[test]
fn titles_interfile_with_names() {
    let entries = ["110 2# $aQuay Trust", "245 04 $aThe rain", "100 1# $aReed, Ann", "130 0# $aSagas"];
    headings("en").ascends("", entries);
}

#[test]
fn the_form_shows_each_line_once() {
    let form = |lines| headings("en").form(lines);
    assert_eq!(
        form("100 1# $aReed, Ann,$d1950-$eauthor.\n245 14 $aThe delta /$cAnn Reed.\n260 ## $c1999."),
        "Reed, Ann, 1950- | delta | 1999"
    );
    assert_eq!(form("130 0# $aBeowulf\n245 10 $aBeowulf :$ba poem"), "Beowulf : a poem");
    assert_eq!(form("130 0# $aBeowulf"), "Beowulf");
}

#[test]
fn added_entries_make_a_dictionary_catalogue() {
    // Each card is headed by its record's first field.
    let cards = [
        "100 1# $aReed, Ann\n245 10 $aAnts",
        "700 1# $aReed, Ann,$eeditor.\n100 1# $aYoung, Bo\n245 10 $aBees",
        "700 12 $aReed, Ann.$tMoths\n245 00 $aAnthology",
        "100 1# $aReed, Ann\n245 10 $aWasps",
        "600 10 $aReed, Ann\n100 1# $aAbel, Cy\n245 10 $aVoice",
        "600 10 $aReed, Ann\n100 1# $aYoung, Bo\n245 10 $aLife",
        "600 10 $aReed, Ann$vBibliography\n245 00 $aChecklist",
        "740 4# $aThe reeds\n245 00 $aMarsh",
        "650 #0 $aReeds\n245 00 $aGrasses",
        "830 #0 $aReeds series ;$vno. 9\n245 00 $aSedge",
        "830 #0 $aReeds series ;$v10\n245 00 $aRush",
    ];
    for language in ["cs", "en"] {
        let headings = headings(language);
        let key_of = |lines: &str| {
            let mut key = headings.file(lines).0;
            if !lines.starts_with("100") {
                headings.0.added_entries(&crate::public(&record(lines))).key(0, &mut key, &mut Vec::new());
            }
            key.bytes
        };
        for pair in cards.windows(2) {
            assert!(key_of(pair[0]) < key_of(pair[1]), "{language}: {pair:?}");
        }
    }
}

#[test]
fn an_added_entry_for_no_field_files_as_the_main_entry() {
    let (headings, lines, mut key) = (headings("en"), "100 1# $aReed, Ann\n245 10 $aAnts", Key::default());
    headings.0.added_entries(&crate::public(&record(lines))).key(7, &mut key, &mut Vec::new());
    assert_eq!(key.bytes, headings.bytes(lines));
}
