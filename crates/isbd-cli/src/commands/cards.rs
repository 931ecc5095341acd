//! `isbd cards`.

use std::num::NonZeroUsize;

use clap::{ArgGroup, Args};
use isbd::unstable::Job;
use isbd::{CardSet, Cards, Renderer, Sheet};

use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};
use crate::load;
use crate::printing::{FontFiles, Places};

const EXAMPLES: &str = "\
Examples:
  isbd cards books.mrc -o cards.pdf
  isbd cards books.mrc --set full --sort heading --sheet a4 -o catalogue.pdf
  isbd cards books.mrc --stock avery-5388 --skip 1 -o cards.pdf
  isbd cards books.mrc --set shelf --sort call-number --split 500 -o shelf.html";

/// Make catalogue cards to print, in PDF or HTML
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("to").args(["output", "out_dir"]).required(true))]
pub struct Arguments {
    /// The main card, that and a card for each tracing, or the shelf-list card
    #[arg(long, value_parser = one_of::<CardSet>(), default_value_t)]
    set: CardSet,

    /// One card a page, or several on a sheet with cut marks
    #[arg(long, value_parser = one_of::<Sheet>(), default_value_t)]
    sheet: Sheet,

    /// Cards that are cut already: avery-5388, or a stock that the profile defines
    #[arg(long, value_name = "NAME", conflicts_with = "sheet")]
    stock: Option<String>,

    #[command(flatten)]
    places: Places,

    /// Write numbered files of at most this many cards, such as cards-0001.pdf
    #[arg(long, value_name = "CARDS", conflicts_with_all = ["out_dir", "test_sheet"])]
    split: Option<NonZeroUsize>,

    #[command(flatten)]
    fonts: FontFiles,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { set, sheet, stock, places, split, fonts, shared } = self;
        let format = places.format(shared.destination())?;
        let renderer = shared.renderer(Renderer::builder())?;
        let cards = Cards::from(load::fonts(&fonts.paths)?).set(set).sheet(sheet).format(format);
        let cards = stock
            .as_deref()
            .into_iter()
            .fold(cards, Cards::stock)
            .skip(places.skip)
            .test_sheet(places.test_sheet);
        shared.run_printing(Job::cards(&renderer, &cards)?, &fonts.paths, split)
    }
}
