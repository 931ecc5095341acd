//! Displays, one after the other: what `isbd render` writes.

use std::cell::RefCell;
use std::io::Write;

use isbd_record::Diagnostic;

use super::{Binder, DISPLAY, HTML, JSON_LINES, Nature, Opening, Product, Turn, with_scratch};
use crate::engine::{Engine, Format};
use crate::parameters::{Parameters, Setup};
use crate::run::{Job, Piece, Pieces};
use crate::{Error, Renderer, Run};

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
        Job::displays(self).start(out)
    }
}

impl Job {
    /// The job of [`Renderer::displays`].
    pub fn displays(renderer: &Renderer) -> Job {
        Job::new(renderer, Displays(renderer.engine.options().format))
    }
}

pub(crate) fn from_parameters(parameters: &mut Parameters<'_>, setup: &Setup) -> Result<Job, Error> {
    Ok(Job::displays(&setup.display_renderer(parameters)?))
}

struct Displays(Format);

thread_local! {
    static PIECE: RefCell<String> = RefCell::default();
}

impl Product for Displays {
    fn nature(&self) -> Nature {
        match self.0 {
            Format::Text => Nature::TEXT,
            Format::Html => Nature { media_type: HTML, extension: "html", ..Nature::TEXT },
            Format::Json => Nature { media_type: JSON_LINES, extension: "json", ..Nature::TEXT },
        }
    }

    fn make(&self, turn: &Turn<'_>, pieces: &mut Pieces, found: &mut Vec<Diagnostic>) {
        with_scratch(&PIECE, |piece| {
            // Each piece starts with the separator, so that a whole portion is written as it lies.
            let separator = turn.engine.separator();
            separator.clone_into(piece);
            with_scratch(&DISPLAY, |scratch| {
                turn.engine.render(turn.record, turn.ordinal, scratch, piece, found)
            });
            if piece.len() > separator.len() {
                turn.push(piece.as_bytes(), pieces, found);
            }
        });
    }

    fn binder(&self, opening: &Opening<'_>) -> Result<Box<dyn Binder>, Error> {
        Ok(Box::new(Document { engine: opening.engine.clone(), is_begun: false }))
    }
}

struct Document {
    engine: Engine,
    is_begun: bool,
}

impl Document {
    fn write(&mut self, mut displays: &[u8], out: &mut dyn Write) -> Result<(), Error> {
        if !std::mem::replace(&mut self.is_begun, true) {
            out.write_all(self.engine.prologue().as_bytes()).map_err(Error::output)?;
            displays = displays.strip_prefix(self.engine.separator().as_bytes()).unwrap_or(displays);
        }
        out.write_all(displays).map_err(Error::output)
    }
}

impl Binder for Document {
    fn put(&mut self, piece: Piece<'_>, out: &mut dyn Write) -> Result<(), Error> {
        self.write(piece.bytes, out)
    }

    fn put_all(&mut self, pieces: &Pieces, out: &mut dyn Write) -> Result<(), Error> {
        self.write(pieces.bytes(), out)
    }

    fn finish(mut self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<(), Error> {
        // A page without records has its start too.
        self.write(&[], out)?;
        out.write_all(self.engine.epilogue().as_bytes()).map_err(Error::output)
    }
}
