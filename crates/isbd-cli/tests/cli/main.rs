//! The built command, run as a user runs it.

// These helpers are test code too, which clippy cannot tell.
#![allow(clippy::unwrap_used)]

mod cards;
mod catalogues;
mod check;
mod choosing;
mod diagnostics;
#[cfg(unix)]
mod documentation;
mod files;
mod help;
mod list;
mod order;
#[path = "../recorded/mod.rs"]
mod recorded;
mod register;
mod releases;
mod render;
mod spine_labels;
mod status;
#[cfg(unix)]
mod unix;

use std::fs;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

const ISBD: &str = env!("CARGO_BIN_EXE_isbd");

const RIVERS: &str = "001 r1\n100 1# $aLee, Ann\n245 10 $aRivers :$ba history\n";
const HILLS: &str = "001 h1\n245 04 $aThe hills\n";
/// Its second line is no field.
const BROKEN: &str = "001 b1\n24x5 00 $aLost\n";
/// It has no title, which is a warning.
const UNTITLED: &str = "001 u1\n100 1# $aLee, Ann\n";

/// An empty folder to run the command in.
struct WorkDir(TempDir);

#[derive(Debug)]
struct Outcome {
    code: Option<i32>,
    out: String,
    err: String,
}

impl WorkDir {
    fn new() -> WorkDir {
        WorkDir(tempfile::tempdir().unwrap())
    }

    fn with(self, name: &str, content: &str) -> WorkDir {
        fs::write(self.path(name), content).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in a folder, hidden ones too.
    fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(ISBD);
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).env("NO_COLOR", "1");
        command
    }

    fn run(&self, arguments: &str, input: &str) -> Outcome {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_bytes()).unwrap();
        file.rewind().unwrap();
        self.command(arguments).stdin(file).output().unwrap().into()
    }

    /// Runs a line of shell in which `isbd` is the built command.
    #[cfg(unix)]
    fn shell(&self, line: &str) -> Outcome {
        let script = format!("isbd() {{ \"$0\" \"$@\"; }}; {line}");
        Command::new("sh").args(["-c", &script, ISBD]).current_dir(self.0.path()).output().unwrap().into()
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Outcome {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Outcome { code: output.status.code(), out: text(&output.stdout), err: text(&output.stderr) }
    }
}

impl Outcome {
    /// The output of a run that succeeded without a word.
    #[track_caller]
    fn clean(self) -> String {
        assert_eq!((self.code, self.err.as_str()), (Some(0), ""));
        self.out
    }

    /// The output of a run that succeeded and, at most, counted records without a call number.
    #[track_caller]
    fn unnumbered(self) -> String {
        let mut warnings = self.err.lines().filter(|line| !line.starts_with("  remedy:"));
        assert!(self.code == Some(0) && warnings.all(|line| line.ends_with("[call-number]")), "{self:#?}");
        self.out
    }

    #[track_caller]
    fn ends(self, code: i32, message: &str) -> Outcome {
        assert!(self.code == Some(code) && self.err.contains(message), "{self:#?}");
        self
    }
}

fn isbd(arguments: &str, input: &str) -> Outcome {
    WorkDir::new().run(arguments, input)
}

/// Records with the ids `0`, `1`, … and seven different titles, enough text for a batch in every few hundred.
fn catalogue(records: usize) -> String {
    let note = "word ".repeat(60);
    (0..records).map(|id| format!("001 {id}\n245 00 $aBook {}\n500 ## $a{note}{id}\n\n", id % 7)).collect()
}

fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

const TOWN_LIBRARY: &str = include_str!("../../../../testdata/samples/town-library.txt");

/// The text of each element of this name in a printed HTML file, with its lines run together.
fn texts(html: &str, name: &str) -> Vec<String> {
    let (start, end) = (format!("<{name}"), format!("</{name}>"));
    let elements = html.split(&start).skip(1).filter(|rest| rest.starts_with([' ', '>']));
    let text = |rest: &str| {
        let parts = rest.split(&end).next().unwrap().split('<').map(|part| part.split_once('>').unwrap().1);
        parts.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
    };
    elements.map(text).collect()
}

fn first_column(table: &str) -> Vec<&str> {
    table.lines().filter_map(|line| line.split('\t').next()).collect()
}
