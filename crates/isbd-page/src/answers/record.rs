//! Every view of one record.

use isbd::unstable::{Buffer, Progress, Runner, Setup};
use isbd::{Error, Order, Record};
use serde_json::{Value, json};

use super::Listener;
use crate::Request;

/// The record at the request's position. Of one that cannot be read, only the faulty lines can be shown.
pub(super) fn views(request: &Request<'_>, setup: &Setup, listener: &dyn Listener) -> Result<Value, Error> {
    let position = request.positions().first().copied();
    let mut lines = Vec::new();
    let reader = request.reader()?.profile(&request.renderer(setup, &[])?.profile());
    for outcome in reader.read(request.records) {
        listener.check(&Progress::default()).map_err(Error::stopped)?;
        match outcome {
            Ok(record) if Some(record.position()) == position => {
                return of_record(request, &record, setup, listener);
            }
            Ok(record) if Some(record.position()) > position => break,
            Ok(_) => {}
            Err(error) => {
                let faults = error.diagnostics().iter().filter(|fault| fault.record() == position);
                let in_lines = faults.filter(|fault| fault.column().is_some());
                lines.extend(in_lines.map(|fault| field(fault.line(), "", fault.excerpt())));
            }
        }
    }
    lines.dedup();
    Ok(json!({ "fields": lines, "views": null }))
}

fn field(line: Option<u64>, tag: &str, text: Option<&str>) -> Value {
    json!({ "line": line, "tag": tag, "text": text })
}

fn of_record(
    request: &Request<'_>,
    record: &Record,
    setup: &Setup,
    listener: &dyn Listener,
) -> Result<Value, Error> {
    // A librarian who picks a suppressed record wants to see it. What is printed still leaves it out.
    let renderer =
        |view| request.renderer(setup, &[("format", "html"), ("view", view), ("suppressed", "true")]);
    let (isbd, labelled) = (renderer("isbd")?, renderer("labelled")?);
    let form = |order| isbd.key(record, order).form().to_owned();

    let mut runner = Runner::new(request.job(setup)?);
    let mut printed = Buffer::new(|progress: &Progress| listener.check(progress));
    runner.add(record, &mut printed)?;
    runner.finish(&mut printed)?;

    let fields = isbd.typed_fields(record);
    Ok(json!({
        "fields": fields.iter().map(|(line, tag, text)| field(*line, tag, text.as_deref())).collect::<Value>(),
        "views": {
            "isbd": isbd.render(record),
            "labelled": labelled.render(record),
            "forms": {
                "title": form(Order::Title),
                "heading": form(Order::Heading),
                "call-number": form(Order::CallNumber),
            },
            "printed": String::from_utf8_lossy(&printed.output),
            "report": printed.report,
        },
    }))
}
