//! Turns the library's errors into the package's exceptions.

use geneorder::{Error, ErrorKind};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::{PyErr, import_exception};

import_exception!(pygeneorder._errors, InputError);
import_exception!(pygeneorder._errors, UsageError);
import_exception!(pygeneorder._errors, OutputError);

pub fn raised(error: Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::Usage => UsageError::new_err(message),
        ErrorKind::Output => OutputError::new_err(message),
        ErrorKind::Interrupted => PyKeyboardInterrupt::new_err(message),
        _ => InputError::new_err(message),
    }
}
