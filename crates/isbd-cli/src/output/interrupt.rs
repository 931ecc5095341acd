//! Ctrl-C and its kin: a message, and no unfinished file left behind.

/// Starts a thread that sleeps until a signal comes. Unlike a flag, it also ends a run that waits for input.
#[cfg(unix)]
pub fn watch_for_interrupts(clear_screen: impl FnOnce() + Send + 'static) {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

    // Once SIGXFSZ is caught, a limit on file size is a failed write like any other.
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ]) else { return };
    let _ = std::thread::Builder::new().spawn(move || {
        let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) else { return };
        let _no_more_files = super::draft::discard_all();
        clear_screen();
        crate::diagnostics::terminal::print("isbd: interrupted; no half-written file is left\n");
        // Dying of the signal tells a calling script to stop too.
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    });
}

/// Elsewhere an interrupt leaves a hidden draft behind, but still nothing under a final name.
#[cfg(not(unix))]
pub fn watch_for_interrupts(_: impl FnOnce() + Send + 'static) {}
