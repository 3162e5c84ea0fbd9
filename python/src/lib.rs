//! `pygeneorder._native`, which hands Python's data to the jobs of the public library.
//!
//! `_native.pyi` has its types. The Python files beside that one turn the users' objects into what it takes.

mod errors;
mod inputs;
mod results;
mod sparse;
mod worker;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use geneorder::{CheckJob, CompareJob, InspectJob, Job, Matrix, OrderJob, ScoreJob, Setting};
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::inputs::{Inputs, Request, Table};
    #[pymodule_export]
    use crate::results::{Comparison, Order};
    use crate::worker::in_the_background;

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn main(python: Python, arguments: Vec<OsString>) -> u8 {
        python.detach(|| geneorder::run_command_line_on(arguments))
    }

    /// The library's own name for a keyword, or None if no job has such an option.
    #[pyfunction]
    fn setting_named(keyword: &str) -> Option<&'static str> {
        keyword.parse().ok().map(Setting::name)
    }

    #[pyfunction]
    fn choose_layer(names: Vec<String>, first_values: Vec<Vec<f64>>, is_auto: bool, wants_counts: bool) -> usize {
        geneorder::choose_named_layer(&names, &first_values, is_auto, wants_counts)
    }

    #[pyfunction]
    fn takes_a_file(keyword: &str) -> bool {
        keyword.parse().is_ok_and(Setting::takes_a_file)
    }

    /// The names of the settings that a function of the package takes, or that change the "view" of a result.
    #[pyfunction]
    fn settings_of(function: &str) -> Vec<&'static str> {
        let settings = match function {
            "order" => OrderJob::settings(),
            "score" => ScoreJob::settings(),
            "check" => CheckJob::settings(),
            "compare" => CompareJob::settings(),
            "read" => geneorder::InputOptions::settings(),
            "view" => geneorder::HeatmapJob::settings_of_the_view(),
            _ => InspectJob::settings(),
        };
        settings.into_iter().map(Setting::name).collect()
    }

    #[pyfunction]
    fn read(python: Python, request: &Request) -> PyResult<Table> {
        let job: InspectJob = request.job()?;
        in_the_background(python, request.threads, move |_| Matrix::read(&job.input)).map(Table)
    }

    /// Returns the report as JSON.
    #[pyfunction]
    fn score(python: Python, request: &Request) -> PyResult<String> {
        let job: ScoreJob = request.job()?;
        in_the_background(python, request.threads, move |control| Ok(job.run(control)?.report.to_string()))
    }

    /// Returns the report as JSON, and the page as a PNG.
    #[pyfunction]
    fn check(python: Python, request: &Request) -> PyResult<(String, Vec<u8>)> {
        let job: CheckJob = request.job()?;
        let output = in_the_background(python, request.threads, move |control| job.run(control))?;
        Ok((output.report.to_string(), output.file("check.png").unwrap_or_default().to_vec()))
    }

    #[pyfunction]
    fn save_check(python: Python, request: &Request, out: PathBuf) -> PyResult<()> {
        let job: CheckJob = request.job()?;
        in_the_background(python, request.threads, move |control| job.run_into(out, control).map(drop))
    }

    #[pyfunction]
    fn order(python: Python, request: &Request) -> PyResult<Order> {
        let job: OrderJob = request.job()?;
        in_the_background(python, request.threads, move |control| geneorder::order(&job, control)).map(Order::new)
    }

    /// The result of this request once more, from what its searches found.
    #[pyfunction]
    fn restore(python: Python, request: &Request, searches: &str) -> PyResult<Order> {
        let (job, searches): (OrderJob, _) = (request.job()?, searches.parse().unwrap_or_default());
        in_the_background(python, request.threads, move |_| job.restore(&searches)).map(Order::new)
    }

    #[pyfunction]
    fn compare(python: Python, request: &Request) -> PyResult<Comparison> {
        let job: CompareJob = request.job()?;
        in_the_background(python, request.threads, move |control| job.compare(control)).map(Comparison::new)
    }
}
