//! Typed notation.

use isbd_read::Options;

use crate::{read, read_with};

/// Checks that each typed text gives these fields, and no complaint other than a missing title.
fn assert_reads(cases: &[(&str, &str)]) {
    for (typed, fields) in cases {
        let reading = read(typed);
        assert_eq!(reading.records, [*fields], "{typed}: {:?}", reading.diagnostics);
        assert!(reading.codes().iter().all(|&code| code == "no-title"), "{typed}: {:?}", reading.diagnostics);
    }
}

#[test]
fn indicators_are_read_in_every_spacing_of_the_manuals() {
    assert_reads(&[
        ("245 10 $aRivers", "245 10 ‡aRivers"),
        ("24510$aRivers", "245 10 ‡aRivers"),
        ("500 ## $aNote\n\u{200e}541 0# $aGift", "500 ## ‡aNote\n541 0# ‡aGift"),
        ("245 1 0 $a Rivers", "245 10 ‡aRivers"),
        ("5050 $aSvazek 1", "505 0# ‡aSvazek 1"),
        ("500##$aNote", "500 ## ‡aNote"),
        ("521 8 $a Určeno", "521 8# ‡aUrčeno"),
        ("250$a1. vyd.", "250 ## ‡a1. vyd."),
        ("490  1# $3v. 9:$aSeries", "490 1# ‡3v. 9:‡aSeries"),
        ("2602#$31975-1989$aPraha", "260 2# ‡31975-1989‡aPraha"),
        ("100 1\\$aLee", "100 1# ‡aLee"),
        ("500 \\\\$aNote", "500 ## ‡aNote"),
        ("500 ## \\$aNote \\$5DLC", "500 ## ‡aNote‡5DLC"),
        ("830 _0 $aSeries", "830 #0 ‡aSeries"),
        ("246  4$aCover", "246 #4 ‡aCover"),
        ("246 3 $aOther", "246 3# ‡aOther"),
        ("264 1 $aPraha", "264 #1 ‡aPraha"),
        ("24510\t|a Řeky\nBAS\t|b di\nCAT |a x", "245 10 ‡aŘeky\nBAS ## ‡bdi\nCAT ## ‡ax"),
        ("936 bk$a58.55$Ds", "936 bk ‡a58.55‡Ds"),
        ("FMT BK\nLDR -----nam-a22------a-4500\n001 a_1\nOWN ## $aMain", "FMT BK\n001 a_1\nOWN ## ‡aMain"),
    ]);
}

#[test]
fn a_dollar_that_is_data_stays_data() {
    assert_reads(&[
        ("020 ## $a0316107514 :$c$12.95", "020 ## ‡a0316107514 :‡c$12.95"),
        ("020 ## $cUS$25.00 ($30 Can.)", "020 ## ‡cUS$25.00 ($30 Can.)"),
        ("500 ## $aSold for $5", "500 ## ‡aSold for $5"),
        ("500 ## $aSold for $5.$5DLC", "500 ## ‡aSold for $5.‡5DLC"),
        ("500 ## $a Sold for $5 each $5 DLC", "500 ## ‡aSold for $5 each‡5DLC"),
        ("520 ## $aFrom $1,000 to $20 million, or $3m", "520 ## ‡aFrom $1,000 to $20 million, or $3m"),
        ("245 14 $aThe $64 tomato /$cA$AP", "245 14 ‡aThe $64 tomato /‡cA$AP"),
        ("245 10 $a$2.00 a day", "245 10 ‡a$2.00 a day"),
        ("245 10 $aEurope on $5 a day :$b$ and $$", "245 10 ‡aEurope on $5 a day :‡b$ and $$"),
        ("310 ## $aMonthly, $5 an issue", "310 ## ‡aMonthly, $5 an issue"),
        ("362 1# $aBegan at $25", "362 1# ‡aBegan at $25"),
        ("260 ## $aLeeds :$bThe $5 Press,$c1990", "260 ## ‡aLeeds :‡bThe $5 Press,‡c1990"),
        ("300 ## $a1 album +$e1 $5 banknote", "300 ## ‡a1 album +‡e1 $5 banknote"),
        ("110 2# $aThe $5 Club", "110 2# ‡aThe $5 Club"),
        ("500 ## $aAt $5.00US, $25USD or $1million", "500 ## ‡aAt $5.00US, $25USD or $1million"),
        ("245 00 $aKe{dollar}ha", "245 00 ‡aKe$ha"),
        ("880 00 $6245-01/$1$a紅樓夢", "880 00 ‡6245-01/$1‡a紅樓夢"),
    ]);
}

