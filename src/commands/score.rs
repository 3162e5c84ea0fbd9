//! Scores an order that exists already.

use std::path::PathBuf;

use geneorder_solver::Control;
use serde::{Deserialize, Serialize};

use super::destination::Destination;
use super::file_options::{FileField, Sections};
use super::job::{Job, Runnable, read_and_prepare};
use super::output::Output;
use crate::error::Result;
use crate::ingest::InputOptions;
use crate::ordered::Modules;
use crate::prepare::PrepareOptions;
use crate::setting::Setting;
#[cfg(feature = "cli")]
use crate::setting::headings::ORDERING;

/// The options of `geneorder score`, which measures an order that was made earlier or elsewhere.
///
/// This [`Job`] has a report and a summary, but no files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct ScoreJob {
    /// The input files.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub input: InputOptions,
    /// The order: an order.tsv, a CDT, or one gene id a line
    #[cfg_attr(feature = "cli", arg(long, value_name = "FILE"))]
    pub order: PathBuf,
    /// The choice of samples and genes, the log step and the distance.
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(default)]
    pub prepare: PrepareOptions,
    /// Cut the order into modules, and report their enriched groups
    #[cfg_attr(feature = "cli", arg(long, value_name = "K|auto", help_heading = ORDERING))]
    pub modules: Option<Modules>,
}

impl ScoreJob {
    /// The default job for the matrix and the order in these files.
    pub fn new(matrix: impl Into<PathBuf>, order: impl Into<PathBuf>) -> Self {
        let input = InputOptions::new(matrix);
        Self { input, order: order.into(), prepare: PrepareOptions::default(), modules: None }
    }
}

impl Job for ScoreJob {}

impl Runnable for ScoreJob {
    fn execute(&self, _: Option<Destination>, control: &Control) -> Result<Output> {
        let prepared = read_and_prepare(&self.input, &self.prepare, control)?;
        let mut ordered = prepared.in_order_of_file(&self.order).map_err(|error| error.after(&prepared.messages))?;
        if let Some(modules) = self.modules {
            ordered.cut_into_modules(modules);
        }
        Ok(Output::of_scores(&ordered, &ordered.prepared.messages))
    }

    fn sections(&mut self) -> Sections<'_> {
        Sections::of_matrix(&mut self.input, &mut self.prepare)
            .with_file(Setting::ORDER, FileField::Required(&mut self.order))
    }
}
