//! Shows how a file is read, and what would be done to it.

use std::path::PathBuf;

use geneorder_solver::Control;
use serde::{Deserialize, Serialize};

use super::destination::Destination;
use super::file_options::Sections;
use super::job::{Job, Runnable, read_and_prepare};
use super::output::Output;
use crate::error::Result;
use crate::export::{report, summary};
use crate::ingest::InputOptions;
use crate::prepare::PrepareOptions;

/// The options of `geneorder inspect`, which reports each column's role and the steps that would follow.
///
/// This [`Job`] has a report and a summary, but no files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(feature = "cli", command(about = None, long_about = None))]
#[non_exhaustive]
pub struct InspectJob {
    /// The input files.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub input: InputOptions,
    /// The choice of samples and genes, the log step and the distance.
    #[cfg_attr(feature = "cli", command(flatten))]
    pub prepare: PrepareOptions,
}

impl InspectJob {
    /// The default job for the matrix in this file.
    pub fn new(matrix: impl Into<PathBuf>) -> Self {
        Self { input: InputOptions::new(matrix), ..Self::default() }
    }
}

impl Job for InspectJob {}

impl Runnable for InspectJob {
    fn execute(&self, _: Option<Destination>, control: &Control) -> Result<Output> {
        let prepared = read_and_prepare(&self.input, &self.prepare, control)?;
        Ok(Output::new(report::of_inspection(&prepared), summary::of_inspection(&prepared)))
    }

    fn sections(&mut self) -> Sections<'_> {
        Sections::of_matrix(&mut self.input, &mut self.prepare)
    }
}
