//! Turns the library's errors into the package's exceptions.

use geneorder::serde_json::json;
use geneorder::{Error, ErrorKind};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(pygeneorder._errors, InputError);
import_exception!(pygeneorder._errors, UsageError);
import_exception!(pygeneorder._errors, OutputError);

pub fn raised(error: Error) -> PyErr {
    let as_json = (json!(error.text()).to_string(), json!(error.messages()).to_string());
    let worded = |python: Python| python.import("pygeneorder._errors")?.call_method1("worded", as_json)?.extract();
    let message: String = Python::attach(worded).unwrap_or_else(|_| error.to_string());
    match error.kind() {
        ErrorKind::Usage => UsageError::new_err(message),
        ErrorKind::Output => OutputError::new_err(message),
        ErrorKind::Interrupted => PyKeyboardInterrupt::new_err(message),
        _ => InputError::new_err(message),
    }
}
