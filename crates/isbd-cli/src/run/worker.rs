//! What one thread does with a portion of the input.

use isbd_read::{Item, Parser};
use isbd_record::{Diagnostic, Place, Record};

use super::feed::Portion;
use super::job::{Job, Pieces};

/// A thread's portion and buffers.
#[derive(Default)]
pub struct Worker<Scratch> {
    pub portion: Portion,
    parser: Parser,
    scratch: Scratch,
    diagnostics: Vec<Diagnostic>,
}

/// What came of a portion.
#[derive(Default)]
pub struct Results<Buffer> {
    pub file: usize,
    pub pieces: Pieces<Buffer>,
    pub diagnostics: Vec<Diagnostic>,
    /// The ordinals, in their file, of the records that gave pieces.
    pub records: Vec<u64>,
}

impl<Scratch> Worker<Scratch> {
    /// The job for the whole run, if this portion has a readable record to decide it.
    pub fn settle<J: Job>(&mut self, job: &J) -> Option<J> {
        let mut items = self.portion.items();
        items.find_map(|item| self.parser.parse(item, &mut Vec::new()).map(|first| job.for_run(first)))
    }

    pub fn work<J: Job<Scratch = Scratch>>(&mut self, job: &J, results: &mut Results<J::Buffer>) {
        let Worker { portion, parser, scratch, diagnostics } = self;
        results.file = portion.file;
        results.pieces.clear();
        results.diagnostics.clear();
        results.records.clear();
        results.diagnostics.extend(portion.unopened.take());
        for item in portion.items() {
            let Some(record) = parser.parse(item, &mut results.diagnostics) else { continue };
            let before = results.pieces.count();
            job.make(
                record,
                portion.records_before + item.ordinal(),
                scratch,
                &mut results.pieces,
                diagnostics,
            );
            if results.pieces.count() > before {
                results.records.push(item.ordinal());
            } else {
                diagnostics.push(isbd::unstable::nothing_to_show());
            }
            results
                .diagnostics
                .extend(diagnostics.drain(..).map(|diagnostic| placed(diagnostic, item, record)));
        }
    }
}

/// The engine knows only the field.
fn placed(diagnostic: Diagnostic, item: Item<'_>, record: Record<'_>) -> Diagnostic {
    let id = record.control_number().map(str::to_owned);
    Diagnostic { place: Place { id, tag: diagnostic.place.tag, ..item.place() }, ..diagnostic }
}
