//! Which number a record and its copies are shelved by.

use isbd_marc::{CallNumberTally, Reading, Settings};

use crate::record;

fn naming(list: &str) -> Settings {
    let sources = list.parse::<toml::Value>().unwrap().try_into().unwrap();
    Settings { call_number: Some(sources), ..Settings::default() }
}

fn number_with(settings: &Settings, text: &str) -> String {
    Reading::new(record(text).as_record(), settings)
        .call_number()
        .map(ToString::to_string)
        .unwrap_or_default()
}

fn number(text: &str) -> String {
    number_with(&Settings::default(), text)
}

fn shelves(settings: &Settings, text: &str) -> Vec<String> {
    let record = record(text);
    let reading = Reading::new(record.as_record(), settings);
    let shelves = reading.shelves().into_iter();
    shelves.map(|it| format!("{} {} ×{}", it.library, it.call_number.unwrap(), it.copies.len())).collect()
}

const KOHA: &str = "050 00 $aQA76$b.A1\n952 ## $aM$o005.1 K$p1\n952 ## $aE$o005.1 K$p2\n952 ## $aM$o005.1 K$p3\n952 ## $aM$p4";

#[test]
fn the_copy_s_number_wins() {
    assert_eq!(number(KOHA), "005.1 K");
    assert_eq!(number("050 00 $aQA76$b.A1\n852 ## $aDLC$kOversize"), "QA76 .A1");
    assert_eq!(number("040 ## $beng\n050 00 $aQA76\n910 ## $aOCoLC$b20110926"), "QA76");
}

#[test]
fn a_bare_udc_number_is_no_shelf_mark() {
    assert_eq!(number("080 ## $a(437.319)\n080 ## $a633"), "");
    assert_eq!(number("080 ## $a633$bNOV"), "633 NOV");
    let (settings, record) = (Settings::default(), record("080 ## $a94$x(437)$2MRF\n080 ## $a633"));
    assert_eq!(
        Reading::new(record.as_record(), &settings).udc_numbers().collect::<Vec<_>>(),
        ["94(437)", "633"]
    );
}

#[test]
fn segmentation_marks_are_not_printed() {
    for (field, printed) in [
        ("082 00 $a599.74/443$220", "599.74443"),
        ("082 00 $a690/.08/3", "690.083"),
        ("092 ## $aj 621.37'4$bR/2", "j 621.374 R/2"),
        ("099 ## $a813/.54 KIN", "813.54 KIN"),
        ("090 ## $aDR'428'V5'1921", "DR 428 V5 1921"),
        ("099 ## $a391.288/2", "391.288/2"),
        ("852 ## $j599.74/443 ARN", "599.74443 ARN"),
        ("952 ## $aM$o813.5/4 KIN", "813.54 KIN"),
        ("952 ## $aM$oD 101.2/2:5", "D 101.2/2:5"),
        ("082 00 $a621.381/52\n952 ## $aM$o621.381/5 HOR", "621.3815 HOR"),
        ("082 00 $a621.38152\n099 ## $a621.381/52 HOR", "621.38152 HOR"),
        ("082 00 $a391.288\n952 ## $aM$o391.288/2", "391.288/2"),
        ("086 0# $aA 101.2/2:5", "A 101.2/2:5"),
    ] {
        assert_eq!(number(field), printed);
    }
}

#[test]
fn named_fields_are_obeyed() {
    assert_eq!(number_with(&naming("['050ab']"), KOHA), "QA76 .A1");
    assert_eq!(number_with(&naming("['080a']"), "080 ## $a633"), "633");
    assert_eq!(number_with(&naming("['910b']"), "910 ## $aOCoLC$bX 1"), "X 1");
    assert_eq!(number_with(&naming("[]"), KOHA), "");
    assert_eq!(shelves(&naming("['050ab', '952o']"), KOHA), ["M QA76 .A1 ×3", "E QA76 .A1 ×1"]);
}

#[test]
fn named_fields_of_another_library_are_passed_over() {
    let mut settings = naming("['910b']");
    settings.choice.library = Some("BOA001".into());
    assert_eq!(number_with(&settings, "910 ## $aABA001$b54 D 1\n910 ## $aBOA001$b2-0986.699"), "2-0986.699");
}

#[test]
fn a_shelf_is_one_library_s_copies_under_one_number() {
    assert_eq!(shelves(&Settings::default(), KOHA), ["M 005.1 K ×2", "E 005.1 K ×1", "M QA76 .A1 ×1"]);
}

#[test]
fn one_warning_counts_the_records_in_doubt() {
    let (settings, mut tally) = (Settings::default(), CallNumberTally::default());
    let mut count = |text| {
        tally.count(&Reading::new(record(text).as_record(), &settings), false);
        tally.warning().map(|warning| warning.cause)
    };
    assert_eq!(count(KOHA), None);
    assert_eq!(count("080 ## $a633").unwrap(), "1 record got no call number");
    count("");
    assert_eq!(
        count("910 ## $aABA001$b54 D 1\n910 ## $aBOA001$b2-1").unwrap(),
        "2 records got no call number, and 1 record got the first of several libraries' call numbers"
    );
}

#[test]
fn a_chosen_copy_never_gets_another_copy_s_number() {
    let record = record("952 ## $aM$oAAA 1$p5\n952 ## $aM$oBBB 2$p6\n952 ## $aM$p7");
    for settings in [Settings::default(), naming("['952o']")] {
        for (barcode, number) in [("5", Some("AAA 1")), ("6", Some("BBB 2")), ("7", None)] {
            let mut reading = Reading::new(record.as_record(), &settings);
            reading.choose_copies(|item| item.barcode == barcode);
            assert_eq!(reading.call_number().map(ToString::to_string).as_deref(), number);
        }
    }
}

#[test]
fn a_copy_that_alone_takes_the_description_s_number_is_counted() {
    let warning = |settings: &Settings, text| {
        let mut tally = CallNumberTally::default();
        tally.count(&Reading::new(record(text).as_record(), settings), true);
        tally.warning().map(|warning| warning.cause)
    };
    assert_eq!(
        warning(&Settings::default(), KOHA).unwrap(),
        "1 record got the description's call number for a copy that lacks its own"
    );
    assert_eq!(warning(&Settings::default(), "050 00 $aQA76\n952 ## $aM$p4"), None);
    assert_eq!(warning(&naming("['050ab', '952o']"), KOHA), None);
}
