//! `isbd list`.

use std::path::Path;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use isbd::unstable::Job;
use isbd::{List, ListFormat, ListKind, Renderer, Sections, Sheet};

use crate::arguments::{Shared, one_of};
use crate::failure::{Exit, Failure};
use crate::load;
use crate::printing::{self, FontFiles};

const EXAMPLES: &str = "\
Examples:
  isbd list books.mrc --kind bibliography --sections dewey --title 'Local history' -o history.pdf
  isbd list books.mrc --kind bibliography --since 2025-03-01 -o new-books.html
  isbd list books.mrc --kind accessions --profile staff.toml -o register.csv";

/// Make a bibliography with indexes, or the accession register
#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("output", |output| output.required(true)), mut_arg("out_dir", |folder| folder.hide(true)))]
#[command(mut_arg("sort", |sort| sort.help("The order of a bibliography's entries [default: heading]")))]
pub struct Arguments {
    /// Numbered entries with indexes, or a row for each copy in order of accession number
    #[arg(long, value_parser = one_of::<ListKind>())]
    kind: ListKind,

    /// What a bibliography's entries stand under: their initial letters, or the classes of a scheme
    #[arg(long, value_parser = one_of::<Sections>(), default_value_t)]
    sections: Sections,

    /// The title on the first page and in the running heads [default: the kind of list]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,

    /// The paper
    #[arg(long, default_value = "a4")]
    #[arg(value_parser = PossibleValuesParser::new(["a4", "letter"]).try_map(|name| name.parse::<Sheet>()))]
    sheet: Sheet,

    /// Output format; csv is for the register [default: by the extension of --output, else pdf]
    #[arg(long, value_parser = one_of::<ListFormat>())]
    format: Option<ListFormat>,

    #[command(flatten)]
    fonts: FontFiles,

    #[command(flatten)]
    shared: Shared,
}

impl Arguments {
    pub fn run(self) -> Result<Exit, Failure> {
        let Arguments { kind, sections, title, sheet, format, fonts, shared } = self;
        if shared.out_dir.is_some() {
            return Err(Failure::new("a list is one file for all records", "name it with -o, not --out-dir"));
        }
        if kind == ListKind::Accessions && shared.sort.is_some() {
            return Err(Failure::new(
                "the accession register goes by accession number alone",
                "leave out --sort",
            ));
        }
        let format = format.map_or_else(|| format_of(shared.destination()), Ok)?;
        let renderer = shared.renderer(Renderer::builder())?;
        let list = List::new(kind)
            .in_fonts(load::fonts(&fonts.paths)?)
            .sections(sections)
            .sheet(sheet)
            .format(format);
        shared.run_printing(
            Job::list(&renderer, &title.into_iter().fold(list, List::title))?,
            &fonts.paths,
            None,
        )
    }
}

/// The format that the name of an output promises.
fn format_of(path: &Path) -> Result<ListFormat, Failure> {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("csv")) {
        return Ok(ListFormat::Csv);
    }
    let paged = printing::format_of(path).map_err(|_| {
        let cause = format!("{} is not the name of a PDF, HTML or CSV file", path.display());
        Failure::new(cause, "end it in .pdf, .html or .csv, or give --format")
    })?;
    Ok(paged.to_string().parse()?)
}
