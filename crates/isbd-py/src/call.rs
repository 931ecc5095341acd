//! A product with its options, run over what Python gives.

use std::time::{Duration, Instant};
use std::{io, thread};

use isbd::unstable::{self, Input, Outcome, Progress, Shell, Watch};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::exception;
use crate::input::{KeptException, PyInput};
use crate::records::Record;

/// Displays of fewer bytes than this take less time than starting a thread, or than winning the GIL back.
const SMALL: usize = 64 << 10;

/// How often long work takes the GIL to see whether Ctrl-C was pressed.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// A product with its checked options.
#[pyclass(frozen, module = "isbd._engine")]
pub struct Call(unstable::Call);

#[pymethods]
impl Call {
    #[new]
    fn new(
        product: &str,
        pairs: Vec<(String, String)>,
        profile: Option<PyBackedBytes>,
        fonts: Vec<PyBackedBytes>,
    ) -> PyResult<Call> {
        let fonts = fonts.iter().map(|font| font.to_vec()).collect();
        unstable::Call::new(Shell::Python, product, pairs, profile.as_deref(), fonts)
            .map(Call)
            .map_err(exception)
    }

    /// Makes the product of all the inputs. Gives the members of an [`Outcome`].
    fn run<'py>(&self, inputs: &Bound<'py, PyAny>) -> PyResult<Ran<'py>> {
        let (py, kept) = (inputs.py(), KeptException::default());
        let (mut runner, mut buffer) = self.0.start(watch_signals(&kept));
        let is_typeset = self.0.job.info.is_typeset;
        let mut is_long = is_typeset;
        for (count, input) in inputs.try_iter()?.enumerate() {
            let input = input?;
            py.check_signals()?;
            let done = if let Ok(record) = input.cast::<Record>() {
                let record = &record.get().0;
                work(py, is_typeset, || runner.add(record, &mut buffer))
            } else {
                let opened = PyInput::open(&input, &kept)?;
                let is_small = matches!(&opened, PyInput::Bytes(bytes) if bytes.get_ref().len() < SMALL);
                // Some of Python's streams may be read only by the thread that opened them.
                let is_alone = is_small || matches!(opened, PyInput::Stream(..));
                is_long |= !is_small;
                let input = [Input { name: opened.name(), opened: Ok(opened) }];
                work(py, !is_small || is_typeset, || match is_alone {
                    true => runner.read(input, &mut buffer),
                    false => runner.read_in_parallel(input, &mut buffer),
                })
            };
            kept.raise()?;
            done.map_err(exception)?;
            is_long |= count > 0;
        }
        let outcome = work(py, is_long, || self.0.finish(runner, buffer));
        kept.raise()?;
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
fn watch_signals(kept: &KeptException) -> impl Watch + Send {
    let (caller, mut last_look) = (thread::current().id(), Instant::now());
    move |_: &Progress| {
        if last_look.elapsed() < BETWEEN_LOOKS || thread::current().id() != caller {
            return Ok(());
        }
        last_look = Instant::now();
        let looked = kept.keep(Python::attach(|py| py.check_signals()));
        looked.ok_or_else(|| io::Error::other("a signal handler raised an exception"))
    }
}
