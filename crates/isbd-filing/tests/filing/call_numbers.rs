//! Shelf order.

use isbd_filing::Order;

use crate::Catalogue;

#[track_caller]
fn shelved(prefix: &str, list: &str) {
    for language in ["en", "cs"] {
        Catalogue::new(language, Order::CallNumber).orders(prefix, list);
    }
}

#[test]
fn lc_has_whole_classes_decimal_cutters_and_whole_volumes() {
    shelved(
        "050 00 $a",
        "Q335$b.A1 < QA9$b.Z9 < QA76 < QA76$b1990 < QA76$b.A45 < QA76$b.A5 < QA76$b.A5 1984 < \
         QA76$b.A5 1984b < QA76$b.A5 1990 < QA76.A5$bB3 < QA76$b.A55 < QA76.17$b.A1 < QA76.73.C15$bH38 < \
         QA76.73.C2$bA1 < QA76.9$b.A1 < QA171$b.B4 v.2 < QA171$b.B4 v.10 < QB1",
    );
    shelved("050 00 $a", "CE6$b.A1 < CH1$b.A1 < CJ1$b.A1");
    let shelves = Catalogue::new("en", Order::CallNumber);
    shelves
        .ties("050 00 $a", "QA76.73.C15$bH38 == QA 76.73 .C15 H38 == qa76.73.c15 H38 == QA76.73.C15H38$aZ1");
}

#[test]
fn dewey_is_decimal() {
    shelved(
        "082 04 $a",
        "005.1 < 005.133 < 005.2 < 050 < 510$bA45 < 510$bA5 < 510$bSMI < 510.12 < 510.5 < [Fic]",
    );
    Catalogue::new("en", Order::CallNumber).ties("082 04 $a", "621.374 == 621.37/4 == 621.37'4$223");
}

#[test]
fn udc_signs_have_their_own_order() {
    shelved(
        "080 ## $a",
        "622+669 < 622/623 < 622 < 622:338 < 622::338 < 622=111 < 622(03) < 622(437) < 622(=162.3) < \
         622\"19\" < 622*1 < 622Kladno < 622-05 < 622.01 < 622'1 < 622.1 < 622.33 < 622.4 < 63 < 7",
    );
    shelved("080 ## $a", "94(4) < 94(437) < 94$x(437.3) < 94(44)");
}

#[test]
fn sudocs_have_whole_numbers_and_a_stem() {
    shelved("086 0# $a", "A 1.2:Z 9 < A 1.2:5 < A 1.2/2:A 1 < A 1.14:C 2 < A 1.115: < A 13.1: < AE 1.1:");
}

#[test]
fn local_marks_file_run_by_run() {
    shelved(
        "910 ## $aABA001$b",
        "1-0214.492 < 2-0075.714 < 2-1083.341 < 54 D 999 < 54 D 12345/2 < 54 D 12345/10",
    );
    shelved(
        "910 ## $b",
        "I 99 < II 9.999 < II 10000 < II 820.729 < II 1 000 000 < IV 1 < VIII 1 < IX 1 < X 1",
    );
    Catalogue::new("cs", Order::CallNumber)
        .orders("910 ## $b", "C 3004 < C 76210 < Č 1 < H 1 < CH 1 < K9 < K 10");
}

#[test]
fn a_prefix_names_a_shelf_of_its_own() {
    shelved("852 0# ", "$hQA9$i.A1 < $hZ1$i.A1 < $kRef$hQA76$i.A45 < $kRef$hQA76$i.A5");
}

#[test]
fn each_scheme_has_its_run_and_records_without_a_number_come_last() {
    shelved("", "082 04 $a900 < 080 ## $a1 < 050 00 $aA1 < 086 0# $aA 1.1: < 910 ## $b1 < 245 00 $aNone");
}

#[test]
fn the_library_s_own_number_is_preferred() {
    let shelves = Catalogue::new("en", Order::CallNumber);
    assert_eq!(
        shelves.form("050 00 $aQA76$b.A5\n910 ## $aABA001$b$w1\n910 ## $aBOA001$bII 15$bII 16"),
        "II 15"
    );
    assert_eq!(shelves.form("050 00 $aQA76$b.A5\n952 ## $aMAIN$o005.1 KOH$p3001"), "005.1 KOH");
    assert_eq!(shelves.form("080 ## $a633\n040 ## $bcze\n996 ## $b2610001$cA 123"), "A 123");
    assert_eq!(shelves.form("245 00 $aNone"), "");
}

#[test]
fn without_a_call_number_a_record_files_by_its_first_main_udc_number() {
    let shelves = Catalogue::new("cs", Order::CallNumber);
    assert_eq!(shelves.form("080 ## $a(437.319)\n080 ## $a633"), "633");
    assert_eq!(shelves.form("080 ## $a(437.319)"), "");
    assert_eq!(shelves.form("080 ## $a(047)76"), "(047)76");
}

#[test]
fn a_typed_prefix_leaves_the_class_number_a_decimal() {
    shelved(
        "099 ## $a",
        "J 595 COX < J 595.45 ASH < J 595.7 C45 < J 595.7 C5 < J 595.789 ABE < J 596 < J FIC ABE",
    );
    shelved("099 ## $a", "REF 030.12 < REF 030.2 < YA 821.08 POE < YA 821.7 KEA");
    shelved("099 ## $a", "J$a595.45$aASH < J$a595.7$aCOX");
    let oversize =
        "Z1 .A1 < Folio N1 .A1 < Oversize QA9 < Oversize QA76 .A45 < Oversize QA76 .A5 < Oversize QA76.17";
    for field in ["099 ## $a", "090 ## $a", "852 0# $h", "852 ## $h"] {
        shelved(field, oversize);
    }
}

#[test]
fn a_prefix_files_alike_wherever_it_is_recorded() {
    Catalogue::new("en", Order::CallNumber)
        .ties("852 0# ", "$kOversize$hQA76$i.A5 == $hQA76$i.A5$kOversize == $hOversize QA76$i.A5");
}

#[test]
fn a_missing_space_changes_nothing() {
    shelved("099 ## $a", "CD 9 < CD 301 < CD304 < CD 1000 < DVD9 < DVD 12 < K304 < K 305");
    for list in ["CD304 == CD 304", "K3725 == K 3725", "QA76 == QA 76", "LP12 v.2 == LP 12 v.2"] {
        Catalogue::new("en", Order::CallNumber).ties("099 ## $a", list);
    }
}

#[test]
fn a_size_class_is_followed_by_a_running_number() {
    shelved("852 ## $h", "EE I 107 A < EE I 10.078 < EE II 9.999 < EE II 104.456 < EE II 1.000.000");
}

#[test]
fn the_profile_names_fields_and_schemes() {
    let shelves =
        |language, source| Catalogue::with(language, Order::CallNumber, &format!("call-number = [{source}]"));
    let (field, decimal, whole) = ("952 ## $o", "510.12 < 510.125 < 510.5", "999 < 12.345 < 391.288");
    shelves("cs", "{ field = '952o', scheme = 'dewey' }").orders(field, decimal);
    shelves("en", "{ field = '952o', scheme = 'local' }").orders(field, whole);
    shelves("en", "'952o'").orders(field, decimal);
    shelves("en", "'952o'").orders(field, "QA9 .Z9 < QA76 < QA76 .A45 < QA76 .A5");
    shelves("cs", "'952o'").orders(field, whole);
    assert_eq!(shelves("en", "'952o'").form("050 00 $aQA76"), "");
}
