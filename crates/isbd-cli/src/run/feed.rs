//! The input files, one after the other, as portions of raw records.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indicatif::{ProgressBar, ProgressBarIter};
use isbd_read::faults::UNREADABLE;
use isbd_read::{Batch, Item, Options, Source};
use isbd_record::Diagnostic;

use crate::output::is_standard;

/// Some consecutive items of one input.
#[derive(Clone, Default)]
pub struct Portion {
    /// The position of the input among the files.
    pub file: usize,
    /// The records of the earlier files, so that an ordinal that serves as an id is unique in the run.
    pub records_before: u64,
    /// Why the input has no items. It takes its turn like any result, and the run goes on.
    pub unopened: Option<Diagnostic>,
    batch: Arc<Batch>,
    range: Range<usize>,
}

impl Portion {
    pub fn items(&self) -> impl Iterator<Item = Item<'_>> {
        self.batch.items().take(self.range.end).skip(self.range.start)
    }
}

pub struct Feed<'a> {
    files: &'a [PathBuf],
    options: Options,
    bar: ProgressBar,
    portion_size: usize,
    file: usize,
    source: Option<Source<ProgressBarIter<Box<dyn Read + Send>>>>,
    records_before: u64,
    records_here: u64,
    /// What is left of a batch that was more than one portion.
    rest: Option<Portion>,
}

impl<'a> Feed<'a> {
    pub fn new(files: &'a [PathBuf], options: Options, bar: ProgressBar, portion_size: usize) -> Feed<'a> {
        let (source, rest) = (None, None);
        Feed { files, options, bar, portion_size, file: 0, source, records_before: 0, records_here: 0, rest }
    }

    /// Loads the next portion, or returns false at the end of the last file.
    pub fn fill(&mut self, portion: &mut Portion) -> bool {
        match self.rest.take() {
            Some(rest) => *portion = rest,
            None if self.read_batch(portion) => {}
            None => return false,
        }
        if portion.range.len() > self.portion_size {
            let middle = portion.range.start + self.portion_size;
            self.rest = Some(Portion { range: middle..portion.range.end, ..portion.clone() });
            portion.range.end = middle;
        }
        true
    }

    fn read_batch(&mut self, portion: &mut Portion) -> bool {
        if Arc::get_mut(&mut portion.batch).is_none() {
            portion.batch = Arc::default();
        }
        let Some(batch) = Arc::get_mut(&mut portion.batch) else { return false };
        while let Some(path) = self.files.get(self.file) {
            (portion.file, portion.records_before, portion.unopened) = (self.file, self.records_before, None);
            let source = match &mut self.source {
                Some(source) => source,
                none => match open(path) {
                    Ok(input) => none.insert(Source::new(self.bar.wrap_read(input), &self.options)),
                    Err(error) => {
                        portion.unopened =
                            Some(UNREADABLE.because(format!("the file cannot be opened: {error}")));
                        portion.range = 0..0;
                        self.file += 1;
                        return true;
                    }
                },
            };
            if source.fill(batch) {
                self.records_here =
                    batch.items().map(|item| item.ordinal()).fold(self.records_here, u64::max);
                portion.range = 0..batch.items().len();
                return true;
            }
            self.source = None;
            self.file += 1;
            self.records_before += std::mem::take(&mut self.records_here);
        }
        false
    }
}

fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    if is_standard(path) {
        Ok(Box::new(io::stdin()))
    } else if path.is_dir() {
        Err(io::Error::other("it is a folder"))
    } else {
        Ok(Box::new(File::open(path)?))
    }
}

/// What diagnostics call an input.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "standard input".to_owned() } else { path.display().to_string() }
}
