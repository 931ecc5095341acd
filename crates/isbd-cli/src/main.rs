//! The `isbd` command: a thin shell around the library, with no cataloguing rule of its own.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod arguments;
mod commands;
mod destination;
mod failure;
mod input;
mod load;
mod log;
mod output;
mod progress;
mod run;
mod terminal;

use std::process::ExitCode;

use clap::{ArgMatches, Command, FromArgMatches, Subcommand};
use isbd::Profile;

use crate::arguments::Invocation;
use crate::commands::{manual, products, serve};
use crate::failure::{Exit, Failure};

const EXAMPLES: &str = "\
Examples:
  isbd render books.mrc
  isbd render books.xml --standalone --view labelled -o books.html
  isbd keys books.mrc --by heading
  isbd cards books.mrc --set full --sort heading --sheet a4 -o cards.pdf
  isbd spine-labels books.mrc --since 2025-03-01 --stock avery-5160 -o labels.pdf
  isbd list books.mrc --kind bibliography -o books.pdf
  isbd check books.mrc

Exit status:
  0  Every record was rendered, perhaps with warnings
  1  Some records were lost, check found an error, or --strict met a warning
  2  Wrong usage, no usable input, or the output could not be written";

const PROFILE_EXAMPLES: &str = "\
Examples:
  isbd profile > library.toml
  isbd profile --labels cs >> library.toml
  isbd render books.mrc --profile library.toml";

// The subcommands that read no records.
#[derive(Subcommand)]
enum Other {
    Serve(serve::Arguments),
    /// Print the default profile, with comments, to start your own from
    #[command(after_help = PROFILE_EXAMPLES)]
    Profile {
        /// Print the labels of this language instead of the settings: en, cs, sk or de
        #[arg(long, value_name = "LANGUAGE")]
        labels: Option<String>,
    },
    Completions(manual::Completions),
    Manual(manual::ManualPage),
}

fn command() -> Command {
    let isbd = Command::new("isbd")
        .version(env!("CARGO_PKG_VERSION"))
        .about("ISBD displays, sort keys and catalogue cards from MARC 21 records")
        .after_help(EXAMPLES)
        .max_term_width(100)
        .subcommand_required(true)
        .arg_required_else_help(true);
    Other::augment_subcommands(isbd.subcommands(products::all()))
}

fn run(matches: &ArgMatches) -> Result<Exit, Failure> {
    if let Some((product, matches)) = matches.subcommand().filter(|(name, _)| !Other::has_subcommand(name)) {
        return Invocation::new(product, matches)?.run();
    }
    match Other::from_arg_matches(matches)? {
        Other::Serve(arguments) => arguments.run(),
        Other::Profile { labels: None } => output::print(Profile::defaults()),
        Other::Profile { labels: Some(language) } => output::print(Profile::labels(&language)?),
        Other::Completions(arguments) => arguments.run(),
        Other::Manual(arguments) => arguments.run(),
    }
}

fn main() -> ExitCode {
    run(&command().get_matches()).unwrap_or_else(Failure::announce).into()
}
