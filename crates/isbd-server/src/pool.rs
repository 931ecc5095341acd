//! The threads that requests are worked on, and the memory that they may hold. Small requests never queue behind large ones.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::problem::{BUSY, INTERNAL, Problem, TIMED_OUT};
use crate::settings::Limits;

/// The most bytes in a small request: a record, or a list of results.
pub const SMALL: usize = 32 << 10;

/// Threads off the event loop, with a bounded queue.
pub struct Pool {
    admitted: Arc<Semaphore>,
    threads: Arc<Semaphore>,
    limits: Limits,
}

impl Pool {
    pub fn new(threads: usize, limits: Limits) -> Pool {
        let admitted = Arc::new(Semaphore::new(limits.requests.min(Semaphore::MAX_PERMITS)));
        Pool { admitted, threads: Arc::new(Semaphore::new(threads)), limits }
    }

    pub async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Cancellation) -> Result<T, Problem> + Send + 'static,
    ) -> Result<T, Problem> {
        let Limits { requests, timeout, .. } = self.limits;
        let full = |_| BUSY.because(format!("the limit of {requests} requests in flight is reached"));
        let place = Arc::clone(&self.admitted).try_acquire_owned().map_err(full)?;
        let guard = CancelOnDrop(Arc::default());
        let cancellation = Arc::clone(&guard.0);
        let outcome = tokio::time::timeout(timeout, async {
            let thread = Arc::clone(&self.threads).acquire_owned().await;
            // The permits go with the work, which outlives a caller that gives up.
            tokio::task::spawn_blocking(move || (work(&cancellation), place, thread).0).await
        });
        match outcome.await {
            Ok(Ok(result)) => result,
            Ok(Err(_)) => Err(INTERNAL.because("the work ended unexpectedly")),
            Err(_) => Err(TIMED_OUT.because(format!("the work took longer than the limit of {timeout:?}"))),
        }
    }
}

/// Tells long work whether its result is still awaited.
#[derive(Default)]
pub struct Cancellation {
    is_cancelled: AtomicBool,
}

impl Cancellation {
    pub fn check(&self) -> Result<(), Problem> {
        match self.is_cancelled.load(Ordering::Relaxed) {
            true => Err(TIMED_OUT.because("the caller has gone")),
            false => Ok(()),
        }
    }
}

/// Dropped when the time is up or the client hangs up.
struct CancelOnDrop(Arc<Cancellation>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.is_cancelled.store(true, Ordering::Relaxed);
    }
}

/// The memory that large bodies and answers share. Small ones need none of it, so they cannot be shut out.
#[derive(Clone)]
pub struct MemoryBudget(Arc<Semaphore>);

/// Bytes that count against [`MemoryBudget`] for as long as they live.
#[derive(Default)]
pub struct CountedBytes {
    pub bytes: Vec<u8>,
    kibibytes: Option<OwnedSemaphorePermit>,
}

impl MemoryBudget {
    pub fn new(bytes: usize) -> MemoryBudget {
        MemoryBudget(Arc::new(Semaphore::new(bytes >> 10)))
    }

    /// Charges what `counted` has grown by.
    pub fn charge(&self, counted: &mut CountedBytes) -> Result<(), Problem> {
        let paid = counted.kibibytes.as_ref().map_or(0, OwnedSemaphorePermit::num_permits);
        // What a small request may need is free: its answer is several times its size, and a card carries its fonts.
        let due = (counted.bytes.len().saturating_sub(8 * SMALL) >> 10).saturating_sub(paid);
        if due > 0 {
            let more = Arc::clone(&self.0).try_acquire_many_owned(u32::try_from(due).unwrap_or(u32::MAX));
            let mut more = more.map_err(|_| BUSY.because("too many large requests are in flight"))?;
            counted.kibibytes.take().into_iter().for_each(|paid| more.merge(paid));
            counted.kibibytes = Some(more);
        }
        Ok(())
    }

    pub fn hold(&self, bytes: Vec<u8>) -> Result<CountedBytes, Problem> {
        let mut counted = CountedBytes { bytes, kibibytes: None };
        self.charge(&mut counted).map(|()| counted)
    }
}

impl AsRef<[u8]> for CountedBytes {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use axum::response::IntoResponse;
    use tokio::sync::oneshot;

    use super::*;
    use crate::problem::Code;

    fn code<T>(outcome: Result<T, Problem>) -> Option<&'static str> {
        outcome.err()?.into_response().extensions().get::<Code>().map(|code| code.0)
    }

    #[tokio::test]
    async fn a_full_pool_refuses_until_its_work_is_done() {
        let pool = Pool::new(1, Limits { requests: 1, ..Limits::default() });
        let (release, released) = oneshot::channel::<()>();
        let first = pool.run(move |_| Ok(released.blocking_recv()));
        let second = async { (pool.run(|_| Ok(())).await, release.send(())).0 };
        let (first, second) = tokio::join!(first, second);
        assert_eq!([code(first), code(second), code(pool.run(|_| Ok(())).await)], [None, Some("busy"), None]);
    }

    #[tokio::test]
    async fn work_is_told_when_its_time_is_up() {
        let pool = Pool::new(1, Limits { timeout: Duration::from_millis(20), ..Limits::default() });
        let (stop, stopped) = oneshot::channel();
        let endless = pool.run(move |cancellation| {
            while cancellation.check().is_ok() {
                std::thread::yield_now();
            }
            Ok(stop.send(()))
        });
        assert_eq!(code(endless.await), Some("timed-out"));
        stopped.await.unwrap();
    }

    #[test]
    fn large_bytes_share_the_memory_and_small_ones_need_none() {
        let memory = MemoryBudget::new(1 << 20);
        let first = memory.hold(vec![0; (1 << 20) + 8 * SMALL]);
        assert_eq!(code(memory.hold(vec![0; 1 << 20])), Some("busy"));
        assert_eq!(code(memory.hold(vec![0; SMALL])), None);
        assert_eq!(code(first), None);
        assert_eq!(code(memory.hold(vec![0; 1 << 20])), None);
    }
}
