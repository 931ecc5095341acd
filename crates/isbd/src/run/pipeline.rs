//! Parallel work with results in input order and bounded memory.
//!
//! Every thread does the same: it takes the next batch, works on it, and hands in the result. A batch is thus read,
//! worked on and mostly written by one core, and one job needs no second thread.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope};

/// Calls `fill` until it returns false, `work` on up to `jobs` threads, and `deliver` in the order of `fill`.
///
/// Each thread has one `State`, which `fill` loads. An `Output` is used again after its delivery, so `work`
/// empties it first. The first error of `deliver` ends the run.
pub fn run<State: Default, Output: Default + Send, Error: Send>(
    jobs: usize,
    fill: impl FnMut(&mut State) -> bool + Send,
    work: impl Fn(&mut State, &mut Output) + Sync,
    deliver: impl FnMut(&mut Output) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    let pipeline = Pipeline {
        intake: Mutex::new(Intake { fill, taken: 0, ended: false }),
        work,
        delivery: Mutex::new((deliver, Ok(()))),
        queue: Mutex::new(Queue { turn: 0, waiting: BTreeMap::new(), spare: Vec::new(), stopped: false }),
        moved: Condvar::new(),
        room: jobs,
    };
    thread::scope(|scope| pipeline.serve(scope, jobs.saturating_sub(1)));
    pipeline.delivery.into_inner().unwrap_or_else(PoisonError::into_inner).1
}

struct Pipeline<Fill, Work, Deliver, Output, Error> {
    intake: Mutex<Intake<Fill>>,
    work: Work,
    delivery: Mutex<(Deliver, Result<(), Error>)>,
    queue: Mutex<Queue<Output>>,
    moved: Condvar,
    /// How many results may wait for their turn before their threads wait too.
    room: usize,
}

struct Intake<Fill> {
    fill: Fill,
    taken: u64,
    ended: bool,
}

struct Queue<Output> {
    /// The number of the batch to deliver next.
    turn: u64,
    waiting: BTreeMap<u64, Output>,
    spare: Vec<Output>,
    stopped: bool,
}

impl<Fill, Work, Deliver, Output, Error> Pipeline<Fill, Work, Deliver, Output, Error>
where
    Deliver: FnMut(&mut Output) -> Result<(), Error> + Send,
    Output: Default + Send,
    Error: Send,
{
    fn serve<'scope, State: Default>(&'scope self, scope: &'scope Scope<'scope, '_>, mut more_threads: usize)
    where
        Fill: FnMut(&mut State) -> bool + Send,
        Work: Fn(&mut State, &mut Output) + Sync,
    {
        let _stop = StopOnPanic(&self.queue, &self.moved);
        let (mut state, mut output) = (State::default(), Output::default());
        while let Some(number) = self.take(&mut state) {
            // A thread starts the next once it has work, so that a small input starts few.
            if let Some(rest) = std::mem::take(&mut more_threads).checked_sub(1) {
                // Where the system refuses a thread, those that run do all the work.
                let _ = thread::Builder::new().spawn_scoped(scope, move || self.serve(scope, rest));
            }
            (self.work)(&mut state, &mut output);
            let Some(spare) = self.hand_in(number, output) else { break };
            output = spare;
        }
    }

    /// Loads the next batch and gives its number.
    fn take<State>(&self, state: &mut State) -> Option<u64>
    where
        Fill: FnMut(&mut State) -> bool,
    {
        let intake = &mut *lock(&self.intake);
        intake.ended = intake.ended || !(intake.fill)(state);
        intake.taken += 1;
        (!intake.ended).then_some(intake.taken - 1)
    }

    /// Queues a result, delivers all whose turn has come, and gives an output to go on with unless the run has stopped.
    fn hand_in(&self, number: u64, output: Output) -> Option<Output> {
        let mut queue = lock(&self.queue);
        queue.waiting.insert(number, output);
        while let Some(mut output) = queue.take_due() {
            drop(queue);
            let (deliver, result) = &mut *lock(&self.delivery);
            *result = deliver(&mut output);
            queue = lock(&self.queue);
            queue.stopped |= result.is_err();
            queue.turn += 1;
            queue.spare.push(output);
            self.moved.notify_all();
        }
        let is_full = |queue: &mut Queue<Output>| !queue.stopped && queue.waiting.len() > self.room;
        let mut queue = self.moved.wait_while(queue, is_full).unwrap_or_else(PoisonError::into_inner);
        (!queue.stopped).then(|| queue.spare.pop().unwrap_or_default())
    }
}

