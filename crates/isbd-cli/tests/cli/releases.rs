//! What the command of each earlier release offered is still there. See `testdata/release-*/README.md`.

use std::collections::BTreeSet;
use std::fs;

use crate::recorded::{RELEASES, ROOT, Release, json_members, since};
use crate::{BROKEN, RIVERS, UNTITLED, WorkDir, isbd, json_lines};

const VIEWS: [&str; 3] = ["isbd", "labelled", "brief"];

/// What a command makes of the release's records.
fn output(release: Release, arguments: &str, profile: &str) -> String {
    let dir = WorkDir::new().with("profile.toml", profile);
    dir.run(&format!("{arguments} --profile profile.toml"), &release.read("records.txt")).ends(0, "").out
}

#[test]
fn every_command_has_its_flags() {
    for release in RELEASES {
        let mut found = BTreeSet::new();
        for command in release.read("flags.txt").lines().filter(|line| !line.contains(' ')) {
            let help = isbd(&format!("{} --help", command.replace("isbd", "")), "").clean();
            // A flag is defined where it opens a line. Elsewhere it may only be mentioned.
            let words = help
                .lines()
                .flat_map(|line| line.split_whitespace().take_while(|word| word.starts_with('-')));
            found.extend(words.map(|flag| format!("{command} {}", flag.trim_end_matches(','))));
            found.insert(command.to_owned());
        }
        release.assert_none_is_lost("flags.txt", &found);
    }
}

#[test]
fn every_flag_takes_its_values() {
    let record = format!("{RIVERS}852 ## $hA 12\n876 ## $a2025/1\n");
    let is_taken = |flag: &str, value: &str| {
        let outcome = isbd(&format!("{flag} {value} -o -"), &record);
        // The record is not in every format, so a finding or a diagnostic also shows that the run began.
        let is_diagnostic = |line: &str| line.starts_with("error") && line.ends_with(']');
        outcome.code != Some(2) || !outcome.out.is_empty() || outcome.err.lines().any(is_diagnostic)
    };
    for release in since(2) {
        for line in release.read("flag-values.txt").lines() {
            let (flag, values) = line.rsplit_once(' ').unwrap();
            assert!(!is_taken(flag, "no_such_value"), "{flag}");
            values.split('|').for_each(|value| assert!(is_taken(flag, value), "{flag} {value}"));
        }
    }
}

#[test]
fn json_has_its_members_with_their_types() {
    for release in RELEASES {
        let commands = VIEWS.map(|view| format!("render --format json --view {view}"));
        let lines = commands.map(|command| output(release, &command, &release.read("links.toml")));
        let records = json_lines(&lines.concat());
        assert!(records.iter().all(|record| record["version"] == 1 && record["keys"]["version"] == 1));
        release.assert_none_is_lost("json-members.txt", &json_members(&records));
    }
}

#[test]
fn reports_and_findings_have_their_members_with_their_types() {
    let archive = format!("{ROOT}/testdata/input/faults/skipped-member.zip");
    let dir = WorkDir::new()
        .with("faulty.txt", &format!("{UNTITLED}\n{BROKEN}\n245 1? $aLost\n\n245 04 $aRivers\n"));
    fs::copy(archive, dir.path("archive.zip")).unwrap();
    dir.run("render faulty.txt archive.zip --sort title --report report.json", "");
    let findings = dir.run("check faulty.txt archive.zip --format json", "").out;
    for release in since(2) {
        release
            .assert_none_is_lost("report-members.txt", &json_members(&json_lines(&dir.read("report.json"))));
        release.assert_none_is_lost("finding-members.txt", &json_members(&json_lines(&findings)));
    }
}

/// Every kind of HTML that the command makes of the release's records.
fn html(release: Release) -> String {
    let displays = VIEWS.map(|view| format!("render --view {view}"));
    let printed = ["cards --sheet a4", "cards --test-sheet", "spine-labels", "list --kind bibliography"];
    let commands = displays.iter().map(String::as_str).chain(printed);
    let profile = release.read("links.toml");
    commands.map(|command| output(release, &format!("{command} --format html -o -"), &profile)).collect()
}

#[test]
fn html_has_its_classes() {
    for release in RELEASES {
        let html = html(release);
        let lists = html.split("class=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
        let classes = lists.flat_map(|list| list.split(' ')).map(str::to_owned);
        release.assert_none_is_lost("css-classes.txt", &classes.collect());
    }
}

#[test]
fn html_has_its_data_attributes() {
    for release in since(2) {
        let html = html(release);
        let names = html.split(' ').filter_map(|word| Some(word.split_once("=\"")?.0.to_owned()));
        release.assert_none_is_lost("html-attributes.txt", &names.collect());
    }
}

#[test]
fn stored_keys_keep_their_bytes_with_and_without_the_stored_profile() {
    for release in RELEASES {
        let stored = release.read("keys.tsv");
        let languages: BTreeSet<&str> = crate::first_column(&stored).into_iter().collect();
        for profile in [String::new(), release.read("profile.toml")] {
            let mut found = BTreeSet::new();
            for language in &languages {
                for order in ["title", "heading", "call-number"] {
                    let keys = output(release, &format!("keys --lang {language} --by {order}"), &profile);
                    found.extend(keys.lines().map(|line| format!("{language}\t{order}\t{line}")));
                }
            }
            release.assert_none_is_lost("keys.tsv", &found);
        }
    }
}

#[test]
fn the_stored_profile_opens_also_with_all_that_it_has_in_comments() {
    let is_setting = |rest: &&str| {
        let is_table = rest.starts_with('[') && rest.ends_with(']') && !rest.contains(' ');
        is_table || rest.split_once(" = ").is_some_and(|(key, _)| !key.contains(' '))
    };
    for release in RELEASES {
        let stored = release.read("profile.toml");
        let lines = stored.lines().map(|line| line.strip_prefix("# ").filter(is_setting).unwrap_or(line));
        let uncommented = lines.collect::<Vec<&str>>().join("\n");
        assert!(uncommented.contains("\nindentions = ") && !uncommented.contains("\n# [labels."));
        for profile in [&stored, &uncommented] {
            let display = output(release, "render --view labelled --lang en", profile);
            assert!(display.contains("Title: The salt road"));
            assert!(output(release, "cards --set shelf --sheet a4 -o -", profile).starts_with("%PDF-"));
        }
    }
}

#[test]
fn a_profile_can_set_every_label() {
    for release in since(2) {
        let keys = release.read("label-keys.txt");
        let labels: String = keys.lines().map(|key| format!("\"{key}\" = \"Changed\"\n")).collect();
        for language in ["en", "cs", "de", "sk"] {
            let profile = format!(
                "[labels.{language}]\n{}",
                labels.replace("\"marc\" = \"Changed\"", "marc = \"mis\"")
            );
            let display = output(release, &format!("render --view labelled --lang {language}"), &profile);
            assert!(display.contains("Changed: The salt road"), "{display}");
        }
    }
}

#[test]
fn every_code_is_still_documented() {
    let pages = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let manual: String = pages.filter_map(|page| fs::read_to_string(page).ok()).collect();
    let quoted = manual.split('`').map(str::to_owned).collect();
    for release in RELEASES {
        release.assert_none_is_lost("diagnostic-codes.txt", &quoted);
    }
    for release in since(2) {
        release.assert_none_is_lost("finding-codes.txt", &quoted);
        release.assert_none_is_lost("problem-codes.txt", &quoted);
    }
}
