//! The options that `render`, `keys` and `cards` share.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use isbd::unstable::{Engine, Options, Order, Profile};
use isbd_read::{Encoding, Format};

use crate::failure::Failure;
use crate::load;
use crate::output::STANDARD;

/// Takes one of `names`, and offers them in the help and the completions.
pub fn one_of<T>(names: impl AsRef<[&'static str]>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = String> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names.as_ref().iter().copied()).try_map(|name| name.parse::<T>())
}

#[derive(Args)]
pub struct Shared {
    /// Files of MARC 21 records, gzipped or not; none, or `-`, is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath, default_value = STANDARD, hide_default_value = true)]
    pub files: Vec<PathBuf>,

    /// Language of labels and filing: en, cs, one that the profile adds, or auto for each record's own
    #[arg(long, value_name = "LANGUAGE", default_value = "auto")]
    lang: String,

    /// The library's settings; `isbd profile` prints the defaults
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub profile: Option<PathBuf>,

    /// Put the results in filing order instead of input order
    #[arg(long, value_name = "ORDER", value_parser = one_of::<Order>(Order::NAMES))]
    pub sort: Option<Order>,

    /// Write to this file, which appears only when it is whole
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Write one file a record into this folder, named from the control number
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath, conflicts_with_all = ["output", "sort"])]
    pub out_dir: Option<PathBuf>,

    /// Number of threads [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    // Not `one_of`: the reader also takes other spellings, such as `xml` and `mrc`.
    #[arg(long, value_name = "FORMAT", help_heading = "Input")]
    #[arg(help = format!("Input format, if detection fails: {}", Format::NAMES.join(", ")))]
    pub from: Option<Format>,

    /// Input encoding, if detection fails: utf-8, marc-8, windows-1250, iso-8859-2 and others
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    encoding: Option<Encoding>,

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
    /// The engine for the profile and language asked for, and otherwise these options.
    pub fn engine(&self, options: Options) -> Result<Engine, Failure> {
        let profile = match &self.profile {
            Some(path) => load::profile(path, Profile::from_bytes)?,
            None => Profile::default(),
        };
        Engine::new(profile, Options { language: Some(self.lang.clone()), ..options })
            .map_err(|cause| Failure::new(cause, "correct --lang or the profile"))
    }

    pub fn reading(&self) -> isbd_read::Options {
        isbd_read::Options { format: self.from, encoding: self.encoding, blank: self.blank }
    }

    pub fn destination(&self) -> &Path {
        self.output.as_deref().unwrap_or(Path::new(STANDARD))
    }

    pub fn jobs(&self) -> usize {
        // More threads than this only cost memory.
        const MOST: usize = 256;
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from).min(MOST)
    }
}
