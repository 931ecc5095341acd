//! Choosing by library, by date and by barcode.

use isbd_marc::{Choice, Reading, Settings};

use crate::record;

const TWO: &str = "008 240105s2024\n952 ## $aMAIN$oA 1$p1$d2025-03-03\n952 ## $aEAST$oB 2$p2";

fn choice(library: &str, since: &str, until: &str) -> Settings {
    let library = Some(library.to_owned()).filter(|code| !code.is_empty());
    Settings {
        choice: Choice { library, since: since.parse().ok(), until: until.parse().ok(), ..Choice::default() },
        ..Settings::default()
    }
}

/// The barcodes of the chosen copies, if the record is chosen.
fn chosen(settings: &Settings, text: &str) -> Option<String> {
    let record = record(text);
    let reading = Reading::new(record.as_record(), settings);
    let barcodes = reading.copies().iter().filter(|item| item.is_chosen).map(|item| item.barcode.as_str());
    reading.is_chosen().then(|| barcodes.collect())
}

#[test]
fn a_library_keeps_its_own_copies_and_its_own_number() {
    let (settings, record) = (choice("east", "", ""), record(TWO));
    let reading = Reading::new(record.as_record(), &settings);
    assert_eq!(reading.copies().len(), 1);
    assert_eq!(reading.call_number().unwrap().to_string(), "B 2");
    assert_eq!(chosen(&choice("WEST", "", ""), TWO), None);
    assert_eq!(chosen(&choice("WEST", "", ""), ""), None);
    assert_eq!(chosen(&choice("ABA001", "", ""), "910 ## $aABA001").unwrap(), "");
}

#[test]
fn a_library_in_852_answers_to_its_institution_and_its_branch() {
    for code in ["DLC", "Main"] {
        assert_eq!(chosen(&choice(code, "", ""), "852 ## $aDLC$bMain$p1\n852 ## $aNIC$p2").unwrap(), "1");
    }
}

#[test]
fn a_period_includes_both_days_and_goes_by_the_copy_before_the_record() {
    assert_eq!(chosen(&choice("", "2025-03-03", "2025-03-03"), TWO).unwrap(), "1");
    assert_eq!(chosen(&choice("", "", "2024-01-05"), TWO).unwrap(), "2");
    assert_eq!(chosen(&choice("", "2025-03-04", ""), TWO), None);
    assert_eq!(chosen(&choice("EAST", "2025-01-01", ""), TWO), None);
    assert_eq!(chosen(&choice("", "2024-01-05", ""), "008 240105s2024").unwrap(), "");
    assert_eq!(chosen(&choice("", "", "2030-01-01"), ""), None);
}

#[test]
fn a_scanned_barcode_chooses_its_copy_alone() {
    let (settings, record) = (Settings::default(), record(TWO));
    let mut reading = Reading::new(record.as_record(), &settings);
    reading.choose_copies(|item| item.barcode == "2");
    assert_eq!(reading.copies().iter().map(|item| item.is_chosen).collect::<Vec<_>>(), [false, true]);
}
