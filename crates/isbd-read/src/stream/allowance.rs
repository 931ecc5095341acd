//! How much an input may still unpack to.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

use crate::{faults, limits};

/// One count for all the wrappers of an input, since compression inside compression multiplies.
#[derive(Clone)]
pub(crate) struct Allowance {
    /// The bytes that are left, plus one. Zero says that more were asked for.
    left: Arc<AtomicU64>,
    /// What each byte of the input adds.
    rate: u64,
}

impl Allowance {
    /// An allowance that grows with the input.
    pub fn growing() -> Allowance {
        Allowance { rate: limits::EXPANSION as u64, ..Allowance::fixed(limits::RECORD_BYTES) }
    }

    pub fn fixed(bytes: usize) -> Allowance {
        Allowance { left: Arc::new(AtomicU64::new((bytes as u64).saturating_add(1))), rate: 0 }
    }

    /// The same count for a string of the input, whose bytes were counted when the input was read.
    pub fn for_string(&self) -> Allowance {
        Allowance { rate: 0, ..self.clone() }
    }

    pub fn is_exceeded(&self) -> bool {
        self.left.load(Relaxed) == 0
    }

    pub(super) fn earn(&self, read: usize) {
        if !self.is_exceeded() {
            self.left.store(self.left.load(Relaxed).saturating_add(self.rate * read as u64), Relaxed);
        }
    }

    pub(super) fn spend(&self, unpacked: usize) -> io::Result<usize> {
        self.left.store(self.left.load(Relaxed).saturating_sub(unpacked as u64), Relaxed);
        if self.is_exceeded() {
            let cause = format!("the input unpacks to more than {} times its size", limits::EXPANSION);
            return Err(io::Error::other(faults::UNPACKED_TOO_LARGE.because(cause)));
        }
        Ok(unpacked)
    }
}
