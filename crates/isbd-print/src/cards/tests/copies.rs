//! Call numbers, UDC numbers and copies.

use super::*;

const KOHA: &str = "
    050 00$aQA76$b.A1
    100 1#$aKoha, Ann.
    245 10$aItems.
    952 ##$aMAIN$cSTACK$o005.1 KOH$p3001$t1$i2025/1$eGift$g18.50
    952 ##$aBRANCH$cREF$oR 005.1 KOH$p3002
    952 ##$aMAIN$cSTACK$o005.1 KOH$p3003$t2$i2025/2";

const CZECH: &str = "
    040 ##$bcze
    080 ##$a(437.319)
    080 ##$a633
    100 1#$aNovák, Jan
    245 10$aŽito";

/// The lines of each entry's first card, parted by strokes.
fn lines(fields: &str, table: &str, language: &str, set: CardSet) -> Vec<String> {
    cards(fields, table, language, set).iter().map(|entry| texts(&entry.units[0]).join("|")).collect()
}

#[test]
fn the_main_card_has_the_call_number_of_the_copy() {
    assert_eq!(lines(KOHA, "", "en", CardSet::Main), ["005.1|KOH|Koha, Ann.|Items.|I. Title."]);
}

#[test]
fn each_library_and_call_number_has_a_shelf_card_with_its_copies() {
    let entries = lines(KOHA, "call-number-side = 'right'", "en", CardSet::Shelf);
    let main = "MAIN, STACK|Copy 1, Acc. no.: 2025/1, Barcode: 3001|Copy 2, Acc. no.: 2025/2, Barcode: 3003";
    assert_eq!(
        entries,
        [
            format!("005.1 KOH|Koha, Ann.|Items.|I. Title.|{main}"),
            "R 005.1 KOH|Koha, Ann.|Items.|BRANCH, REF|Barcode: 3002".into(),
        ]
    );
}

#[test]
fn copies_in_different_places_each_name_theirs() {
    let record = "245 00$aAtlas\n952 ##$aMAIN$cMaps$oG 1$p1$hv. 1\n952 ##$aMAIN$cStore$oG 1$p2$hv. 2";
    assert_eq!(
        lines(record, "", "en", CardSet::Shelf),
        ["G 1|Atlas|MAIN|v. 1, Barcode: 1, Maps|v. 2, Barcode: 2, Store"]
    );
}

#[test]
fn a_shelf_card_says_which_volumes_are_held() {
    let record = "245 00$aMill news\n852 8#$aMAIN$bStore$hP 7$tc.2\n866 40$av.1-12\n868 40$av.1-10";
    assert_eq!(lines(record, "", "en", CardSet::Shelf), ["P 7|Mill news|MAIN, Store|v.1-12|c.2"]);
}

#[test]
fn source_and_price_are_for_staff() {
    let mut profile = Profile::default();
    profile.marc.is_staff = true;
    let (entries, _) = compose(&describe(KOHA, &profile, "en"), &profile, CardSet::Shelf);
    assert!(texts(&entries[0].units[0]).join("|").contains("Gift, Price: 18.50"));
}

#[test]
fn a_record_without_copies_has_one_shelf_card() {
    assert_eq!(lines("099 ##$aF 12\n245 00$aAtlas", "", "en", CardSet::Shelf), ["F 12|Atlas"]);
}

#[test]
fn fields_that_the_profile_names_hold_accession_numbers() {
    assert!(lines(KOHA, "accession = ['952p']", "en", CardSet::Shelf)[1].ends_with("REF|Acc. no.: 3002"));
    let record = "245 00$aAtlas\n949 ##$n17\n949 ##$n18";
    assert_eq!(lines(record, "accession = ['949n']", "en", CardSet::Shelf), ["Atlas|Acc. no.: 17, 18"]);
}

#[test]
fn a_czech_card_has_udc_and_accession_numbers_at_the_foot() {
    let foot = "NOVÁK, Jan|Žito|I. Název.|MDT (437.319) ; 633";
    assert_eq!(lines(CZECH, "", "cs", CardSet::Main), [foot]);
    let owned = format!("{CZECH}\n952 ##$aMK$oA 123$p2610001$i17/2025\n952 ##$aJINDE$oB 4$p9$i1/1999");
    assert_eq!(lines(&owned, "", "cs", CardSet::Main), [format!("A 123|{foot}|Přír. č.: 17/2025")]);
}

