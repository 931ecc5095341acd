//! Records, one at a time, from an input of any length.

use std::sync::{Mutex, PoisonError};

use isbd::unstable::{Parameters, ReportLine};
use pyo3::prelude::*;

use crate::exception;
use crate::source::{Raised, Source};

/// One record, from `isbd.read`. Every function that takes records takes it, without reading it again.
#[pyclass(frozen, module = "isbd")]
pub struct Record(pub isbd::Record);

#[pymethods]
impl Record {
    /// The control number (001), else the record's ordinal in its input.
    #[getter]
    fn id(&self) -> String {
        self.0.id().into_owned()
    }

    fn __repr__(&self) -> String {
        format!("<isbd.Record {:?}>", self.0.id())
    }
}

/// A record unless it was lost, and the lines of `--report` that go with it.
type Step = (Option<Record>, String);

/// The records of one input.
#[pyclass(frozen, module = "isbd._engine")]
pub struct Records {
    /// None after the last record.
    records: Mutex<Option<isbd::Records<Source>>>,
    raised: Raised,
}

#[pymethods]
impl Records {
    #[new]
    fn new(source: &Bound<'_, PyAny>, pairs: Vec<(String, String)>) -> PyResult<Records> {
        let (mut parameters, raised) = (Parameters::new(pairs), Raised::default());
        let reader = parameters.reader().map_err(exception)?;
        parameters.finish().map_err(exception)?;
        let records = Mutex::new(Some(reader.read(Source::open(source, &raised)?)));
        Ok(Records { records, raised })
    }

    /// Up to so many steps, and none at the end. Taking many at once spares winning the GIL back for each.
    fn take(&self, py: Python<'_>, count: usize) -> PyResult<Vec<Step>> {
        let steps = py.detach(|| {
            let records = &mut *self.records.lock().unwrap_or_else(PoisonError::into_inner);
            std::iter::from_fn(|| step(records)).take(count).collect()
        });
        self.raised.raise().map(|()| steps)
    }
}

fn step(records: &mut Option<isbd::Records<Source>>) -> Option<Step> {
    Some(match records.as_mut()?.next() {
        Some(Ok(record)) => {
            let report = report(record.warnings());
            (Some(Record(record)), report)
        }
        Some(Err(error)) => (None, report(error.diagnostics())),
        None => (None, report(records.take()?.trailing_warnings())),
    })
}

fn report(diagnostics: &[isbd::Diagnostic]) -> String {
    let lines = diagnostics.iter().filter_map(|one| serde_json::to_string(&ReportLine::from(one)).ok());
    lines.map(|line| line + "\n").collect()
}
