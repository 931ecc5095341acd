//! Ctrl-C and its kin: a message, and no unfinished file left behind.

/// Starts a thread that sleeps until a signal comes. Unlike a flag, it also ends a run that waits for input.
#[cfg(unix)]
pub fn watch_for_interrupts(clear_screen: impl FnOnce() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};

    // Once SIGXFSZ is caught, a limit on file size is a failed write like any other.
    let caught = [SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(is_heeded(SIGHUP).then_some(SIGHUP));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(caught) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) else { return };
        let _no_more_files = super::draft::discard_all();
        clear_screen();
        crate::terminal::print("isbd: interrupted; no half-written file is left\n");
        // Dying of the signal tells a calling script to stop too.
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    });
}

/// Catching an ignored signal would undo `nohup`. Only Linux tells without `unsafe` which are ignored.
#[cfg(unix)]
fn is_heeded(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    ignored.is_some_and(|ignored| ignored & (1 << (signal - 1)) == 0)
}

/// Elsewhere an interrupt leaves a hidden draft for the next run to clear away, but still nothing under a final name.
#[cfg(not(unix))]
pub fn watch_for_interrupts(_: impl FnOnce() + Send + 'static) {}
