//! `isbd check`.

use clap::Args;
use isbd::unstable::{Checking, Job};
use isbd::{FindingFormat, Renderer, Rules};

use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};

const EXAMPLES: &str = "\
Examples:
  isbd check books.mrc
  isbd check new.txt --rules czech --lang cs --strict
  isbd check books.xml --format json > findings.jsonl

Exit status:
  0  No finding is an error
  1  A finding is an error, or under --strict a warning
  2  Wrong usage, no usable input, or the output could not be written";

/// Report what records break of MARC 21 and of Czech cataloguing practice
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The rules; auto adds Czech practice to MARC 21 where 040 $b is cze
    #[arg(long, value_name = "RULES", value_parser = one_of::<Rules>(), default_value_t)]
    rules: Rules,

    /// Text grouped by record, or one JSON object a finding
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<FindingFormat>(), default_value_t)]
    format: FindingFormat,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { rules, format, shared } = self;
        let (names_inputs, is_reported) = (shared.files.len() > 1, shared.report.is_some());
        let choices = Checking { rules, format, names_inputs, is_reported };
        shared.run(Job::check(&shared.renderer(Renderer::builder())?, choices))
    }
}
