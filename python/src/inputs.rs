//! The data and the options that Python hands to the library.

use std::ffi::OsString;

use geneorder::serde_json::json;
use geneorder::{InMemory, Job, Matrix};
use numpy::{PyArray2, PyReadonlyArray1, PyReadonlyArray2, ToPyArray};
use pyo3::prelude::*;

use crate::errors::raised;
use crate::sparse::entries_from;

/// The name and the texts of each annotation.
pub type Annotations = Vec<(String, Vec<String>)>;

/// A matrix with its annotations.
#[pyclass(frozen, module = "pygeneorder._native")]
pub struct Table(pub Matrix);

#[pymethods]
impl Table {
    #[new]
    fn from_parts(
        values: PyReadonlyArray2<f64>,
        genes: Vec<String>,
        samples: Vec<String>,
        gene_annotations: Annotations,
        sample_annotations: Annotations,
    ) -> PyResult<Self> {
        let matrix = Matrix::new(values.as_array().to_owned(), genes, samples).map_err(raised)?;
        Self::annotated(matrix, gene_annotations, sample_annotations)
    }

    /// The values stay where they are, and `read` gives those of a run of samples.
    #[staticmethod]
    fn sparse(
        read: Py<PyAny>,
        genes: Vec<String>,
        samples: Vec<String>,
        gene_annotations: Annotations,
        sample_annotations: Annotations,
    ) -> PyResult<Self> {
        let matrix = Matrix::sparse(genes, samples, move |samples| entries_from(&read, samples)).map_err(raised)?;
        Self::annotated(matrix, gene_annotations, sample_annotations)
    }

    fn with_categories(&self, annotation: &str, levels: Vec<String>, colours: Vec<String>) -> PyResult<Self> {
        self.0.clone().with_categories(annotation, &levels, &colours).map(Self).map_err(raised)
    }

    fn with_log_base(&self, base: f64) -> Self {
        Self(self.0.clone().with_log_base(base))
    }

    fn values<'py>(&self, python: Python<'py>) -> PyResult<Bound<'py, PyArray2<f64>>> {
        let dense = python.detach(|| self.0.clone().into_dense()).map_err(raised)?;
        Ok(dense.values().to_pyarray(python))
    }

    fn genes(&self) -> &[String] {
        self.0.gene_ids()
    }

    fn samples(&self) -> &[String] {
        self.0.sample_names()
    }

    fn gene_annotations(&self) -> Vec<(&str, &[String])> {
        self.0.gene_annotations().collect()
    }

    fn sample_annotations(&self) -> Vec<(&str, &[String])> {
        self.0.sample_annotations().collect()
    }

    fn messages(&self) -> String {
        json!(self.0.messages()).to_string()
    }
}

impl Table {
    fn annotated(mut matrix: Matrix, gene_annotations: Annotations, sample_annotations: Annotations) -> PyResult<Self> {
        for (name, texts) in sample_annotations {
            matrix = matrix.with_sample_annotation(&name, texts).map_err(raised)?;
        }
        for (name, texts) in gene_annotations {
            matrix = matrix.with_gene_annotation(&name, texts).map_err(raised)?;
        }
        Ok(Self(matrix))
    }
}

#[derive(FromPyObject)]
enum Column<'py> {
    Numbers(PyReadonlyArray1<'py, f64>),
    Texts(Vec<String>),
}

impl Column<'_> {
    fn len(&self) -> usize {
        match self {
            Self::Numbers(numbers) => numbers.as_array().len(),
            Self::Texts(texts) => texts.len(),
        }
    }

    /// A number gets all the digits that it needs to read back exactly. A missing one is empty.
    fn cell(&self, row: usize) -> String {
        match self {
            Self::Numbers(numbers) => {
                numbers.get(row).filter(|number| !number.is_nan()).map(f64::to_string).unwrap_or_default()
            }
            Self::Texts(texts) => texts.get(row).cloned().unwrap_or_default(),
        }
    }
}

/// The matrix and the side files of a call that are held in memory.
#[pyclass(module = "pygeneorder._native")]
#[derive(Default)]
pub struct Inputs(InMemory);

#[pymethods]
impl Inputs {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn set_matrix(&mut self, table: &Table) {
        self.0.set_matrix(table.0.clone());
    }

    fn add_file(&mut self, name: &str, content: &[u8]) {
        self.0.add_file(name, content.to_vec());
    }

    fn add_table(&mut self, name: &str, header: Vec<String>, columns: Vec<Column>) {
        let rows = columns.first().map_or(0, Column::len);
        let cells_of = |row: usize| columns.iter().map(|column| column.cell(row)).collect::<Vec<String>>();
        self.0.add_table(name, std::iter::once(header).chain((0..rows).map(cells_of)));
    }
}

/// All that one call of the package asks for.
#[pyclass(frozen, module = "pygeneorder._native")]
pub struct Request {
    settings: Vec<(String, OsString)>,
    in_memory: InMemory,
    pub threads: Option<usize>,
}

#[pymethods]
impl Request {
    #[new]
    fn new(settings: Vec<(String, OsString)>, inputs: &Inputs, threads: Option<usize>) -> Self {
        Self { settings, in_memory: inputs.0.clone(), threads }
    }
}

impl Request {
    pub fn job<J: Job>(&self) -> PyResult<J> {
        let mut settings = Vec::new();
        for (name, value) in &self.settings {
            settings.push((name.parse().map_err(raised)?, value));
        }
        J::from_settings(settings, self.in_memory.clone()).map_err(raised)
    }
}
