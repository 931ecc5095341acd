//! A bibliography: numbered entries in sections, and then their indexes.

mod citation;
mod docx;
mod index;
mod pages;

use isbd_record::Diagnostic;

use super::{ListFormat, ListPlan};
use crate::Finished;
pub use citation::{Citation, Lead};
use docx::Docx;
pub(super) use pages::Pages;

/// A bibliography that is being written.
pub trait Bibliography: Send {
    /// Starts a section of entries. One entry at least has to follow.
    fn section(&mut self, name: &str);

    /// Adds an entry, and returns its number.
    fn entry(&mut self, citation: &Citation) -> u32;

    /// Starts an index, after all entries. One heading at least has to follow.
    fn index(&mut self, name: &str);

    /// Starts the headings of one initial in an index, under that initial or only set off by a space.
    fn initial(&mut self, initial: &str, is_printed: bool);

    /// Adds a heading to the index, with the numbers of the entries that have it.
    fn cite(&mut self, heading: &str, numbers: &[u32]);

    /// The bytes written since the last drain.
    fn drain(&mut self) -> Vec<u8>;

    /// Ends the file. `found` takes warnings about the whole.
    fn finish(self: Box<Self>, found: &mut Vec<Diagnostic>) -> Finished;
}

impl ListPlan {
    /// Starts a bibliography in the plan's format.
    pub fn bibliography(&self) -> Box<dyn Bibliography> {
        if self.format == ListFormat::Docx { Box::new(Docx::new(self)) } else { Box::new(Pages::new(self)) }
    }
}
