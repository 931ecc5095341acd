//! The listing of sort keys: what `isbd keys` writes.

use std::cell::RefCell;
use std::io::Write;

use isbd_record::Diagnostic;

use super::{Binder, Nature, Opening, Product, Turn, with_scratch};
use crate::engine::Key;
use crate::parameters::{Parameters, Setup};
use crate::run::{Job, Piece, Pieces};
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
        Job::keys(self, Some(by)).start(out)
    }
}

impl Job {
    /// The job of [`Renderer::keys`]. Unless told, it lists the keys that the run is sorted by, else the titles'.
    pub fn keys(renderer: &Renderer, by: Option<Order>) -> Job {
        Job::new(renderer, Keys { by })
    }
}

pub(crate) fn from_parameters(parameters: &mut Parameters<'_>, setup: &Setup) -> Result<Job, Error> {
    let by = parameters.get("by")?;
    Ok(Job::keys(&setup.renderer(parameters)?, by))
}

struct Keys {
    by: Option<Order>,
}

thread_local! {
    static LINE: RefCell<(Key, String)> = RefCell::default();
}

impl Product for Keys {
    fn nature(&self) -> Nature {
        Nature {
            media_type: "text/tab-separated-values; charset=utf-8",
            extension: "tsv",
            shows_call_numbers: self.by == Some(Order::CallNumber),
            ..Nature::TEXT
        }
    }

    fn make(&self, turn: &Turn<'_>, pieces: &mut Pieces, found: &mut Vec<Diagnostic>) {
        let by = self.by.map(Order::inner).or(turn.order).unwrap_or(Order::default().inner());
        with_scratch(&LINE, |(key, line)| {
            line.clear();
            turn.engine.key(turn.record, by, key, found);
            turn.engine.key_line(turn.record, turn.ordinal, key, line);
            if turn.order == Some(by) {
                pieces.push(&key.bytes, line.as_bytes());
            } else {
                turn.push(line.as_bytes(), pieces, found);
            }
        });
    }

    fn binder(&self, _: &Opening<'_>) -> Result<Box<dyn Binder>, Error> {
        Ok(Box::new(Lines))
    }
}

/// Writes pieces as they are, with nothing before, between or after them.
pub(super) struct Lines;

impl Binder for Lines {
    fn put(&mut self, piece: Piece<'_>, out: &mut dyn Write) -> Result<(), Error> {
        out.write_all(piece.bytes).map_err(Error::output)
    }

    fn finish(self: Box<Self>, _: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<(), Error> {
        Ok(())
    }
}
