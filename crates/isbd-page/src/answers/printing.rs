//! Counting and printing the records that were chosen.

use isbd::Error;
use isbd::unstable::{Buffer, Progress, Runner, Setup};
use serde_json::{Value, json};

use super::Listener;
use crate::Request;

/// The progress bar moves after so many records, or so many sorted chunks.
const STRIDE: u64 = 32;

/// Runs the request's job over the records at its positions. Without a file to write, it only counts.
pub(super) fn run(
    request: &Request<'_>,
    setup: &Setup,
    file: Option<&mut Vec<u8>>,
    listener: &dyn Listener,
) -> Result<Value, Error> {
    let (mut job, positions) = (request.job(setup)?, request.positions());
    // Only a register, which counts rows, says whether it is complete.
    if job.info.unit == Some("row")
        && request
            .reader()?
            .read(request.records)
            .flatten()
            .any(|record| !positions.contains(&record.position()))
    {
        job.mark_as_excerpt();
    }
    let (info, mut runner, mut shown) = (job.info, Runner::new(job), None);
    let mut buffer = Buffer::new(|progress: &Progress| {
        let bar @ (stage, done, of) = match progress.written {
            Some((done, of)) => ("writing", done, of),
            None => ("setting", progress.read, positions.len() as u64),
        };
        if done > 0 && done.is_multiple_of(STRIDE) && shown.replace(bar) != Some(bar) {
            listener.show(json!({ "progress": { "stage": stage, "done": done, "of": of } }).to_string());
        }
        listener.check(progress)
    });
    let last = positions.last().copied().unwrap_or(0);
    let records = request.reader()?.read(request.records).flatten();
    for record in records.take_while(|record| record.position() <= last) {
        match positions.contains(&record.position()) {
            true => runner.add(&record, &mut buffer)?,
            false => listener.check(runner.progress()).map_err(Error::stopped)?,
        }
    }
    runner.end_input(&mut buffer)?;
    // Cards and labels are counted without binding them. A list learns its pages and its faults only by that.
    let sheets = runner.sheets();
    let is_bound = file.is_some() || sheets.is_none();
    let progress = if is_bound { runner.finish(&mut buffer)? } else { runner.give_up(&mut buffer)? };
    if let Some(file) = file {
        *file = buffer.output;
    }
    Ok(json!({
        "records": progress.records,
        "units": progress.units,
        "sheets": sheets.or(progress.pages),
        "mediaType": info.media_type,
        "extension": info.extension,
        "report": buffer.report,
    }))
}
