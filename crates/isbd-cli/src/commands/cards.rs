//! `isbd cards`.

use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, ValueHint};
use isbd::unstable::cards::{CardFormat, CardMaker, CardScratch, CardSet, Document, Entry, Fonts, Sheet};
use isbd::unstable::{Engine, Options, Order};
use isbd_record::{Diagnostic, Record, Severity};

use crate::arguments::{Shared, one_of};
use crate::diagnostics::{count, terminal};
use crate::failure::{Exit, Failure};
use crate::load;
use crate::output::{self, Output, Protected};
use crate::run::{Job, Pieces, Run, Sink};

const EXAMPLES: &str = "\
Examples:
  isbd cards books.mrc -o cards.pdf
  isbd cards books.mrc --set full --sort heading --sheet a4 -o catalogue.pdf
  isbd cards books.mrc --set shelf --sort call-number --split 500 -o shelf.html";

/// Make catalogue cards to print, in PDF or HTML
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("to").args(["output", "out_dir"]).required(true))]
pub struct Arguments {
    /// The main card, that and a card for each tracing, or the shelf-list card
    #[arg(long, value_parser = one_of::<CardSet>(CardSet::NAMES), default_value = CardSet::default().name())]
    set: CardSet,

    /// One card a page, or several on a sheet with cut marks
    #[arg(long, value_parser = one_of::<Sheet>(Sheet::NAMES), default_value = Sheet::default().name())]
    sheet: Sheet,

    /// Output format [default: by the extension of --output, else pdf]
    #[arg(long, value_parser = one_of::<CardFormat>(CardFormat::NAMES))]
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
        let Arguments { set, sheet, format, split, font, shared } = self;
        let path = shared.destination();
        let format = format.map_or_else(|| format_of(path), Ok)?;
        if shared.output.is_some() && output::is_standard(path) {
            if split.is_some() {
                return Err(Failure::new("--split cannot number standard output", "name a file with -o"));
            }
            if format == CardFormat::Pdf && io::stdout().is_terminal() {
                return Err(Failure::new("a PDF cannot be shown on a terminal", "name a file with -o"));
            }
        }
        let (engine, fonts) = (shared.engine(Options::default())?, load_fonts(&font)?);
        let maker = CardMaker::new(&engine, set, &fonts);
        let (sort, file_each) = (shared.sort, shared.out_dir.is_some());
        let job = Cards { engine, fonts, maker, set, format, sheet, sort, file_each };
        // Cards that do not fit the sheet are refused before any input is read.
        job.document()?;
        Run::new(&shared, &font).process(job, format.name(), |protected| Deck::open(path, split, protected))
    }
}

fn format_of(path: &Path) -> Result<CardFormat, Failure> {
    match path.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
        None => Ok(CardFormat::default()),
        Some("htm") => Ok(CardFormat::Html),
        Some(extension) => extension.parse().map_err(|_| {
            let cause = format!("{} is the name of neither a PDF nor an HTML file", path.display());
            Failure::new(cause, "end it in .pdf or .html, or give --format")
        }),
    }
}

fn load_fonts(paths: &[PathBuf]) -> Result<Fonts, Failure> {
    let mut fonts = Fonts::default();
    for path in paths {
        load::font(path, |bytes| fonts.add(bytes))?;
    }
    Ok(fonts)
}

struct Cards {
    engine: Engine,
    fonts: Fonts,
    maker: CardMaker,
    set: CardSet,
    format: CardFormat,
    sheet: Sheet,
    sort: Option<Order>,
    file_each: bool,
}

impl Cards {
    fn document(&self) -> Result<Document, Failure> {
        let document = self.maker.document(self.format, self.sheet);
        document.map_err(|cause| Failure::new(cause, "use --sheet card, or make the profile's card smaller"))
    }
}

impl Job for Cards {
    type Scratch = (CardScratch, Vec<Entry>);
    type Buffer = Vec<u8>;

    // A record's cards are a hundred times the size of its display.
    const RECORDS_AT_ONCE: usize = 16;

    fn for_run(&self, first: Record<'_>) -> Cards {
        let engine = self.engine.for_run(first);
        let maker = CardMaker::new(&engine, self.set, &self.fonts);
        Cards { engine, maker, fonts: self.fonts.clone(), ..*self }
    }

    fn make(
        &self,
        record: Record<'_>,
        ordinal: u64,
        (scratch, entries): &mut Self::Scratch,
        pieces: &mut Pieces<Vec<u8>>,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        entries.clear();
        self.maker.entries(record, ordinal, self.sort, scratch, entries, diagnostics);
        if !self.file_each {
            for entry in entries {
                entry.write_bytes(&mut pieces.buffer);
                pieces.end(entry.key());
            }
        } else if !entries.is_empty()
            && let Ok(mut document) = self.document()
        {
            entries.iter().for_each(|entry| document.add(entry));
            pieces.buffer.extend(document.finish());
            pieces.end(isbd::unstable::id(record, ordinal).as_bytes());
        }
    }
}

/// The cards of a run, in one file or in numbered files.
struct Deck<'a> {
    path: &'a Path,
    split: Option<NonZeroUsize>,
    protected: &'a Protected,
    files: u64,
    cards: u64,
    output: Output,
    /// Begun with its first card, when the run's language is settled.
    document: Option<Document>,
}

impl<'a> Deck<'a> {
    fn open(path: &'a Path, split: Option<NonZeroUsize>, protected: &'a Protected) -> Result<Self, Failure> {
        let output = Output::open(&split.map_or_else(|| path.to_owned(), |_| numbered(path, 1)), protected)?;
        Ok(Deck { path, split, protected, files: 1, cards: 0, output, document: None })
    }
}

impl Sink<Cards> for Deck<'_> {
    fn put(&mut self, job: &Cards, piece: &[u8]) -> Result<(), Failure> {
        let damaged =
            || Failure::new("a card came back damaged from the sort", "check the disk that holds TMPDIR");
        let entry = Entry::from_bytes(piece).ok_or_else(damaged)?;
        // Files part between entries, so that continuation cards stay with their first.
        let is_full = |document: &mut Document| {
            self.split.is_some_and(|most| document.cards() + entry.cards() > most.get())
        };
        if let Some(document) = self.document.take_if(is_full) {
            self.files += 1;
            let next = Output::open(&numbered(self.path, self.files), self.protected)?;
            close(document, std::mem::replace(&mut self.output, next))?;
        }
        let document = match &mut self.document {
            Some(document) => document,
            none => none.insert(job.document()?),
        };
        document.add(&entry);
        self.cards += entry.cards() as u64;
        self.output.write(&document.drain())
    }

    fn finish(self, job: &Cards) -> Result<Option<String>, Failure> {
        close(self.document.map_or_else(|| job.document(), Ok)?, self.output)?;
        let stale = numbered(self.path, self.files + 1);
        if self.split.is_some() && stale.exists() {
            let cause = format!("{} and any file after it are from an earlier run", stale.display());
            terminal::print(&terminal::notice(Severity::Warning, &cause, "remove them before you print"));
        }
        Ok(Some(format!("{} in {}", count(self.cards, "card"), count(self.files, "file"))))
    }
}

fn close(document: Document, mut output: Output) -> Result<(), Failure> {
    output.write(&document.finish())?;
    output.finish()
}

/// `cards.pdf` and 7 give `cards-0007.pdf`.
fn numbered(path: &Path, number: u64) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:04}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}
