//! A run of the command: the files are opened, the library does the job, and the user is told how it went.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Instant;

use indicatif::ProgressBar;
use isbd::unstable::{Progress, Runner, Split};

use crate::arguments::{Invocation, Paths};
use crate::destination::{Destination, Files};
use crate::failure::{Exit, Failure, Verdict};
use crate::log::Log;
use crate::output::{self, Folder, Output, Protected, Series};
use crate::terminal::{self, count};
use crate::{input, progress};

impl Invocation {
    pub fn run(self) -> Result<Exit, Failure> {
        let (start, paths, info) = (Instant::now(), &self.paths, self.job.info);
        let is_numbered = matches!(self.job.split, Split::Every(_));
        paths.check_standard_output(info.extension, is_numbered)?;
        let protected = Protected::new(paths.files.iter().chain(&self.option_files).map(PathBuf::as_path));
        let bar = progress::bar(paths);
        paths.watch_for_interrupts(&bar);
        paths.output.iter().chain(&paths.report).for_each(|path| output::clear_beside(path, &protected));

        // The report may lie in the folder, so that is made first.
        let folder =
            paths.out_dir.as_ref().map(|path| Folder::open(path, info.extension, &protected)).transpose()?;
        let log = Log::new(bar.clone(), paths.open_report(folder.as_ref(), &protected)?);
        let files = match folder {
            Some(folder) => Files::Folder(folder, io::sink()),
            None => {
                let mut series = Series::open(paths.destination(), is_numbered, &protected)?;
                // The exit status of a check is its result, however little of the findings is read.
                series.current.outlasts_reader = info.lists_faults;
                Files::Series(series)
            }
        };
        let mut destination =
            Destination { files, log, bar: &bar, verdict: Verdict { is_strict: self.is_strict } };

        let mut runner = Runner::new(self.job.clone());
        let is_shown = output::is_standard(paths.destination()) && io::stdout().is_terminal();
        let inputs = paths.files.iter().map(|path| input::open(path, is_shown, &bar));
        let read = runner
            .read_in_parallel(inputs, &mut destination)
            .and_then(|()| runner.end_input(&mut destination));
        let so_far = *runner.progress();
        // With nothing to show, an earlier output is worth more than an empty one.
        let is_empty = info.needs_records && so_far.records == 0 && so_far.size == 0;
        let ended = read.and_then(|_| {
            if is_empty { runner.give_up(&mut destination) } else { runner.finish(&mut destination) }
        });
        let finished = ended.map_err(Failure::from).and_then(|progress| {
            let units = info.unit.map(|unit| count(progress.units, unit));
            Ok((progress, if is_empty { None } else { destination.files.finish(units)? }))
        });
        bar.finish_and_clear();
        let (progress, made) = match finished {
            // That the reader has seen enough does not undo the faults so far.
            Err(Failure::ClosedPipe) => {
                let warnings = so_far.warnings + u64::from(!destination.log.is_empty());
                return Ok(destination.verdict.exit(&Progress { warnings, ..so_far }));
            }
            finished => finished?,
        };
        destination.log.finish()?;
        if !info.needs_records {
            return Ok(Exit::Complete);
        }
        // Findings end with their own counts, so errors among them call for no summary.
        let wants_summary = !bar.is_hidden() || progress.errors > 0 && !info.lists_faults;
        self.conclude(&progress, made, wants_summary, start)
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
            if self.names_input_format && progress.read == 0 {
                terminal::print(&terminal::advice("leave out --from, and the format will be detected"));
            }
            let silent =
                Failure::new("the input has no record to show", "check that it holds MARC 21 records");
            return if errors == 0 { Err(silent) } else { Ok(Exit::Failed) };
        }
        if wants_summary || self.paths.out_dir.is_some() {
            let faults = [(errors, "error"), (warnings, "warning")].into_iter().filter(|fault| fault.0 > 0);
            let parts: Vec<String> =
                made.into_iter().chain(faults.map(|(seen, name)| count(seen, name))).collect();
            let details = if parts.is_empty() { String::new() } else { format!(": {}", parts.join(", ")) };
            let seconds = start.elapsed().as_secs_f32();
            terminal::print(&format!("{} in {seconds:.1} s{details}\n", count(records, "record")));
        }
        Ok(Verdict { is_strict: self.is_strict }.exit(progress))
    }
}

impl Paths {
    fn check_standard_output(&self, extension: &str, is_split: bool) -> Result<(), Failure> {
        let cause = match self.out_dir.is_none() && output::is_standard(self.destination()) {
            true if is_split => "--split cannot number standard output",
            true if extension == "pdf" && io::stdout().is_terminal() => "a PDF cannot be shown on a terminal",
            true if extension == "docx" && io::stdout().is_terminal() => {
                "a DOCX file cannot be shown on a terminal"
            }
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
}
