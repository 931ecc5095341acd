//! `isbd profile`.

use clap::Args;
use isbd::unstable::Profile;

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