#[test]
fn a_note_does_not_repeat_the_call_number() {
    let record = "086 0#$aC 13.38:6499\n245 00$aRivers\n500 ##$aC 13.38: 6499.\n500 ##$aC 13.38:6499/2";
    let right = "call-number-side = 'right'";
    assert_eq!(lines(record, right, "en", CardSet::Main), ["C 13.38:6499|Rivers|C 13.38:6499/2"]);
    let classed = &lines(&format!("050 00$aGB1\n{record}"), right, "en", CardSet::Main)[0];
    assert!(classed.ends_with("Supt. of Docs. no.: C 13.38:6499"), "{classed}");
}

#[test]
fn further_shelf_cards_stay_short_however_long_the_description_is() {
    let copies: String = (1..=40).map(|number| format!("952 ##$aM$oP 7 v.{number}$p{number}\n")).collect();
    let long = "Mill and river ".repeat(200);
    for (description, second) in [
        (format!("245 00$aNews\n505 0#$a{long}\n650 #0$aMills."), "P 7 v.2|News|M|Barcode: 2"),
        (format!("245 00$aNews$b{long}\n260 ##$c1990"), "P 7 v.2|News … 1990|M|Barcode: 2"),
    ] {
        let record = format!("{description}\n{copies}");
        let entries = cards(&record, "call-number-side = 'right'", "en", CardSet::Shelf);
        assert!(
            entries.len() == 40
                && entries[0].cards() > 1
                && entries[1..].iter().all(|entry| entry.cards() == 1)
        );
        assert_eq!(texts(&entries[1].units[0]).join("|"), second);
    }
}

#[test]
fn a_long_shelf_says_once_what_its_issues_share() {
    let issue =
        |at: u32| format!("952 ##$aM$oP 7$p{}$tc.1$hv.{} no.{}\n", 100 + at, at / 12 + 1, at % 12 + 1);
    let record = format!("245 00$aNews\n{}", (0..24).rev().map(issue).collect::<String>());
    let card = lines(&record, "", "en", CardSet::Shelf).remove(0).replace('|', " ");
    assert!(
        card.starts_with("P 7 News M v.1 no.1-v.2 no.12 (Barcode) c.1 v.1 no.1, 100; no.2, 101;"),
        "{card}"
    );
    assert!(card.contains("no.12, 111 v.2 no.1, 112;") && card.ends_with("no.12, 123"), "{card}");
}

#[test]
fn the_public_card_of_a_serial_has_the_years_held() {
    let record = "245 00$aNews\n852 8#$bMain$hP 7\n853 20$81$av.$i(year)\n863 40$81.1$a1-9$i1990-1998";
    assert_eq!(lines(record, "", "en", CardSet::Main), ["P 7|News|Library has: v.1 (1990)-v.9 (1998)"]);
}

#[test]
fn a_set_says_which_volumes_are_where_only_if_the_places_differ() {
    let set = |copies: &[(&str, &str, u8)]| {
        let copy =
            |(place, number, volume): &(&str, &str, u8)| format!("952 ##$aM$c{place}$o{number}$h{volume}\n");
        lines(
            &format!("245 00$aAtlas\n{}", copies.iter().map(copy).collect::<String>()),
            "",
            "en",
            CardSet::Main,
        )
        .remove(0)
    };
    assert_eq!(
        set(&[("Maps", "G 1", 2), ("Store", "S 4", 10), ("Maps", "G 1", 1), ("Store", "S 4", 3)]),
        "G 1|Atlas|Library has: Maps: v.1-v.2|Store, S 4: v.3, v.10"
    );
    assert_eq!(set(&[("Maps", "G 1", 1), ("Store", "S 4", 1)]), "G 1|Atlas");
}

#[test]
fn a_record_whose_copies_are_gone_has_no_call_number_and_no_shelf_card() {
    let record = "082 04$a551\n245 00$aAtlas\n952 ##$01$aM$oG 1$p1";
    assert_eq!(lines(record, "", "en", CardSet::Main), ["Atlas"]);
    assert_eq!(lines(record, "", "en", CardSet::Shelf), [""; 0]);
}
