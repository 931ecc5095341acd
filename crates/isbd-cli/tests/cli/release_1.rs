//! What the command of release 1 offered is still there. See `testdata/release-1/README.md`.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::{Desk, isbd, json_lines};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const VIEWS: [&str; 3] = ["isbd", "labelled", "brief"];

fn kept(name: &str) -> String {
    let text = fs::read_to_string(format!("{ROOT}/testdata/release-1/{name}")).unwrap();
    assert!(!text.is_empty());
    text
}

fn output(arguments: &str, profile: &str) -> String {
    let desk = Desk::new().with("profile.toml", profile);
    desk.run(&format!("{arguments} --profile profile.toml"), &kept("records.txt")).ends(0, "").out
}

#[track_caller]
fn assert_none_is_lost(name: &str, found: &BTreeSet<String>) {
    let kept = kept(name);
    let lost: Vec<&str> = kept.lines().filter(|line| !found.contains(*line)).collect();
    assert!(lost.is_empty(), "lost from {name}: {lost:?}");
}

#[test]
fn every_command_has_its_flags() {
    let mut found = BTreeSet::new();
    for command in kept("flags.txt").lines().filter(|line| !line.contains(' ')) {
        let help = isbd(&format!("{command} --help"), "").clean();
        // A flag is defined where it opens a line. Elsewhere it may only be mentioned.
        let words =
            help.lines().flat_map(|line| line.split_whitespace().take_while(|word| word.starts_with('-')));
        found.extend(words.map(|flag| format!("{command} {}", flag.trim_end_matches(','))));
        found.insert(command.to_owned());
    }
    assert_none_is_lost("flags.txt", &found);
}

fn members(path: &str, value: &Value, found: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Object(object) => {
            return object.iter().for_each(|(name, value)| members(&format!("{path}.{name}"), value, found));
        }
        Value::Array(items) => {
            return items.iter().for_each(|item| members(&format!("{path}[]"), item, found));
        }
        Value::String(_) => "string",
        Value::Number(_) => "number",
        Value::Bool(_) => "boolean",
        Value::Null => "null",
    };
    found.insert(format!("{} {kind}", path.trim_start_matches('.')));
}

#[test]
fn json_has_its_members_with_their_types() {
    let mut found = BTreeSet::new();
    for view in VIEWS {
        for record in json_lines(&output(&format!("render --format json --view {view}"), &kept("links.toml")))
        {
            assert!(record["version"] == 1 && record["keys"]["version"] == 1);
            members("", &record, &mut found);
        }
    }
    assert_none_is_lost("json-members.txt", &found);
}

#[test]
fn html_has_its_classes() {
    let commands = VIEWS.map(|view| format!("render --format html --view {view}"));
    let commands = commands.into_iter().chain(["cards --format html --sheet a4 -o -".to_owned()]);
    let html: String = commands.map(|command| output(&command, &kept("links.toml"))).collect();
    let classes = html.split("class=\"").skip(1).flat_map(|rest| rest.split('"').next().unwrap().split(' '));
    assert_none_is_lost("css-classes.txt", &classes.map(str::to_owned).collect());
}

#[test]
fn stored_keys_keep_their_bytes_with_and_without_the_stored_profile() {
    for profile in [String::new(), kept("profile.toml")] {
        let mut found = BTreeSet::new();
        for language in ["en", "cs"] {
            for order in ["title", "heading", "call-number"] {
                let keys = output(&format!("keys --lang {language} --by {order}"), &profile);
                found.extend(keys.lines().map(|line| format!("{language}\t{order}\t{line}")));
            }
        }
        assert_none_is_lost("keys.tsv", &found);
    }
}

#[test]
fn the_stored_profile_opens_also_with_all_its_labels_set() {
    let stored = kept("profile.toml");
    let is_setting = |rest: &&str| {
        rest.starts_with("[labels.") || rest.split_once(" = ").is_some_and(|(key, _)| !key.contains(' '))
    };
    let lines = stored.lines().map(|line| line.strip_prefix("# ").filter(is_setting).unwrap_or(line));
    let uncommented = lines.collect::<Vec<&str>>().join("\n");
    assert!(uncommented.contains("\n[labels.cs]\n") && uncommented.contains("\nindentions = "));
    for profile in [&stored, &uncommented] {
        assert!(output("render --view labelled --lang en", profile).contains("Title: The salt road"));
        assert!(output("cards --set shelf --sheet a4 -o -", profile).starts_with("%PDF-"));
    }
}

#[test]
fn every_code_of_a_diagnostic_is_still_documented() {
    let pages = fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let manual: String = pages.filter_map(|page| fs::read_to_string(page).ok()).collect();
    assert_none_is_lost("diagnostic-codes.txt", &manual.split('`').map(str::to_owned).collect());
}
