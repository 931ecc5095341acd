//! The answers to the page's questions. Nothing is kept between questions: each brings the records with it.

mod printing;
mod record;
mod rows;

use std::collections::BTreeMap;
use std::io;

use isbd::unstable::{Buffer, Input, Progress, Report, Runner, Setup, Shell};
use isbd::{Error, Profile};
use serde::Serialize;
use serde_json::{Value, json};

use crate::request::{Question, Request};

/// More than anyone would scroll through. A profile that a request brings could define thousands.
const MOST_STOCKS: usize = 200;

/// The answer to a question.
#[derive(Debug)]
pub struct Answer {
    /// One line of JSON, without its end.
    pub json: String,
    /// The document, if the question asks for one.
    pub file: Vec<u8>,
}

/// Follows the work on a question.
pub trait Listener {
    /// Is told after each record. An error ends the work.
    fn check(&self, _progress: &Progress) -> io::Result<()> {
        Ok(())
    }

    /// Takes a state of the progress bar, now and then in long work, as one line of JSON without its end.
    fn show(&self, line: String);
}

fn line(answer: impl Serialize) -> String {
    serde_json::to_string(&BTreeMap::from([("answer", answer)])).unwrap_or_default()
}

impl Request<'_> {
    /// Answers with the shell's profiles and fonts, and those that the request brings.
    pub fn answer(&self, of_shell: &Setup, listener: &dyn Listener) -> Result<Answer, Error> {
        let profile = self.own_profile(of_shell)?;
        let has_lost_staff =
            of_shell.shell == Shell::Service && profile.as_ref().is_some_and(Profile::is_staff);
        let own = profile.map(|profile| self.own_setup(of_shell, profile)).transpose()?;
        let (setup, mut file) = (own.as_ref().unwrap_or(of_shell), Vec::new());
        let json = match self.question() {
            Question::Settings => line(settings(&self.renderer(setup, &[])?.profile(), has_lost_staff)),
            Question::Records => line(rows::all(self, setup, listener)?),
            Question::Selection => line(rows::selected(self, setup, listener)?),
            Question::Findings => line(findings(self, setup, &mut file, listener)?),
            Question::Record => line(record::views(self, setup, listener)?),
            Question::Count => line(printing::run(self, setup, None, listener)?),
            Question::Print => line(printing::run(self, setup, Some(&mut file), listener)?),
        };
        Ok(Answer { json, file })
    }
}

fn settings(profile: &Profile, has_lost_staff: bool) -> Value {
    let stocks = profile.stocks().take(MOST_STOCKS);
    let stocks = stocks.map(|(name, size, count)| json!({ "name": name, "size": size, "count": count }));
    let is_usual = profile.label_stock() == Profile::default().label_stock();
    json!({
        "isStaff": profile.is_staff(),
        "hasLostStaff": has_lost_staff,
        "stocks": stocks.collect::<Value>(),
        "labelStock": (!is_usual).then_some(profile.label_stock()),
    })
}

fn findings(
    request: &Request<'_>,
    setup: &Setup,
    file: &mut Vec<u8>,
    listener: &dyn Listener,
) -> Result<Report, Error> {
    let mut runner = Runner::new(request.job(setup)?);
    let mut buffer = Buffer::new(|progress: &Progress| listener.check(progress));
    runner.read([Input::unnamed(request.records)], &mut buffer)?;
    runner.finish(&mut buffer)?;
    *file = buffer.output;
    Ok(buffer.report)
}
