//! Turning a third-party library's panic into an error.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::error::{Error, Result};

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`. If it panics, `as_error` turns the panic's message into an error.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>, as_error: impl FnOnce(&str) -> Error) -> Result<T> {
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_GUARDED.set(was_guarded);

    outcome.unwrap_or_else(|payload| {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        Err(as_error(formatted.or(payload.downcast_ref().copied()).unwrap_or("no reason is given")))
    })
}

/// Keeps Rust from printing the panics that geneorder catches and turns into errors.
///
/// Other crates read the workbooks and write the PDFs, and a damaged file can make them panic. This function replaces
/// the panic hook of the whole process, so call it from a program and never from a library.
pub fn silence_caught_panics() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if !IS_GUARDED.get() {
            print(panic);
        }
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_message() {
        let crash = || Ok("שלום"[std::hint::black_box(1)..].len());
        let error = guarded(crash, |message| Error::input(message, "")).unwrap_err();
        assert!(error.to_string().contains("char boundary") && !IS_GUARDED.get());
    }
}
