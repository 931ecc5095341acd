//! Bytes, files and Python's streams as inputs that can be read without the GIL.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

/// One input.
pub enum Source {
    Bytes(Cursor<PyBackedBytes>),
    File(File, PathBuf),
    Stream(Py<PyAny>, Raised),
}

impl Source {
    /// Takes `bytes`, a file's name, or a function that reads up to so many bytes.
    pub fn open(source: &Bound<'_, PyAny>, raised: &Raised) -> PyResult<Source> {
        if let Ok(bytes) = source.extract::<PyBackedBytes>() {
            return Ok(Source::Bytes(Cursor::new(bytes)));
        }
        if source.is_callable() {
            return Ok(Source::Stream(source.clone().unbind(), raised.clone()));
        }
        let (py, path) = (source.py(), source.extract::<PathBuf>()?);
        // A named pipe opens only when its writer comes, which may be another thread of this program.
        match py.detach(|| File::open(&path)) {
            Ok(file) => Ok(Source::File(file, path)),
            Err(error) => Err(match error.raw_os_error().filter(|_| cfg!(unix)) {
                // From these three Python makes the error that `open` would raise.
                Some(number) => {
                    let cause = py.import("os")?.call_method1("strerror", (number,))?;
                    PyOSError::new_err((number, cause.unbind(), source.clone().unbind()))
                }
                None => io::Error::new(error.kind(), format!("{}: {error}", path.display())).into(),
            }),
        }
    }

    /// What diagnostics call it.
    pub fn name(&self) -> String {
        if let Source::File(_, path) = self { path.display().to_string() } else { String::new() }
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Source::Bytes(bytes) => bytes.read(buffer),
            Source::File(file, _) => file.read(buffer),
            Source::Stream(read, raised) => {
                let size = Python::attach(|py| fill(read.bind(py), buffer));
                raised.keep(size).ok_or_else(|| io::Error::other("the stream raised an exception"))
            }
        }
    }
}

fn fill(read: &Bound<'_, PyAny>, buffer: &mut [u8]) -> PyResult<usize> {
    let piece: PyBackedBytes = read.call1((buffer.len(),))?.extract()?;
    let too_long = || PyValueError::new_err("the stream gave more bytes than it was asked for");
    buffer.get_mut(..piece.len()).ok_or_else(too_long)?.copy_from_slice(&piece);
    Ok(piece.len())
}

/// Carries an exception of a stream or of a signal handler past the run loop, which knows nothing of Python.
#[derive(Clone, Default)]
pub struct Raised(Arc<Mutex<Option<PyErr>>>);

impl Raised {
    /// Gives the value, or keeps the exception for later.
    pub fn keep<T>(&self, result: PyResult<T>) -> Option<T> {
        result.map_err(|error| *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(error)).ok()
    }

    /// Raises the exception that was kept, if any.
    pub fn raise(&self) -> PyResult<()> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).take().map_or(Ok(()), Err)
    }
}
