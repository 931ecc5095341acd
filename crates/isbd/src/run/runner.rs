//! The one run loop: records in, through a product, to a sink.

use std::io::Read;

use isbd_read::Parser;

use super::collector::Collector;
use super::feed::{Feed, Input, Origin, Portion};
use super::worker::{Results, settle};
use super::{Job, Progress, Sink};
use crate::{Error, Record, Selection};

/// A job under way. It takes records in three ways, which all give the same output.
pub struct Runner {
    pub(crate) job: Job,
    /// Whether a record has decided the language of the run.
    is_settled: bool,
    /// The last record's ordinal, counted through all inputs; 0 before the first.
    ordinal: u64,
    results: Results,
    collector: Collector,
}

impl Runner {
    /// Starts a job. Nothing is written until a record comes.
    pub fn new(job: Job) -> Runner {
        Runner {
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
        self.job.select(selection);
        self.collector.matches.forget_selection();
    }

    /// Takes a record that is already read. The faults of reading it are not reported again.
    pub fn add(&mut self, record: &Record, sink: &mut dyn Sink) -> Result<(), Error> {
        let fields = record.fields.as_record();
        if !self.is_settled
            && let Some(settled) = self.job.settled_by(fields)
        {
            (self.job, self.is_settled) = (settled, true);
        }
        // An ordinal serves as an id, so it keeps rising when records come from several inputs.
        self.ordinal = record.ordinal().max(self.ordinal + 1);
        let listed = record.warnings.iter().filter(|_| self.job.info.lists_faults);
        let faults: Vec<_> = listed.map(|warning| warning.0.clone()).collect();
        self.results.start(&Origin::default());
        if self.results.choose(&self.job, fields, self.ordinal, &record.place, &faults) {
            self.results.add_record(&self.job, fields, self.ordinal, &record.place, &faults);
        }
        self.collector.take(&self.job, &mut self.results, sink)
    }

    /// Reads inputs on this thread. The sink is told of the progress after each record.
    pub fn read<R: Read>(
        &mut self,
        inputs: impl IntoIterator<Item = Input<R>>,
        sink: &mut dyn Sink,
    ) -> Result<(), Error> {
        let needs_records = self.job.info.needs_records;
        let Runner { job, is_settled, ordinal, results, collector } = self;
        let inputs = inputs.into_iter().filter(|_| needs_records);
        let mut feed = Feed::new(inputs, job.reader.clone(), *ordinal, usize::MAX);
        let (mut portion, mut parser) = (Portion::default(), Parser::default());
        while feed.fill(&mut portion) {
            *ordinal = feed.last_ordinal();
            if !portion.unopened.is_empty() {
                results.start(&portion.origin);
                results.add_faults(job, &mut portion.unopened);
                collector.take(job, results, sink)?;
            }
            for item in portion.items() {
                if !*is_settled && let Some(settled) = settle(job, &mut parser, item) {
                    (*job, *is_settled) = (settled, true);
                }
                results.start(&portion.origin);
                results.add_item(job, &mut parser, item);
                collector.take(job, results, sink)?;
            }
        }
        Ok(())
    }

    /// Reads inputs on the job's threads. The sink is told of the progress after each portion.
    #[cfg(feature = "threads")]
    pub fn read_in_parallel<R: Read + Send>(
        &mut self,
        inputs: impl IntoIterator<Item = Input<R>, IntoIter: Send>,
        sink: &mut (dyn Sink + Send),
    ) -> Result<(), Error> {
        use super::pipeline;

        // The results of a portion wait in memory, and a typeset record takes far more of it than a display.
        let portion_size = if self.job.info.is_typeset { 16 } else { 1024 };
        let inputs = inputs.into_iter().filter(|_| self.job.info.needs_records);
        let mut feed = Feed::new(inputs, self.job.reader.clone(), self.ordinal, portion_size);
        let settled = std::sync::OnceLock::new();
        let fill = |(portion, parser): &mut (Portion, Parser)| {
            let is_filled = feed.fill(portion);
            // The language is settled here, in input order, so that it does not depend on which thread is first.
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
        let deliver = |results: &mut Results| self.collector.take(job(), results, sink);
        let outcome = pipeline::run(super::threads::count(self.job.threads), fill, work, deliver);
        self.ordinal = feed.last_ordinal();
        if let Some(job) = settled.into_inner() {
            (self.job, self.is_settled) = (job, true);
        }
        outcome
    }

    /// How many sheets the cards or labels so far fill. None for other products.
    #[cfg(feature = "unstable")]
    pub fn sheets(&self) -> Option<u64> {
        self.collector.sheets(&self.job)
    }

    /// Says that no more records will come, so that those that a list of ids fits only loosely can be decided. Gives
    /// the ordinals of those that are taken. Finishing does this too, but the progress is complete only after it.
    pub fn end_input(&mut self, sink: &mut dyn Sink) -> Result<Vec<u64>, Error> {
        super::waiting::add_chosen(&self.job, &mut self.collector, sink)
    }

    /// Reports what can be said only of the whole run, and completes the document.
    pub fn finish(mut self, sink: &mut dyn Sink) -> Result<Progress, Error> {
        self.end_input(sink)?;
        self.collector.sum_up(&self.job, sink)?;
        self.collector.finish(&self.job, sink)
    }

    /// Like [`Runner::finish`], but leaves the document as it is: for a run that has nothing to show.
    #[cfg(feature = "unstable")]
    pub fn give_up(mut self, sink: &mut dyn Sink) -> Result<Progress, Error> {
        self.end_input(sink)?;
        self.collector.sum_up(&self.job, sink).map(|()| self.collector.progress)
    }
}
