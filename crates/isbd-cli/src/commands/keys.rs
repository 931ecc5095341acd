//! `isbd keys`.

use clap::Args;
use isbd::unstable::Job;
use isbd::{Order, Renderer};

use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};

const EXAMPLES: &str = "\
Examples:
  isbd keys books.mrc --by heading --lang cs -o keys.tsv
  isbd keys books.mrc --sort call-number";

/// Print each record's id, filing form and sort key, separated by tabs
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// What the key files by [default: the order of --sort, else title]
    #[arg(long, value_name = "ORDER", value_parser = one_of::<Order>())]
    by: Option<Order>,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { by, shared } = self;
        shared.run(Job::keys(&shared.renderer(Renderer::builder())?, by))
    }
}
