//! Where each system puts a copy, and what is not one.

use isbd_marc::{CopySettings, MOST_COPIES, Material, Reading};

use crate::{copies, copies_with, mapped, record, shown, staff};

#[test]
fn marc_has_a_location_and_its_pieces() {
    let found = copies(
        "852 0# $aDLC$bMain$cMaps$hG1019$i.T5$zAsk\n876 ## $aA-1$c9.50$d20250205$eGift$p31$t1$3v. 1$xtorn\n876 ## $aA-2$p32$lBindery",
    );
    assert_eq!(
        found,
        [
            "library=DLC | location=Main, Maps | number=G1019 .T5 | barcode=31 | accession=A-1 | date=2025-02-05 | \
             source=Gift | price=9.50 | copy=1 | volume=v. 1 | note=Ask | staff=torn",
            "library=DLC | location=Bindery | number=G1019 .T5 | barcode=32 | accession=A-2 | note=Ask",
        ]
    );
}

#[test]
fn pieces_find_their_location_when_fields_are_in_the_order_of_tags() {
    let found = copies("852 ## $aA$jX 1$t1\n852 ## $aB$jY 2$p77\n876 ## $a10$p77\n876 ## $a11$t1");
    assert_eq!(
        found,
        [
            "library=A | number=X 1 | accession=11 | copy=1",
            "library=B | number=Y 2 | barcode=77 | accession=10"
        ]
    );
}

#[test]
fn alma_links_by_holding_and_its_keys_are_no_accession_numbers() {
    let found = copies(
        "852 0# $bold$hN7$i.S8\n\
         852 0# $bart$cstacks$hN7$i.S8$kOversize$822100000010006421\n\
         852 ## $822100000020006421$j1$hEE I 10.222$bBN$cbk1\n\
         876 ## $022100000010006421$a23100000010006421$j1$zstacks$3v. 2$41980$d2020-12-03 01:15:04$p321$t0",
    );
    assert_eq!(
        found,
        [
            "library=art | location=stacks | number=Oversize N7 .S8 | barcode=321 | date=2020-12-03 | volume=v. 2 1980",
            "library=BN | location=bk1 | number=EE I 10.222",
        ]
    );
}

#[test]
fn evergreen_has_a_field_for_each_copy() {
    assert_eq!(
        copies("852 4# $agaaagpl$bBR1$bBR2$cStacks$jFIC EVE$gbook$p3003$t1$y12.00"),
        ["library=BR1 | location=Stacks | number=FIC EVE | barcode=3003 | price=12.00 | copy=1"]
    );
}

#[test]
fn koha_s_copies_replace_a_borrowed_852() {
    assert_eq!(
        copies(
            "852 ## $aBritish Library$jYK.1\n952 ## $aMAIN$bEAST$cREF$d2025-01-14$eShop$g18.50$hv. 2$i2025/1$o005.1 KOH$p3001$t1"
        ),
        [
            "library=MAIN | location=REF | number=005.1 KOH | barcode=3001 | accession=2025/1 | date=2025-01-14 | \
          source=Shop | price=18.50 | copy=1 | volume=v. 2"
        ]
    );
}

#[test]
fn a_union_record_has_a_copy_for_each_shelf_mark() {
    assert_eq!(
        copies("910 ## $aABA001$pprezenčně\n910 ## $aOLA001$x94792$bII 861$bPG 1721"),
        ["library=OLA001 | number=II 861", "library=OLA001 | number=PG 1721"]
    );
}

#[test]
fn a_czech_copy_in_both_910_and_996_counts_once() {
    assert_eq!(
        copies("910 ## $aBOA001$b2-10\n996 ## $b261$c2-10$lMZK$rSklad$a1\n996 ## $b262$dsv. 2"),
        [
            "library=BOA001 | location=MZK, Sklad | number=2-10 | barcode=261",
            "library=BOA001 | number=2-10 | barcode=262 | volume=sv. 2",
        ]
    );
    assert_eq!(
        copies("910 ## $aABA001$b54 D 1\n910 ## $aBOA001$b2-10\n996 ## $b261$c2-10"),
        ["library=ABA001 | number=54 D 1", "library=BOA001 | number=2-10 | barcode=261"]
    );
}

