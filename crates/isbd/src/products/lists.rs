//! Lists in a run: what `isbd list` writes.

mod bibliography;
mod register;

use std::cell::RefCell;
use std::io::Write;

use isbd_describe::{Description, Request};
use isbd_marc::Reading;
use isbd_print::{ListPlan, Stock};

use super::{HTML, Nature, PDF, Turn, with_scratch};
use crate::engine::Engine;
use crate::parameters::{Parameters, Setup};
use crate::run::Job;
use crate::{Error, List, ListFormat, ListKind, Order, Renderer, Sections, Sheet};

const CSV: &str = "text/csv; charset=utf-8";

impl Job {
    /// The job of `isbd list`. Fails where the choices do not go together.
    pub fn list(renderer: &Renderer, list: &List) -> Result<Job, Error> {
        let refuse = |name, cause, remedy| Err(Error::parameter(name, cause).with_remedy(remedy));
        match list.kind {
            _ if list.sheet == Sheet::Card => {
                refuse("sheet", "a list does not fit a card", "choose a4 or letter")
            }
            ListKind::Bibliography if list.format == ListFormat::Csv => {
                refuse("format", "only the accession register can be CSV", "choose pdf or html")
            }
            ListKind::Accessions if list.sections != Sections::Letters => {
                refuse("sections", "the accession register has no sections", "leave that choice out")
            }
            ListKind::Bibliography => Ok(Job::new(renderer, bibliography::Entries(list.clone()))),
            ListKind::Accessions => Ok(Job::new(renderer, register::Rows(list.clone()))),
        }
    }
}

pub(crate) fn from_parameters(parameters: &mut Parameters<'_>, setup: &Setup) -> Result<Job, Error> {
    let no_kind = || Error::parameter("kind", "`kind` is missing: choose bibliography, accessions");
    let list = List {
        kind: parameters.get("kind")?.ok_or_else(no_kind)?,
        format: parameters.get("format")?.unwrap_or_default(),
        sections: parameters.get("sections")?.unwrap_or_default(),
        sheet: parameters.get("sheet")?.unwrap_or(Sheet::A4),
        title: parameters.get("title")?,
        fonts: setup.fonts.clone(),
    };
    if list.kind == ListKind::Accessions && parameters.get::<Order>("sort")?.is_some() {
        return Err(Error::parameter("sort", "the accession register goes by accession number alone"));
    }
    Job::list(&setup.renderer(parameters)?, &list)
}

impl List {
    fn nature(&self) -> Nature {
        let media_type = match self.format {
            ListFormat::Pdf => PDF,
            ListFormat::Html => HTML,
            ListFormat::Csv => CSV,
        };
        Nature { media_type, extension: self.format.inner().name(), is_typeset: true, ..Nature::TEXT }
    }

    fn plan(&self, engine: &Engine) -> ListPlan {
        let (profile, language) = (engine.profile(), engine.language());
        let mut plan = ListPlan {
            format: self.format.inner(),
            paper: if self.sheet == Sheet::Letter { Stock::LETTER } else { Stock::A4 },
            fonts: self.fonts.clone(),
            language: language.to_owned(),
            words: profile.describe.list_words(language),
            title: String::new(),
            subtitle: String::new(),
        };
        let choice = engine.selection().map(|selection| selection.choice.clone()).unwrap_or_default();
        let name = match self.kind {
            ListKind::Accessions => "register",
            ListKind::Bibliography if choice.since.is_some() => "new-books",
            ListKind::Bibliography => "bibliography",
        };
        let own = self.title.as_deref().map(str::trim).filter(|title| !title.is_empty());
        plan.title = isbd_marc::text::clean_value(own.unwrap_or(plan.word(name))).into_owned();
        let dated = |key, date: Option<_>| date.map(|date| format!("{} {date}", plan.word(key)));
        let period = [dated("since", choice.since), dated("until", choice.until)];
        let period = period.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let parts = [choice.library.as_deref().unwrap_or_default(), &period];
        plan.subtitle = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ");
        plan
    }
}

thread_local! {
    static DESCRIPTION: RefCell<Description> = RefCell::default();
}

/// Lends the description that lists are made from.
fn described<T>(turn: &Turn<'_>, reading: &Reading<'_>, mut work: impl FnMut(&Description) -> T) -> T {
    with_scratch(&DESCRIPTION, |description| {
        turn.engine.shared.describer.describe(reading, turn.ordinal, Request::LIST, description);
        work(description)
    })
}

fn write(bytes: &[u8], out: &mut dyn Write) -> Result<(), Error> {
    if bytes.is_empty() { Ok(()) } else { out.write_all(bytes).map_err(Error::output) }
}