#[test]
fn a_dollar_before_a_control_subfield_is_a_delimiter() {
    assert_reads(&[
        ("100 1# $aLee,$d1942-$7jn2000$4aut", "100 1# ‡aLee,‡d1942-‡7jn2000‡4aut"),
        ("082 04 $a005.13/3$221", "082 04 ‡a005.13/3‡221"),
        ("072 #7 $a 094 $2 Konspekt $9 12", "072 #7 ‡a094‡2Konspekt‡912"),
        ("490 1# $aSeries$31972-1975", "490 1# ‡aSeries‡31972-1975"),
        ("245 00 $aRivers$6880-01$81\\c", "245 00 ‡aRivers‡6880-01‡81\\c"),
        ("773 0# $tHost$g1995$91995", "773 0# ‡tHost‡g1995‡91995"),
        ("024 7# $a10.1000/1 $2 doi", "024 7# ‡a10.1000/1‡2doi"),
        ("700 1# $aLee $4 aut $5 NjP", "700 1# ‡aLee‡4aut‡5NjP"),
        ("260 ## $aLeeds$31975-1980$6880-01", "260 ## ‡aLeeds‡31975-1980‡6880-01"),
        ("264 #1 $aPraha,$c2020$31. díl$81", "264 #1 ‡aPraha,‡c2020‡31. díl‡81"),
        ("500 ## $aSigned. $5 DLC", "500 ## ‡aSigned.‡5DLC"),
        ("830 #0 $aSeries.$0(DE-588)1$0123456", "830 #0 ‡aSeries.‡0(DE-588)1‡0123456"),
    ]);
}

#[test]
fn a_wrapped_line_may_start_with_a_number() {
    assert_reads(&[
        ("300 ## $axii,\n120 p. ;$c24 cm", "300 ## ‡axii, 120 p. ;‡c24 cm"),
        ("260 ## $aPraha,$c\n1994$e(Brno)", "260 ## ‡aPraha,‡c1994‡e(Brno)"),
        ("490 1# $aSeries ;$vno.\n128$aSubseries", "490 1# ‡aSeries ;‡vno. 128‡aSubseries"),
        ("505 0# $aSv. 1.\n305 stran -- sv.\n3. PRO-Z", "505 0# ‡aSv. 1. 305 stran -- sv. 3. PRO-Z"),
        ("500 ## $aNáklad 18\n000 výtisků", "500 ## ‡aNáklad 18 000 výtisků"),
        (
            "520 ## $aAgent\n007 and his car cost\n100 $5 bills",
            "520 ## ‡aAgent 007 and his car cost 100 $5 bills",
        ),
        ("245 10\n$aRivers\n500##\n$aNote", "245 10 ‡aRivers\n500 ## ‡aNote"),
        ("100 1# $aLee,$d\n1942-$eauthor", "100 1# ‡aLee,‡d1942-‡eauthor"),
        ("550 ## $aBrno, 1995-\n1999", "550 ## ‡aBrno, 1995-1999"),
        (
            "245 00 $aRivers,\n  $pLakes\n005 20240101120000.0",
            "245 00 ‡aRivers,‡pLakes\n005 20240101120000.0",
        ),
    ]);
}

#[test]
fn the_delimiter_is_decided_once_for_a_record() {
    assert_reads(&[
        ("245 00 ‡aKe$ha |x ‡bpoems", "245 00 ‡aKe$ha |x‡bpoems"),
        ("245 00 $aA|b ‡c", "245 00 ‡aA|b ‡c"),
        (
            "245 10 Rivers / ǂc Ann Lee\n500    Note\n650  0 Rivers",
            "245 10 ‡aRivers /‡cAnn Lee\n500 ## ‡aNote\n650 #0 ‡aRivers",
        ),
        ("100 1  Lee, Ann\n245 10 Rivers / ǂc Ann Lee", "100 1# ‡aLee, Ann\n245 10 ‡aRivers /‡cAnn Lee"),
        ("008 ||||||s\n245 00 $$aKe$ha$$bpoems", "008 ||||||s\n245 00 ‡aKe$ha‡bpoems"),
    ]);
    assert_eq!(read("245 00 |aOne\n\n245 00 $aTwo").records, ["245 00 ‡aOne", "245 00 ‡aTwo"]);
}

#[test]
fn a_no_break_space_is_kept_unless_pasting_made_it() {
    assert_reads(&[
        ("245 00 $aV\u{a0}Praze\u{a0}:$bbásně\ta písně", "245 00 ‡aV\u{a0}Praze :‡bbásně a písně"),
        ("245\u{a0}00\u{a0}$aV\u{a0}Praze", "245 00 ‡aV Praze"),
    ]);
}