impl<Output> Queue<Output> {
    fn take_due(&mut self) -> Option<Output> {
        self.waiting.remove(&self.turn).filter(|_| !self.stopped)
    }
}

/// Without this, the other threads would wait for ever for the batch of one that has panicked.
struct StopOnPanic<'a, Output>(&'a Mutex<Queue<Output>>, &'a Condvar);

impl<Output> Drop for StopOnPanic<'_, Output> {
    fn drop(&mut self) {
        if thread::panicking() {
            lock(self.0).stopped = true;
            self.1.notify_all();
        }
    }
}

/// Locks in spite of a panic elsewhere, which ends the run by itself.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
    use std::time::Duration;

    use super::*;

    /// Loads the numbers below `end`, and counts them in `taken`.
    fn numbers(taken: &AtomicU64, end: u64) -> impl FnMut(&mut u64) -> bool + Send {
        move |state| {
            *state = taken.fetch_add(1, SeqCst);
            *state < end
        }
    }

    #[test]
    fn results_keep_their_order_and_few_wait_behind_a_slow_batch() {
        for jobs in [1, 2, 7] {
            let (taken, mut delivered) = (AtomicU64::new(0), Vec::new());
            let work = |state: &mut u64, output: &mut u64| {
                if state.is_multiple_of(100) {
                    thread::sleep(Duration::from_millis(20));
                }
                *output = *state;
            };
            let deliver = |output: &mut u64| {
                delivered.push(*output);
                if taken.load(SeqCst) - *output <= 2 * jobs + 1 { Ok(()) } else { Err("read too far ahead") }
            };
            assert_eq!(run(jobs as usize, numbers(&taken, 500), work, deliver), Ok(()));
            assert_eq!(delivered, (0..500).collect::<Vec<u64>>());
        }
    }

    #[test]
    fn threads_work_at_the_same_time() {
        let (taken, working, arrived) = (AtomicU64::new(0), Mutex::new(0), Condvar::new());
        let work = |_: &mut u64, met: &mut bool| {
            *lock(&working) += 1;
            arrived.notify_all();
            let wait =
                arrived.wait_timeout_while(lock(&working), Duration::from_secs(30), |count| *count < 3);
            *met = !wait.unwrap().1.timed_out();
        };
        assert_eq!(run(3, numbers(&taken, 3), work, |met| if *met { Ok(()) } else { Err(()) }), Ok(()));
    }

    #[test]
    fn one_job_stays_on_the_calling_thread() {
        let (taken, caller) = (AtomicU64::new(0), thread::current().id());
        let work = |_: &mut u64, here: &mut bool| *here = thread::current().id() == caller;
        assert_eq!(run(1, numbers(&taken, 50), work, |here| if *here { Ok(()) } else { Err(()) }), Ok(()));
    }

    #[test]
    fn the_first_error_ends_an_endless_input() {
        let taken = AtomicU64::new(0);
        let work = |state: &mut u64, output: &mut u64| *output = *state;
        let deliver = |output: &mut u64| if *output < 9 { Ok(()) } else { Err(*output) };
        assert_eq!(run(4, numbers(&taken, u64::MAX), work, deliver), Err(9));
    }

    #[test]
    #[should_panic]
    fn a_panic_ends_the_run_instead_of_hanging_it() {
        let taken = AtomicU64::new(0);
        let work = |state: &mut u64, _: &mut ()| assert_ne!(*state, 5);
        let _ = run(3, numbers(&taken, u64::MAX), work, |_| Ok::<(), ()>(()));
    }
}
