//! Turns the library's errors into the package's exceptions.

use geneorder::{Error, ErrorKind};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(pygeneorder._errors, InputError);
import_exception!(pygeneorder._errors, UsageError);
import_exception!(pygeneorder._errors, OutputError);

pub fn raised(error: Error) -> PyErr {
    let message = error.to_string();
    let in_keywords = |python: Python| {
        python.import("pygeneorder._wording")?.call_method1("in_keywords", (&message,))?.extract::<String>()
    };
    let message = Python::attach(in_keywords).unwrap_or(message);
    match error.kind() {
        ErrorKind::Usage => UsageError::new_err(message),
        ErrorKind::Output => OutputError::new_err(message),
        ErrorKind::Interrupted => PyKeyboardInterrupt::new_err(message),
        _ => InputError::new_err(message),
    }
}
