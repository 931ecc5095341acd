//! Lists in a run: what `isbd list` writes.

mod bibliography;
mod numbers;
mod register;

use isbd_describe::{Description, Request};
use isbd_marc::{Date, Reading};
use isbd_print::{ListPlan, Stock};
use isbd_record::{Fault, Severity};

use super::printed::PDF;
use super::{DESCRIPTION, HTML, ProductInfo, RecordContext, with_scratch};
use crate::engine::Engine;
use crate::run::Job;
use crate::{Error, List, ListFormat, ListKind, Renderer, Sections, Sheet};

const CSV: &str = "text/csv; charset=utf-8";
const DOCX: &str = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

const fn warning(code: &'static str, remedy: &'static str) -> Fault {
    Fault { code, severity: Severity::Warning, remedy }
}

impl Job {
    /// The job of `isbd list`. Fails where the choices do not go together.
    pub(crate) fn list(renderer: &Renderer, list: &List) -> Result<Job, Error> {
        let refuse = |name, cause, remedy| Err(Error::parameter(name, cause).with_remedy(remedy));
        match list.kind {
            _ if list.sheet == Sheet::Card => {
                refuse("sheet", "a list does not fit a card", "choose a4, a5 or letter")
            }
            ListKind::Bibliography if list.format == ListFormat::Csv => refuse(
                "format",
                "only the accession register can be CSV, and the withdrawals",
                "choose pdf, html or docx",
            ),
            ListKind::Bibliography => Ok(Job::new(renderer, bibliography::BibliographyProduct(list.clone()))),
            _ if list.format == ListFormat::Docx => {
                refuse("format", "only a bibliography can be DOCX", "choose pdf, html or csv")
            }
            _ if list.sections != Sections::Letters => {
                refuse("sections", "a list of copies has no sections", "leave that choice out")
            }
            _ => Ok(Job::new(renderer, register::RegisterProduct(list.clone()))),
        }
    }
}

impl List {
    fn info(&self) -> ProductInfo {
        let media_type = match self.format {
            ListFormat::Pdf => PDF,
            ListFormat::Html => HTML,
            ListFormat::Csv => CSV,
            ListFormat::Docx => DOCX,
        };
        ProductInfo {
            media_type,
            extension: self.format.inner().name(),
            is_typeset: true,
            is_always_sorted: true,
            ..ProductInfo::TEXT
        }
    }

    fn plan(&self, engine: &Engine) -> ListPlan {
        let (profile, language) = (engine.profile(), engine.language());
        let mut plan = ListPlan {
            format: self.format.inner(),
            paper: self.sheet.inner().paper().unwrap_or(Stock::A4),
            fonts: self.fonts.clone(),
            language: language.to_owned(),
            words: profile.describe.list_words(language),
            title: String::new(),
            subtitle: String::new(),
        };
        let choice = engine.selection().map(|selection| selection.choice.clone()).unwrap_or_default();
        let name = match self.kind {
            ListKind::Accessions => "register",
            ListKind::Withdrawals => "withdrawals",
            ListKind::Bibliography if choice.since.is_some() => "new-books",
            ListKind::Bibliography => "bibliography",
        };
        let own = self.title.as_deref().map(str::trim).filter(|title| !title.is_empty());
        plan.title = isbd_marc::text::clean_value(own.unwrap_or(plan.word(name))).into_owned();
        let dated = |key, date: Option<Date>| {
            date.map(|date| format!("{} {}", plan.word(key), plan.date(&date.to_string())))
        };
        let period = [dated("since", choice.since), dated("until", choice.until)];
        let period = period.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let is_partial_register = self.kind != ListKind::Bibliography && engine.selection().is_some();
        let parts = [
            if is_partial_register { plan.word("selection") } else { "" },
            profile.marc.copies.library_name(choice.library.as_deref().unwrap_or_default()),
            &period,
        ];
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