#[test]
fn other_uses_of_the_local_tags_are_no_copies() {
    for field in [
        "952 ## $adigital files not viewed",
        "952 ## $a2020-12-02 19:06:06$bEngineering Library$cstacks",
        "952 ## $a351331783$bYALE$hFull$plccopycat",
        "952 8# $hJSM 95-216",
        "910 ## $aOCoLC$b20110926",
        "910 ## $aALR",
        "996 ## $b2610001$cA 123",
        "040 ## $bcze\n996 ## $aSKC01-000387864",
        "040 ## $bcze\n996 ## $arev. CIP$b20011010",
    ] {
        assert_eq!(copies(field), [""; 0], "{field}");
    }
}

#[test]
fn an_acquisition_note_gives_the_accession_number() {
    assert_eq!(
        copies("541 ## $cGift;$aAnn Reed;$d3.2.2025;$e25/7.\n541 ## $e25/8$h349 Kč\n852 ## $aA$jX 1"),
        [
            "library=A | number=X 1 | accession=25/7 | date=2025-02-03 | source=Gift, Ann Reed",
            "accession=25/8 | price=349 Kč",
        ]
    );
}

#[test]
fn holdings_records_give_copies_and_statements() {
    let mut serial = record("");
    serial.holdings.push(record("852 0# $bMain$hTS1\n866 40 $80$av.1-12$zlacks v.3\n868 40 $av.1/10"));
    serial.holdings.push(record("852 0# $bEast$hTS2\n876 ## $p1\n876 ## $p2"));
    let settings = staff();
    let reading = Reading::new(serial.as_record(), &settings);
    assert_eq!(
        reading.copies().iter().map(shown).collect::<Vec<_>>(),
        [
            "library=Main | number=TS1",
            "library=East | number=TS2 | barcode=1",
            "library=East | number=TS2 | barcode=2"
        ]
    );
    let statements =
        reading.statements().iter().map(|it| (it.material, &*it.library, &*it.extent, &*it.note));
    assert_eq!(
        statements.collect::<Vec<_>>(),
        [(Material::Basic, "Main", "v.1-12", "lacks v.3"), (Material::Indexes, "Main", "v.1/10", "")]
    );
}

#[test]
fn a_statement_alone_is_no_copy() {
    assert_eq!(copies("866 40 $av.1-12"), [""; 0]);
}

#[test]
fn a_named_system_needs_no_evidence_and_excludes_the_others() {
    let text = "852 ## $aDLC$jX 1\n952 ## $aTown Library$oA 1\n996 ## $b261$cB 2";
    assert_eq!(copies_with(&mapped("system = 'koha'"), text), ["library=Town Library | number=A 1"]);
    assert_eq!(copies_with(&mapped("system = 'czech'"), text), ["number=B 2 | barcode=261"]);
    assert_eq!(copies_with(&mapped("system = 'marc'"), text), ["library=DLC | number=X 1"]);
    assert_eq!(copies_with(&mapped("system = 'none'"), text), [""; 0]);
}

#[test]
fn a_profile_maps_any_field_or_moves_one_element() {
    let sierra = mapped("call-number = '949ab'\nbarcode = '949i'\nlibrary = '949m'");
    assert_eq!(
        copies_with(&sierra, "949 ## $aQA76$b.A5$i31$mWEST\n949 ## $qother"),
        ["library=WEST | number=QA76 .A5 | barcode=31"]
    );
    assert_eq!(copies_with(&mapped("barcode = 'Z305'"), "Z30 ## $531"), ["barcode=31"]);
    let moved = mapped("accession-number = '952p'");
    assert_eq!(
        copies_with(&moved, "952 ## $aM$oA 1$p7"),
        ["library=M | number=A 1 | barcode=7 | accession=7"]
    );
}

#[test]
fn a_mistake_in_the_table_says_what_is_right() {
    for (table, hint) in
        [("barcode = '949'", "such as `949i`"), ("price = '9XXp'", "one tag"), ("system = 'x'", "`koha`")]
    {
        assert!(toml::from_str::<CopySettings>(table).unwrap_err().message().contains(hint), "{table}");
    }
}

