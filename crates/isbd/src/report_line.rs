//! A diagnostic or a finding as a JSON object.

use isbd_check::Finding;
use isbd_record::{Place, Tag};
use serde::Serialize;

/// What is not known is null, but only findings and the command's lines always have a file, and only a place in an
/// archive has a member.
#[derive(Serialize)]
pub(crate) struct ReportLine<'a> {
    code: &'a str,
    severity: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    member: Option<&'a str>,
    record: Option<u64>,
    id: Option<&'a str>,
    tag: Option<&'a str>,
    position: Option<usize>,
    line: Option<u64>,
    column: Option<u64>,
    byte: Option<u64>,
    cause: &'a str,
    remedy: &'a str,
}

impl<'a> ReportLine<'a> {
    #[cfg(feature = "unstable")]
    pub fn of_diagnostic(file: Option<&'a str>, diagnostic: &'a isbd_record::Diagnostic) -> ReportLine<'a> {
        let isbd_record::Diagnostic { fault, cause, place, .. } = diagnostic;
        ReportLine::new((fault.code, fault.severity.name()), file, place, cause, fault.remedy)
    }

    /// The name of the file is empty where the input has none.
    pub fn of_finding(file: &'a str, finding: &'a Finding) -> ReportLine<'a> {
        let Finding { code, severity, place, cause, remedy, .. } = finding;
        ReportLine::new((code, severity.name()), Some(file), place, cause, remedy)
    }

    fn new(
        (code, severity): (&'a str, &'a str),
        file: Option<&'a str>,
        place: &'a Place,
        cause: &'a str,
        remedy: &'a str,
    ) -> ReportLine<'a> {
        ReportLine {
            code,
            severity,
            file: file.map(|name| Some(name).filter(|name| !name.is_empty())),
            member: place.member.as_deref(),
            record: place.record,
            id: place.id.as_deref(),
            tag: place.tag.as_ref().map(Tag::as_str),
            position: place.position.map(|position| position + 1),
            line: place.line,
            column: place.column,
            byte: place.byte,
            cause,
            remedy,
        }
    }
}
