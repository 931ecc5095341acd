//! The one run loop: records in, through a product, to an outlet.

use std::io::Read;

use isbd_read::Parser;

use super::collector::Collector;
use super::feed::{Feed, Input, Origin, Portion};
use super::worker::{Results, settle};
use super::{Job, Outlet, Progress};
use crate::selection::Met;
use crate::{Error, Record, Selection};

/// A job under way. It takes records in three ways, which all give the same output.
pub struct Course {
    pub(crate) job: Job,
    /// Whether a record has decided the language of the run.
    is_settled: bool,
    /// The last record's ordinal, counted through all inputs; 0 before the first.
    ordinal: u64,
    results: Results,
    collector: Collector,
}

impl Course {
    /// Starts a job. Nothing is written until a record comes.
    pub fn new(job: Job) -> Course {
        Course {
            job,
            is_settled: false,
            ordinal: 0,
            results: Results::default(),
            collector: Collector::default(),
        }
    }

    /// How far it has come.
    pub fn progress(&self) -> &Progress {
        &self.collector.progress
    }

    pub(super) fn select(&mut self, selection: &Selection) {
        self.job = self.job.clone().selected(selection);
        self.collector.met = Met::default();
    }

    /// Takes a record that is already read. The faults of reading it are not reported again.
    pub fn add(&mut self, record: &Record, outlet: &mut dyn Outlet) -> Result<(), Error> {
        let fields = record.fields.as_record();
        if !self.is_settled
            && let Some(settled) = self.job.settled_by(fields)
        {
            (self.job, self.is_settled) = (settled, true);
        }
        // An ordinal serves as an id, so it keeps rising when records come from several inputs.
        self.ordinal = record.ordinal().max(self.ordinal + 1);
        let listed = record.warnings.iter().filter(|_| self.job.nature.lists_faults);
        let faults: Vec<_> = listed.map(|warning| warning.0.clone()).collect();
        self.results.start(&Origin::default());
        if self.results.choose(&self.job, fields, self.ordinal) {
            self.results.add_record(&self.job, fields, self.ordinal, &record.place, &faults);
        }
        self.collector.take(&self.job, &mut self.results, outlet)
    }

    /// Reads inputs on this thread. The outlet is told of the progress after each record.
    pub fn read<R: Read>(
        &mut self,
        inputs: impl Iterator<Item = Input<R>>,
        outlet: &mut dyn Outlet,
    ) -> Result<(), Error> {
        let needs_records = self.job.nature.needs_records;
        let Course { job, is_settled, ordinal, results, collector } = self;
        let inputs = inputs.filter(|_| needs_records);
        let mut feed = Feed::new(inputs, job.reader.clone(), *ordinal, usize::MAX);
        let (mut portion, mut parser) = (Portion::default(), Parser::default());
        while feed.fill(&mut portion) {
            *ordinal = feed.last_ordinal();
            if !portion.unopened.is_empty() {
                results.start(&portion.origin);
                results.add_faults(job, &mut portion.unopened);
                collector.take(job, results, outlet)?;
            }
            for item in portion.items() {
                if !*is_settled && let Some(settled) = settle(job, &mut parser, item) {
                    (*job, *is_settled) = (settled, true);
                }
                results.start(&portion.origin);
                results.add_item(job, &mut parser, item);
                collector.take(job, results, outlet)?;
            }
        }
        Ok(())
    }

    /// Reads inputs on up to so many threads. The outlet is told of the progress after each portion.
    #[cfg(feature = "threads")]
    pub fn read_in_parallel<R: Read + Send>(
        &mut self,
        inputs: impl Iterator<Item = Input<R>> + Send,
        threads: Option<std::num::NonZeroUsize>,
        outlet: &mut (dyn Outlet + Send),
    ) -> Result<(), Error> {
        use super::pipeline;

        // This bounds what waits in memory.
        let portion_size = if self.job.nature.is_typeset { 16 } else { 1024 };
        let inputs = inputs.filter(|_| self.job.nature.needs_records);
        let mut feed = Feed::new(inputs, self.job.reader.clone(), self.ordinal, portion_size);
        let settled = std::sync::OnceLock::new();
        let fill = |(portion, parser): &mut (Portion, Parser)| {
            let is_filled = feed.fill(portion);
            // Settled here, in input order, so that the threads cannot change the result.
            if is_filled
                && !self.is_settled
                && settled.get().is_none()
                && let Some(job) = portion.items().find_map(|item| settle(&self.job, parser, item))
            {
                settled.get_or_init(|| job);
            }
            is_filled
        };
        let job = || settled.get().unwrap_or(&self.job);
        let work = |(portion, parser): &mut (Portion, Parser), results: &mut Results| {
            results.start(&portion.origin);
            results.add_faults(job(), &mut portion.unopened);
            portion.items().for_each(|item| results.add_item(job(), parser, item));
        };
        let deliver = |results: &mut Results| self.collector.take(job(), results, outlet);
        let outcome = pipeline::run(super::threads::count(threads), fill, work, deliver);
        self.ordinal = feed.last_ordinal();
        if let Some(job) = settled.into_inner() {
            (self.job, self.is_settled) = (job, true);
        }
        outcome
    }

    /// How many sheets the cards or labels so far fill. None for other products.
    pub(crate) fn sheets(&self) -> Result<Option<u64>, Error> {
        self.collector.sheets(&self.job)
    }

    /// Reports what can be said only of the whole run, and completes the document.
    pub fn finish(mut self, outlet: &mut dyn Outlet) -> Result<Progress, Error> {
        self.collector.sum_up(&self.job, outlet)?;
        self.collector.finish(&self.job, outlet)
    }

    /// Like [`Course::finish`], but leaves the document as it is: for a run that has nothing to show.
    pub fn give_up(mut self, outlet: &mut dyn Outlet) -> Result<Progress, Error> {
        self.collector.sum_up(&self.job, outlet).map(|()| self.collector.progress)
    }
}
