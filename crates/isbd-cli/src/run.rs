//! A run of the command: the files are opened, the library does the job, and the user is told how it went.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use indicatif::ProgressBar;
use isbd::unstable::{Course, Input, Job, Parting, Progress};

use crate::arguments::Shared;
use crate::destination::{Destination, Files};
use crate::failure::{Exit, Failure};
use crate::log::Log;
use crate::output::{self, Folder, Output, Protected, Series};
use crate::progress;
use crate::terminal::{self, count};

impl Shared {
    /// Does a job with these options.
    pub fn run(&self, job: Job) -> Result<Exit, Failure> {
        self.run_printing(job, &[], None)
    }

    /// Likewise for a job that has read these fonts, and whose files may hold at most so many cards or labels.
    pub fn run_printing(
        &self,
        job: Job,
        fonts: &[PathBuf],
        split: Option<NonZeroUsize>,
    ) -> Result<Exit, Failure> {
        let (start, nature) = (Instant::now(), job.nature());
        self.check_standard_output(nature.extension, split.is_some())?;
        let parting = match split {
            Some(most) => Parting::Every(most.get() as u64),
            None if self.out_dir.is_some() => Parting::ByRecord,
            None => Parting::Whole,
        };
        let job = job
            .reading(self.reader()?)
            .selected(&self.selection()?)
            .sorted(self.sort)
            .sort_on_disk()
            .parted(parting);
        let protected = Protected::new(
            self.files.iter().chain(&self.profile).chain(&self.ids).chain(fonts).map(PathBuf::as_path),
        );
        let bar = progress::bar(self);
        self.watch_for_interrupts(&bar);
        self.output.iter().chain(&self.report).for_each(|path| output::clear_beside(path, &protected));

        // The report may lie in the folder, so that is made first.
        let folder =
            self.out_dir.as_ref().map(|path| Folder::open(path, nature.extension, &protected)).transpose()?;
        let log = Log::new(bar.clone(), self.open_report(folder.as_ref(), &protected)?);
        let files = match folder {
            Some(folder) => Files::Folder(folder, io::sink()),
            None => Files::Series(Series::open(self.destination(), split.is_some(), &protected)?),
        };
        let mut destination = Destination { files, log, bar: &bar };

        let mut course = Course::new(job);
        course.read_in_parallel(
            self.files.iter().map(|path| input(path, &bar)),
            self.jobs,
            &mut destination,
        )?;
        // With nothing to show, an earlier output is worth more than an empty one.
        let is_empty = nature.needs_records && course.progress().records == 0 && course.progress().size == 0;
        let progress =
            if is_empty { course.give_up(&mut destination) } else { course.finish(&mut destination) }?;
        let units = nature.unit.map(|unit| count(progress.units, unit));
        let made = if is_empty { None } else { destination.files.finish(units)? };
        bar.finish_and_clear();
        destination.log.finish()?;
        if !nature.needs_records {
            return Ok(Exit::Complete);
        }
        // Errors that the output lists need no second word.
        let wants_summary = !bar.is_hidden() || progress.errors > 0 && !nature.lists_faults;
        self.conclude(&progress, made, wants_summary, start)
    }

    fn check_standard_output(&self, extension: &str, is_split: bool) -> Result<(), Failure> {
        use std::io::IsTerminal;

        let cause = match self.out_dir.is_none() && output::is_standard(self.destination()) {
            true if is_split => "--split cannot number standard output",
            true if extension == "pdf" && io::stdout().is_terminal() => "a PDF cannot be shown on a terminal",
            _ => return Ok(()),
        };
        Err(Failure::new(cause, "name a file with -o"))
    }

    fn watch_for_interrupts(&self, bar: &ProgressBar) {
        // A plain filter has nothing to clean up, and dies of a signal as any other does.
        if self.output.is_some() || self.out_dir.is_some() || self.report.is_some() || !bar.is_hidden() {
            let bar = bar.clone();
            output::watch_for_interrupts(move || bar.finish_and_clear());
        }
    }

    fn open_report(
        &self,
        folder: Option<&Folder<'_>>,
        protected: &Protected,
    ) -> Result<Option<Output>, Failure> {
        let Some(path) = &self.report else { return Ok(None) };
        if folder.is_some_and(|folder| folder.may_write(path)) {
            let cause = format!("a record's file could have the name of the report, {}", path.display());
            return Err(Failure::new(cause, "give the report another ending or another folder"));
        }
        if folder.is_none() && output::resolve(path) == output::resolve(self.destination()) {
            let cause = format!("the report and the output both go to {}", path.display());
            return Err(Failure::new(cause, "give the report another name"));
        }
        Output::open(path, protected).map(Some)
    }

    fn conclude(
        &self,
        progress: &Progress,
        made: Option<String>,
        wants_summary: bool,
        start: Instant,
    ) -> Result<Exit, Failure> {
        let Progress { records, errors, warnings, .. } = *progress;
        if records == 0 && progress.read > 0 && errors == 0 {
            return Err(Failure::new("the input has no record to show", "see the warnings above"));
        }
        if records == 0 {
            if self.from.is_some() && progress.read == 0 {
                terminal::print(&terminal::advice("leave out --from, and the format will be detected"));
            }
            let silent =
                Failure::new("the input has no record to show", "check that it holds MARC 21 records");
            return if errors == 0 { Err(silent) } else { Ok(Exit::Failed) };
        }
        if wants_summary || self.out_dir.is_some() {
            let faults = [(errors, "error"), (warnings, "warning")].into_iter().filter(|fault| fault.0 > 0);
            let parts: Vec<String> =
                made.into_iter().chain(faults.map(|(seen, name)| count(seen, name))).collect();
            let details = if parts.is_empty() { String::new() } else { format!(": {}", parts.join(", ")) };
            let seconds = start.elapsed().as_secs_f32();
            terminal::print(&format!("{} in {seconds:.1} s{details}\n", count(records, "record")));
        }
        Ok(if errors > 0 || (self.strict && warnings > 0) { Exit::Partial } else { Exit::Complete })
    }
}

/// Opens an input, whose bytes move the bar.
fn input(path: &Path, bar: &ProgressBar) -> Input<impl Read + Send + use<>> {
    let (name, opened): (_, io::Result<Box<dyn Read + Send>>) = if output::is_standard(path) {
        ("standard input".to_owned(), Ok(Box::new(io::stdin())))
    } else if path.is_dir() {
        (path.display().to_string(), Err(io::Error::other("it is a folder")))
    } else {
        (path.display().to_string(), File::open(path).map(|file| Box::new(file) as _))
    };
    Input { name, opened: opened.map(|input| bar.wrap_read(input)) }
}
