//! The job that compares methods side by side, over several seeds.

mod result;

use std::path::PathBuf;

use geneorder_solver::Control;
use geneorder_solver::order::{Objective, Parameters};
use serde::{Deserialize, Serialize};
use serde_json::json;

pub use result::CompareResult;

use super::destination::Destination;
use super::file_options::{FileField, Sections};
use super::job::{Job, Runnable};
use super::output::Output;
use crate::compare::{self, CompareOptions};
use crate::error::Result;
use crate::export::{report, summary};
use crate::ingest::{self, InputOptions, MatrixSource, Source};
use crate::look::FigureOptions;
use crate::matrix::InputFile;
use crate::message::Messages;
use crate::output::{OutputFolder, Writer};
use crate::prepare::PrepareOptions;
use crate::setting::Setting;
use result::TABLES;

/// The options of `geneorder compare`, which runs methods side by side on a matrix or a TSPLIB instance.
///
/// The files of this [`Job`] are three tables, the charts and heatmaps with their captions, and the report.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct CompareJob {
    /// The input files.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub input: InputOptions,
    /// The methods; a method can take settings of its own, as in oabx:crossover=ox or frag-lk:objective=multiscale
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", value_delimiter = ',', default_values_t = Self::default().methods))]
    pub methods: Vec<String>,
    /// Runs of each method, with seeds counting up from --seed
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().runs))]
    pub runs: usize,
    /// Orders made elsewhere, to compare too: order.tsv, CDT, one id a line, or .tour
    #[cfg_attr(
        feature = "cli",
        arg(long, alias = "order", value_name = "FILES", value_delimiter = ',', help_heading = "Comparing")
    )]
    #[serde(alias = "order")]
    pub orders: Vec<PathBuf>,
    /// The same time for each run, in place of each method's own number of generations
    #[cfg_attr(feature = "cli", arg(long, value_name = "SECONDS", help_heading = "Comparing"))]
    pub time_limit: Option<f64>,
    /// The first seed
    #[cfg_attr(feature = "cli", arg(long, value_name = "N", default_value_t = Self::default().seed, help_heading = "Comparing"))]
    pub seed: u64,
    /// What the orders should be good at
    #[cfg_attr(feature = "cli", arg(long, value_enum, default_value_t, help_heading = "Comparing"))]
    pub objective: Objective,
    /// The known shortest length, to report each method's excess over it
    #[cfg_attr(feature = "cli", arg(long, value_name = "LENGTH", help_heading = "Comparing"))]
    pub optimum: Option<f64>,
    /// Do not draw the heatmaps side by side
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Comparing"))]
    pub no_heatmap: bool,
    /// Do not draw the score and convergence charts
    #[cfg_attr(feature = "cli", arg(long, help_heading = "Comparing"))]
    pub no_charts: bool,
    /// The choice of samples and genes, the log step and the distance.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub prepare: PrepareOptions,
    /// The look of the charts and the heatmaps.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub figure: FigureOptions,
    /// The parameters for every method that reads them.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub parameters: Parameters,
}

impl Default for CompareJob {
    fn default() -> Self {
        let CompareOptions { methods, runs, seed, objective, time_limit, optimum, .. } = CompareOptions::default();
        Self {
            methods,
            runs,
            seed,
            objective,
            time_limit,
            optimum,
            orders: Vec::new(),
            no_heatmap: false,
            no_charts: false,
            input: InputOptions::default(),
            prepare: PrepareOptions::default(),
            figure: FigureOptions::default(),
            parameters: Parameters::default(),
        }
    }
}

impl Job for CompareJob {}

impl Runnable for CompareJob {
    fn execute(&self, out: Option<Destination>, control: &Control) -> Result<Output> {
        self.run_methods(out, control)?.deliver(out)
    }

    fn sections(&mut self) -> Sections<'_> {
        Sections::of_matrix(&mut self.input, &mut self.prepare)
            .with_file(Setting::ORDERS, FileField::Several(&mut self.orders))
            .with_figure(&mut self.figure)
    }
}

