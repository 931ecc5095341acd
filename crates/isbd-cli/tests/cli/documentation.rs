//! The README and the pages of `docs/` tell the truth.

use std::fs;
use std::path::{Path, PathBuf};

use crate::WorkDir;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.chain([root().join("README.md")]).filter(|path| path.extension().unwrap() == "md");
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn dir() -> WorkDir {
    let dir = WorkDir::new();
    std::os::unix::fs::symlink(root().join("testdata"), dir.path("testdata")).unwrap();
    dir
}

#[test]
fn the_examples_give_what_they_show() {
    let pages = pages();
    let blocks: Vec<&str> = pages.iter().flat_map(|(_, text)| text.split("```console\n$ ").skip(1)).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let (command, shown) = block.split_once("```").unwrap().0.split_once('\n').unwrap();
        assert_eq!(dir().shell(&format!("{command} 2>&1")).out, shown);
    }
}

#[test]
fn the_commands_of_the_readme_run() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap().replace("cargo run --", "isbd");
    let commands: Vec<&str> = readme.lines().filter(|line| line.starts_with("isbd ")).collect();
    assert!(!commands.is_empty());
    for command in commands {
        dir().shell(command).clean();
    }
}

#[test]
fn the_example_profile_is_shown_as_it_is() {
    let profile = fs::read_to_string(root().join("testdata/profiles/town-library.toml")).unwrap();
    assert!(fs::read_to_string(root().join("docs/profiles.md")).unwrap().contains(&profile));
}

#[test]
fn every_link_leads_to_a_file() {
    for (path, text) in pages() {
        let targets = text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(path.parent().unwrap().join(target).exists(), "{}: {target}", path.display());
        }
    }
}
