//! The help and the manual page tell the truth.

use crate::{WorkDir, isbd};

const DOCUMENTATION: &str = include_str!("../../../../docs/command-line.md");
const COMMANDS: [&str; 6] = ["render", "keys", "cards", "spine-labels", "list", "check"];

fn options(command: &str) -> Vec<String> {
    let help = isbd(&format!("{command} --help"), "").clean();
    let words = help.split(|character: char| !character.is_ascii_lowercase() && character != '-');
    let options: Vec<String> = words.filter(|word| word.starts_with("--")).map(str::to_owned).collect();
    assert!(options.len() > 10, "{help}");
    options
}

#[cfg(unix)]
#[test]
fn the_examples_in_the_help_run() {
    // Formats are detected from the content, so one record serves under every name.
    let record = "001 h1\n245 04 $aThe hills\n952 ## $aTOWN$bTOWN$oA 12$p31001$i25/1$d2025-03-02$yBK\n";
    let names = ["books.mrc", "books.xml", "books.xml.gz", "new.txt"];
    let dir = names.iter().fold(WorkDir::new(), |dir, name| dir.with(name, record));
    let dir = dir.with("staff.toml", "[display]\nstaff = true");
    for command in COMMANDS.into_iter().chain(["profile"]) {
        let help = isbd(&format!("{command} --help"), "").clean();
        let examples = help.split_once("Examples:\n").unwrap().1;
        for example in examples.lines().take_while(|line| !line.is_empty()) {
            let outcome = dir.shell(example);
            assert_eq!(outcome.code, Some(0), "{example}: {}", outcome.err);
        }
    }
}

#[test]
fn every_option_is_in_the_completions_the_manual_page_and_the_documentation() {
    let documentation = DOCUMENTATION.to_owned();
    let manual = isbd("manual", "").clean().replace("\\-", "-");
    let [bash, zsh] = ["bash", "zsh"].map(|shell| isbd(&format!("completions {shell}"), "").clean());
    for option in COMMANDS.into_iter().flat_map(options) {
        for (name, text) in [("docs", &documentation), ("manual", &manual), ("bash", &bash), ("zsh", &zsh)] {
            assert!(text.contains(&option), "{option} is not in {name}");
        }
    }
}