#[test]
fn the_blank_option_spares_addresses_and_identifiers() {
    let typed = "245 00 $aBrno_:$bviz_http://example.org/a_b$uwww.example.org/c_d$7e_f";
    let reading = read_with(typed, &Options { blank: Some('_'), ..Options::default() });
    assert_eq!(reading.records, ["245 00 ‡aBrno :‡bviz http://example.org/a_b‡uwww.example.org/c_d‡7e_f"]);
    assert!(reading.diagnostics.is_empty());
    let reading =
        read_with("500 ## $aViz_www.a.cz/b_c x_y@z.cz", &Options { blank: Some('_'), ..Options::default() });
    assert_eq!(reading.records, ["500 ## ‡aViz www.a.cz/b_c x_y@z.cz"]);
    assert_reads(&[(
        "245 00 $asnake_case$uhttp://example.org/_/a",
        "245 00 ‡asnake_case‡uhttp://example.org/_/a",
    )]);
}

#[test]
fn a_slip_is_shown_in_its_line_and_costs_only_its_record() {
    for (line, column, expected) in [
        ("490 O# $aSeries", 5, "meant as the digit 0"),
        ("5OO ## $aNote", 2, "meant as the digit 0"),
        ("  l00 1# $aLee", 3, "meant as the digit 1"),
        ("2X5 ## $aRivers", 2, "a tag of three digits"),
        ("500 ##aNote", 7, "a subfield, such as `$a`"),
        ("500 ##", 7, "the end of the line"),
        ("24 10 $aRivers", 3, "a tag of three digits"),
        ("245 100 $aRivers", 7, "a subfield after the two indicators"),
        ("245 1x $aRivers", 6, "an indicator"),
        ("245 10 Rivers", 8, "a subfield, such as `$a`"),
        ("500 ## Řeky /$cLee", 8, "a subfield, such as `$a`"),
        ("541 0  Gift", 8, "a subfield, such as `$a`"),
        ("500    Note", 8, "a subfield, such as `$a`"),
        ("500 ## $aOne 541 0# $aGift", 14, "each field at the start of a line"),
        ("245 10 $ Rivers", 9, "a subfield code"),
        ("245 10 |aRivers", 8, "the delimiter of this record"),
    ] {
        let reading = read(format!("245 00 $aOne\n\n500 ## $aNote\n{line}\nwrapped\n\n245 00 $aTwo"));
        assert_eq!(reading.records, ["245 00 ‡aOne", "245 00 ‡aTwo"], "{line}");
        let [slip] = &reading.diagnostics[..] else { panic!("{line}: {:?}", reading.diagnostics) };
        assert_eq!(
            (slip.place.record, slip.place.line, slip.place.column),
            (Some(2), Some(4), Some(column)),
            "{line}"
        );
        assert_eq!(slip.excerpt.as_deref(), Some(line));
        assert!(slip.cause.contains(expected), "{line}: {}", slip.cause);
        assert_eq!(read(line).codes().contains(&"syntax"), !line.contains('|'), "{line} alone");
    }
}

#[test]
fn a_leader_starts_a_record_even_without_an_empty_line() {
    let typed = "LDR 00000nam a2200000 i 4500\n245 00 $aOne\nLEADER 00000nam a2200000 i 4500\n245 00 $aTwo";
    assert_eq!(read(typed).records, ["245 00 ‡aOne", "245 00 ‡aTwo"]);
}

#[test]
fn lines_are_counted_whatever_ends_them() {
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        let reading = read(["245 00 $aOne", "", "001 x", "245 1O $aTwo"].join(end));
        assert_eq!(reading.diagnostics[0].place.line, Some(4), "{end:?}");
    }
}

#[test]
fn a_field_behind_a_bullet_is_not_taken_for_wrapped_text() {
    for before in ["\n• ", "\n* ", "\u{2028}"] {
        let reading = read(format!("245 00 $aRivers{before}541 0# $aGift"));
        assert_eq!((reading.records.len(), reading.codes()), (0, vec!["syntax"]), "{before:?}");
    }
    for before in ["- ", "\u{1b}[32m"] {
        let reading = read(format!("100 1# $aLee\n{before}245 10 $aRivers"));
        assert!(reading.records.is_empty() && reading.codes().contains(&"syntax"), "{before:?}");
    }
    assert_reads(&[("505 0# $aSprings\n- 120 p.$rLee", "505 0# ‡aSprings - 120 p.‡rLee")]);
    assert_reads(&[("260 ## $aPraha 110 00 $aBrno", "260 ## ‡aPraha 110 00‡aBrno")]);
}

