//! Where the pieces of a run go.

use indicatif::ProgressBar;
use isbd_record::{Diagnostic, Place};

use super::job::{Job, Sink};
use super::progress;
use super::sort::Sorter;
use super::worker::Results;
use crate::failure::Failure;
use crate::output::Folder;

pub enum Destination<'a, S> {
    InOrder(S),
    Sorted(Sorter, S),
    Folder(Folder<'a>),
}

impl<S> Destination<'_, S> {
    pub fn take<J: Job>(
        &mut self,
        job: &J,
        Results { pieces, records, .. }: &Results<J::Buffer>,
        mut warn: impl FnMut(Diagnostic) -> Result<(), Failure>,
    ) -> Result<(), Failure>
    where
        S: Sink<J>,
    {
        match self {
            _ if records.is_empty() => Ok(()),
            Destination::InOrder(sink) => sink.put_all(job, pieces),
            Destination::Sorted(sorter, _) => {
                pieces.iter().try_for_each(|piece| sorter.push(piece.key, piece.bytes))
            }
            Destination::Folder(folder) => pieces.iter().zip(records).try_for_each(|(piece, &record)| {
                let Some(warning) = folder.put(piece.key, piece.bytes)? else { return Ok(()) };
                let id = Some(String::from_utf8_lossy(piece.key).into_owned());
                warn(Diagnostic { place: Place { record: Some(record), id, ..Place::default() }, ..warning })
            }),
        }
    }

    pub fn finish<J: Job>(self, job: &J, bar: &ProgressBar) -> Result<Option<String>, Failure>
    where
        S: Sink<J>,
    {
        match self {
            Destination::InOrder(sink) => sink.finish(job),
            Destination::Sorted(sorter, mut sink) => {
                progress::restart(bar, sorter.count());
                sorter.drain(|piece| sink.put(job, piece).map(|()| bar.inc(1)))?;
                sink.finish(job)
            }
            Destination::Folder(folder) => Ok(Some(folder.summary())),
        }
    }
}