#[test]
fn a_record_beyond_a_limit_is_refused_whole() {
    let refusal = |text: String| {
        let (settings, record) = (staff(), record(&text));
        let reading = Reading::new(record.as_record(), &settings);
        (reading.copies().len(), reading.refusal().map(|error| error.cause).unwrap_or_default())
    };
    assert_eq!(refusal("952 ## $oA$p1\n".repeat(MOST_COPIES)), (MOST_COPIES, String::new()));
    let long = "x".repeat(100_000);
    for (text, cause) in [
        ("952 ## $oA$p1\n".repeat(MOST_COPIES + 1), "more copies"),
        (format!("910 ## $aABA001{}", "$bA".repeat(MOST_COPIES + 1)), "more copies"),
        ("866 40 $av.1\n".repeat(MOST_COPIES + 1), "more statements"),
        (format!("852 ## $b{long}\n{}", "876 ## $p1\n".repeat(500)), "would repeat"),
        (format!("099 ## $a{long}\n{}", "876 ## $p1\n".repeat(500)), "would repeat"),
    ] {
        let (copies, refusal) = refusal(text);
        assert!(copies == 0 && refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn folio_has_its_own_952() {
    let text = "852 ## $aOld$jX 1\n952 ff $aWend$bMain$cScience$dStacks$eGB12 .L4$fRef$gsuppl.$ibook$kv.2$l1990$m39$nc.1$pCan circulate$t0";
    let expected = "library=Science | location=Stacks | number=Ref GB12 .L4 suppl. | barcode=39 | copy=c.1 | volume=v.2 1990";
    assert_eq!(copies_with(&Default::default(), text), [expected]);
}

#[test]
fn ava_serves_where_alma_exports_no_holdings() {
    let summary = "AVA ## $8221000000000001234$a01WEND$bMAIN$cStacks$dGB12 .L4$eavailable$jSTK";
    assert_eq!(
        copies(&format!("852 ## $aOld$jX 1\n{summary}")),
        ["library=MAIN | location=Stacks | number=GB12 .L4"]
    );
    assert_eq!(
        copies(&format!("852 0# $bMAIN$hGB12$8221000000000001234\n{summary}")),
        ["library=MAIN | number=GB12"]
    );
}

#[test]
fn what_came_with_a_copied_record_is_no_copy_of_koha() {
    let copied = "040 ## $bcze\n852 ## $aBL$jY 1\n910 ## $aOLA001$bII 777\n996 ## $b261$c2-10";
    assert_eq!(
        copies(&format!("{copied}\n952 ## $aMK$oA 44$p27")),
        ["library=MK | number=A 44 | barcode=27"]
    );
    let without_items = format!("{copied}\n999 ## $c41$d41");
    assert_eq!(copies(&without_items), [""; 0]);
    assert_eq!(
        copies_with(&mapped("libraries.OLA001 = 'Olomouc'"), &without_items),
        ["library=OLA001 | number=II 777"]
    );
}

#[test]
fn a_czech_copy_is_shelved_by_its_open_shelf_mark_unless_it_must_be_fetched() {
    for (subfields, number) in
        [("$h658 NOV", "658 NOV"), ("$c2-10$h658 NOV$a0", "658 NOV"), ("$c2-10$h658 NOV$a1", "2-10")]
    {
        assert_eq!(
            copies(&format!("040 ## $bcze\n996 ## $b1{subfields}")),
            [format!("number={number} | barcode=1")]
        );
    }
}

#[test]
fn a_bare_sigla_is_a_holder_until_its_copies_are_listed() {
    let (settings, record) = (staff(), record("910 ## $aABA001$pprezenčně"));
    let reading = Reading::new(record.as_record(), &settings);
    assert_eq!(
        (reading.copies().len(), shown(&reading.holders()[0])),
        (0, "library=ABA001 | note=prezenčně".into())
    );
    assert_eq!(
        copies("910 ## $aABA001\nITM ## $b1000$cI 4777$d$v2"),
        ["library=ABA001 | number=I 4777 | barcode=1000 | volume=2"]
    );
}
