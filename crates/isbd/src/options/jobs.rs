//! What each option does: the job that some parameters ask for.

use super::{Parameters, Setup, Shell};
use crate::engine::Options;
use crate::run::Job;
use crate::{Error, Renderer};

/// Makes a product's job from the options that only it has.
type Maker = fn(&Renderer, &Parameters, &Setup) -> Result<Job, Error>;

/// Every product, by the name of its command and of its route.
const PRODUCTS: &[(&str, Maker)] = &[
    ("render", |renderer, _, _| Ok(Job::displays(renderer))),
    ("check", |renderer, parameters, _| {
        Ok(Job::check(renderer, parameters.value("rules")?, parameters.value("format")?))
    }),
    ("keys", |renderer, parameters, _| Ok(Job::keys(renderer, parameters.given("by")?))),
    #[cfg(feature = "print")]
    ("cards", printed::cards),
    #[cfg(feature = "print")]
    ("spine-labels", printed::spine_labels),
    #[cfg(feature = "print")]
    ("list", printed::list),
];

impl Job {
    /// The names of the products.
    pub fn products() -> impl Iterator<Item = &'static str> {
        PRODUCTS.iter().map(|(name, _)| *name)
    }
}

impl Setup {
    /// The job that the parameters ask for.
    pub fn job(&self, parameters: &Parameters) -> Result<Job, Error> {
        let product = &parameters.product;
        let (_, make) = PRODUCTS.iter().find(|(name, _)| name == product).ok_or_else(|| {
            let known = Job::products().collect::<Vec<_>>().join(", ");
            Error::usage(format!("`{product}` is not a product: choose {known}"))
        })?;
        let mut job = make(&self.renderer(parameters)?, parameters, self)?;
        job.order = parameters.given("sort")?;
        job.reader = parameters.reader()?;
        job.threads = parameters.given("jobs")?;
        // The service stores nothing, and bounds the size of an answer instead.
        job.sorts_on_disk = self.shell != Shell::Service;
        job.select(&parameters.selection()?);
        Ok(job)
    }

    /// The renderer that the parameters ask for.
    pub fn renderer(&self, parameters: &Parameters) -> Result<Renderer, Error> {
        let mut options = Options {
            language: parameters.given("lang")?,
            style: parameters.given("style")?,
            staff: parameters.switch("staff"),
            suppressed: parameters.switch("suppressed"),
            ..Options::default()
        };
        if parameters.product == "render" {
            options.format = parameters.given("format")?;
            options.view = parameters.value("view")?;
            options.layout = parameters.value("layout")?;
            options.standalone = parameters.switch("standalone");
        }
        self.cached_renderer(parameters.given("profile")?, options)
    }
}

#[cfg(feature = "print")]
mod printed {
    use super::{Error, Job, Parameters, Renderer, Setup};
    use crate::{Cards, List, ListKind, Order, SpineLabels};

    pub fn cards(renderer: &Renderer, parameters: &Parameters, setup: &Setup) -> Result<Job, Error> {
        let cards = Cards {
            set: parameters.value("set")?,
            sheet: parameters.value("sheet")?,
            stock: parameters.given("stock")?,
            skip: parameters.value("skip")?,
            is_test_sheet: parameters.switch("test-sheet"),
            format: parameters.value("format")?,
            fonts: setup.fonts.clone(),
        };
        Job::cards(renderer, &cards)
    }

    pub fn spine_labels(renderer: &Renderer, parameters: &Parameters, setup: &Setup) -> Result<Job, Error> {
        let labels = SpineLabels {
            stock: parameters.given("stock")?,
            skip: parameters.value("skip")?,
            pocket: parameters.switch("pocket"),
            barcode: parameters.switch("barcode"),
            is_test_sheet: parameters.switch("test-sheet"),
            format: parameters.value("format")?,
            fonts: setup.fonts.clone(),
        };
        Job::spine_labels(renderer, &labels)
    }

    pub fn list(renderer: &Renderer, parameters: &Parameters, setup: &Setup) -> Result<Job, Error> {
        let list = List {
            kind: parameters.value("kind")?,
            format: parameters.value("format")?,
            sections: parameters.value("sections")?,
            sheet: parameters.value("sheet")?,
            title: parameters.given("title")?,
            fonts: setup.fonts.clone(),
        };
        if list.kind != ListKind::Bibliography && parameters.given::<Order>("sort")?.is_some() {
            let cause =
                "the accession register goes by accession number alone, and withdrawals by their dates";
            return Err(Error::parameter("sort", cause).with_remedy("leave out --sort"));
        }
        Job::list(renderer, &list)
    }
}
