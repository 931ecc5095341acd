//! `isbd render`.

use std::path::Path;

use clap::Args;
use isbd::unstable::{Job, Severity};
use isbd::{Format, Layout, Renderer, View};

use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  isbd render books.mrc
  isbd render books.xml.gz --format json --report faults.jsonl
  isbd render books.mrc --standalone --sort heading -o books.html
  isbd render books.mrc --format html --view labelled --lang cs --out-dir displays
  echo '245 00 $aRivers$ba history' | isbd render";

/// Show records as ISBD descriptions, in text, HTML or JSON
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Output format; JSON is one object a line [default: text]
    #[arg(long, value_parser = one_of::<Format>())]
    format: Option<Format>,

    /// The ISBD description, an OPAC's labelled page, or one line for a result list
    #[arg(long, value_parser = one_of::<View>(), default_value_t)]
    view: View,

    /// A line for each paragraph, or all in one
    #[arg(long, value_parser = one_of::<Layout>(), default_value_t)]
    layout: Layout,

    /// Write a whole HTML page with its stylesheet, instead of fragments
    #[arg(long)]
    standalone: bool,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { format, view, layout, standalone, shared } = self;
        if format.is_none() && !standalone {
            warn_of_extension(shared.destination());
        }
        let options = Renderer::builder().view(view).layout(layout).standalone(standalone);
        let options = format.into_iter().fold(options, isbd::RendererBuilder::format);
        shared.run(Job::displays(&shared.renderer(options)?))
    }
}

/// The name of a file never chooses the format, but one that promises another is likely a slip.
fn warn_of_extension(output: &Path) {
    let remedy = match output.extension().and_then(|extension| extension.to_str()) {
        Some("html" | "htm") => "give --standalone for a page, or --format html for fragments",
        Some("json" | "jsonl" | "ndjson") => "give --format json",
        Some("pdf") => "use `isbd cards` for PDF",
        _ => return,
    };
    let cause = format!("{} will hold plain text", output.display());
    terminal::print(&terminal::notice(Severity::Warning, &cause, remedy));
}
