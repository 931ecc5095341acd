//! What the three `/v1` routes do: one run of the library over the body.

use isbd::{CardFormat, Cards, Format, Order, Reader, Run};

use crate::answer::{self, Answer};
use crate::lanes::Wanted;
use crate::problem::{OUTPUT_TOO_LARGE, Problem, STRICT, TOO_MANY_CARDS, UNUSABLE};
use crate::query::Query;
use crate::renderers::{Choice, Renderers};
use crate::report::Report;
use crate::settings::Limits;

/// A request whose parameters have been checked.
pub struct Job {
    run: Run<Vec<u8>>,
    media_type: &'static str,
    reader: Reader,
    is_strict: bool,
    wants_report: bool,
}

impl Job {
    pub fn render(mut query: Query<'_>, renderers: &Renderers) -> Result<Job, Problem> {
        let standalone = query.switch("standalone")?;
        let format = query.get("format")?.unwrap_or(if standalone { Format::Html } else { Format::Text });
        let media_type = match format {
            Format::Html => answer::HTML,
            _ if standalone => {
                let cause = format!("`standalone` makes an HTML page, but the format is {format}");
                return Err(Problem::parameter("standalone", cause));
            }
            Format::Json => "application/x-ndjson",
            _ => answer::TEXT,
        };
        let (view, layout) =
            (query.get("view")?.unwrap_or_default(), query.get("layout")?.unwrap_or_default());
        let choice = Choice { format, view, layout, standalone, ..Choice::from_query(&mut query)? };
        Job::new(renderers.get(&choice)?.displays(Vec::new()), media_type, query.get("sort")?, query)
    }

    pub fn keys(mut query: Query<'_>, renderers: &Renderers) -> Result<Job, Problem> {
        let sort = query.get("sort")?;
        let by = query.get("by")?.or(sort).unwrap_or_default();
        let run = renderers.get(&Choice::from_query(&mut query)?)?.keys(by, Vec::new());
        Job::new(run, "text/tab-separated-values; charset=utf-8", sort, query)
    }

    pub fn cards(mut query: Query<'_>, renderers: &Renderers, cards: Cards) -> Result<Job, Problem> {
        let format = query.get("format")?.unwrap_or_default();
        let cards = cards.format(format).set(query.get("set")?.unwrap_or_default());
        let cards = cards.sheet(query.get("sheet")?.unwrap_or_default());
        let run = renderers.get(&Choice::from_query(&mut query)?)?.cards(&cards, Vec::new());
        let run = run.map_err(|cause| Problem::parameter("sheet", cause))?;
        let media_type = if format == CardFormat::Pdf { answer::PDF } else { answer::HTML };
        Job::new(run, media_type, query.get("sort")?, query)
    }

    fn new(
        run: Run<Vec<u8>>,
        media_type: &'static str,
        sort: Option<Order>,
        mut query: Query<'_>,
    ) -> Result<Job, Problem> {
        let run = sort.into_iter().fold(run, Run::sorted);
        let reader = query.reader()?;
        let (is_strict, wants_report) = (query.switch("strict")?, query.switch("report")?);
        query.finish().map(|()| Job { run, media_type, reader, is_strict, wants_report })
    }

    pub fn work(self, input: &[u8], limits: &Limits, wanted: &Wanted) -> Result<Answer, Problem> {
        let Job { mut run, media_type, reader, is_strict, wants_report } = self;
        let mut report = Report::default();
        let mut records = reader.read(input);
        for outcome in &mut records {
            wanted.check()?;
            match outcome {
                Ok(record) => {
                    let before = run.size();
                    report.extend(record.warnings());
                    report.extend(&run.add(&record)?);
                    report.records += usize::from(run.size() > before);
                    check_size(&run, report.records, limits)?;
                }
                Err(error) => report.extend(error.diagnostics()),
            }
        }
        report.extend(records.trailing_warnings());
        if report.records == 0 {
            return Err(Problem::input(&UNUSABLE, report));
        }
        if is_strict && !report.diagnostics.is_empty() {
            return Err(Problem::input(&STRICT, report));
        }
        let answer = Answer { media_type, output: run.finish()?, report };
        Ok(if wants_report { answer.with_report_inside() } else { answer })
    }
}

pub fn check_size(run: &Run<Vec<u8>>, records: usize, limits: &Limits) -> Result<(), Problem> {
    let (refusal, limit) = match run {
        _ if run.cards() > limits.cards => (&TOO_MANY_CARDS, format!("{} cards", limits.cards)),
        _ if run.size() > limits.output() => (&OUTPUT_TOO_LARGE, format!("{} MiB", limits.output() >> 20)),
        _ => return Ok(()),
    };
    Err(refusal.because(format!("the output passes the limit of {limit} at record {records}")))
}
