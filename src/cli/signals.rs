//! Ctrl-C, and the signals that schedulers and closing terminals send.

use std::thread;
use std::time::{Duration, Instant};

use geneorder::{Control, Error, ErrorKind};

use super::terminal::tell_of_error;

/// `timeout`, systemd and closing terminals send two signals at once. Signals within this time count as one.
const ECHO: Duration = Duration::from_secs(1);
const INTERRUPTED: i32 = 130;

/// The first signal ends the search with the best order so far; a later one ends the program.
pub(super) fn stop_on_signal(control: &Control) {
    let control = control.clone();
    let mut first: Option<Instant> = None;
    listen(move || match first {
        Some(first) if first.elapsed() > ECHO => std::process::exit(INTERRUPTED),
        Some(_) => {}
        None => {
            first = Some(Instant::now());
            control.stop();
            end_unless_searching(control.clone());
        }
    });
}

/// Ends the program if no search has begun. Reading does not check for a stop, and could wait on a stalled pipe for
/// ever.
fn end_unless_searching(control: Control) {
    thread::spawn(move || {
        thread::sleep(ECHO);
        if !control.has_searched() {
            let cause = "interrupted before there was an order";
            tell_of_error(&Error::new(ErrorKind::Interrupted, cause, "Earlier results are as they were."));
            std::process::exit(1);
        }
    });
}

/// If this fails, a signal simply ends the program, which loses no earlier result.
#[cfg(unix)]
fn listen(mut handle: impl FnMut() + Send + 'static) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let wanted = [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| signal != SIGHUP || !is_ignored(signal));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) else { return };
    let _ = thread::Builder::new().spawn(move || {
        for _ in signals.forever() {
            handle();
        }
    });
}

/// Whether the signal is ignored. `nohup` ignores SIGHUP, because its user wants the search to go on.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros are a valid action, and without a new one the call only fills in the current one.
    unsafe {
        let mut current: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut current) == 0 && current.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(any(unix, windows)))]
fn listen(_: impl FnMut() + Send + 'static) {}

#[cfg(windows)]
fn listen(handle: impl FnMut() + Send + 'static) {
    let _ = ctrlc::set_handler(handle);
}
