//! The output of a run: one file, or with `--split` numbered files.

use std::path::{Path, PathBuf};

use super::{Output, Protected};
use crate::failure::Failure;
use crate::terminal;

pub struct Series<'a> {
    path: &'a Path,
    is_numbered: bool,
    protected: &'a Protected,
    files: u64,
    /// The file that is being written.
    pub current: Output,
}

impl<'a> Series<'a> {
    pub fn open(path: &'a Path, is_numbered: bool, protected: &'a Protected) -> Result<Self, Failure> {
        let first = if is_numbered { &numbered(path, 1) } else { path };
        Ok(Series { path, is_numbered, protected, files: 1, current: Output::open(first, protected)? })
    }

    /// Completes the current file and opens the next.
    pub fn advance(&mut self) -> Result<(), Failure> {
        self.files += 1;
        let next = Output::open(&numbered(self.path, self.files), self.protected)?;
        std::mem::replace(&mut self.current, next).finish()
    }

    /// Completes the last file, and gives their number.
    pub fn finish(self) -> Result<u64, Failure> {
        self.current.finish()?;
        let stale = numbered(self.path, self.files + 1);
        if self.is_numbered && stale.exists() {
            let cause = format!("{} and any file after it are from an earlier run", stale.display());
            terminal::warn(&cause, "remove them before you print");
        }
        Ok(self.files)
    }
}

/// `cards.pdf` and 7 give `cards-0007.pdf`.
fn numbered(path: &Path, number: u64) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number:04}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}
