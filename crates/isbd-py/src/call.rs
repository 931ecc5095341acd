//! A product with its options, run over what Python gives.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::thread;
use std::time::{Duration, Instant};

use isbd::unstable::{self, Outcome, Parameters};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::exception;
use crate::records::Record;
use crate::source::{Raised, Source};

/// Displays of fewer bytes than this take less time than starting a thread, or than winning the GIL back.
const SMALL: usize = 64 << 10;

/// How often long work takes the GIL to see whether Ctrl-C was pressed.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// A product with its checked options.
#[pyclass(frozen, module = "isbd._engine")]
pub struct Call {
    call: unstable::Call,
    threads: Option<NonZeroUsize>,
}

#[pymethods]
impl Call {
    #[new]
    fn new(
        product: &str,
        pairs: Vec<(String, String)>,
        profile: Option<PyBackedBytes>,
        fonts: Vec<PyBackedBytes>,
    ) -> PyResult<Call> {
        let mut parameters = Parameters::new(pairs);
        let threads = parameters.get("jobs").map_err(|_| PyValueError::new_err("`jobs` is 1 or more"))?;
        let fonts = fonts.iter().map(|font| font.to_vec()).collect();
        let call = unstable::Call::new(product, parameters, profile.as_deref(), fonts).map_err(exception)?;
        Ok(Call { call, threads })
    }

    /// Makes the product of all the inputs. Gives the members of an [`Outcome`].
    fn run<'py>(&self, inputs: &Bound<'py, PyAny>) -> PyResult<Ran<'py>> {
        let (py, raised) = (inputs.py(), Raised::default());
        let mut gathering = self.call.start(watch_signals(&raised));
        let mut is_long = self.call.is_typeset();
        for (count, input) in inputs.try_iter()?.enumerate() {
            let input = input?;
            py.check_signals()?;
            let done = if let Ok(record) = input.cast::<Record>() {
                let record = &record.get().0;
                work(py, self.call.is_typeset(), || gathering.add(record))
            } else {
                let source = Source::open(&input, &raised)?;
                let is_small = matches!(&source, Source::Bytes(bytes) if bytes.get_ref().len() < SMALL);
                // Some of Python's streams may be read only by the thread that opened them.
                let is_alone = is_small || matches!(source, Source::Stream(..));
                is_long |= !is_small;
                work(py, !is_small || self.call.is_typeset(), || match is_alone {
                    true => gathering.read(source.name(), source),
                    false => gathering.read_in_parallel(source.name(), source, self.threads),
                })
            };
            raised.raise()?;
            done.map_err(exception)?;
            is_long |= count > 0;
        }
        let outcome = work(py, is_long, || gathering.finish());
        raised.raise()?;
        let Outcome { output, report, refusal, loss } = outcome.map_err(exception)?;
        Ok((PyBytes::new(py, &output), report, refusal, loss))
    }
}

type Ran<'py> = (Bound<'py, PyBytes>, String, Option<String>, Option<String>);

/// Lets other threads of Python run during long work.
fn work<T: Send>(py: Python<'_>, is_long: bool, task: impl FnOnce() -> T + Send) -> T {
    if is_long { py.detach(task) } else { task() }
}

/// Stops a run when a signal handler raises an exception. Python runs handlers on no thread of ours.
fn watch_signals(raised: &Raised) -> impl FnMut() -> ControlFlow<()> + Send {
    let (caller, mut last_look) = (thread::current().id(), Instant::now());
    move || {
        if last_look.elapsed() < BETWEEN_LOOKS || thread::current().id() != caller {
            return ControlFlow::Continue(());
        }
        last_look = Instant::now();
        let looked = raised.keep(Python::attach(|py| py.check_signals()));
        looked.map_or(ControlFlow::Break(()), ControlFlow::Continue)
    }
}
