//! The listing of sort keys: what `isbd keys` writes.

use std::cell::RefCell;
use std::io::Write;

use isbd_record::Diagnostic;

use super::{Binder, DocumentContext, Product, ProductInfo, RecordContext, with_scratch, write};
use crate::engine::Key;
use crate::run::{Chunk, Chunks, Job};
use crate::{Error, Order, Renderer, Run};

impl Renderer {
    /// Starts a listing of id, filing form and hexadecimal key, separated by tabs: what `isbd keys` writes.
    ///
    /// ```
    /// # use isbd::{Order, Record, Renderer};
    /// let mut run = Renderer::builder().build()?.keys(Order::Title, Vec::new());
    /// run.add(&Record::parse("001 b7\n245 14 $aThe river")?)?;
    /// assert!(run.finish()?.starts_with(b"b7\triver\t"));
    /// # Ok::<(), isbd::Error>(())
    /// ```
    pub fn keys<W: Write>(&self, by: Order, out: W) -> Run<W> {
        Run::new(Job::keys(self, Some(by)), out)
    }
}

impl Job {
    /// The job of [`Renderer::keys`]. Unless told, it lists the keys that the run is sorted by, else the titles'.
    pub(crate) fn keys(renderer: &Renderer, by: Option<Order>) -> Job {
        Job::new(renderer, Keys { by })
    }
}

struct Keys {
    by: Option<Order>,
}

thread_local! {
    static LINE: RefCell<(Key, String)> = RefCell::default();
}

impl Product for Keys {
    fn info(&self) -> ProductInfo {
        ProductInfo {
            media_type: "text/tab-separated-values; charset=utf-8",
            extension: "tsv",
            shows_call_numbers: self.by == Some(Order::CallNumber),
            keeps_suppressed: true,
            has_alphabetical_keys: self.by != Some(Order::CallNumber),
            ..ProductInfo::TEXT
        }
    }

    fn make(&self, context: &RecordContext<'_>, chunks: &mut Chunks, found: &mut Vec<Diagnostic>) {
        let by = self.by.map(Order::inner).or(context.order).unwrap_or(Order::default().inner());
        with_scratch(&LINE, |(key, line)| {
            line.clear();
            context.engine.key(context.record, by, key, found);
            context.engine.key_line(context.record, context.ordinal, key, line);
            if context.order == Some(by) {
                chunks.push(&key.bytes, line.as_bytes());
            } else {
                context.push(line.as_bytes(), chunks, found);
            }
        });
    }

    fn binder(&self, _: &DocumentContext<'_>) -> Box<dyn Binder> {
        Box::new(Lines)
    }
}

/// Writes chunks as they are, with nothing before, between or after them.
pub(super) struct Lines;

impl Binder for Lines {
    fn put(&mut self, chunk: Chunk<'_>, out: &mut dyn Write) -> Result<(), Error> {
        write(chunk.bytes, out)
    }

    fn finish(self: Box<Self>, _: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<Option<u64>, Error> {
        Ok(None)
    }
}
