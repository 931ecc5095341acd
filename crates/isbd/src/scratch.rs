//! The buffers that a thread keeps from record to record.

use std::cell::{Cell, RefCell};
use std::thread::LocalKey;

use isbd_record::Record;

/// A record with more bytes than this gets buffers of its own. Few real ones have.
const LARGE_RECORD_BYTES: usize = 32 << 10;

thread_local! {
    static IS_RECORD_LARGE: Cell<bool> = const { Cell::new(false) };
}

/// Lends the thread's buffers, so that callers need not keep any. A thread that is ending gets new ones.
pub(crate) fn with_scratch<S: Default, T>(
    kept: &'static LocalKey<RefCell<S>>,
    mut work: impl FnMut(&mut S) -> T,
) -> T {
    let lend = |cell: &RefCell<S>| cell.try_borrow_mut().ok().map(|mut scratch| work(&mut scratch));
    let done = if IS_RECORD_LARGE.get() { None } else { kept.try_with(lend).ok().flatten() };
    done.unwrap_or_else(|| work(&mut S::default()))
}

/// Does some work on a record. A buffer never shrinks, so the thread does not keep those that a large one fills.
pub(crate) fn for_record<T>(record: Record<'_>, work: impl FnOnce() -> T) -> T {
    IS_RECORD_LARGE.set(record.size() > LARGE_RECORD_BYTES);
    let done = work();
    IS_RECORD_LARGE.set(false);
    done
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_buffers_of_a_large_record_are_not_kept() {
        thread_local! {
            static KEPT: RefCell<Vec<u8>> = RefCell::default();
        }
        for (length, kept) in [(2 * LARGE_RECORD_BYTES, 0), (7, 7)] {
            let text = "x".repeat(length);
            let record = Record::new(Default::default(), &text, &[]);
            for_record(record, || with_scratch(&KEPT, |buffer| buffer.extend(record.text())));
            assert_eq!(with_scratch(&KEPT, |buffer| buffer.len()), kept);
        }
    }
}
