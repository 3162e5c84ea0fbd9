//! The results that the library hands back to Python.

use std::path::PathBuf;
use std::sync::Arc;

use geneorder::serde_json::json;
use geneorder::{CompareResult, FigureFormat, HeatmapJob, OrderJob, OrderResult, Output};
use numpy::{IntoPyArray, PyArray2};
use pyo3::prelude::*;

use crate::inputs::Request;
use crate::worker::in_the_background;

/// A PNG, its caption, and its messages as JSON.
type Picture = (Vec<u8>, String, String);

fn messages_of(output: Output) -> String {
    output.report["messages"].to_string()
}

#[pyclass(frozen, module = "pygeneorder._native")]
pub struct Order(Arc<OrderResult>);

impl Order {
    pub fn new(result: OrderResult) -> Self {
        Self(Arc::new(result))
    }

    /// Draws the result as `request` asks, into the file `out` or else in memory.
    fn redrawn(&self, python: Python, request: &Request, out: Option<PathBuf>) -> PyResult<Output> {
        let (result, job) = (self.0.clone(), request.job::<HeatmapJob>()?);
        in_the_background(python, request.threads, move |_| job.redraw(&result, out.as_deref()))
    }
}

#[pymethods]
impl Order {
    fn report(&self) -> String {
        self.0.report().to_string()
    }

    fn summary(&self) -> String {
        json!(self.0.summary_in_parts()).to_string()
    }

    fn genes(&self) -> Vec<&str> {
        self.0.genes()
    }

    fn labels(&self) -> Vec<&str> {
        self.0.ordered().gene_labels()
    }

    fn rows(&self) -> &[usize] {
        self.0.rows()
    }

    fn table_rows(&self) -> Option<&[usize]> {
        self.0.ordered().prepared().matrix().table_rows()
    }

    fn table(&self, name: &str) -> Option<String> {
        self.0.table(name)
    }

    fn searches(&self) -> String {
        self.0.searches().to_string()
    }

    fn samples(&self) -> Vec<&str> {
        self.0.ordered().sample_names()
    }

    fn values<'py>(&self, python: Python<'py>) -> Bound<'py, PyArray2<f64>> {
        self.0.ordered().values().into_pyarray(python)
    }

    fn merges(&self, python: Python) -> PyResult<Vec<([usize; 2], f64)>> {
        let result = self.0.clone();
        in_the_background(python, None, move |_| Ok(result.ordered().merges()))
    }

    fn picture(&self, python: Python, request: &Request) -> PyResult<Picture> {
        let mut output = self.redrawn(python, request, None)?;
        let caption = output.report["caption"].as_str().unwrap_or_default().to_owned();
        Ok((output.files.remove(0).content, caption, messages_of(output)))
    }

    /// Returns the messages as JSON.
    fn save_heatmap(&self, python: Python, request: &Request, file: PathBuf) -> PyResult<String> {
        self.redrawn(python, request, Some(file)).map(messages_of)
    }

    /// Returns the messages as JSON.
    fn save(&self, python: Python, request: &Request, folder: PathBuf) -> PyResult<String> {
        let (result, look) = (self.0.clone(), request.job::<OrderJob>()?.figure);
        in_the_background(python, request.threads, move |_| result.with_figure(look)?.save(folder).map(messages_of))
    }
}

#[pyclass(frozen, module = "pygeneorder._native")]
pub struct Comparison(Arc<CompareResult>);

impl Comparison {
    pub fn new(result: CompareResult) -> Self {
        Self(Arc::new(result))
    }
}

#[pymethods]
impl Comparison {
    fn report(&self) -> String {
        self.0.report().to_string()
    }

    fn summary(&self) -> String {
        json!(self.0.summary_in_parts()).to_string()
    }

    fn draw_scores(&self, python: Python) -> PyResult<Vec<u8>> {
        let result = self.0.clone();
        in_the_background(python, None, move |_| {
            result.comparison().draw_scores(&result.job().figure)?.encode(FigureFormat::Png)
        })
    }

    /// Returns the messages as JSON.
    fn save(&self, python: Python, folder: PathBuf) -> PyResult<String> {
        let result = self.0.clone();
        in_the_background(python, None, move |_| result.save(folder).map(messages_of))
    }
}
