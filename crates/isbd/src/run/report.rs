//! A whole run in one call, and its diagnostics as data: what the service and the packages hand on.

use std::io::{Read, Write};
use std::ops::ControlFlow;

use isbd_check::Finding;
use isbd_record::Place;
use serde::{Serialize, Serializer};

use super::outlet::Plain;
use super::{Course, Input, Job, Progress};
use crate::{Diagnostic, Error};

/// How many errors are listed, and how many warnings. All are counted.
const LISTED: u64 = 10_000;

impl Job {
    /// Does the job for one input, on this thread.
    ///
    /// `watch` is told of the progress after each record and each sorted piece, and may cancel the run.
    pub fn run(
        &self,
        input: impl Read,
        out: &mut impl Write,
        watch: impl FnMut(&Progress) -> ControlFlow<()>,
    ) -> Result<Report, Error> {
        let (mut course, mut report) = (Course::new(self.clone()), Report::default());
        let mut outlet = Plain { out: &mut *out, report: |diagnostic| report.add(diagnostic), watch };
        course.read([Input::unnamed(input)].into_iter(), &mut outlet)?;
        let Progress { records, units, errors, warnings, .. } = course.finish(&mut outlet)?;
        out.flush().map_err(Error::output)?;
        Ok(Report { records, units, errors, warnings, ..report })
    }
}

/// What became of the records of one run.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Report {
    /// The records that gave output.
    pub records: u64,
    /// The cards, labels or rows that they made.
    #[serde(skip)]
    pub units: u64,
    /// All errors, with those that are listed in the output.
    pub errors: u64,
    /// Likewise the warnings.
    pub warnings: u64,
    /// In input order.
    #[serde(serialize_with = "as_lines")]
    pub diagnostics: Vec<Diagnostic>,
}

impl Report {
    /// Counts a diagnostic, and lists it unless there are too many.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        let count = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count <= LISTED {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Adds each of them.
    pub fn extend(&mut self, diagnostics: &[Diagnostic]) {
        diagnostics.iter().for_each(|diagnostic| self.add(diagnostic.clone()));
    }

    /// The errors, then the warnings, each in input order.
    pub fn gravest_first(&self) -> impl Iterator<Item = &Diagnostic> {
        let those = |is_error| self.diagnostics.iter().filter(move |one| one.is_error() == is_error);
        those(true).chain(those(false))
    }
}

/// A diagnostic as a JSON object. What is not known is null, but only findings and the command's lines have a file,
/// and only a place in an archive has a member.
#[derive(Debug, Serialize)]
pub struct ReportLine<'a> {
    code: &'a str,
    severity: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<Option<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    member: Option<&'a str>,
    record: Option<u64>,
    id: Option<&'a str>,
    tag: Option<&'a str>,
    line: Option<u64>,
    column: Option<u64>,
    byte: Option<u64>,
    cause: &'a str,
    remedy: &'a str,
}

impl<'a> ReportLine<'a> {
    /// The line for a diagnostic of that file.
    pub fn new(file: Option<&'a str>, diagnostic: &'a isbd_record::Diagnostic) -> ReportLine<'a> {
        let isbd_record::Diagnostic { fault, cause, place, .. } = diagnostic;
        ReportLine::of_parts((fault.code, fault.severity.name()), file, place, cause, fault.remedy)
    }

    /// The line for a finding. The name of the file is empty where the input has none.
    pub(crate) fn of_finding(file: &'a str, finding: &'a Finding) -> ReportLine<'a> {
        let Finding { code, severity, place, cause, remedy } = finding;
        ReportLine::of_parts((code, severity.name()), Some(file), place, cause, remedy)
    }

    fn of_parts(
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
            tag: place.tag.as_ref().map(isbd_record::Tag::as_str),
            line: place.line,
            column: place.column,
            byte: place.byte,
            cause,
            remedy,
        }
    }
}

impl<'a> From<&'a Diagnostic> for ReportLine<'a> {
    fn from(diagnostic: &'a Diagnostic) -> ReportLine<'a> {
        ReportLine::new(None, &diagnostic.0)
    }
}

fn as_lines<S: Serializer>(diagnostics: &[Diagnostic], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(diagnostics.iter().map(ReportLine::from))
}