impl CompareJob {
    /// The default job for the matrix or the TSPLIB instance in this file.
    pub fn new(matrix: impl Into<PathBuf>) -> Self {
        Self { input: InputOptions::new(matrix), ..Self::default() }
    }

    /// Runs the methods, and keeps the result so that its tables and figures can be made later.
    ///
    /// # Errors
    ///
    /// Fails if an option is out of range, an input cannot be read, a given order lacks a gene, or `control` is stopped.
    pub fn compare(&self, control: &Control) -> Result<CompareResult> {
        self.with_fonts_in_memory().run_methods(None, control)
    }

    /// If `out` is given, anything that would stop the writing is found before the runs start.
    fn run_methods(&self, out: Option<Destination>, control: &Control) -> Result<CompareResult> {
        self.options().check()?;
        self.figure.check()?;
        self.prepare.check()?;

        match ingest::open_matrix(&self.input)? {
            MatrixSource::File(source) if ingest::is_instance(&source) => self.compare_on_cities(&source, out, control),
            source => self.compare_on_genes(source, out, control),
        }
    }

    fn folder<'a>(&self, out: Destination<'a>, read: &[InputFile]) -> OutputFolder<'a> {
        OutputFolder::new(out.path, Writer::Compare, self.protected(out, read))
    }

    fn check_writable(&self, out: Option<Destination>, read: &[InputFile]) -> Result<()> {
        out.map_or(Ok(()), |out| self.folder(out, read).check(TABLES))
    }

    fn options(&self) -> CompareOptions {
        CompareOptions {
            methods: self.methods.clone(),
            runs: self.runs,
            seed: self.seed,
            objective: self.objective,
            time_limit: self.time_limit,
            optimum: self.optimum,
            parameters: self.parameters.clone(),
            orders: Vec::new(),
        }
    }

    fn compare_on_genes(
        &self,
        source: MatrixSource,
        out: Option<Destination>,
        control: &Control,
    ) -> Result<CompareResult> {
        let matrix = ingest::read_with_side_files(source, &self.input, self.prepare.wanted_genes())?;
        let mut prepared = matrix.prepare(&self.prepare)?;
        let can_be_drawn = prepared.rows_to_order().and_then(|_| prepared.check_figure(&self.figure));
        can_be_drawn.map_err(|error| error.after(&prepared.messages))?;

        let mut options = self.options();
        for path in &self.orders {
            let (name, rows) = (path.display().to_string(), prepared.read_order(path)?.rows);
            compare::check_complete(&prepared, &name, &rows)?;
            options.orders.push((name, rows));
        }
        self.check_writable(out, &prepared.input_files)?;

        let ordering =
            json!({ "genes_ordered": prepared.chosen_rows().len(), "distance": prepared.record.measuring.distance });
        Ok(CompareResult {
            job: self.clone(),
            comparison: prepared.compare(&options, control)?,
            input_report: report::joined([report::of_input(&prepared), ordering]),
            input_summary: summary::of_input(&prepared),
            read: prepared.input_files,
            messages: prepared.messages,
        })
    }

    fn compare_on_cities(&self, source: &Source, out: Option<Destination>, control: &Control) -> Result<CompareResult> {
        let mut messages = Messages::default();
        let instance = ingest::read_instance(source, &mut messages)?;

        let mut options = self.options();
        for path in &self.orders {
            let tour =
                ingest::read_tour(&Source::open(path, &self.input.in_memory.files)?, instance.size, &mut messages)?;
            options.orders.push((path.display().to_string(), tour.into_iter().map(|city| city as usize).collect()));
        }
        self.check_writable(out, &[source.record()])?;

        Ok(CompareResult {
            job: self.clone(),
            read: vec![source.record()],
            comparison: compare::on_instance(&instance, &options, control)?,
            input_report: json!({ "version": report::VERSION, "name": instance.name, "cities": instance.size }),
            input_summary: summary::of_instance(&instance).into(),
            messages,
        })
    }
}
