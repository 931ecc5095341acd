//! What the `/v1` routes do: one job of the library over the body.

use std::io::{self, Write};
use std::ops::ControlFlow;

use isbd::Reader;
use isbd::unstable::{Job, Nature, Parameters, Progress, Setup};

use crate::answer::Answer;
use crate::body;
use crate::lanes::{SMALL, Wanted};
use crate::problem::{OUTPUT_TOO_LARGE, Problem, STRICT, TOO_MANY_CARDS, UNUSABLE};
use crate::settings::Limits;

/// A request whose parameters have been checked.
pub struct Task {
    job: Job,
    /// The name of the route's product.
    product: &'static str,
    is_strict: bool,
    wants_report: bool,
}

impl Task {
    pub fn new(
        product: &'static str,
        mut parameters: Parameters<'_>,
        charset: Option<&str>,
        setup: &Setup,
    ) -> Result<Task, Problem> {
        let job = Job::from_parameters(product, &mut parameters, setup)?;
        let reader = charset.into_iter().fold(job.reader().clone(), Reader::charset);
        let (is_strict, wants_report) = (parameters.switch("strict")?, parameters.switch("report")?);
        parameters.finish()?;
        Ok(Task { job: job.reading(reader), product, is_strict, wants_report })
    }

    pub fn is_typeset(&self) -> bool {
        self.job.nature().is_typeset
    }

    /// Whether the input is small once it is unpacked.
    pub fn is_small(&self, input: &[u8]) -> bool {
        body::measure(input, self.job.reader(), SMALL).is_ok()
    }

    /// Does the task. An input that is known to be small is not measured again.
    pub fn work(
        self,
        input: &[u8],
        is_small: bool,
        limits: &Limits,
        wanted: &Wanted,
    ) -> Result<Answer, Problem> {
        if !is_small {
            body::measure(input, self.job.reader(), limits.body)?;
        }
        let Task { job, product, is_strict, wants_report } = self;
        let (nature, mut refusal) = (job.nature(), None);
        let mut output = Output { bytes: Vec::new(), most: limits.output(), wanted, refusal: None };
        let report = job.run(input, &mut output, |progress| {
            refusal = wanted.check().and_then(|()| check_size(&nature, progress, limits)).err();
            if refusal.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let (output, refusal) = (output.bytes, refusal.or(output.refusal));
        let report = report.map_err(|error| refusal.unwrap_or_else(|| error.into()))?;
        // Where faults are the output, even input without a record has an answer.
        if nature.needs_records && report.records == 0 && (!nature.lists_faults || output.is_empty()) {
            return Err(Problem::input(&UNUSABLE, report));
        }
        if is_strict && report.errors + report.warnings > 0 {
            return Err(Problem::input(&STRICT, report));
        }
        let answer = Answer { media_type: nature.media_type, name: product, output, report };
        Ok(if wants_report { answer.with_report_inside() } else { answer })
    }
}

/// The output so far. A list's indexes are written after its last record, where only this can stop the job.
struct Output<'a> {
    bytes: Vec<u8>,
    most: usize,
    wanted: &'a Wanted,
    refusal: Option<Problem>,
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let passes =
            || OUTPUT_TOO_LARGE.because(format!("the output passes the limit of {} MiB", self.most >> 20));
        let too_large = (self.bytes.len() + bytes.len() > self.most).then(passes);
        self.refusal = self.wanted.check().err().or(too_large);
        if self.refusal.is_some() {
            Err(io::Error::other("the request is refused"))
        } else {
            self.bytes.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn check_size(nature: &Nature, progress: &Progress, limits: &Limits) -> Result<(), Problem> {
    let Progress { records, units, size, .. } = *progress;
    let (refusal, limit) = match nature.unit {
        Some(unit @ ("card" | "label")) if units > limits.cards as u64 => {
            (&TOO_MANY_CARDS, format!("{} {unit}s", limits.cards))
        }
        _ if size > limits.output() => (&OUTPUT_TOO_LARGE, format!("{} MiB", limits.output() >> 20)),
        _ => return Ok(()),
    };
    Err(refusal.because(format!("the output passes the limit of {limit} at record {records}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn output_past_the_limit_is_refused_and_not_kept() {
        let mut output = Output { bytes: Vec::new(), most: 5, wanted: &Wanted::default(), refusal: None };
        assert!(output.write_all(b"12345").is_ok() && output.refusal.is_none());
        assert!(output.write_all(b"6").is_err() && output.refusal.is_some());
        assert_eq!(output.bytes, b"12345");
    }
}
