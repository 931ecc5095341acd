//! Displays, one after the other: what `isbd render` writes.

use std::cell::RefCell;
use std::io::Write;

use isbd_record::Diagnostic;

use super::{
    Binder, DISPLAY, DocumentContext, HTML, JSON_LINES, Product, ProductInfo, RecordContext, with_scratch,
    write,
};
use crate::engine::Engine;
use crate::run::{Chunk, Chunks, Job};
use crate::{Error, Format, Renderer, Run};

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

thread_local! {
    static CHUNK: RefCell<String> = RefCell::default();
}

impl Product for Displays {
    fn info(&self) -> ProductInfo {
        match self.0 {
            Format::Text => ProductInfo::TEXT,
            Format::Html => ProductInfo { media_type: HTML, extension: "html", ..ProductInfo::TEXT },
            Format::Json => ProductInfo {
                media_type: JSON_LINES,
                extension: "json",
                has_alphabetical_keys: true,
                ..ProductInfo::TEXT
            },
        }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, found: &mut Vec<Diagnostic>) {
        with_scratch(&CHUNK, |chunk| {
            // Each chunk starts with the separator, so that many chunks can be written in one call.
            let separator = context.engine.separator();
            separator.clone_into(chunk);
            with_scratch(&DISPLAY, |scratch| {
                context.engine.render(context.record, context.ordinal, scratch, chunk, found)
            });
            if chunk.len() > separator.len() {
                context.push(chunk.as_bytes(), chunks, found);
            }
        });
    }

    fn binder(&self, context: &DocumentContext<'_>) -> Box<dyn Binder> {
        Box::new(Document { engine: context.engine.clone(), is_begun: false })
    }
}

struct Document {
    engine: Engine,
    is_begun: bool,
}

impl Document {
    fn write(&mut self, mut displays: &[u8], out: &mut dyn Write) -> Result<(), Error> {
        if !std::mem::replace(&mut self.is_begun, true) {
            write(self.engine.prologue().as_bytes(), out)?;
            displays = displays.strip_prefix(self.engine.separator().as_bytes()).unwrap_or(displays);
        }
        write(displays, out)
    }
}

impl Binder for Document {
    fn put(&mut self, chunk: Chunk<'_>, out: &mut dyn Write) -> Result<(), Error> {
        self.write(chunk.bytes, out)
    }

    fn put_all(&mut self, chunks: &Chunks, out: &mut dyn Write) -> Result<(), Error> {
        self.write(chunks.bytes(), out)
    }

    fn finish(
        mut self: Box<Self>,
        out: &mut dyn Write,
        _: &mut Vec<Diagnostic>,
    ) -> Result<Option<u64>, Error> {
        // A document without records has its start too.
        self.write(&[], out)?;
        write(self.engine.epilogue().as_bytes(), out)?;
        Ok(None)
    }
}
