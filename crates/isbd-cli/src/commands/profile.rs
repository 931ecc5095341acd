//! `isbd profile`, and reading the file that `--profile` names.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use clap::Args;
use isbd_engine::Profile;

use crate::failure::{Exit, Failure};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  isbd profile > library.toml
  isbd render books.mrc --profile library.toml";

/// Print the default profile, with comments, to start your own from
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        output::print(Profile::defaults().as_bytes()).map(|()| Exit::Complete)
    }
}

pub fn load(path: &Path) -> Result<Profile, Failure> {
    Profile::from_bytes(&read_whole(path, 8)?).map_err(|error| {
        Failure::new(format!("{}: {error}", path.display()), "compare it with what `isbd profile` prints")
    })
}

/// Reads a profile or a font. The limit keeps a catalogue, named by mistake, out of memory.
pub fn read_whole(path: &Path, mebibytes: u64) -> Result<Vec<u8>, Failure> {
    let read = || {
        let mut bytes = Vec::new();
        let mut file = File::open(path)?.take((mebibytes << 20) + 1);
        file.read_to_end(&mut bytes)?;
        match file.limit() {
            0 => Err(io::Error::other(format!("it is larger than the limit of {mebibytes} MiB"))),
            _ => Ok(bytes),
        }
    };
    read().map_err(|error| {
        Failure::new(format!("cannot read {}: {error}", path.display()), "check the name and the permissions")
    })
}
