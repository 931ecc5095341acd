//! `--library`, `--ids`, `--since` and `--until`.

use std::fs;

use crate::{BROKEN, Outcome, UNTITLED, WorkDir, catalogue, first_column, isbd, json_lines};

/// Rivers has a copy in each of two libraries, Lakes one without a date, and Hills and Moors have none.
const BOOKS: &str = "\
001 000123\n008 190301s2019\n020 ## $a0-306-40615-2 (pbk.)\n020 ## $z9781861972712\n245 00 $aRivers
952 ## $aTOWN$bTOWN$oA 12$p31001$d2024-05-02$yBK\n952 ## $aHILL$bHILL$oB 7$p31002$d2025-01-31$yBK\n
001 sn 85\n008 250110s2024\n245 00 $aLakes\n952 ## $aTOWN$bTOWN$oA 13$p031003$yBK\n
001 h1\n008 991231s1999\n035 ## $a(OCoLC)777\n245 00 $aHills\n
001 m1\n245 00 $aMoors\n";

fn ids_of(options: &str) -> String {
    first_column(&isbd(&format!("keys {options}"), BOOKS).clean()).join(",")
}

fn listed(list: impl AsRef<[u8]>, command: &str) -> Outcome {
    let dir = WorkDir::new();
    fs::write(dir.path("ids.txt"), list).unwrap();
    dir.run(&format!("{command} --ids ids.txt"), BOOKS)
}

#[test]
fn a_library_keeps_its_records_and_files_them_by_its_own_call_numbers() {
    assert_eq!(ids_of("--library town"), "000123,sn 85");
    assert!(isbd("keys --by call-number --library HILL", BOOKS).clean().starts_with("000123\tB 7\t"));
}

#[test]
fn a_period_goes_by_the_copy_else_by_the_date_entered_and_includes_both_ends() {
    assert_eq!(ids_of("--since 2025-01-31"), "000123");
    assert_eq!(ids_of("--since 2025-01-10 --until 2025-01-10"), "sn 85");
    // Rivers was entered in 2019, but its copies came later. Moors has no date at all.
    assert_eq!(ids_of("--until 2020-01-01"), "h1");
    // One copy must pass both tests.
    assert_eq!(ids_of("--since 2025-01-01 --library TOWN"), "sn 85");
}

#[test]
fn a_wrong_period_is_refused() {
    isbd("keys --since 31.1.2025", BOOKS).ends(2, "as in 2025-01-31");
    isbd("keys --until 2025-02-30", BOOKS).ends(2, "not a day of the calendar");
    isbd("keys --since 2025-02-01 --until 2025-01-01", BOOKS).ends(2, "ends before it starts");
}

#[test]
fn ids_are_read_as_scanners_and_spreadsheets_save_them() {
    for (list, expected) in [
        ("m1\n000123\nm1\n", "000123,m1"),
        ("\u{feff}h1\r\n\r\n  SN85 \r\n", "sn 85,h1"),
        ("h1\rm1\r", "h1,m1"),
        ("\"h1\",\"Hills, The\",m1\n=\"000123\";m1\n'31003\tm1\n", "000123,sn 85,h1"),
        ("h1,m1", "h1,m1"),
        ("(OCoLC)777", "h1"),
        // Without the leading zeros, and as a number with a decimal place.
        ("123\n31003.0", "000123,sn 85"),
        ("306406152", "000123"),
        ("9.780306406157E+12,Rivers\n\"31,003\",Lakes", "000123,sn 85"),
        // From a scanner while the keyboard is Czech.
        ("š+ééě", "000123"),
        ("978-0-306-40615-7", "000123"),
        ("]E0978030640615751995", "000123"),
        ("A31002B\n*031003*", "000123,sn 85"),
    ] {
        assert_eq!(first_column(&listed(list, "keys").clean()).join(","), expected, "{list:?}");
    }
    let wide: Vec<u8> = "\u{feff}h1\r\nm1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(first_column(&listed(wide, "keys").clean()), ["h1", "m1"]);
}

