//! Lists in a run: what `isbd list` writes.

mod bibliography;
mod register;

use isbd_describe::{Description, Request};
use isbd_marc::Reading;
use isbd_print::{ListPlan, Stock};

use super::printed::PDF;
use super::{DESCRIPTION, HTML, ProductInfo, RecordContext, with_scratch};
use crate::engine::Engine;
use crate::run::Job;
use crate::{Error, List, ListFormat, ListKind, Renderer, Sections, Sheet};

const CSV: &str = "text/csv; charset=utf-8";

impl Job {
    /// The job of `isbd list`. Fails where the choices do not go together.
    pub(crate) fn list(renderer: &Renderer, list: &List) -> Result<Job, Error> {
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
            ListKind::Bibliography => Ok(Job::new(renderer, bibliography::BibliographyProduct(list.clone()))),
            ListKind::Accessions => Ok(Job::new(renderer, register::RegisterProduct(list.clone()))),
        }
    }
}

impl List {
    fn info(&self) -> ProductInfo {
        let media_type = match self.format {
            ListFormat::Pdf => PDF,
            ListFormat::Html => HTML,
            ListFormat::Csv => CSV,
        };
        ProductInfo {
            media_type,
            extension: self.format.inner().name(),
            is_typeset: true,
            ..ProductInfo::TEXT
        }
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
        let parts =
            [profile.marc.copies.library_name(choice.library.as_deref().unwrap_or_default()), &period];
        plan.subtitle = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ");
        plan
    }
}

/// Lends the description that lists are made from.
fn described<T>(
    context: &RecordContext<'_>,
    reading: &Reading<'_>,
    mut work: impl FnMut(&Description) -> T,
) -> T {
    with_scratch(&DESCRIPTION, |description| {
        context.engine.describer().describe(reading, context.ordinal, Request::LIST, description);
        work(description)
    })
}
