//! The one run loop: records in, through a product, to a sink.

use std::cell::RefCell;
use std::io::{self, Read};

use isbd_read::{Origin, Parser};

use super::collector::Collector;
use super::feed::{Feed, Input, Intake, Portion};
use super::worker::{Results, settle};
use super::{Job, Progress, Sink};
use crate::{Error, Record, Selection};

/// A job under way. It takes records in three ways, which all give the same output.
pub struct Runner {
    pub(crate) job: Job,
    /// Whether a record has decided the language of the run.
    is_settled: bool,
    intake: Intake,
    results: Results,
    collector: Collector,
}

impl Runner {
    /// Starts a job. Nothing is written until a record comes.
    pub fn new(job: Job) -> Runner {
        Runner {
            job,
            is_settled: false,
            intake: Intake::default(),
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

    /// Whether the last records of a call that reads go on waiting for their holdings records, which the inputs of
    /// the next call may bring. They stop waiting when a record is added, or the run is finished.
    #[cfg(feature = "unstable")]
    pub fn expect_more(&mut self, yes: bool) {
        self.intake.expects_more = yes;
    }

    /// Takes the records that still wait.
    fn read_rest(&mut self, sink: &mut dyn Sink) -> Result<(), Error> {
        if !self.intake.is_unfinished {
            return Ok(());
        }
        let expects_more = std::mem::take(&mut self.intake.expects_more);
        let outcome = self.read::<io::Empty>([], sink);
        self.intake.expects_more = expects_more;
        outcome
    }

    /// Takes a record that is already read. The faults of reading it are not reported again.
    pub fn add(&mut self, record: &Record, sink: &mut dyn Sink) -> Result<(), Error> {
        self.read_rest(sink)?;
        let fields = record.fields.as_record();
        if !self.is_settled
            && let Some(settled) = self.job.settled_by(fields)
        {
            (self.job, self.is_settled) = (settled, true);
        }
        let Runner { job, intake, results, collector, .. } = self;
        let ordinal = intake.add(record.ordinal());
        let listed = record.faults.iter().filter(|_| job.info.lists_faults);
        let faults: Vec<_> = listed.map(|fault| job.engine.disclose(fault.clone())).collect();
        let sink = RefCell::new(sink);
        results.start(&Origin::default());
        if results.choose(job, fields, ordinal, &record.place, &faults) {
            let ask = |made| collector.ask(made, *sink.borrow_mut());
            results.add_record(job, fields, ordinal, &record.place, &faults, &ask);
        }
        collector.take(job, results, sink.into_inner())
    }

    /// Reads inputs on this thread. The sink is told of the progress after each record.
    pub fn read<R: Read>(
        &mut self,
        inputs: impl IntoIterator<Item = Input<R>>,
        sink: &mut dyn Sink,
    ) -> Result<(), Error> {
        let needs_records = self.job.info.needs_records;
        let Runner { job, is_settled, intake, results, collector } = self;
        let inputs = inputs.into_iter().filter(|_| needs_records).fuse();
        let mut feed = Feed::new(inputs, intake, job, usize::MAX);
        let (mut portion, mut parser, sink) = (Portion::default(), Parser::default(), RefCell::new(sink));
        while feed.fill(&mut portion) {
            for item in portion.items() {
                if !*is_settled && let Some(settled) = settle(job, &mut parser, item) {
                    (*job, *is_settled) = (settled, true);
                }
                results.start(portion.origin());
                results.add_item(job, &mut parser, item, &|made| collector.ask(made, *sink.borrow_mut()));
                collector.take(job, results, *sink.borrow_mut())?;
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
        use std::sync::{Mutex, PoisonError};

        use super::pipeline;

        // The results of a portion wait in memory, and a typeset record takes far more of it than a display.
        let portion_size = if self.job.info.is_typeset { 16 } else { 1024 };
        let inputs = inputs.into_iter().filter(|_| self.job.info.needs_records).fuse();
        let mut feed = Feed::new(inputs, &mut self.intake, &self.job, portion_size);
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
        let delivery = Mutex::new((&mut self.collector, sink));
        // While results are being delivered, the sink is told of the progress anyway.
        let ask = |made| match delivery.try_lock().as_deref_mut() {
            Ok((collector, sink)) => collector.ask(made, &mut **sink),
            Err(_) => Ok(()),
        };
        let work = |(portion, parser): &mut (Portion, Parser), results: &mut Results| {
            results.start(portion.origin());
            portion.items().for_each(|item| results.add_item(job(), parser, item, &ask));
        };
        let deliver = |results: &mut Results| {
            let (collector, sink) = &mut *delivery.lock().unwrap_or_else(PoisonError::into_inner);
            collector.take(job(), results, &mut **sink)
        };
        let outcome = pipeline::run(super::threads::count(self.job.threads), fill, work, deliver);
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
        self.read_rest(sink)?;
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