#[test]
fn each_id_that_is_not_found_is_reported_with_its_line() {
    let list = "h1\n9781861972712\n0h1\n\n9,78031E+12\nx1\nx2\n";
    let outcome = listed(list, "keys").ends(0, "no record has `9781861972712`, from line 2");
    assert_eq!(outcome.err.matches("[id-not-found]").count(), 5);
    assert!(outcome.err.contains("`9,78031E+12`, from line 5 of the ids; a spreadsheet has rounded it"));
    assert_eq!(first_column(&outcome.out), ["h1"]);
    listed(list, "keys --strict").ends(1, "x2");
    listed("31001\n31002", "keys --library TOWN").ends(0, "no record of this library or period has `31002`");

    let dir = WorkDir::new().with("ids.txt", "h1\nx1");
    dir.run("keys --ids ids.txt --report faults.jsonl", BOOKS).ends(0, "x1");
    let line = &json_lines(&dir.read("faults.jsonl"))[0];
    assert!(line["code"] == "id-not-found" && line.get("file").unwrap().is_null(), "{line}");
}

#[test]
fn a_list_that_cannot_be_used_is_refused() {
    listed(" \n\n", "keys").ends(2, "ids.txt: the list of ids is empty");
    listed(b"PK\x03\x04\x14\0", "keys").ends(2, "is not text");
    listed("h1", "keys -o ids.txt").ends(2, "is also an input");
    isbd("keys --ids absent.txt", BOOKS).ends(2, "cannot read absent.txt");
    isbd("keys --ids -", BOOKS).ends(2, "both standard input");
}

#[test]
fn the_list_may_be_standard_input() {
    let dir = WorkDir::new().with("books.txt", BOOKS);
    assert_eq!(dir.run("render books.txt --ids -", "m1\n").clean(), "Moors\n");
}

#[test]
fn a_choice_of_nothing_names_the_libraries_and_leaves_the_output_alone() {
    let dir = WorkDir::new().with("out.txt", "old");
    dir.run("render --library TWN -o out.txt", BOOKS).ends(2, "copies of HILL, TOWN, not of TWN");
    assert_eq!(dir.read("out.txt"), "old");
}

#[test]
fn only_errors_are_reported_of_what_is_not_chosen() {
    let dir = WorkDir::new().with("ids.txt", "m1");
    assert_eq!(dir.run("render --ids ids.txt", &format!("{UNTITLED}\n{BOOKS}")).clean(), "Moors\n");
    dir.run("render --ids ids.txt", &format!("{BROKEN}\n{BOOKS}")).ends(1, "[syntax]");
}

#[test]
fn the_first_chosen_record_decides_the_alphabet() {
    let books = "001 e\n245 00 $aRivers\n\n001 c\n040 ## $bcze\n245 00 $aChaty\n\n001 h\n245 00 $aHory\n";
    let dir = WorkDir::new().with("ids.txt", "c\nh");
    assert_eq!(dir.run("render --ids ids.txt --sort title", books).clean(), "Hory\n\nChaty\n");
}

#[test]
fn threads_do_not_change_what_is_chosen() {
    let dir = WorkDir::new().with("ids.txt", "2999\n1500\n7\n").with("books.txt", &catalogue(3_000));
    for jobs in [1, 4] {
        let keys = dir.run(&format!("keys books.txt --ids ids.txt -j {jobs}"), "").clean();
        assert_eq!(first_column(&keys), ["7", "1500", "2999"]);
    }
}

#[test]
fn every_command_keeps_to_the_chosen_copy() {
    for command in [
        "render --view labelled",
        "cards --set shelf --format html -o -",
        "spine-labels --pocket --format html -o -",
        "list --kind accessions --format csv -o -",
        "list --kind bibliography --format html -o -",
    ] {
        let by_barcode = listed("31002", command);
        let [by_library, by_date] = ["--library HILL", "--since 2025-01-31"]
            .map(|choice| isbd(&format!("{command} {choice}"), BOOKS));
        for outcome in [by_barcode, by_library, by_date] {
            let text = outcome.ends(0, "").out;
            // The embedded fonts come last, and may spell any word.
            let text = text.split("base64,").next().unwrap();
            assert!(text.contains("Rivers") && !text.contains("Lakes"), "{command}: {text}");
            if command.starts_with("spine-labels") || command.contains("accessions") {
                assert_eq!(text.matches("Rivers").count(), 1, "{command}: {text}");
            }
        }
    }
    let faulty = "001 a\n245 00 $aRivers\n245 00 $aAgain\n\n001 b\n245 00 $aLakes\n245 00 $aAgain\n";
    let findings = WorkDir::new().with("ids.txt", "b").run("check --format json --ids ids.txt", faulty).out;
    assert!(!findings.is_empty() && json_lines(&findings).iter().all(|finding| finding["id"] == "b"));
}
