//! The questions that the page asks about a file of records, and their answers.
//!
//! `isbd serve` and the worker of `isbd.html` both pass a [`Request`] to [`Request::answer`], so the two forms
//! of the page cannot differ. Nothing is kept between questions: each brings the records with it.

mod catalogue;
mod display;
mod press;
mod request;

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use serde::Serialize;
use serde_json::{Value, json};

pub use self::request::Request;
use crate::parameters::Setup;
use crate::run::{Job, Progress};
use crate::{Error, Record};

/// More than anyone would scroll through. A profile that a request brings could define thousands.
const MOST_STOCKS: usize = 200;

/// What the page can ask. `page/scripts/types.d.ts` in `isbd-server` describes each answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum Question {
    /// Are the profile and the fonts sound, and which stock is there?
    Settings,
    /// A row for each record.
    Records,
    /// Which records belong to a library, a period or a list of numbers?
    Selection,
    /// The findings of reading and checking.
    Findings,
    /// Every view of one record.
    Record,
    /// How many cards, labels or rows would some records make?
    Count,
    /// Their document.
    Print,
}

/// The answer to a question.
#[derive(Debug)]
pub struct Answer {
    /// One line of JSON, without its end.
    pub json: String,
    /// The document, if the question asks for one.
    pub file: Vec<u8>,
}

/// How far the work on a question has come.
#[derive(Clone, Copy, Debug, Default)]
pub struct Headway {
    /// The cards, labels or rows so far.
    pub units: u64,
    /// About how many bytes the work holds.
    pub size: usize,
    /// Now and then in long work, what the page's progress bar should show.
    pub step: Option<Step>,
}

/// A state of the progress bar.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Step {
    stage: &'static str,
    done: u64,
    of: u64,
}

impl Step {
    /// As one line of JSON, without its end.
    pub fn json(&self) -> String {
        json!({ "step": self }).to_string()
    }
}

impl From<&Progress> for Headway {
    fn from(progress: &Progress) -> Headway {
        Headway { units: progress.units, size: progress.size, step: None }
    }
}

/// Is told of the headway after each record, and may stop the work.
type Watch<'a> = &'a mut dyn FnMut(Headway) -> ControlFlow<()>;

fn tell(watch: Watch<'_>, headway: Headway) -> Result<(), Error> {
    if watch(headway).is_break() { Err(Error::cancelled()) } else { Ok(()) }
}

fn line(answer: impl Serialize) -> String {
    serde_json::to_string(&BTreeMap::from([("answer", answer)])).unwrap_or_default()
}

impl Request<'_> {
    /// Answers with the shell's profiles and fonts, and those that the request brings.
    pub fn answer(
        &self,
        shell: &Setup,
        mut watch: impl FnMut(Headway) -> ControlFlow<()>,
    ) -> Result<Answer, Error> {
        let own = self.own_setup(shell)?;
        let (setup, mut file) = (own.as_ref().map_or(shell, |own| &own.setup), Vec::new());
        let json = match self.question() {
            Question::Settings => {
                line(self.settings(setup, own.as_ref().is_some_and(|own| own.has_lost_staff))?)
            }
            Question::Records => line(catalogue::rows(self, setup, &mut watch)?),
            Question::Selection => line(catalogue::selection(self, setup, &mut watch)?),
            Question::Findings => {
                line(self.job(setup)?.run(self.records, &mut file, |progress| watch(progress.into()))?)
            }
            Question::Record => line(display::views(self, setup, &mut watch)?),
            Question::Count => line(press::run(self, setup, None, &mut watch)?),
            Question::Print => line(press::run(self, setup, Some(&mut file), &mut watch)?),
        };
        Ok(Answer { json, file })
    }

    fn settings(&self, setup: &Setup, has_lost_staff: bool) -> Result<Value, Error> {
        let renderer = setup.renderer(&mut self.parameters(&[]))?;
        let profile = renderer.engine.profile();
        let stocks = profile.stocks.names().into_iter().take(MOST_STOCKS).filter_map(|name| {
            let stock = profile.stocks.get(name).ok()?;
            let count = stock.grid[0] * stock.grid[1];
            Some(json!({ "name": name, "size": stock.size, "count": count }))
        });
        let stocks: Vec<Value> = stocks.collect();
        let own_label_stock = &profile.spine_labels.stock;
        let is_usual = *own_label_stock == crate::engine::Profile::default().spine_labels.stock;
        Ok(json!({
            "isStaff": profile.is_staff(),
            "hasLostStaff": has_lost_staff,
            "stocks": stocks,
            "labelStock": (!is_usual).then_some(own_label_stock),
        }))
    }

    /// The records that can be read, each with its position in the file.
    fn readable(&self, job: &Job) -> impl Iterator<Item = (u64, Record)> {
        job.reader().read(self.records).flatten().map(|record| (record.ordinal(), record))
    }
}
