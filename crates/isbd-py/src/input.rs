//! Bytes, files and Python's streams as inputs that can be read without the GIL.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

/// One input.
pub enum PyInput {
    Bytes(Cursor<PyBackedBytes>),
    File(File, PathBuf),
    Stream(Py<PyAny>, KeptException),
}

impl PyInput {
    /// Takes `bytes`, a file's name, or a function that reads up to so many bytes.
    pub fn open(input: &Bound<'_, PyAny>, kept: &KeptException) -> PyResult<PyInput> {
        if let Ok(bytes) = input.extract::<PyBackedBytes>() {
            return Ok(PyInput::Bytes(Cursor::new(bytes)));
        }
        if input.is_callable() {
            return Ok(PyInput::Stream(input.clone().unbind(), kept.clone()));
        }
        let (py, path) = (input.py(), input.extract::<PathBuf>()?);
        // A named pipe opens only when its writer comes, which may be another thread of this program.
        match py.detach(|| File::open(&path)) {
            Ok(file) => Ok(PyInput::File(file, path)),
            Err(error) => Err(match error.raw_os_error().filter(|_| cfg!(unix)) {
                // From these three Python makes the error that `open` would raise.
                Some(number) => {
                    let cause = py.import("os")?.call_method1("strerror", (number,))?;
                    PyOSError::new_err((number, cause.unbind(), input.clone().unbind()))
                }
                None => io::Error::new(error.kind(), format!("{}: {error}", path.display())).into(),
            }),
        }
    }

    /// What diagnostics call it.
    pub fn name(&self) -> String {
        if let PyInput::File(_, path) = self { path.display().to_string() } else { String::new() }
    }
}

impl Read for PyInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            PyInput::Bytes(bytes) => bytes.read(buffer),
            PyInput::File(file, _) => file.read(buffer),
            PyInput::Stream(read, kept) => {
                let size = Python::attach(|py| fill(read.bind(py), buffer));
                kept.keep(size).ok_or_else(|| io::Error::other("the stream raised an exception"))
            }
        }
    }
}

fn fill(read: &Bound<'_, PyAny>, buffer: &mut [u8]) -> PyResult<usize> {
    let bytes: PyBackedBytes = read.call1((buffer.len(),))?.extract()?;
    let too_long = || PyValueError::new_err("the stream gave more bytes than it was asked for");
    buffer.get_mut(..bytes.len()).ok_or_else(too_long)?.copy_from_slice(&bytes);
    Ok(bytes.len())
}

/// Carries an exception of a stream or of a signal handler past the run loop, which knows nothing of Python.
#[derive(Clone, Default)]
pub struct KeptException(Arc<Mutex<Option<PyErr>>>);

impl KeptException {
    /// Gives the value, or keeps the exception for later.
    pub fn keep<T>(&self, result: PyResult<T>) -> Option<T> {
        result.map_err(|error| *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(error)).ok()
    }

    /// Raises the exception that was kept, if any.
    pub fn raise(&self) -> PyResult<()> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take().map_or(Ok(()), Err)
    }
}
