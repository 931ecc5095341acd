//! `POST /page/preview`: all that the page shows of one record, and the diagnostics of all.

use std::ops::Range;

use isbd::unstable::{Job, Parameters, Progress, Report, Setup};
use isbd::{CardFormat, Cards, Order, Reader, Record, Renderer};
use serde_json::{Value, json};

use crate::answer::{self, Answer};
use crate::lanes::Wanted;
use crate::problem::Problem;
use crate::settings::Limits;
use crate::task::check_size;

pub struct Preview {
    isbd: Renderer,
    labelled: Renderer,
    cards: Cards,
    reader: Reader,
    /// The record to show, counted from 1 as in diagnostics.
    position: u64,
    /// Or the line that the caret is on.
    line: Option<u64>,
}

impl Preview {
    pub fn new(mut query: Parameters<'_>, setup: &Setup) -> Result<Preview, Problem> {
        let given = [("lang", query.get::<String>("lang")?), ("profile", query.get("profile")?)];
        let renderer = |view| {
            let given = given.iter().filter_map(|(name, value)| Some((*name, value.as_deref()?)));
            setup.display_renderer(&mut Parameters::new(given.chain([("format", "html"), ("view", view)])))
        };
        let preview = Preview {
            isbd: renderer("isbd")?,
            labelled: renderer("labelled")?,
            cards: setup.cards().format(CardFormat::Html).set(query.get("set")?.unwrap_or_default()),
            reader: query.reader()?,
            position: query.get("position")?.unwrap_or(1),
            line: query.get("line")?,
        };
        query.finish()?;
        Ok(preview)
    }

    pub fn work(self, input: &[u8], limits: &Limits, wanted: &Wanted) -> Result<Answer, Problem> {
        let paragraph = self.line.map(|line| paragraph_at(input, line));
        let (mut report, mut count) = (Report::default(), 0);
        // A record that cannot be read has its position too.
        let mut chosen: (u64, Option<Record>) = (0, None);
        let mut records = self.reader.read(input);
        for outcome in &mut records {
            wanted.check()?;
            let (position, line) = match &outcome {
                Ok(record) => {
                    report.records += 1;
                    report.extend(record.warnings());
                    report.extend(self.isbd.key(record, Order::Title).warnings());
                    (count + 1, record.line())
                }
                Err(error) => {
                    report.extend(error.diagnostics());
                    let mut places = error.diagnostics().iter();
                    let Some(place) = places.find_map(|fault| Some((fault.record()?, fault.line()))) else {
                        continue;
                    };
                    place
                }
            };
            count = count.max(position);
            // An error has the line of its fault, which may lie below the caret in the same record.
            let is_around_caret = |lines: &Range<u64>| {
                let holds = |line: Option<u64>| line.is_some_and(|line| lines.contains(&line));
                outcome.is_err()
                    && holds(line)
                    && chosen.1.as_ref().is_none_or(|record| !holds(record.line()))
            };
            let is_reached = match &paragraph {
                Some(lines) => line <= self.line || is_around_caret(lines),
                None => position <= self.position,
            };
            if is_reached || chosen.0 == 0 {
                chosen = (position, outcome.ok());
            }
        }
        report.extend(records.trailing_warnings());
        let (position, record) = chosen;
        let shown = record.map(|record| self.show(&record, position, limits, &mut report)).transpose()?;
        let output = json!({ "report": report, "position": position, "count": count, "shown": shown });
        let output = output.to_string().into_bytes();
        Ok(Answer { media_type: answer::JSON, name: "preview", output, report })
    }

    fn show(
        &self,
        record: &Record,
        position: u64,
        limits: &Limits,
        report: &mut Report,
    ) -> Result<Value, Problem> {
        let job = Job::cards(&self.isbd, &self.cards)?;
        let (nature, mut run) = (job.nature(), job.start(Vec::new()));
        report.extend(&run.add(record)?);
        let progress = Progress {
            records: position,
            units: run.cards() as u64,
            size: run.size(),
            ..Progress::default()
        };
        check_size(&nature, &progress, limits)?;
        let form = |order| self.isbd.key(record, order).form().to_owned();
        Ok(json!({
            "isbd": self.isbd.render(record),
            "labelled": self.labelled.render(record),
            "forms": {
                "title": form(Order::Title),
                "heading": form(Order::Heading),
                "call-number": form(Order::CallNumber),
            },
            "cards": String::from_utf8_lossy(&run.finish()?),
        }))
    }
}

/// The lines between the empty ones around a line, counted from 1.
fn paragraph_at(input: &[u8], line: u64) -> Range<u64> {
    let empty =
        (1..).zip(input.split(|&byte| byte == b'\n')).filter(|(_, text)| text.trim_ascii().is_empty());
    empty.fold(1..u64::MAX, |lines, (number, _)| match number < line {
        true => number + 1..lines.end,
        false => lines.start..lines.end.min(number),
    })
}
