//! Runs the cases of `testdata/check`, and holds the manuals' own examples to the rules.

#![cfg(test)]

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use isbd_check::{Checker, Finding, RULES, Rules, RunChecker};
use isbd_describe::Conventions;
use isbd_read::{Batch, BatchReader, Options, Parser};
use isbd_record::{Leader, Place, RecordBuf, Tag};
use proptest::prelude::*;

static CHECKER: LazyLock<Checker> = LazyLock::new(|| checker("", false));

fn checker(table: &str, is_staff: bool) -> Checker {
    let marc = isbd_marc::Settings { is_staff, ..Default::default() };
    Checker::new(&toml::from_str(table).unwrap(), &marc, Conventions::new(&Default::default()))
}

fn read(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)).unwrap()
}

fn check_with(
    checker: &Checker,
    input: &str,
    options: &Options,
    rules: Rules,
    language: &str,
) -> Vec<Finding> {
    check_in(&mut RunChecker::default(), checker, input, options, rules, language)
}

fn check_in(
    run: &mut RunChecker,
    checker: &Checker,
    input: &str,
    options: &Options,
    rules: Rules,
    language: &str,
) -> Vec<Finding> {
    let mut source = BatchReader::new(input.as_bytes(), options);
    let (mut batch, mut parser, mut findings) = (Batch::default(), Parser::default(), Vec::new());
    while source.fill(&mut batch) {
        for item in batch.items() {
            let mut faults = Vec::new();
            findings.extend(match parser.parse(item, &mut faults) {
                Some(record) => {
                    let mut found = checker.check(record, rules, &faults, &item.place(), language);
                    run.complete(checker, "", &checker.identify(record, &item.place()), &mut found, language);
                    found
                }
                None => checker.of_faults(&faults, language),
            });
        }
    }
    findings
}

fn check(input: &str, rules: Rules, language: &str) -> Vec<Finding> {
    check_with(&CHECKER, input, &Options::default(), rules, language)
}

fn codes(findings: &[Finding]) -> Vec<&str> {
    findings.iter().map(|finding| finding.code).collect()
}

