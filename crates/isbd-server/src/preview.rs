//! `POST /page/preview`: all that the page shows of one record, and the diagnostics of all.

use isbd::{CardFormat, Cards, Format, Order, Reader, Record, Renderer, View};
use serde_json::{Value, json};

use crate::answer::{self, Answer};
use crate::job::check_size;
use crate::lanes::Wanted;
use crate::problem::Problem;
use crate::query::Query;
use crate::renderers::{Choice, Renderers};
use crate::report::Report;
use crate::settings::Limits;

pub struct Preview {
    isbd: Renderer,
    labelled: Renderer,
    cards: Cards,
    reader: Reader,
    /// The record to show, counted among the readable ones from 1.
    position: usize,
    /// Or the line that the caret is on.
    line: Option<u64>,
}

impl Preview {
    pub fn new(mut query: Query<'_>, renderers: &Renderers, cards: Cards) -> Result<Preview, Problem> {
        let choice = Choice { format: Format::Html, ..Choice::from_query(&mut query)? };
        let preview = Preview {
            isbd: renderers.get(&choice)?,
            labelled: renderers.get(&Choice { view: View::Labelled, ..choice })?,
            cards: cards.format(CardFormat::Html).set(query.get("set")?.unwrap_or_default()),
            reader: query.reader()?,
            position: query.get("position")?.unwrap_or(1),
            line: query.get("line")?,
        };
        query.finish().map(|()| preview)
    }

    pub fn work(self, input: &[u8], limits: &Limits, wanted: &Wanted) -> Result<Answer, Problem> {
        let (mut report, mut chosen) = (Report::default(), None);
        let mut records = self.reader.read(input);
        for outcome in &mut records {
            wanted.check()?;
            match outcome {
                Ok(record) => {
                    report.records += 1;
                    report.extend(record.warnings());
                    report.extend(self.isbd.key(&record, Order::Title).warnings());
                    let is_reached = match self.line {
                        Some(_) => record.line() <= self.line,
                        None => report.records <= self.position,
                    };
                    if is_reached || chosen.is_none() {
                        chosen = Some((report.records, record));
                    }
                }
                Err(error) => report.extend(error.diagnostics()),
            }
        }
        report.extend(records.trailing_warnings());
        let shown = chosen.map(|(position, record)| self.show(&record, position, limits, &mut report));
        let shown = shown.transpose()?;
        let output = json!({ "report": report, "shown": shown }).to_string().into_bytes();
        Ok(Answer { media_type: answer::JSON, output, report })
    }

    fn show(
        &self,
        record: &Record,
        position: usize,
        limits: &Limits,
        report: &mut Report,
    ) -> Result<Value, Problem> {
        let mut run = self.isbd.cards(&self.cards, Vec::new())?;
        report.extend(&run.add(record)?);
        check_size(&run, position, limits)?;
        let form = |order| self.isbd.key(record, order).form().to_owned();
        Ok(json!({
            "position": position,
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
