//! What the `/v1` routes do: one job of the library over the body.

use axum::extract::Request;
use isbd::unstable::{Buffer, Input, Job, Parameters, Progress, Report, Runner, Setup};

use crate::answer::Answer;
use crate::body;
use crate::pool::Cancellation;
use crate::problem::{Problem, STRICT, UNUSABLE};
use crate::settings::Limits;

/// A request whose parameters have been checked.
pub struct Task {
    pub job: Job,
    /// The name of the route's product.
    product: &'static str,
    parameters: Parameters,
}

impl Task {
    pub fn new(product: &'static str, request: &Request, setup: &Setup) -> Result<Task, Problem> {
        let query = form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
        let parameters = Parameters::new(setup.shell, product, query.into_owned())?;
        let mut job = setup.job(&parameters)?;
        if let Some(charset) = body::charset(request.headers()) {
            job.reader = job.reader.charset(charset);
        }
        Ok(Task { job, product, parameters })
    }

    /// Does the task with an input that has been measured.
    pub fn work(self, input: &[u8], limits: &Limits, cancellation: &Cancellation) -> Result<Answer, Problem> {
        let Task { job, product, parameters } = self;
        let (info, mut runner) = (job.info, Runner::new(job));
        let counted =
            info.unit.filter(|unit| ["card", "label"].contains(unit)).map(|unit| format!("{unit}s"));
        let mut buffer = Buffer::new(|progress: &Progress| {
            cancellation.check()?;
            Ok(limits.check(progress, counted.as_deref())?)
        });
        runner.read([Input::unnamed(input)], &mut buffer)?;
        // These counts include the findings, which are in the output and not in the report.
        let Progress { records, errors, warnings, .. } = runner.finish(&mut buffer)?;
        let (output, report) = (buffer.output, Report { errors, warnings, ..buffer.report });
        // Where faults are the output, even input without a record has an answer.
        if info.needs_records && records == 0 && (!info.lists_faults || output.is_empty()) {
            return Err(Problem::input(&UNUSABLE, report));
        }
        if parameters.switch("strict") && errors + warnings > 0 {
            return Err(Problem::input(&STRICT, report));
        }
        let answer = Answer { media_type: info.media_type, name: product, output, report };
        Ok(if parameters.switch("report") { answer.with_report_inside() } else { answer })
    }
}
