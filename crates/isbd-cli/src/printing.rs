//! The options that the commands that print share.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use isbd::CardFormat;

use crate::arguments::one_of;
use crate::failure::Failure;

/// For what is printed in the places of a sheet: cards and labels.
#[derive(Args)]
pub struct Places {
    /// Leave this many places empty on the first sheet, which is partly used
    #[arg(long, value_name = "N", default_value_t, hide_default_value = true, conflicts_with = "out_dir")]
    pub skip: usize,

    /// Write one page of outlines to align the printer with, and read no records
    #[arg(long, conflicts_with = "out_dir")]
    pub test_sheet: bool,

    /// Output format [default: by the extension of --output, else pdf]
    #[arg(long, value_parser = one_of::<CardFormat>())]
    format: Option<CardFormat>,
}

#[derive(Args)]
pub struct FontFiles {
    /// A font for characters that the built-in ones lack; may be repeated
    #[arg(long = "font", value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub paths: Vec<PathBuf>,
}

impl Places {
    pub fn format(&self, output: &Path) -> Result<CardFormat, Failure> {
        self.format.map_or_else(|| format_of(output), Ok)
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
