//! Every view of one record.

use isbd_marc::Reading;
use isbd_record::Tag;
use serde_json::{Value, json};

use super::press::Workshop;
use super::{Headway, Request, Watch, tell};
use crate::parameters::Setup;
use crate::run::Course;
use crate::{Error, Order, Record};

/// The record at the request's position. Of one that cannot be read, only the faulty lines can be shown.
pub(super) fn views(request: &Request<'_>, setup: &Setup, watch: Watch<'_>) -> Result<Value, Error> {
    let position = request.positions().first().copied();
    let mut lines = Vec::new();
    for outcome in request.parameters(&[]).reader()?.read(request.records) {
        tell(watch, Headway::default())?;
        match outcome {
            Ok(record) if Some(record.ordinal()) == position => {
                return of_record(request, &record, setup, watch);
            }
            Ok(record) if Some(record.ordinal()) > position => break,
            Ok(_) => {}
            Err(error) => {
                let faults = error.diagnostics().iter().filter(|fault| fault.record() == position);
                lines.extend(faults.filter_map(|fault| {
                    Some(json!({ "line": fault.line(), "tag": "", "text": fault.0.excerpt.as_ref()? }))
                }));
            }
        }
    }
    lines.dedup();
    Ok(json!({ "fields": lines, "views": null }))
}

fn of_record(
    request: &Request<'_>,
    record: &Record,
    setup: &Setup,
    watch: Watch<'_>,
) -> Result<Value, Error> {
    let renderer =
        |view| setup.display_renderer(&mut request.parameters(&[("format", "html"), ("view", view)]));
    let (isbd, labelled) = (renderer("isbd")?, renderer("labelled")?);
    let form = |order| isbd.key(record, order).form().to_owned();

    let (mut course, mut printed) = (Course::new(request.job(setup)?), Vec::new());
    let mut workshop = Workshop::new(&mut printed, watch, 0);
    course.add(record, &mut workshop)?;
    course.finish(&mut workshop)?;
    let report = workshop.report;

    let recorded = record.fields.as_record();
    Ok(json!({
        "fields": fields(recorded, &isbd.engine.reading(recorded)),
        "views": {
            "isbd": isbd.render(record),
            "labelled": labelled.render(record),
            "forms": {
                "title": form(Order::Title),
                "heading": form(Order::Heading),
                "call-number": form(Order::CallNumber),
            },
            "printed": String::from_utf8_lossy(&printed),
            "report": report,
        },
    }))
}

/// The fields as a cataloguer types them. A field that the audience may not see has no text.
fn fields(record: isbd_record::Record<'_>, reading: &Reading<'_>) -> Vec<Value> {
    let text = |position, tag: Tag| {
        let field = reading.recorded(position)?;
        if tag.is_control() {
            return Some(field.data.to_owned());
        }
        let [first, second] =
            [field.ind1, field.ind2].map(|byte| if byte == b' ' { '#' } else { byte.into() });
        Some(format!("{first}{second} {}", field.data.replace(isbd_record::DELIMITER, "$")))
    };
    let leader = String::from_utf8_lossy(&record.leader().0);
    let leader = (!leader.trim().is_empty()).then(|| json!({ "line": null, "tag": "LDR", "text": leader }));
    let fields = reading.tags().enumerate().map(|(position, tag)| {
        json!({ "line": record.line(position), "tag": tag.as_str(), "text": text(position, tag) })
    });
    leader.into_iter().chain(fields).collect()
}
