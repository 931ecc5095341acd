//! The module `isbd._engine`, which the scripts in `python/isbd` call. They alone are offered to programs.
#![cfg(feature = "python")]

mod call;
mod input;
mod interrupt;
mod records;

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;

#[pymodule]
mod _engine {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::call::Call;
    #[pymodule_export]
    use crate::records::{Record, Records};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The CSS for displays in HTML.
    #[pyfunction]
    fn stylesheet() -> &'static str {
        isbd::stylesheet()
    }
}

/// The output is in memory, so only the temporary file of a sort can fail with an error of the system.
fn exception(error: isbd::Error) -> PyErr {
    match error.io_error() {
        Some(_) => PyOSError::new_err(error.to_string()),
        None => PyValueError::new_err(error.to_string()),
    }
}
