//! Displays, one after the other: what `isbd render` writes.

use std::cell::RefCell;
use std::io::Write;

use isbd_record::Diagnostic;

use super::joined::Joined;
use super::{Binder, DocumentContext, HTML, JSON_LINES, Product, ProductInfo, RecordContext, with_scratch};
use crate::run::{Chunks, Job};
use crate::{Format, Renderer, Run};

impl Renderer {
    /// Starts a run of displays: what `isbd render` writes.
    ///
    /// ```
    /// # use isbd::{Record, Renderer};
    /// let mut run = Renderer::builder().standalone(true).build()?.displays(Vec::new());
    /// run.add(&Record::parse("245 00 $aRivers")?)?;
    /// run.add(&Record::parse("245 00 $aLakes")?)?;
    /// assert!(run.finish()?.ends_with(b"</html>\n"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn displays<W: Write>(&self, out: W) -> Run<W> {
        Run::new(Job::displays(self), out)
    }
}

impl Job {
    /// The job of [`Renderer::displays`].
    pub(crate) fn displays(renderer: &Renderer) -> Job {
        Job::new(renderer, Displays(renderer.engine.options().format()))
    }
}

struct Displays(Format);

impl Displays {
    fn separator(&self) -> &'static str {
        if self.0 == Format::Text { "\n" } else { "" }
    }
}

thread_local! {
    static CHUNK: RefCell<String> = RefCell::default();
}

impl Product for Displays {
    fn info(&self) -> ProductInfo {
        match self.0 {
            Format::Text => ProductInfo::TEXT,
            Format::Html => ProductInfo { media_type: HTML, extension: "html", ..ProductInfo::TEXT },
            Format::Json => ProductInfo { media_type: JSON_LINES, extension: "json", ..ProductInfo::TEXT },
        }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, found: &mut Vec<Diagnostic>) {
        with_scratch(&CHUNK, |chunk| {
            self.separator().clone_into(chunk);
            context.engine.render(context.record, context.ordinal, chunk, found);
            if chunk.len() > self.separator().len() {
                context.push(chunk.as_bytes(), chunks, found);
            }
        });
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        let (start, end) = context.engine.frame();
        Box::new(Joined { start, separator: self.separator(), end })
    }
}
