//! Runs the specification files of `testdata/spec`. Its README gives their format.

#![cfg(test)]

use std::fs;
use std::path::{Path, PathBuf};

use isbd::{Format, Profile, Reader, Renderer};

fn testdata() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testdata")
}

fn render(title: &str, input: &str) -> String {
    let (mut renderer, mut reader, mut format) = (Renderer::builder(), Reader::new(), Format::Text);
    let mut order = None;
    let flags =
        title.strip_suffix(']').and_then(|title| title.split_once("[--")).map_or("", |(_, flags)| flags);
    for flag in flags.split(" --").filter(|flag| !flag.is_empty()) {
        match flag.split_once(' ').unwrap_or((flag, "")) {
            ("lang", language) => renderer = renderer.language(language),
            ("format", name) => format = name.parse().unwrap(),
            ("view", view) => renderer = renderer.view(view.parse().unwrap()),
            ("style", style) => renderer = renderer.style(style.parse().unwrap()),
            ("layout", layout) => renderer = renderer.layout(layout.parse().unwrap()),
            ("sort", name) => order = Some(name.parse().unwrap()),
            ("staff", _) => renderer = renderer.staff(true),
            ("blank", blank) => reader = reader.blank(blank.parse().unwrap()),
            ("profile", path) => {
                renderer = renderer
                    .profile(Profile::parse(fs::read(testdata().join("..").join(path)).unwrap()).unwrap());
            }
            _ => panic!("{title}: unknown option {flag}"),
        }
    }
    let renderer = renderer.format(format).build().unwrap();
    let records =
        reader.read(input.as_bytes()).map(|record| record.unwrap_or_else(|error| panic!("{title}: {error}")));
    let mut records: Vec<_> = records.collect();
    if let Some(order) = order {
        records.sort_by_key(|record| renderer.key(record, order));
    }
    let displays: Vec<String> = records.iter().map(|record| renderer.render(record)).collect();
    displays.join(if format == Format::Text { "\n" } else { "" })
}

/// What is wrong with the case, if anything.
fn failure(case: &str) -> Option<String> {
    let (title, body) = case.split_once('\n').unwrap();
    let exact = body.split_once("\n---\n");
    let (input, wanted) = exact.or_else(|| body.split_once("\n+++\n")).unwrap();
    let (got, wanted) = (render(title, input), wanted.trim_matches('\n'));
    let holds =
        |line: &str| line.strip_prefix('!').map_or(got.contains(line), |banned| !got.contains(banned));
    let is_right = if exact.is_some() {
        got == format!("{wanted}\n")
    } else {
        !got.is_empty() && wanted.lines().all(holds)
    };
    let (wanted, got): (Vec<_>, Vec<_>) = (wanted.lines().collect(), got.lines().collect());
    let only = |these: &[&str], others: &[&str]| {
        these
            .iter()
            .filter(|line| !others.contains(line))
            .map(|line| format!("  {line}\n"))
            .collect::<String>()
    };
    (!is_right).then(|| format!("{title}\nwanted:\n{}got:\n{}", only(&wanted, &got), only(&got, &wanted)))
}

#[test]
fn every_case_gives_its_display() {
    let (mut cases, mut failures) = (0, Vec::new());
    for entry in fs::read_dir(testdata().join("spec")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "cases") {
            for case in format!("\n{}", fs::read_to_string(&path).unwrap()).split("\n=== ").skip(1) {
                cases += 1;
                failures.extend(
                    failure(case)
                        .map(|failure| format!("{}: {failure}", path.file_name().unwrap().display())),
                );
            }
        }
    }
    assert!(cases > 0);
    assert!(failures.is_empty(), "{} of {cases} cases are wrong\n\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn each_stipulation_of_the_conformance_list_has_its_case() {
    let read = |path: &str| fs::read_to_string(testdata().join(path)).unwrap();
    let (list, cases) = (read("../docs/conformance.md"), read("spec/conformance.cases"));
    let rows =
        list.lines().filter_map(|line| line.strip_prefix("| ")).filter(|row| !row.starts_with("Clause"));
    let listed: Vec<String> =
        rows.map(|row| row.split(" | ").take(2).collect::<Vec<_>>().join(": ")).collect();
    let titles = cases.lines().filter_map(|line| line.strip_prefix("=== ")?.split_once(" [--style ifla"));
    assert!(!listed.is_empty());
    assert_eq!(listed, titles.map(|(title, _)| title).collect::<Vec<_>>());
}
