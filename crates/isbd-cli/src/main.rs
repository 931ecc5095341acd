//! The `isbd` command: a thin shell around the library, with no cataloguing rule of its own.
//!
//! This crate is internal and may change in any release. Programs use the `isbd` crate.

mod arguments;
mod commands;
mod destination;
mod failure;
mod load;
mod log;
mod output;
mod printing;
mod progress;
mod run;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::commands::{cards, check, keys, list, manual, profile, render, serve, spine_labels};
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

/// ISBD displays, sort keys and catalogue cards from MARC 21 records
#[derive(Parser)]
#[command(name = "isbd", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Render(render::Arguments),
    Keys(keys::Arguments),
    Cards(cards::Arguments),
    Check(check::Arguments),
    SpineLabels(spine_labels::Arguments),
    List(list::Arguments),
    Serve(serve::Arguments),
    Profile(profile::Arguments),
    Completions(manual::Completions),
    Manual(manual::Page),
}

fn main() -> ExitCode {
    let outcome: Result<Exit, Failure> = match Cli::parse().command {
        Command::Render(arguments) => arguments.run(),
        Command::Keys(arguments) => arguments.run(),
        Command::Cards(arguments) => arguments.run(),
        Command::Check(arguments) => arguments.run(),
        Command::SpineLabels(arguments) => arguments.run(),
        Command::List(arguments) => arguments.run(),
        Command::Serve(arguments) => arguments.run(),
        Command::Profile(arguments) => arguments.run(),
        Command::Completions(arguments) => arguments.run(),
        Command::Manual(arguments) => arguments.run(),
    };
    outcome.unwrap_or_else(Failure::announce).into()
}
