//! Records, one at a time, from an input of any length.

use std::sync::{Mutex, PoisonError};

use isbd::unstable::Parameters;
use pyo3::prelude::*;

use crate::exception;
use crate::input::{KeptException, PyInput};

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
type Outcome = (Option<Record>, String);

/// The records of one input.
#[pyclass(frozen, module = "isbd._engine")]
pub struct Records {
    /// None after the last record.
    records: Mutex<Option<isbd::Records<PyInput>>>,
    kept: KeptException,
}

#[pymethods]
impl Records {
    #[new]
    fn new(input: &Bound<'_, PyAny>, pairs: Vec<(String, String)>) -> PyResult<Records> {
        let (reader, kept) = (Parameters::reader_of(pairs).map_err(exception)?, KeptException::default());
        let records = Mutex::new(Some(reader.read(PyInput::open(input, &kept)?)));
        Ok(Records { records, kept })
    }

    /// Up to so many outcomes, and none at the end. Taking many at once spares winning the GIL back for each.
    fn take(&self, py: Python<'_>, count: usize) -> PyResult<Vec<Outcome>> {
        let outcomes = py.detach(|| {
            let records = &mut *self.records.lock().unwrap_or_else(PoisonError::into_inner);
            std::iter::from_fn(|| outcome(records)).take(count).collect()
        });
        self.kept.raise().map(|()| outcomes)
    }
}

fn outcome(records: &mut Option<isbd::Records<PyInput>>) -> Option<Outcome> {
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
    diagnostics.iter().map(|one| one.to_json(None) + "\n").collect()
}
