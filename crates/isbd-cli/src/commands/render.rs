//! `isbd render`.

use std::path::Path;

use clap::Args;
use isbd::unstable::{Engine, Format, Key, Layout, Options, Order, Scratch, View};
use isbd_record::{Diagnostic, Record, Severity};

use crate::arguments::{Shared, one_of};
use crate::diagnostics::terminal;
use crate::failure::{Exit, Failure};
use crate::output::Output;
use crate::run::{Job, Pieces, Run, Sink};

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
    #[arg(long, value_parser = one_of::<Format>(Format::NAMES))]
    format: Option<Format>,

    /// The ISBD description, an OPAC's labelled page, or one line for a result list
    #[arg(long, value_parser = one_of::<View>(View::NAMES), default_value = View::default().name())]
    view: View,

    /// A line for each paragraph, or all in one
    #[arg(long, value_parser = one_of::<Layout>(Layout::NAMES), default_value = Layout::default().name())]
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
        let format = format.unwrap_or(if standalone { Format::Html } else { Format::default() });
        if standalone && format != Format::Html {
            let cause = format!("--standalone makes an HTML page, but the format is {}", format.name());
            return Err(Failure::new(cause, "use --format html, or leave out --standalone"));
        }
        let engine = shared.engine(Options { format, view, layout, standalone, ..Options::default() })?;
        let extension = if format == Format::Text { "txt" } else { format.name() };
        let job =
            Render { pages: shared.out_dir.is_some().then(|| engine.clone()), engine, sort: shared.sort };
        Run::new(&shared, &[]).process(job, extension, |protected| {
            Output::open(shared.destination(), protected).map(|output| Displays { output, is_begun: false })
        })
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

struct Render {
    engine: Engine,
    sort: Option<Order>,
    /// With `--out-dir`, the engine before the run has settled it: a page of its own is in its record's language.
    pages: Option<Engine>,
}

impl Job for Render {
    type Scratch = (Scratch, Key);
    type Buffer = String;

    fn for_run(&self, first: Record<'_>) -> Render {
        Render { engine: self.engine.for_run(first), pages: self.pages.clone(), ..*self }
    }

    fn make(
        &self,
        record: Record<'_>,
        ordinal: u64,
        (scratch, key): &mut (Scratch, Key),
        pieces: &mut Pieces<String>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let page = self.pages.as_ref().map(|engine| engine.for_run(record));
        let (before, after) = match &page {
            Some(page) => (page.prologue(), page.epilogue()),
            None => (self.engine.separator(), ""),
        };
        let text = &mut pieces.buffer;
        let start = text.len();
        text.push_str(before);
        self.engine.render(record, ordinal, scratch, text, diagnostics);
        if text.len() == start + before.len() {
            return text.truncate(start);
        }
        text.push_str(after);
        if page.is_some() {
            return pieces.end(isbd::unstable::id(record, ordinal).as_bytes());
        }
        if let Some(order) = self.sort {
            self.engine.further_key(record, order, key, diagnostics);
        }
        pieces.end(&key.bytes);
    }
}

/// All displays in one stream. Each piece starts with the separator, so that a batch is written as it lies.
struct Displays {
    output: Output,
    is_begun: bool,
}

impl Sink<Render> for Displays {
    fn put(&mut self, job: &Render, mut piece: &[u8]) -> Result<(), Failure> {
        if !std::mem::replace(&mut self.is_begun, true) {
            self.output.write(job.engine.prologue().as_bytes())?;
            piece = piece.strip_prefix(job.engine.separator().as_bytes()).unwrap_or(piece);
        }
        self.output.write(piece)
    }

    fn put_all(&mut self, job: &Render, pieces: &Pieces<String>) -> Result<(), Failure> {
        self.put(job, pieces.buffer.as_bytes())?;
        self.output.flush()
    }

    fn finish(mut self, job: &Render) -> Result<Option<String>, Failure> {
        self.output.write(job.engine.epilogue().as_bytes())?;
        self.output.finish().map(|()| None)
    }
}
