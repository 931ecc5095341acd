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
            "R 005.1 KOH|Koha, Ann.|Items.|I. Title.|BRANCH, REF|Barcode: 3002".into(),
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
