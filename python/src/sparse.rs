//! Lets the library read a sparse matrix that stays in Python's hands, in memory or on the disk.

use std::ops::Range;

use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

/// The rows, the columns and the values of some entries.
type Triplets<'py> = (PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, f64>);

/// `read` takes the first sample and the one after the last, and returns their entries.
pub fn entries_from(read: &Py<PyAny>, samples: Range<usize>) -> Result<Vec<(usize, usize, f64)>, String> {
    let entries = Python::attach(|python| -> PyResult<_> {
        let returned = read.bind(python).call1((samples.start, samples.end))?;
        let (genes, columns, values): Triplets = returned.extract()?;
        let places = genes.as_slice()?.iter().zip(columns.as_slice()?);
        Ok(places
            .zip(values.as_slice()?)
            .map(|((&gene, &column), &value)| (gene as usize, column as usize, value))
            .collect())
    });
    entries.map_err(|error| format!("the sparse matrix cannot be read: {error}"))
}