#[test]
fn a_number_that_starts_the_text_is_no_indicator() {
    for (line, field) in [
        ("300  212 pages", "300 ## ‡a212 pages"),
        ("300  1 online resource", "300 ## ‡a1 online resource"),
        ("300  12 ǂf boxes", "300 ## ‡a12‡fboxes"),
        ("500  19 maps.", "500 ## ‡a19 maps."),
        ("500 19 maps.", "500 ## ‡a19 maps."),
        ("520  10 essays", "520 ## ‡a10 essays"),
        ("250  2 ed.", "250 ## ‡a2 ed."),
        ("504  Includes index.", "504 ## ‡aIncludes index."),
        ("082 04 599 ǂ2 20", "082 04 ‡a599‡220"),
        ("650  0 Art ǂz Peru", "650 #0 ‡aArt‡zPeru"),
        ("246  30 Lakes", "246 30 ‡aLakes"),
        ("260 00 Praha", "260 00 ‡aPraha"),
    ] {
        assert_reads(&[(
            &format!("245 10 Rivers / ǂc Lee\n{line}"),
            &format!("245 10 ‡aRivers /‡cLee\n{field}"),
        )]);
    }
    // With dollars no first subfield is implied, so the line is refused rather than joined.
    assert_eq!(read("245 10 $aRivers\n300  212 pages :$bmaps").codes(), ["syntax"]);
}

#[test]
fn connexion_and_koha_are_read_in_their_other_shapes() {
    assert_reads(&[
        ("245101984\n300  1 map\n650 020th century", "245 10 ‡a1984\n300 ## ‡a1 map\n650 #0 ‡a20th century"),
        ("245 10 _aRivers : _bpoems\n650 0 _aRivers", "245 10 ‡aRivers :‡bpoems\n650 #0 ‡aRivers"),
        ("245 10 _aOn _init_ and\nmore\n       _bpoems", "245 10 ‡aOn _init_ and more‡bpoems"),
        ("245 1 0 a| Rivers : b| poems", "245 10 ‡aRivers :‡bpoems"),
        ("830 _0 Series ǂv 7", "830 #0 ‡aSeries‡v7"),
    ]);
}

#[test]
fn a_slash_or_a_hyphen_is_a_blank_indicator() {
    assert_reads(&[(
        "245 00 $aRivers\n500 // $aOne\n541 0/$aTwo\n500 -- $aThree",
        "245 00 ‡aRivers\n500 ## ‡aOne\n541 0# ‡aTwo\n500 ## ‡aThree",
    )]);
}

#[test]
fn a_damaged_field_of_a_pasted_view_is_not_joined_to_the_one_above() {
    for typed in [
        "245 10 _aRivers\n\u{1b}[32m541 0  _aGift",
        "245 10 _aRivers\n54l O  _aGift",
        "LEADER 00000nam a2200000 i 4500\n245 1 0\na| Rivers\n• 541 0\na| Gift",
        "1001 Lee, ǂe author\n\u{1b}[32m24510Rivers",
    ] {
        assert!(read(typed).records.is_empty() && read(typed).codes().contains(&"syntax"), "{typed}");
    }
}

#[test]
fn a_control_field_is_no_leader_whatever_it_ends_in() {
    for field in ["001 nkc20221034500", "001 000002200004500", "003 nam a22 i 4500", "005 20220122034500"] {
        let fields = format!("{field}\n245 00 ‡aRivers");
        assert_reads(&[(&fields, &fields), (&format!("LDR 00000nam a2200000 i 4500\n{fields}"), &fields)]);
    }
}

#[test]
fn a_field_with_a_slip_in_its_tag_is_not_joined_to_the_one_above() {
    for tag in ["300.", "3 00", "30 0", "šéé", "(300)", "300:", "300,", "3.00", "=300", "3000"] {
        for indicators in [" ## ", "    ", " "] {
            let line = format!("{tag}{indicators}$a212 s. ;$c24 cm");
            let reading = read(format!("245 00 $aRivers\n{line}\n\n245 00 $aNext"));
            assert!(reading.records.iter().all(|record| !record.contains("Rivers ")), "{line}");
            // A fourth digit is an indicator.
            if !line.starts_with("3000 ") || line.contains('#') {
                assert_eq!(
                    (reading.codes(), reading.diagnostics[0].place.line),
                    (vec!["syntax"], Some(2)),
                    "{line}"
                );
            }
        }
    }
    assert_eq!(read("245 00 $aŘeky\nřč+ é $aDar").codes(), ["syntax"]);
    assert_reads(&[
        ("505 0# $tRivers, p.\n300.$rLee", "505 0# ‡tRivers, p. 300.‡rLee"),
        ("300 ## $a212 p. :$b\nIll. ;$c24 cm", "300 ## ‡a212 p. :‡bIll. ;‡c24 cm"),
        ("245 00 $aDobré a\nčíší víno /$cLee", "245 00 ‡aDobré a číší víno /‡cLee"),
    ]);
}
