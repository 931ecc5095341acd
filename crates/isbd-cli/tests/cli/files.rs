//! `-o` and `--out-dir`: files that are whole or absent, and inputs that stay as they are.

use std::fs::File;
use std::time::SystemTime;

use crate::{Desk, HILLS, RIVERS};

#[test]
fn an_output_file_is_replaced_only_by_a_run_that_shows_something() {
    let desk = Desk::new().with("out.txt", "old");
    assert_eq!(desk.run("render -o out.txt", "").code, Some(2));
    assert_eq!(desk.read("out.txt"), "old");
    assert_eq!(desk.run("render -o out.txt", HILLS).clean(), "");
    assert_eq!(desk.read("out.txt"), "The hills\n");
    assert_eq!(desk.list("."), ["out.txt"]);
    desk.run("render -o absent/out.txt", HILLS).ends(2, "cannot write absent/out.txt");
}

#[test]
fn no_output_overwrites_an_input_or_the_other_output() {
    let desk = Desk::new().with("in.txt", HILLS).with("library.toml", "");
    for arguments in ["-o ./in.txt", "--report in.txt", "--profile library.toml -o library.toml"] {
        desk.run(&format!("render in.txt {arguments}"), "").ends(2, "is also an input");
    }
    desk.run("render in.txt -o same --report ./same", "").ends(2, "both go to");
    assert_eq!(desk.read("in.txt"), HILLS);
    assert_eq!(desk.list("."), ["in.txt", "library.toml"]);
}

#[test]
fn every_record_gets_a_file_of_its_own_inside_the_folder() {
    let desk = Desk::new();
    let input = format!("{HILLS}\n001 ../up\n245 00 $aUp\n\n001 h1\n245 00 $aTwin\n\n245 00 $aNameless\n");
    desk.run("render --out-dir out", &input).ends(0, "record 3 (h1)").ends(0, "4 files written");
    assert_eq!(desk.list("."), ["out"]);
    assert_eq!(desk.list("out"), ["%2E.%2Fup.txt", "4.txt", "h1.txt", "h1~2.txt"]);
    assert_eq!([desk.read("out/h1.txt"), desk.read("out/h1~2.txt")], ["The hills\n", "Twin\n"]);
}

#[test]
fn a_records_file_is_what_the_record_alone_gives() {
    let (desk, czech) = (Desk::new(), "001 c1\n040 ## $bcze\n245 00 $aHory\n");
    for (command, name) in [("render --standalone", "c1.html"), ("render --format json", "c1.json")] {
        desk.run(&format!("{command} --out-dir ."), &format!("{czech}\n{HILLS}")).ends(0, "2 files written");
        assert_eq!(desk.read(name), desk.run(command, czech).clean());
    }
    assert_eq!(desk.read("h1.html"), desk.run("render --standalone", HILLS).clean());
    desk.run("keys --out-dir .", czech).ends(0, "1 file written");
    assert_eq!(desk.read("c1.tsv"), desk.run("keys", czech).clean());
}

#[test]
fn a_rerun_leaves_unchanged_files_alone() {
    let (desk, input) = (Desk::new(), format!("{RIVERS}\n{HILLS}"));
    desk.run("render --out-dir .", &input).ends(0, "2 files written");
    let rivers = File::options().write(true).open(desk.path("r1.txt")).unwrap();
    rivers.set_modified(SystemTime::UNIX_EPOCH).unwrap();

    desk.run("render --out-dir .", &input.replace("hills", "mills")).ends(0, "1 file written, 1 unchanged");
    assert_eq!(desk.path("r1.txt").metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
    assert_eq!(desk.read("h1.txt"), "The mills\n");
}

#[test]
fn a_record_does_not_take_the_name_of_an_input() {
    let desk = Desk::new().with("h1.txt", HILLS);
    desk.run("render h1.txt --out-dir .", "").ends(0, "file-name-taken");
    assert_eq!([desk.read("h1.txt"), desk.read("h1~2.txt")], [HILLS, "The hills\n"]);
}

#[test]
fn the_report_may_lie_in_a_new_folder_but_not_under_a_records_name() {
    let desk = Desk::new();
    desk.run("render --out-dir out --report out/faults.jsonl", HILLS).ends(0, "1 file written");
    desk.run("render --out-dir out --report out/h1.txt", HILLS).ends(2, "the name of the report");
    assert_eq!(desk.list("out"), ["faults.jsonl", "h1.txt"]);
    assert_eq!(desk.read("out/h1.txt"), "The hills\n");
}

#[test]
fn a_likely_slip_in_the_options_is_pointed_out() {
    let desk = Desk::new();
    desk.run("render -o out.html", HILLS).ends(0, "out.html will hold plain text");
    assert_eq!(desk.run("render -o out.html --format text", HILLS).clean(), "");
    desk.run("render --from marcxml", HILLS).ends(2, "leave out --from");
}
