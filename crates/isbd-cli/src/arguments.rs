//! The options that all commands that read records share.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{NonEmptyStringValueParser, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use isbd::unstable::Named;
use isbd::{InputFormat, Order, Reader, Renderer, RendererBuilder, Selection};

use crate::failure::Failure;
use crate::load;
use crate::output::{STANDARD, is_standard};

const CHOOSING: &str = "Choosing records";

/// Takes one of a choice's names, and offers them in the help and the completions.
pub fn one_of<T>() -> impl TypedValueParser<Value = T>
where
    T: Named + FromStr<Err = isbd::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(T::names().iter().copied()).try_map(|name| name.parse::<T>())
}

fn encoding(name: &str) -> Result<String, isbd::Error> {
    Reader::new().encoding(name).map(|_| name.to_owned())
}

#[derive(Args)]
pub struct Shared {
    /// Files of MARC 21 records, gzipped or not; none, or `-`, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, default_value = STANDARD, hide_default_value = true)]
    pub files: Vec<PathBuf>,

    /// Language of labels and filing: en, cs, sk, de, one that the profile adds, or auto for each record's own
    #[arg(long, value_name = "LANGUAGE", default_value = "auto")]
    lang: String,

    /// The library's settings; `isbd profile` prints the defaults
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub profile: Option<PathBuf>,

    /// Put the results in filing order instead of input order
    #[arg(long, value_name = "ORDER", value_parser = one_of::<Order>())]
    pub sort: Option<Order>,

    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Write one file a record into this folder, named from the control number
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath, conflicts_with_all = ["output", "sort"])]
    pub out_dir: Option<PathBuf>,

    /// Number of threads [default: one for each core]
    #[arg(short, long, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,

    /// Only the records that this library has copies of, and only those copies
    #[arg(long, value_name = "CODE", value_parser = NonEmptyStringValueParser::new(), help_heading = CHOOSING)]
    library: Option<String>,

    /// Only the control numbers, ISBNs or barcodes in this file, one a line; `-` is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = CHOOSING)]
    pub ids: Option<PathBuf>,

    /// Only copies from this day on, such as 2025-01-31; without a date of their own they have the record's
    #[arg(long, value_name = "DATE", help_heading = CHOOSING)]
    since: Option<String>,

    /// Only copies up to this day, which is included
    #[arg(long, value_name = "DATE", help_heading = CHOOSING)]
    until: Option<String>,

    // Not `one_of`: the reader also takes other spellings, such as `xml` and `mrc`.
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    #[arg(help = format!("Input format, if detection fails: {}", InputFormat::names().join(", ")))]
    pub from: Option<InputFormat>,

    /// Input encoding, if detection fails: utf-8, marc-8, windows-1250, iso-8859-2 and others
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Input")]
    encoding: Option<String>,

    /// A character that stands for a space in typed records, such as `_`
    #[arg(long, value_name = "CHARACTER", help_heading = "Input")]
    blank: Option<char>,

    /// Exit with 1 after a warning
    #[arg(long, help_heading = "Diagnostics")]
    pub strict: bool,

    /// Write every diagnostic to this file, as JSON lines
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Diagnostics")]
    pub report: Option<PathBuf>,
}

impl Shared {
    /// The renderer with the profile and the language that were asked for, and otherwise these options.
    pub fn renderer(&self, options: RendererBuilder) -> Result<Renderer, Failure> {
        let profile = self.profile.as_deref().map(load::profile).transpose()?;
        Ok(options.profile(profile.unwrap_or_default()).language(&self.lang).build()?)
    }

    pub fn reader(&self) -> Result<Reader, Failure> {
        let reader = self.from.into_iter().fold(Reader::new(), Reader::format);
        let reader = self.blank.into_iter().fold(reader, Reader::blank);
        Ok(self.encoding.iter().try_fold(reader, |reader, name| reader.encoding(name))?)
    }

    pub fn selection(&self) -> Result<Selection, Failure> {
        let selection = self.library.iter().fold(Selection::new(), |selection, code| selection.library(code));
        let selection = self.since.iter().try_fold(selection, |selection, date| selection.since(date))?;
        let selection = self.until.iter().try_fold(selection, |selection, date| selection.until(date))?;
        let Some(path) = &self.ids else { return Ok(selection) };
        if is_standard(path) && self.files.iter().any(|file| is_standard(file)) {
            return Err(Failure::new(
                "the ids and the records are both standard input",
                "name the file of records",
            ));
        }
        load::ids(path, selection)
    }

    pub fn destination(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new(STANDARD))
    }
}
