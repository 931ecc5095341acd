//! A run: records in, through a job on every core, to their destination, with diagnostics and an exit code.

mod destination;
mod feed;
mod job;
mod pipeline;
mod progress;
mod sort;
mod worker;

use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::Instant;

use indicatif::ProgressBar;
use isbd_record::Severity;

use self::destination::Destination;
use self::feed::Feed;
pub use self::job::{Job, Pieces, Sink};
pub use self::pipeline::lock;
use self::sort::Sorter;
use self::worker::{Results, Worker};
use crate::arguments::Shared;
use crate::diagnostics::{Log, count, terminal};
use crate::failure::{Exit, Failure};
use crate::output::{self, Folder, Output, Protected};

pub struct Run<'a> {
    shared: &'a Shared,
    protected: Protected,
    bar: ProgressBar,
    start: Instant,
}

impl<'a> Run<'a> {
    /// `also_read` are the files that the subcommand reads besides the records and the profile.
    pub fn new(shared: &'a Shared, also_read: &[PathBuf]) -> Run<'a> {
        let inputs = shared.files.iter().chain(&shared.profile).chain(also_read);
        let protected = Protected::new(inputs.map(PathBuf::as_path));
        let bar = progress::bar(shared);
        // A plain filter has nothing to clean up, and dies of a signal as any other does.
        if shared.output.is_some() || shared.out_dir.is_some() || shared.report.is_some() || !bar.is_hidden()
        {
            let bar = bar.clone();
            output::watch_for_interrupts(move || bar.finish_and_clear());
        }
        Run { shared, protected, bar, start: Instant::now() }
    }

    /// Does the job for every record. The pieces go to the sink, or with `--out-dir` to files with `extension`.
    pub fn process<'run, J: Job, S: Sink<J>>(
        &'run self,
        job: J,
        extension: &'static str,
        open_sink: impl FnOnce(&'run Protected) -> Result<S, Failure>,
    ) -> Result<Exit, Failure> {
        // The report may lie in the folder, so that is made first.
        let folder = self.shared.out_dir.as_ref().map(|path| Folder::open(path, extension, &self.protected));
        let folder = folder.transpose()?;
        let mut log = Log::new(self.bar.clone(), self.open_report(folder.as_ref())?);
        let mut destination = match (folder, self.shared.sort) {
            (Some(folder), _) => Destination::Folder(folder),
            (None, Some(_)) => Destination::Sorted(Sorter::new(sort::BUDGET), open_sink(&self.protected)?),
            (None, None) => Destination::InOrder(open_sink(&self.protected)?),
        };
        let (job, records) = self.work(job, &mut destination, &mut log)?;
        // With no record to show, an earlier output is worth more than an empty one.
        let made = if records > 0 { destination.finish(&job, &self.bar)? } else { None };
        self.conclude(records, made, log)
    }

    fn open_report(&self, folder: Option<&Folder<'_>>) -> Result<Option<Output>, Failure> {
        let Some(path) = &self.shared.report else { return Ok(None) };
        if folder.is_some_and(|folder| folder.may_write(path)) {
            let cause = format!("a record's file could have the name of the report, {}", path.display());
            return Err(Failure::new(cause, "give the report another ending or another folder"));
        }
        if folder.is_none() && output::resolve(path) == output::resolve(self.shared.destination()) {
            let cause = format!("the report and the output both go to {}", path.display());
            return Err(Failure::new(cause, "give the report another name"));
        }
        Output::open(path, &self.protected).map(Some)
    }

    /// Returns the job as the first record settled it, and the number of records that gave output.
    fn work<J: Job, S: Sink<J>>(
        &self,
        job: J,
        destination: &mut Destination<'_, S>,
        log: &mut Log,
    ) -> Result<(J, u64), Failure> {
        let files = &self.shared.files;
        let mut feed = Feed::new(files, self.shared.reading(), self.bar.clone(), J::RECORDS_AT_ONCE);
        let (settled, mut records) = (OnceLock::new(), 0);
        let fill = |worker: &mut Worker<J::Scratch>| {
            let is_filled = feed.fill(&mut worker.portion);
            // Settled here, in input order, so that the threads cannot change the result.
            if is_filled
                && settled.get().is_none()
                && let Some(job) = worker.settle(&job)
            {
                settled.get_or_init(|| job);
            }
            is_filled
        };
        let current = || settled.get().unwrap_or(&job);
        let work = |worker: &mut Worker<_>, results: &mut Results<_>| worker.work(current(), results);
        let deliver = |results: &mut Results<J::Buffer>| {
            let file = feed::name(&files[results.file]);
            results.diagnostics.iter().try_for_each(|diagnostic| log.add(&file, diagnostic))?;
            records += results.records.len() as u64;
            self.bar.set_message(count(records, "record"));
            destination.take(current(), results, |diagnostic| log.add(&file, &diagnostic))
        };
        pipeline::run(self.shared.jobs(), fill, work, deliver)?;
        Ok((settled.into_inner().unwrap_or(job), records))
    }

    fn conclude(&self, records: u64, made: Option<String>, log: Log) -> Result<Exit, Failure> {
        let (errors, warnings) = (log.total(Severity::Error), log.total(Severity::Warning));
        self.bar.finish_and_clear();
        log.finish()?;
        if records == 0 {
            if self.shared.from.is_some() {
                terminal::print(&terminal::advice("leave out --from, and the format will be detected"));
            }
            let silent =
                Failure::new("the input has no record to show", "check that it holds MARC 21 records");
            return if errors == 0 { Err(silent) } else { Ok(Exit::Failed) };
        }
        if !self.bar.is_hidden() || self.shared.out_dir.is_some() || errors > 0 {
            let faults = [(errors, "error"), (warnings, "warning")].into_iter().filter(|fault| fault.0 > 0);
            let parts: Vec<String> =
                made.into_iter().chain(faults.map(|(seen, name)| count(seen, name))).collect();
            let details = if parts.is_empty() { String::new() } else { format!(": {}", parts.join(", ")) };
            let seconds = self.start.elapsed().as_secs_f32();
            terminal::print(&format!("{} in {seconds:.1} s{details}\n", count(records, "record")));
        }
        Ok(if errors > 0 || (self.shared.strict && warnings > 0) { Exit::Partial } else { Exit::Complete })
    }
}
