//! A product with its options, run over what Python gives.

use std::io;

use isbd::unstable::{self, Input, Outcome, Progress, Shell};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::exception;
use crate::input::{KeptException, PyInput};
use crate::interrupt::Interrupt;
use crate::records::Record;

/// Displays of fewer bytes than this take less time than starting a thread, or than winning the GIL back.
const SMALL: usize = 64 << 10;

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
        let interrupt = Interrupt::new(&kept);
        let (mut runner, mut buffer) = self.0.start(|_: &Progress| interrupt.check());
        // The holdings records of one input's last records may come with the next.
        runner.expect_more(true);
        let is_typeset = self.0.job.info.is_typeset;
        let (mut is_long, mut is_parallel) = (is_typeset, false);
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
                (is_long, is_parallel) = (is_long || !is_small, is_parallel || !is_alone);
                let input = [Input { name: opened.name(), opened: Ok(opened), is_watched: false }];
                work(py, !is_small || is_typeset, || match is_alone {
                    true => runner.read(input, &mut buffer),
                    false => interrupt.watch(|| runner.read_in_parallel(input, &mut buffer)),
                })
            };
            kept.raise()?;
            done.map_err(exception)?;
            is_long |= count > 0;
        }
        let outcome = work(py, is_long, || {
            if is_parallel {
                runner.expect_more(false);
                interrupt.watch(|| runner.read_in_parallel::<io::Empty>([], &mut buffer))?;
            }
            self.0.finish(runner, buffer)
        });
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
