//! `isbd check`. The rules themselves are tested in isbd-check.

use crate::{BROKEN, RIVERS, WorkDir, isbd, json_lines};

const WITH_ERROR: &str = "001 e1\n020 ## $a0306406153\n245 00 $aRivers\n";
const WITH_WARNING: &str = "001 w1\n245 00 $aRivers\n440 #0 $aPelican books\n440 #0 $aPenguin books\n";
const WITH_HINT: &str = "001 h1\n040 ## $aABA001$bcze\n245 00 $aŘeky.\n";

#[test]
fn an_error_fails_the_run_a_warning_only_under_strict_and_a_hint_never() {
    for (input, plain, strict) in
        [(RIVERS, 0, 0), (WITH_HINT, 0, 0), (WITH_WARNING, 0, 1), (WITH_ERROR, 1, 1)]
    {
        assert_eq!(isbd("check", input).code, Some(plain), "{input}");
        assert_eq!(isbd("check --strict --format json", input).code, Some(strict), "{input}");
    }
    assert_eq!(isbd("check", &format!("{RIVERS}\n{BROKEN}")).code, Some(1));
    assert_eq!(isbd("check missing.mrc", "").code, Some(2));
}

#[test]
fn a_sound_record_gives_no_json_and_one_line_of_text() {
    assert_eq!(isbd("check --format json", RIVERS).clean(), "");
    assert_eq!(isbd("check", RIVERS).clean(), "no findings\n");
}

#[test]
fn text_is_grouped_by_record_and_ends_with_counts() {
    let wanted = "\
record 1 (w1)
  warning obsolete-tag, field 440, line 3: field 440 is obsolete
    remedy: move its data to the field that has replaced it
  warning obsolete-tag, field 440, line 4: field 440 is obsolete
    remedy: move its data to the field that has replaced it

record 3 (e1)
  error bad-isbn, field 020, line 11: the check digit of ISBN 0306406153 is wrong
    remedy: compare it with the publication; one that is printed wrong goes in 020 $z

      1  error     bad-isbn
      2  warning   obsolete-tag
records with findings: 2, errors: 1, warnings: 2, hints: 0
";
    assert_eq!(isbd("check", &[WITH_WARNING, RIVERS, WITH_ERROR].join("\n")).out, wanted);
}

#[test]
fn text_names_the_file_only_where_there_are_several() {
    let dir = WorkDir::new().with("a.txt", RIVERS).with("b.txt", WITH_WARNING);
    assert!(dir.run("check a.txt b.txt", "").out.starts_with("b.txt, record 1 (w1)\n"));
    assert!(dir.run("check b.txt", "").out.starts_with("record 1 (w1)\n"));
}

#[test]
fn json_has_the_members_of_a_report_and_the_report_has_the_findings() {
    let dir = WorkDir::new().with("books.txt", &[WITH_ERROR, BROKEN].join("\n"));
    dir.run("render books.txt --report render.jsonl", "");
    dir.run("check books.txt --report check.jsonl", "");
    let findings = json_lines(&dir.run("check books.txt --format json", "").out);
    assert_eq!(findings[1..], json_lines(&dir.read("render.jsonl")));
    assert_eq!(findings, json_lines(&dir.read("check.jsonl")));
    let members = |index: usize| findings[index].as_object().unwrap().keys().collect::<Vec<_>>();
    assert_eq!(members(0), members(1));
}

#[test]
fn the_words_follow_the_record_unless_a_language_is_named() {
    assert!(isbd("check", WITH_HINT).out.contains("údaje o názvu končí tečkou"));
    assert!(isbd("check --lang en", WITH_HINT).out.contains("the title statement ends in a full stop"));
    assert_eq!(isbd("check --lang sk", RIVERS).clean(), "bez nálezů\n");
}

#[test]
fn a_profile_turns_a_code_off_and_a_misspelt_code_is_refused() {
    let dir = WorkDir::new().with("off.toml", "[check]\noff = ['bad-isbn']");
    assert_eq!(dir.run("check --profile off.toml --format json", WITH_ERROR).clean(), "");
    let dir = dir.with("slip.toml", "[check]\noff = [\n'bad-isnb']");
    let refusal = dir.run("check --profile slip.toml", WITH_ERROR).ends(2, "line 3");
    assert!(refusal.err.contains("did you mean `bad-isbn`?"), "{refusal:?}");
}

#[test]
fn sorted_findings_keep_their_counts() {
    let out = isbd("check --sort title", "001 z\n245 90 $aZebras\n\n001 a\n245 90 $aAnts\n").out;
    assert!(
        out.starts_with("record 2 (a)\n") && out.contains("      2  error     undefined-indicator\n"),
        "{out}"
    );
}

#[test]
fn record_text_cannot_drive_the_terminal() {
    let out = isbd("check", "001 a\u{1b}[2J\n041 0# $ae\u{1b}[31m\n245 00 $aRivers").out;
    assert!(out.contains("unknown-language") && !out.contains('\u{1b}'), "{out}");
}

#[test]
fn a_finding_has_the_position_of_its_field() {
    let input = "001 p1\n245 00 $aRivers\n651 #0 $aVltava\n651 #0 $aElbe\n651 #7 $aOhře\n";
    let findings = json_lines(&isbd("check --format json", input).out);
    assert_eq!((findings.len(), &findings[0]["position"]), (1, &5.into()));
}

#[test]
fn a_number_is_known_again_across_files_on_any_number_of_threads() {
    let many: String = (0..3000).map(|n| format!("001 n{n}\n245 00 $aBook\n\n")).collect();
    let dir = WorkDir::new().with("a.txt", &many).with("b.txt", &WITH_WARNING.replace("w1", "n2500"));
    for options in ["--jobs 1", "--jobs 4", "--sort title"] {
        let out = dir.run(&format!("check a.txt b.txt {options}"), "").out;
        let wanted =
            "b.txt, record 1 (n2500)\n  hint duplicate-number, field 001, line 1: record 2501 of a.txt has";
        assert!(out.starts_with(wanted), "{out}");
        assert!(out.ends_with("records with findings: 1, errors: 0, warnings: 2, hints: 1\n"), "{out}");
    }
}

#[test]
fn a_title_alone_is_no_minimal_record() {
    assert_eq!(isbd("check --rules czech", "245 00 $aŘeky").code, Some(0));
    let outcome = isbd("check --rules czech-minimal", "245 00 $aŘeky");
    assert!(outcome.code == Some(1) && outcome.out.contains("needs a field 655"), "{outcome:?}");
}
