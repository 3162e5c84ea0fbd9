//! Lends the arrays of a SciPy CSR matrix to the library, which averages its rows.

use geneorder::{InspectJob, SparseMatrix};
use numpy::PyReadonlyArray1;
use numpy::ndarray::ArrayView1;
use pyo3::prelude::*;

use crate::errors::raised;
use crate::inputs::{Annotations, Request, Table};

/// Both widths are taken as they are, since a copy in the other width could take gigabytes.
#[derive(FromPyObject)]
enum Numbers<'py, Narrow: numpy::Element, Wide: numpy::Element> {
    Narrow(PyReadonlyArray1<'py, Narrow>),
    Wide(PyReadonlyArray1<'py, Wide>),
}

/// A view of [`Numbers`] that needs no hold on the interpreter.
#[derive(Clone, Copy)]
enum View<'a, Narrow, Wide> {
    Narrow(ArrayView1<'a, Narrow>),
    Wide(ArrayView1<'a, Wide>),
}

impl<Narrow: numpy::Element, Wide: numpy::Element> Numbers<'_, Narrow, Wide> {
    fn view(&self) -> View<'_, Narrow, Wide> {
        match self {
            Self::Narrow(numbers) => View::Narrow(numbers.as_array()),
            Self::Wide(numbers) => View::Wide(numbers.as_array()),
        }
    }
}

impl<Narrow: Copy + Into<Wide>, Wide: Copy> View<'_, Narrow, Wide> {
    fn at(self, place: usize) -> Wide {
        match self {
            Self::Narrow(numbers) => numbers[place].into(),
            Self::Wide(numbers) => numbers[place],
        }
    }
}

/// A matrix with a row for each sample. The fields have SciPy's names.
#[derive(FromPyObject)]
pub struct Csr<'py> {
    data: Numbers<'py, f32, f64>,
    indices: Numbers<'py, i32, i64>,
    indptr: Numbers<'py, i32, i64>,
    shape: (usize, usize),
}

/// Returns the means of the conditions, and the title of their colour key.
#[pyfunction]
pub fn average_sparse(
    python: Python,
    values: Csr,
    genes: Vec<String>,
    gene_annotations: Annotations,
    sample_annotations: Annotations,
    request: &Request,
) -> PyResult<(Table, &'static str, String)> {
    let options = request.job::<InspectJob>()?.prepare;
    let (data, genes_of, starts, samples) =
        (values.data.view(), values.indices.view(), values.indptr.view(), values.shape.0);

    let means = python.detach(|| {
        let values_of = |sample: usize| {
            let entries = starts.at(sample) as usize..starts.at(sample + 1) as usize;
            entries.map(|entry| (genes_of.at(entry) as usize, data.at(entry))).collect()
        };
        let mut sparse = SparseMatrix::new(genes, samples, values_of);
        for (name, texts) in sample_annotations {
            sparse = sparse.with_sample_annotation(&name, texts)?;
        }
        sparse.average(&options)
    });
    let means = means.map_err(raised)?;
    let kind = geneorder::serde_json::json!(means.values).as_str().unwrap_or_default().to_owned();
    Ok((Table::annotated(means.matrix, gene_annotations)?, means.unit, kind))
}
