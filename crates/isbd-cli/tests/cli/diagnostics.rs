//! Messages, the report and exit codes.

use std::io::Write;
use std::process::Stdio;

use crate::{BROKEN, HILLS, Outcome, RIVERS, UNTITLED, WorkDir, catalogue, isbd, json_lines};

#[test]
fn a_bad_record_is_shown_with_its_place_and_costs_no_other() {
    let dir = WorkDir::new().with("books.txt", &format!("{HILLS}\n{BROKEN}\n{HILLS}"));
    let outcome = dir.run("render books.txt", "").ends(1, "error: books.txt: record 2 (b1)");
    assert_eq!(outcome.out, "The hills\n\nThe hills\n");
    for part in ["line 5, column ", "5 | 24x5 00 $aLost\n", "^\n", "remedy: ", "2 records in ", "1 error"] {
        assert!(outcome.err.contains(part), "{part} is not in {}", outcome.err);
    }
}

#[test]
fn a_warning_fails_only_a_strict_run() {
    isbd("render", UNTITLED).ends(0, "warning: standard input: record 1 (u1)");
    assert_eq!(isbd("render --strict", UNTITLED).ends(1, "warning:").out, "Lee, Ann\n");
    isbd("render --strict", RIVERS).clean();
}

#[test]
fn a_record_with_nothing_to_show_is_named_and_leaves_no_gap() {
    let outcome = isbd("render", &format!("001 e1\n\n{HILLS}\n001 e2\n\n{HILLS}")).ends(0, "nothing-to-show");
    assert_eq!(outcome.out, "The hills\n\nThe hills\n");
}

#[test]
fn a_missing_file_costs_no_other() {
    assert_eq!(isbd("render absent.mrc -", HILLS).ends(1, "absent.mrc").out, "The hills\n");
}

#[test]
fn no_usable_input_and_wrong_usage_give_2() {
    for (arguments, input, message) in [
        ("render", "", "empty"),
        ("render --standalone", "Dear Sir, this is a letter.", "not-marc"),
        ("render", BROKEN, "line 2"),
        ("keys absent.mrc", "", "absent.mrc"),
        ("render .", "", "unreadable"),
        ("render --format pdf", RIVERS, "text, html, json"),
        ("render --jobs 0", RIVERS, "--jobs"),
        ("render --encoding klingon", RIVERS, "klingon"),
        ("render -o a --out-dir b", RIVERS, "--out-dir"),
        ("", "", "Usage:"),
    ] {
        assert_eq!(isbd(arguments, input).ends(2, message).out, "", "{arguments}");
    }
}

#[test]
fn repeats_are_summed_up_and_the_report_has_them_all() {
    let dir = WorkDir::new().with("books.txt", &format!("{UNTITLED}\n").repeat(1200));
    let outcome = dir.run("render books.txt --report faults.jsonl", "").ends(0, "1,197 more of [no-title]");
    assert!(outcome.err.lines().count() < 15, "{}", outcome.err);

    let report = json_lines(&dir.read("faults.jsonl"));
    assert_eq!(report.len(), 1200);
    let last = &report[1199];
    for (key, value) in [("code", "no-title"), ("severity", "warning"), ("file", "books.txt"), ("id", "u1")] {
        assert_eq!(last[key], value);
    }
    assert_eq!([&last["record"], &last["line"]], [1200, 3598]);
    assert!(last["cause"].is_string() && last["remedy"].is_string());
}

#[test]
fn the_report_is_written_also_when_all_or_nothing_went_well() {
    let dir = WorkDir::new();
    assert_eq!(dir.run("render --report faults.jsonl", "").code, Some(2));
    assert_eq!(json_lines(&dir.read("faults.jsonl"))[0]["code"], "empty-input");
    dir.run("render --report faults.jsonl", RIVERS).clean();
    assert_eq!(dir.read("faults.jsonl"), "");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let dir = WorkDir::new().with("books.txt", &catalogue(4000));
    for arguments in
        ["render books.txt", "render books.txt --sort title", "keys books.txt", "completions bash"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Outcome::from(dir.command(arguments).stdout(writer).output().unwrap()).clean();
    }
}

#[test]
fn a_closed_pipe_does_not_hide_errors_from_the_exit_status() {
    let many = catalogue(2000);
    let dir = WorkDir::new()
        .with("good", &many)
        .with("early", &format!("{BROKEN}\n{many}"))
        .with("late", &(many + BROKEN));
    for (arguments, code) in [("check good", 0), ("check early", 1), ("check late", 1), ("render early", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(
            dir.command(arguments).stdout(writer).output().unwrap().status.code(),
            Some(code),
            "{arguments}"
        );
    }
}

#[test]
fn a_private_line_is_shown_only_to_staff() {
    let dir = WorkDir::new().with("staff.toml", "[display]\nstaff = true");
    let input = format!("{HILLS}541 0O $aGift of Lee$h500 GBP\n\n{RIVERS}");
    let public =
        dir.run("render --report report", &input).ends(1, "line 3, column 6").ends(1, "--staff shows it");
    assert!(!(public.err + &dir.read("report")).contains("GBP"));
    dir.run("render --profile staff.toml", &input).ends(1, "3 | 541 0O $aGift of Lee$h500 GBP");
}

#[test]
fn a_closed_report_does_not_cost_the_output() {
    let dir = WorkDir::new().with("books.txt", &format!("{UNTITLED}\n").repeat(1000));
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = dir.command("render books.txt -o out.txt --report -").stdout(writer).output().unwrap();
    Outcome::from(output).ends(0, "no-title");
    assert_eq!(dir.read("out.txt").matches("Lee, Ann").count(), 1000);
}

#[test]
fn a_pause_in_a_pipe_does_not_part_a_record_from_its_holdings() {
    let dir = WorkDir::new();
    let mut child =
        dir.command("render --view labelled").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    writeln!(input, "{HILLS}").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(400));
    write!(input, "004 h1\n852 ## $aMain$hHILLS 1").unwrap();
    drop(input);
    assert!(crate::Outcome::from(child.wait_with_output().unwrap()).clean().contains("HILLS 1"));
}
