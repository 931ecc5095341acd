//! The list of records, and which of them a selection takes.

use isbd::Error;
use isbd::unstable::{Buffer, Progress, Report, Runner, Setup, Summary};
use serde::Serialize;
use serde_json::{Value, json};

use super::Listener;
use crate::Request;

/// About what a row takes in memory, for the bound on an answer's size.
const ROW_BYTES: usize = 1024;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Row {
    position: u64,
    /// Where the record starts, or for one that cannot be read, where its first fault is.
    line: Option<u64>,
    is_readable: bool,
    #[serde(flatten)]
    summary: Summary,
    /// The record's place among all, in the order of each of the summary's keys.
    ranks: [usize; 3],
}

/// A row for each record, also for one that cannot be read.
pub(super) fn all(request: &Request<'_>, setup: &Setup, listener: &dyn Listener) -> Result<Vec<Row>, Error> {
    let (renderer, mut of_run, mut rows) = (request.renderer(setup, &[])?, None, Vec::<Row>::new());
    for outcome in request.reader()?.read(request.records) {
        let row = match outcome {
            Ok(record) => Row {
                position: record.position(),
                line: record.line(),
                is_readable: true,
                summary: of_run.get_or_insert_with(|| renderer.for_run(&record)).summary(&record),
                ranks: [0; 3],
            },
            Err(error) => {
                match error.diagnostics().iter().find_map(|fault| Some((fault.record()?, fault.line()))) {
                    Some((position, line)) => Row { position, line, ..Row::default() },
                    None => continue,
                }
            }
        };
        // A record that was read in spite of an error comes after that error, and takes its place.
        rows.pop_if(|last| last.position == row.position);
        rows.push(row);
        let progress = Progress { size: rows.len() * ROW_BYTES, ..Progress::default() };
        listener.check(&progress).map_err(Error::stopped)?;
    }
    (0..3).for_each(|order| rank(&mut rows, order));
    Ok(rows)
}

fn rank(rows: &mut [Row], order: usize) {
    let mut filed: Vec<&mut Row> = rows.iter_mut().collect();
    filed.sort_by(|one, other| one.summary.keys[order].cmp(&other.summary.keys[order]));
    filed.into_iter().enumerate().for_each(|(rank, row)| row.ranks[order] = rank);
}

/// The positions of the records that the request's job takes, and what the job says of its selection.
pub(super) fn selected(
    request: &Request<'_>,
    setup: &Setup,
    listener: &dyn Listener,
) -> Result<Value, Error> {
    let (mut runner, mut positions) = (Runner::new(request.job(setup)?), Vec::new());
    let mut buffer = Buffer::new(|progress: &Progress| listener.check(progress));
    for record in request.reader()?.read(request.records).flatten() {
        runner.add(&record, &mut buffer)?;
        buffer.output.clear();
        if runner.progress().records > positions.len() as u64 {
            positions.push(record.position());
        }
    }
    positions.extend(runner.end_input(&mut buffer)?);
    positions.sort_unstable();
    // Only the warnings about the run as a whole concern the selection.
    buffer.report = Report::default();
    runner.give_up(&mut buffer)?;
    Ok(json!({ "positions": positions, "report": buffer.report }))
}
