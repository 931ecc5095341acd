//! A page of outlines, with which a librarian aligns the printer to the stock.

use std::io::Write;

use isbd_print::Imposition;
use isbd_record::Diagnostic;

use super::cards::printed;
use super::{Binder, Nature, Opening, Product, Turn};
use crate::run::{Job, Piece, Pieces};
use crate::{CardFormat, Error, Renderer};

impl Job {
    /// The job that writes the test sheet of cards or labels, whatever the input is.
    pub(crate) fn test_sheet(renderer: &Renderer, imposition: Imposition, format: CardFormat) -> Job {
        Job::new(renderer, TestSheet { imposition, format })
    }
}

#[derive(Clone)]
struct TestSheet {
    imposition: Imposition,
    format: CardFormat,
}

impl Product for TestSheet {
    fn nature(&self) -> Nature {
        Nature { unit: None, needs_records: false, may_skip_records: true, ..printed(self.format, "") }
    }

    fn make(&self, _: &Turn<'_>, _: &mut Pieces, _: &mut Vec<Diagnostic>) {}

    fn binder(&self, _: &Opening<'_>) -> Result<Box<dyn Binder>, Error> {
        Ok(Box::new(self.clone()))
    }
}

impl Binder for TestSheet {
    fn put(&mut self, _: Piece<'_>, _: &mut dyn Write) -> Result<(), Error> {
        Ok(())
    }

    fn finish(self: Box<Self>, out: &mut dyn Write, _: &mut Vec<Diagnostic>) -> Result<(), Error> {
        out.write_all(&isbd_print::test_sheet(self.imposition, self.format.inner())).map_err(Error::output)
    }
}
