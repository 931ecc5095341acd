//! `isbd spine-labels`.

use std::path::PathBuf;

use clap::{ArgGroup, Args, ValueHint};
use isbd::unstable::Job;
use isbd::{CardFormat, Renderer, SpineLabels};

use super::cards::format_of;
use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};
use crate::load;

const EXAMPLES: &str = "\
Examples:
  isbd spine-labels books.mrc --stock avery-5160 -o labels.pdf
  isbd spine-labels books.mrc --stock avery-7160 --skip 5 --pocket -o labels.html
  isbd spine-labels --stock avery-5160 --test-sheet -o test.pdf";

/// Make a spine label for each copy, in PDF or HTML
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("to").args(["output", "out_dir"]).required(true))]
pub struct Arguments {
    /// The labels to print on: avery-5160, avery-5167, avery-7160, zweckform-3474, gaylord-8511, roll,
    /// roll-25x25, or a stock of the profile [default: the profile's, else roll]
    #[arg(long, value_name = "NAME")]
    stock: Option<String>,

    /// Leave this many labels of the first sheet empty
    #[arg(
        long,
        value_name = "N",
        default_value_t = 0,
        hide_default_value = true,
        conflicts_with = "out_dir"
    )]
    skip: usize,

    /// Add a label with author, title and accession number
    #[arg(long)]
    pocket: bool,

    /// Write one page of outlines to align the printer with, and read no records
    #[arg(long, conflicts_with = "out_dir")]
    test_sheet: bool,

    /// Output format [default: by the extension of --output, else pdf]
    #[arg(long, value_parser = one_of::<CardFormat>())]
    format: Option<CardFormat>,

    /// A font for characters that the built-in ones lack; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    font: Vec<PathBuf>,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { stock, skip, pocket, test_sheet, format, font, shared } = self;
        let format = format.map_or_else(|| format_of(shared.destination()), Ok)?;
        let renderer = shared.renderer(Renderer::builder())?;
        let labels = SpineLabels::from(load::fonts(&font)?).skip(skip).pocket(pocket).format(format);
        let labels = stock.as_deref().into_iter().fold(labels, SpineLabels::stock).test_sheet(test_sheet);
        shared.run_printing(Job::spine_labels(&renderer, &labels)?, &font, None)
    }
}
