//! `isbd spine-labels`.

use clap::{ArgGroup, Args};
use isbd::unstable::Job;
use isbd::{Renderer, SpineLabels};

use crate::arguments::Shared;
use crate::failure::{Exit, Failure};
use crate::load;
use crate::printing::{FontFiles, Places};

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

    #[command(flatten)]
    places: Places,

    /// Add a label with author, title and accession number
    #[arg(long)]
    pocket: bool,

    #[command(flatten)]
    fonts: FontFiles,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { stock, places, pocket, fonts, shared } = self;
        let format = places.format(shared.destination())?;
        let renderer = shared.renderer(Renderer::builder())?;
        let labels =
            SpineLabels::from(load::fonts(&fonts.paths)?).skip(places.skip).pocket(pocket).format(format);
        let labels =
            stock.as_deref().into_iter().fold(labels, SpineLabels::stock).test_sheet(places.test_sheet);
        shared.run_printing(Job::spine_labels(&renderer, &labels)?, &fonts.paths, None)
    }
}