#[test]
fn every_rule_has_a_wrong_record_that_it_finds_and_a_right_one_that_passes() {
    // That one needs a long run, and has a test of its own.
    let (mut covered, mut failures) = (BTreeSet::from(["too-many-numbers".to_owned()]), Vec::new());
    for rules in [Rules::Marc21, Rules::Czech, Rules::CzechMinimal] {
        for case in read(&format!("testdata/check/{}.cases", rules.name())).split("\n=== ").skip(1) {
            let (title, body) = case.split_once("\nWrong:\n").unwrap();
            let (body, right) = body.split_once("\nRight:\n").unwrap();
            let (code, mut parts) = (title.split(':').next().unwrap(), body.split("\nFinding: "));
            let wrong = parts.next().unwrap();
            let wanted: Vec<_> = parts.map(|cause| (code, cause)).collect();
            let (found, alarms) = (check(wrong, rules, "en"), check(right, rules, "en"));
            let said: Vec<_> = found.iter().map(|finding| (finding.code, &*finding.cause)).collect();
            if wanted.is_empty() || said != wanted || !alarms.is_empty() {
                failures.push(format!("{title}\n  wrong gives {said:?}\n  right gives {alarms:?}"));
            }
            for (czech, english) in check(wrong, rules, "cs").iter().zip(&found) {
                assert!(czech.cause != english.cause && czech.remedy != english.remedy, "{title}");
            }
            covered.insert(code.to_owned());
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    assert_eq!(covered, RULES.iter().map(|rule| rule.code.to_owned()).collect());
}

#[test]
fn every_example_of_the_manuals_passes() {
    for manual in ["490", "505", "course", "electronic-resources", "serials"] {
        let cases = read(&format!("testdata/spec/manual-{manual}.cases"));
        assert!(cases.contains("\n=== "));
        for case in cases.split("\n=== ").skip(1) {
            let (title, body) = case.split_once('\n').unwrap();
            let examples = body.split("\n---\n").next().unwrap().split("\n+++\n").next().unwrap();
            let options = Options { blank: title.contains("--blank _").then_some('_'), ..Options::default() };
            assert_eq!(check_with(&CHECKER, examples, &options, Rules::Czech, "en"), [], "{manual}: {title}");
        }
    }
}

#[test]
fn the_manual_lists_every_rule_with_its_severity() {
    let page = read("docs/check.md");
    let listed = page.lines().filter_map(|row| {
        let mut cells = row.strip_prefix("| `")?.split(" | ");
        let (code, severity) = (cells.next()?.strip_suffix('`')?, cells.next()?);
        ["error", "warning", "hint"].contains(&severity).then_some((code, severity))
    });
    assert_eq!(
        listed.collect::<Vec<_>>(),
        RULES.iter().map(|it| (it.code, it.severity.name())).collect::<Vec<_>>()
    );
}

#[test]
fn auto_adds_czech_practice_where_the_record_is_catalogued_in_czech() {
    let record = |language| format!("040 ## $aABA001$b{language}\n243 10 $aWorks\n245 00 $aRivers");
    assert_eq!(codes(&check(&record("cze"), Rules::Auto, "en")), ["collective-title"]);
    assert_eq!(check(&record("eng"), Rules::Auto, "en"), []);
    assert_eq!(check(&record("cze"), Rules::Marc21, "en"), []);
}

#[test]
fn a_finding_names_its_record_field_and_line() {
    let findings =
        check("245 00 $aLakes\n\n001 b7\n245 00 $6880-01$aReki\n880 50 $6245-01$aРеки", Rules::Auto, "en");
    let [Finding { place, .. }] = &findings[..] else { panic!("{findings:?}") };
    assert_eq!(place.to_string(), "record 2 (b7), field 880, line 5");
}

#[test]
fn private_fields_are_checked_but_never_quoted_even_for_staff() {
    let staff = checker("", true);
    // The private 541 claims the 880, which makes that private too, though it calls itself an 020.
    let record = "541 0# $6880-01$aSecret$aSecret\n880 ## $6020-01$aSecret\n856 40 $xSecret$jSecret";
    let findings = check_with(&staff, record, &Options::default(), Rules::Czech, "en");
    for code in ["repeated-subfield", "bad-isbn", "obsolete-subfield"] {
        assert!(codes(&findings).contains(&code), "{findings:?}");
    }
    assert!(!format!("{findings:?}").contains("Secret"), "{findings:?}");
}

#[test]
fn a_profile_turns_codes_off_but_not_the_loss_of_a_record() {
    let input = "440 #0 $aPelican books\n248 ## $aRivers\n\n245 1? $aLakes";
    let checker = checker("off = ['obsolete-tag', 'syntax']", false);
    assert_eq!(codes(&check(input, Rules::Auto, "en")), ["obsolete-tag", "undefined-tag", "syntax"]);
    let findings = check_with(&checker, input, &Options::default(), Rules::Auto, "en");
    assert_eq!(codes(&findings), ["undefined-tag", "syntax"]);
}

#[test]
fn a_fault_of_reading_is_told_in_czech_too() {
    let [finding] = &check("245 1? $aLakes", Rules::Auto, "cs")[..] else { panic!() };
    assert!(finding.cause.starts_with("řádek nelze přečíst") && finding.remedy.starts_with("opravte"));
}

#[test]
fn a_full_run_says_so_once_and_still_knows_its_first_numbers() {
    let input = ["a", "b", "c", "d", "c", "a"].map(|id| format!("001 {id}\n245 00 $aRivers")).join("\n\n");
    let found = |capacity| -> Vec<_> {
        let run = &mut RunChecker::remembering(capacity);
        let findings = check_in(run, &CHECKER, &input, &Options::default(), Rules::Auto, "en");
        findings.iter().map(|finding| (finding.code, finding.place.record.unwrap())).collect()
    };
    assert_eq!(found(2), [("too-many-numbers", 3), ("duplicate-number", 6)]);
    assert_eq!(found(9), [("duplicate-number", 5), ("duplicate-number", 6)]);
}

#[test]
fn a_fault_that_runs_through_an_input_is_listed_three_times_for_each_field_unless_all_are_wanted() {
    let input = "100 10 $aLee, Ann\n248 ## $aRivers\n\n".repeat(12) + "700 10 $aFox, Tom";
    let findings = check(&input, Rules::Auto, "en");
    let in_field =
        |findings: &[Finding], tag| findings.iter().filter(|it| it.place.tag == Some(Tag::new(tag))).count();
    assert_eq!([100, 248, 700].map(|tag| in_field(&findings, tag)), [3, 12, 1]);
    let last: Vec<_> = findings
        .iter()
        .filter(|it| it.cause.ends_with("are not listed)"))
        .map(|it| it.place.record)
        .collect();
    assert_eq!(last, [Some(3)]);
    let all = check_with(&checker("list-all = true", false), &input, &Options::default(), Rules::Auto, "en");
    assert_eq!(in_field(&all, 100), 12);
}

#[test]
fn a_private_number_is_neither_quoted_nor_put_right() {
    let record = "541 0# $6880-01$aGift\n880 ## $6020-01$a978-03-0640-615-7\n880 ## $6080-01$aSecret";
    let findings = check_with(&checker("", true), record, &Options::default(), Rules::Auto, "en");
    assert!(codes(&findings).contains(&"udc-syntax"), "{findings:?}");
    assert!(!["Secret", "615"].iter().any(|text| format!("{findings:?}").contains(text)), "{findings:?}");
}

proptest! {
    #[test]
    fn any_coded_field_can_be_judged(kind in "[acegmpt ][ms]", tag in 6..9u16, data in "[0-9a-fmsuž |#-]{0,44}|[0-9]{6}[a-u][0-9u |]{8}xr {18}cze  ") {
        let mut record = RecordBuf::default();
        record.leader.0[6..8].copy_from_slice(kind.as_bytes());
        record.start_field(Tag::new(tag), [b' '; 2]);
        record.push_text(&data);
        for finding in CHECKER.check(record.as_record(), Rules::CzechMinimal, &[], &Place::default(), "cs") {
            prop_assert!(!finding.cause.is_empty() && !finding.remedy.is_empty(), "{finding:?}");
        }
    }
}

fn field() -> impl Strategy<Value = (u16, [u8; 2], Vec<(u8, String)>)> {
    let tags = vec![
        6, 7, 8, 20, 22, 24, 41, 43, 80, 100, 856, 240, 242, 245, 246, 260, 362, 490, 500, 505, 520, 740, 880,
    ];
    let indicator = || prop::sample::select(b" 012489".to_vec());
    let text = "(The |ISSN|M|245-01|Obsahuje)?[ 0-9Xaž'ʻ中\u{301}\\[\\]().,:;/=-]{0,12}";
    let subfield = (prop::sample::select(b"aabchinptvxz46".to_vec()), text);
    (prop::sample::select(tags), [indicator(), indicator()], prop::collection::vec(subfield, 0..5))
}

proptest! {
    #[test]
    fn any_record_gives_findings_that_are_whole_sentences(fields in prop::collection::vec(field(), 0..8)) {
        let mut record = RecordBuf::default();
        record.leader = Leader(*b"00000nam a2200000 i 4500");
        for (tag, indicators, subfields) in fields {
            record.start_field(Tag::new(tag), indicators);
            for (code, text) in subfields {
                record.start_subfield(code);
                record.push_text(&text);
            }
        }
        for language in ["en", "cs"] {
            for finding in CHECKER.check(record.as_record(), Rules::Czech, &[], &Place::default(), language) {
                prop_assert!(!finding.cause.is_empty() && !finding.remedy.is_empty(), "{finding:?}");
                prop_assert!(!finding.cause.contains(['{', '}']) && !finding.cause.contains(char::is_control), "{finding:?}");
            }
        }
    }
}

#[test]
fn the_count_of_an_obsolete_series_entry_is_checked_too() {
    let found = |record| codes(&check(record, Rules::Marc21, "en")).contains(&"nonfiling-count");
    assert!(found("840 #3 $aThe river series") && !found("840 #4 $aThe river series"));
}
