//! `isbd cards`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};
use isbd::unstable::Job;
use isbd::{CardFormat, CardSet, Cards, Renderer, Sheet};

use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};
use crate::load;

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

    /// Leave this many places empty on the first sheet, which is partly used
    #[arg(
        long,
        value_name = "N",
        default_value_t = 0,
        hide_default_value = true,
        conflicts_with = "out_dir"
    )]
    skip: usize,

    /// Write one page of outlines to align the printer with, and read no records
    #[arg(long, conflicts_with_all = ["out_dir", "split"])]
    test_sheet: bool,

    /// Output format [default: by the extension of --output, else pdf]
    #[arg(long, value_parser = one_of::<CardFormat>())]
    format: Option<CardFormat>,

    /// Write numbered files of at most this many cards, such as cards-0001.pdf
    #[arg(long, value_name = "CARDS", conflicts_with = "out_dir")]
    split: Option<NonZeroUsize>,

    /// A font for characters that the built-in ones lack; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    font: Vec<PathBuf>,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { set, sheet, stock, skip, test_sheet, format, split, font, shared } = self;
        let format = format.map_or_else(|| format_of(shared.destination()), Ok)?;
        let renderer = shared.renderer(Renderer::builder())?;
        let cards = Cards::from(load::fonts(&font)?).set(set).sheet(sheet).format(format);
        let cards = stock.as_deref().into_iter().fold(cards, Cards::stock).skip(skip).test_sheet(test_sheet);
        shared.run_printing(Job::cards(&renderer, &cards)?, &font, split)
    }
}

/// The format that the name of an output promises.
pub fn format_of(path: &Path) -> Result<CardFormat, Failure> {
    match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
        None => Ok(CardFormat::default()),
        Some("htm") => Ok(CardFormat::Html),
        Some(extension) => extension.parse().map_err(|_| {
            let cause = format!("{} is the name of neither a PDF nor an HTML file", path.display());
            Failure::new(cause, "end it in .pdf or .html, or give --format")
        }),
    }
}
