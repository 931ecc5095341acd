//! Ctrl-C during long work. Python runs its signal handlers only on the thread that made the call.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};
use std::{io, panic};

use pyo3::prelude::*;

use crate::input::KeptException;

/// How often long work takes the GIL to see whether Ctrl-C was pressed.
const BETWEEN_LOOKS: Duration = Duration::from_millis(100);

/// Stops a run, on all its threads, when a signal handler raises an exception.
pub struct Interrupt<'a> {
    kept: &'a KeptException,
    caller: ThreadId,
    last_look: Mutex<Instant>,
    is_raised: AtomicBool,
}

impl<'a> Interrupt<'a> {
    pub fn new(kept: &'a KeptException) -> Interrupt<'a> {
        let (caller, last_look) = (thread::current().id(), Mutex::new(Instant::now()));
        Interrupt { kept, caller, last_look, is_raised: AtomicBool::new(false) }
    }

    /// Fails once a handler has raised an exception. On the caller's thread it also lets the handlers run.
    pub fn check(&self) -> io::Result<()> {
        if thread::current().id() == self.caller {
            let mut last_look = self.last_look.lock().unwrap_or_else(PoisonError::into_inner);
            if last_look.elapsed() >= BETWEEN_LOOKS {
                *last_look = Instant::now();
                let looked = self.kept.keep(Python::attach(|py| py.check_signals()));
                self.is_raised.fetch_or(looked.is_none(), Ordering::Relaxed);
            }
        }
        match self.is_raised.load(Ordering::Relaxed) {
            true => Err(io::Error::other("a signal handler raised an exception")),
            false => Ok(()),
        }
    }

    /// Does parallel work on other threads, so that the caller's is free to look for signals however that is shared out.
    pub fn watch(&self, work: impl FnOnce() -> Result<(), isbd::Error> + Send) -> Result<(), isbd::Error> {
        let (working, ended) = mpsc::channel::<()>();
        thread::scope(|scope| {
            let worker = thread::Builder::new().spawn_scoped(scope, move || (work(), working).0);
            let worker = worker.map_err(isbd::Error::stopped)?;
            while ended.recv_timeout(BETWEEN_LOOKS) == Err(RecvTimeoutError::Timeout) {
                _ = self.check();
            }
            worker.join().unwrap_or_else(|panic| panic::resume_unwind(panic))
        })
    }
}
