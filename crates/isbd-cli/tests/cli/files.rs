//! `-o` and `--out-dir`: files that are whole or absent, and inputs that stay as they are.

use std::fs::File;
use std::time::SystemTime;

use crate::{HILLS, RIVERS, WorkDir};

#[test]
fn an_output_file_is_replaced_only_by_a_run_that_shows_something() {
    let dir = WorkDir::new().with("out.txt", "old");
    assert_eq!(dir.run("render -o out.txt", "").code, Some(2));
    assert_eq!(dir.read("out.txt"), "old");
    assert_eq!(dir.run("render -o out.txt", HILLS).clean(), "");
    assert_eq!(dir.read("out.txt"), "The hills\n");
    assert_eq!(dir.list("."), ["out.txt"]);
    dir.run("render -o absent/out.txt", HILLS).ends(2, "cannot write absent/out.txt");
}

#[test]
fn no_output_overwrites_an_input_or_the_other_output() {
    let dir = WorkDir::new().with("in.txt", HILLS).with("library.toml", "");
    for arguments in ["-o ./in.txt", "--report in.txt", "--profile library.toml -o library.toml"] {
        dir.run(&format!("render in.txt {arguments}"), "").ends(2, "is also an input");
    }
    dir.run("render in.txt -o same --report ./same", "").ends(2, "both go to");
    assert_eq!(dir.read("in.txt"), HILLS);
    assert_eq!(dir.list("."), ["in.txt", "library.toml"]);
}

#[test]
fn every_record_gets_a_file_of_its_own_inside_the_folder() {
    let dir = WorkDir::new();
    let input = format!("{HILLS}\n001 ../up\n245 00 $aUp\n\n001 h1\n245 00 $aTwin\n\n245 00 $aNameless\n");
    dir.run("render --out-dir out", &input).ends(0, "record 3 (h1)").ends(0, "4 files written");
    assert_eq!(dir.list("."), ["out"]);
    assert_eq!(dir.list("out"), ["%2E.%2Fup.txt", "4.txt", "h1.txt", "h1~2.txt"]);
    assert_eq!([dir.read("out/h1.txt"), dir.read("out/h1~2.txt")], ["The hills\n", "Twin\n"]);
}

#[test]
fn a_records_file_is_what_the_record_alone_gives() {
    let (dir, czech) = (WorkDir::new(), "001 c1\n040 ## $bcze\n245 00 $aHory\n");
    for (command, name) in [("render --standalone", "c1.html"), ("render --format json", "c1.json")] {
        dir.run(&format!("{command} --out-dir ."), &format!("{czech}\n{HILLS}")).ends(0, "2 files written");
        assert_eq!(dir.read(name), dir.run(command, czech).clean());
    }
    assert_eq!(dir.read("h1.html"), dir.run("render --standalone", HILLS).clean());
    dir.run("keys --out-dir .", czech).ends(0, "1 file written");
    assert_eq!(dir.read("c1.tsv"), dir.run("keys", czech).clean());
}

#[test]
fn a_rerun_leaves_unchanged_files_alone() {
    let (dir, input) = (WorkDir::new(), format!("{RIVERS}\n{HILLS}"));
    dir.run("render --out-dir .", &input).ends(0, "2 files written");
    let rivers = File::options().write(true).open(dir.path("r1.txt")).unwrap();
    rivers.set_modified(SystemTime::UNIX_EPOCH).unwrap();

    dir.run("render --out-dir .", &input.replace("hills", "mills")).ends(0, "1 file written, 1 unchanged");
    assert_eq!(dir.path("r1.txt").metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
    assert_eq!(dir.read("h1.txt"), "The mills\n");
}

#[test]
fn a_record_does_not_take_the_name_of_an_input() {
    let dir = WorkDir::new().with("h1.txt", HILLS);
    dir.run("render h1.txt --out-dir .", "").ends(0, "file-name-taken");
    assert_eq!([dir.read("h1.txt"), dir.read("h1~2.txt")], [HILLS, "The hills\n"]);
}

#[test]
fn the_report_may_lie_in_a_new_folder_but_not_under_a_records_name() {
    let dir = WorkDir::new();
    dir.run("render --out-dir out --report out/faults.jsonl", HILLS).ends(0, "1 file written");
    dir.run("render --out-dir out --report out/h1.txt", HILLS).ends(2, "the name of the report");
    assert_eq!(dir.list("out"), ["faults.jsonl", "h1.txt"]);
    assert_eq!(dir.read("out/h1.txt"), "The hills\n");
}

#[test]
fn a_likely_slip_in_the_options_is_pointed_out() {
    let dir = WorkDir::new();
    dir.run("render -o out.html", HILLS).ends(0, "out.html will hold plain text");
    assert_eq!(dir.run("render -o out.html --format text", HILLS).clean(), "");
    dir.run("render --from marcxml", HILLS).ends(2, "leave out --from");
}
